import type { Documented } from "../diagnostics/documented.js";
import type { ProviderFunction } from "../functions/define-function.js";
import type { Action } from "../resources/action/define-action.js";
import type { DataSource } from "../resources/data/define-data-source.js";
import type { EphemeralResource } from "../resources/ephemeral/define-ephemeral-resource.js";
import type { ListResource } from "../resources/list/define-list-resource.js";
import type { Resource } from "../resources/managed/define-resource.js";
import type { MaybeLazy } from "../resources/shared/lazy.js";
import type { ProviderConfig } from "../resources/shared/provider-config.js";

type Named<T> = { readonly [name: string]: MaybeLazy<T> };

/**
 * What `defineProvider` takes. Every name but a function's gets the provider's name as a prefix, and the name `""`
 * stands for the provider's name alone. In place of a definition
 * there may be a function that returns it, which is called when the definition is first needed.
 */
export interface ProviderOptions extends Documented {
  /** The last part of its source address, such as `netkit`. */
  readonly name: string;
  /** The `provider` block, and the client that is made from it. */
  readonly providerConfig?: ProviderConfig;
  readonly functions?: Named<ProviderFunction>;
  readonly resources?: Named<Resource>;
  readonly dataSources?: Named<DataSource>;
  readonly ephemeralResources?: Named<EphemeralResource>;
  /** Each under the name of the resource that it lists. */
  readonly listResources?: Named<ListResource>;
  readonly actions?: Named<Action>;
}
