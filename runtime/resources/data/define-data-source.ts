import type { Merged, Named, None } from "../../schema/members.js";
import type { ObjectIn } from "../../schema/views.js";
import type { Awaitable } from "../managed/define-resource.js";
import type { DeferralContext } from "../shared/deferral.js";
import type {
  ModuleContext,
  NoProviderConfig,
  ProviderConfig,
  ProviderOption,
  SchemaOptions,
} from "../shared/provider-config.js";
import type { Timeouts } from "../shared/timeouts.js";

/** What a data source's `read` is given. */
export interface DataSourceContext<Members, P extends ProviderConfig = ProviderConfig>
  extends ModuleContext<P>,
    DeferralContext {
  readonly config: ObjectIn<Members, "config">;
}

/** What `defineDataSource` takes. */
export interface DataSourceOptions<A extends Named, B extends Named, P extends ProviderConfig>
  extends SchemaOptions<A, B>,
    ProviderOption<P> {
  readonly timeouts?: Timeouts<"read">;
  /** Returns the configured values together with what was found. */
  readonly read: NoInfer<(context: DataSourceContext<A & B, P>) => Awaitable<ObjectIn<A & B, "result">>>;
}

/** A data source type. */
export interface DataSource<Members = unknown, P extends ProviderConfig = ProviderConfig> {
  readonly kind: "data source";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly members: Members; readonly providerConfig: P };
}

/**
 * Defines a data source type.
 *
 * @example
 * ```ts
 * import { attr, defineDataSource, t } from "tfsmith";
 *
 * const zones = defineDataSource({
 *   attributes: { region: attr.required(t.string), names: attr.computed(t.list(t.string)) },
 *   read: ({ config: { region } }) => ({ region, names: [`${region}-a`, `${region}-b`] }),
 * });
 * ```
 */
export function defineDataSource<
  A extends Named = None,
  B extends Named = None,
  P extends ProviderConfig = NoProviderConfig,
>(options: DataSourceOptions<A, B, P>): DataSource<Merged<A, B>, NoInfer<P>>;
export function defineDataSource(options: object): object {
  return { kind: "data source", options };
}
