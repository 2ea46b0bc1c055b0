import type Big from "big.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { Json } from "../../resources/shared/private-state.js";
import type { None } from "../../schema/members.js";
import type { ObjectIn } from "../../schema/views.js";
import type { StoredInput } from "../../values/conversion/stored.js";
import type { Dynamic } from "../../values/dynamic.js";
import type { FieldTypes, ObjectOf } from "../../values/types/type.js";
import type { Unknown } from "../../values/unknown.js";
import type { PlannedAction } from "../driver.js";
import type { NullIfAllowed, StepOptions, StepResult } from "./expectation.js";

/** A definition that has a configuration block. */
export interface HasMembers {
  readonly "~": { readonly members: unknown };
}

type Durations = {
  readonly [K in "create" | "read" | "update" | "delete" | "open" | "invoke"]?: string | null | Unknown;
};

/** A definition's configuration as a test writes it. `timeouts` is for one that declares them. */
export type GivenConfig<D extends HasMembers> = ObjectIn<D["~"]["members"], "given"> & {
  readonly timeouts?: Durations | null;
};

/** A definition's state as a test reads it. */
export type PlainState<D extends HasMembers> = ObjectIn<D["~"]["members"], "plain">;

type IdentityIn<R extends Resource, V extends "plain" | "given"> = R["~"]["identity"] extends infer I extends FieldTypes
  ? [I] extends [never]
    ? never
    : ObjectOf<I>["~"][V]
  : { readonly [name: string]: unknown };

/** A resource's identity as a test reads it. */
export type PlainIdentity<R extends Resource> = IdentityIn<R, "plain">;

/** The same value, but any part of it may be unknown. */
export type WithUnknowns<T> = T extends Dynamic
  ? Dynamic<Unknown>
  : T extends Big
    ? T
    : { readonly [K in keyof T]: WithUnknowns<T[K]> | Unknown };

/** What `plan` takes. */
export interface PlanOptions extends StepOptions {
  /** Forces a replacement, as `-replace` does. */
  readonly replace?: boolean;
  /** Top-level attributes and blocks, as in `ignore_changes`. */
  readonly ignoreChanges?: readonly string[];
}

/** What `apply` takes. */
export interface ApplyOptions extends PlanOptions {
  /** Leaves out the check that the next plan is empty. */
  readonly allowDiff?: boolean;
}

/** A plan. Paths are sorted, and are written like `disks[0].tags["env"]`. `Failed` is null if it may have failed. */
export interface PlanResult<R extends Resource, Failed = never> extends StepResult {
  readonly action: PlannedAction | Failed;
  /** The attributes that force replacement. */
  readonly replacePaths: readonly string[];
  /** The values that are known only after apply. */
  readonly unknownPaths: readonly string[];
  /** Where `planned` differs from `prior`, if there are both. */
  readonly changedPaths: readonly string[];
  /** One line for each attribute that changes, becomes unknown or replaces, with the step and rule that did it. */
  readonly explanation: readonly string[];
  /** The state after the plan's refresh; null if there is no object. */
  readonly prior: PlainState<R> | null;
  readonly planned: WithUnknowns<PlainState<R>> | Failed;
}

/** What is stored after a step. */
export interface StateResult<R extends Resource, Absent = never> extends StepResult {
  readonly state: PlainState<R> | Absent;
  /** Null if the resource has none, or the CLI is older than 1.12. */
  readonly identity: PlainIdentity<R> | null;
  /** The create failed half way, so the next plan replaces the object. */
  readonly tainted: boolean;
}

/** The plan that was applied, and what is stored after it. */
export interface ApplyResult<R extends Resource, Failed = never>
  extends PlanResult<R, Failed>,
    StateResult<R, Failed> {}

/** What is stored after a refresh. The state is null if the object is gone. */
export interface RefreshResult<R extends Resource> extends StateResult<R, null> {
  /** Where the state differs from what was stored. */
  readonly changedPaths: readonly string[];
}

/** An object as a state file has it. */
export interface GivenState {
  /** The schema version that wrote it. */
  readonly version: number;
  /** Its `attributes` in the file. */
  readonly state: { readonly [name: string]: StoredInput };
  readonly identity?: { readonly version: number; readonly attributes: { readonly [name: string]: StoredInput } };
  readonly privateState?: { readonly [key: string]: Json };
}

/** The object that a `moved` block starts from. */
export interface MoveSource extends GivenState {
  /** The source's full type name. */
  readonly type: string;
  /** The source's provider, such as `"hashicorp/null"`. By default, this one. */
  readonly provider?: string;
}

/** One resource instance in a scenario. A step rejects with a `StepError` on an error that it was not told to expect. */
export interface ResourceSteps<R extends Resource> {
  validate(config: GivenConfig<R>, options?: StepOptions): Promise<StepResult>;
  /** Refreshes and plans, and stores nothing. */
  plan<O extends PlanOptions = None>(
    config: GivenConfig<R>,
    options?: O & PlanOptions,
  ): Promise<PlanResult<R, NullIfAllowed<O>>>;
  /** Refreshes, plans and applies, and checks that the next plan is empty. */
  apply<O extends ApplyOptions = None>(
    config: GivenConfig<R>,
    options?: O & ApplyOptions,
  ): Promise<ApplyResult<R, NullIfAllowed<O>>>;
  /** Reads the object, and stores what is found. */
  refresh(options?: StepOptions): Promise<RefreshResult<R>>;
  /** Imports by id or, in process only, by identity. The instance must hold no object yet. */
  import<O extends StepOptions = None>(
    idOrIdentity: string | IdentityIn<R, "given">,
    options?: O,
  ): Promise<StateResult<R, NullIfAllowed<O>>>;
  /** Starts from the state that an earlier release stored, and gives it upgraded, before any `read`. */
  upgrade<O extends StepOptions = None>(stored: GivenState, options?: O): Promise<StateResult<R, NullIfAllowed<O>>>;
  /** Starts from an object of another type, as a `moved` block does, and reads it. In process only. */
  move(source: MoveSource, options?: StepOptions): Promise<StateResult<R, null>>;
  /** The configuration that Terraform would generate for the object. In process only. */
  generateConfig(options?: StepOptions): Promise<StepResult & { readonly config: GivenConfig<R> | null }>;
  /** Refreshes, plans and applies with the resource taken out of the configuration. */
  destroy(options?: StepOptions): Promise<ApplyResult<R, null>>;
  /** Drops the object from state without deleting it, as `terraform state rm` does. */
  forget(): void;
  /** The stored private data under the key. */
  privateState(key: string): Json | undefined;
}
