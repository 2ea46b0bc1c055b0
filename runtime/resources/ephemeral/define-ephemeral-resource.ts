import type { Merged, Named, None } from "../../schema/members.js";
import type { ObjectIn } from "../../schema/views.js";
import type { Awaitable } from "../managed/define-resource.js";
import type { DeferralContext } from "../shared/deferral.js";
import type { PrivateState } from "../shared/private-state.js";
import type {
  ClientContext,
  NoProviderConfig,
  ProviderConfig,
  ProviderOption,
  SchemaOptions,
} from "../shared/provider-config.js";
import type { Timeouts } from "../shared/timeouts.js";

/** What `close` is given. */
export interface CloseContext<P extends ProviderConfig = ProviderConfig> extends ClientContext<P> {
  /** Links `open`, `renew` and `close`. It never leaves the provider. */
  readonly privateState: PrivateState;
}

/** What `renew` is given. */
export interface RenewContext<P extends ProviderConfig = ProviderConfig> extends CloseContext<P> {
  /** Has `renew` called at that time, if the value is still in use. */
  readonly renewAt: (time: Date) => void;
}

/** What `open` is given. */
export interface OpenContext<Members, P extends ProviderConfig = ProviderConfig>
  extends RenewContext<P>,
    DeferralContext {
  readonly config: ObjectIn<Members, "config">;
}

/** What `defineEphemeralResource` takes. */
export interface EphemeralResourceOptions<A extends Named, B extends Named, P extends ProviderConfig>
  extends SchemaOptions<A, B>,
    ProviderOption<P> {
  readonly timeouts?: Timeouts<"open">;
  /** Returns the configured values together with the new ones. It runs in each plan and each apply. */
  readonly open: NoInfer<(context: OpenContext<A & B, P>) => Awaitable<ObjectIn<A & B, "result">>>;
  /** Extends the life of what `open` made. It cannot change the value. */
  readonly renew?: NoInfer<(context: RenewContext<P>) => unknown>;
  /** Releases what `open` made. It also runs if `open` fails after it has put something in `privateState`. */
  readonly close?: NoInfer<(context: CloseContext<P>) => unknown>;
}

/** An ephemeral resource type: a value that is never stored in a plan or in state. */
export interface EphemeralResource<Members = unknown, P extends ProviderConfig = ProviderConfig> {
  readonly kind: "ephemeral resource";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly members: Members; readonly providerConfig: P };
}

/**
 * Defines an ephemeral resource type.
 *
 * @example
 * ```ts
 * import { attr, defineEphemeralResource, t } from "tfsmith";
 *
 * // Each run gets a new password, which is in neither the plan nor the state.
 * const password = defineEphemeralResource({
 *   attributes: { value: attr.computed(t.string, { sensitive: true }) },
 *   open: () => ({ value: crypto.randomUUID() }),
 * });
 * ```
 */
export function defineEphemeralResource<
  A extends Named = None,
  B extends Named = None,
  P extends ProviderConfig = NoProviderConfig,
>(options: EphemeralResourceOptions<A, B, P>): EphemeralResource<Merged<A, B>, NoInfer<P>>;
export function defineEphemeralResource(options: object): object {
  return { kind: "ephemeral resource", options };
}
