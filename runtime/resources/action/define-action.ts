import type { Merged, Named, None } from "../../schema/members.js";
import type { ObjectIn } from "../../schema/views.js";
import type { PlanningContext } from "../managed/resource-contexts.js";
import type {
  ClientContext,
  NoProviderConfig,
  ProviderConfig,
  ProviderOption,
  SchemaOptions,
} from "../shared/provider-config.js";
import type { Timeouts } from "../shared/timeouts.js";

/** What an action's `plan` hook is given. */
export interface ActionPlanContext<Members, P extends ProviderConfig = ProviderConfig> extends PlanningContext<P> {
  readonly config: ObjectIn<Members, "draftConfig">;
}

/** What `invoke` is given. */
export interface InvokeContext<Members, P extends ProviderConfig = ProviderConfig> extends ClientContext<P> {
  readonly config: ObjectIn<Members, "config">;
  /** Shows a line to the user at once. */
  readonly progress: (message: string) => void;
}

/** What `defineAction` takes. */
export interface ActionOptions<A extends Named, B extends Named, P extends ProviderConfig>
  extends SchemaOptions<A, B>,
    ProviderOption<P> {
  readonly timeouts?: Timeouts<"invoke">;
  /** Warns about the action when it is planned, or throws to refuse it. */
  readonly plan?: NoInfer<(context: ActionPlanContext<A & B, P>) => unknown>;
  /** Does the work. */
  readonly invoke: NoInfer<(context: InvokeContext<A & B, P>) => unknown>;
}

/** An action type: work that Terraform triggers, and that has no state. */
export interface Action<Members = unknown, P extends ProviderConfig = ProviderConfig> {
  readonly kind: "action";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly members: Members; readonly providerConfig: P };
}

/** Defines an action type. */
export function defineAction<
  A extends Named = None,
  B extends Named = None,
  P extends ProviderConfig = NoProviderConfig,
>(options: ActionOptions<A, B, P>): Action<Merged<A, B>, NoInfer<P>>;
export function defineAction(options: object): object {
  return { kind: "action", options };
}
