import type { Action } from "../../resources/action/define-action.js";
import type { DataSource } from "../../resources/data/define-data-source.js";
import type { EphemeralResource } from "../../resources/ephemeral/define-ephemeral-resource.js";
import type { ListResource } from "../../resources/list/define-list-resource.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { None } from "../../schema/members.js";
import type { NullIfAllowed, StepOptions, StepResult } from "./expectation.js";
import type { GivenConfig, HasMembers, PlainIdentity, PlainState } from "./resource-steps.js";

/** The step that every kind has. */
export interface ValidateStep<D extends HasMembers> {
  validate(config: GivenConfig<D>, options?: StepOptions): Promise<StepResult>;
}

/** A data source in a scenario. */
export interface DataSourceSteps<D extends DataSource> extends ValidateStep<D> {
  read<O extends StepOptions = None>(
    config: GivenConfig<D>,
    options?: O,
  ): Promise<StepResult & { readonly state: PlainState<D> | NullIfAllowed<O> }>;
}

/** An ephemeral resource that has been opened. The scenario closes it at its end, if the test does not. */
export interface OpenResult<E extends EphemeralResource, Failed = never> extends StepResult {
  readonly value: PlainState<E> | Failed;
  /** When Terraform would renew it, or null. */
  readonly renewAt: Date | null;
  /** Renews it now, whatever the time. */
  renew(options?: StepOptions): Promise<StepResult & { readonly renewAt: Date | null }>;
  close(options?: StepOptions): Promise<StepResult>;
}

/** An ephemeral resource in a scenario. */
export interface EphemeralSteps<E extends EphemeralResource> extends ValidateStep<E> {
  open<O extends StepOptions = None>(config: GivenConfig<E>, options?: O): Promise<OpenResult<E, NullIfAllowed<O>>>;
}

/** What `list` takes. */
export interface ListOptions extends StepOptions {
  /** By default 100, as in `terraform query`. */
  readonly limit?: number;
  /** Asks for whole states. */
  readonly includeResource?: boolean;
}

/** An object that a query found. */
export interface ListedObject<R extends Resource> {
  readonly displayName: string;
  readonly identity: PlainIdentity<R>;
  /** Null unless `includeResource` was set. */
  readonly state: PlainState<R> | null;
}

/** A list resource in a scenario. */
export interface ListSteps<L extends ListResource> extends ValidateStep<L> {
  list(
    config: GivenConfig<L>,
    options?: ListOptions,
  ): Promise<StepResult & { readonly items: readonly ListedObject<L["~"]["resource"]>[] }>;
}

/** An action in a scenario. */
export interface ActionSteps<A extends Action> extends ValidateStep<A> {
  plan(config: GivenConfig<A>, options?: StepOptions): Promise<StepResult>;
  /** Plans the action and runs it. */
  invoke(config: GivenConfig<A>, options?: StepOptions): Promise<StepResult & { readonly progress: readonly string[] }>;
}
