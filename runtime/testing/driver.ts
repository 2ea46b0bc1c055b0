import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { DeferralReason } from "../resources/shared/calls.js";
import type { DataSourceModel, Model, ResourceModel } from "../resources/shared/model.js";
import type { StoredObject } from "../values/conversion/stored.js";
import type { Path } from "../values/paths/path.js";
import type { Row } from "../values/value.js";
import type { Config } from "./values/given-config.js";

/** Who raised a diagnostic: the provider, Terraform's core, or a check of the test kit. */
export type DiagnosticSource = "provider" | "core" | "test";

/** What a plan does to an object. */
export type PlannedAction = "create" | "update" | "replace" | "delete" | "no-op";

/** What surrounds a step: the `provider` and `provider_meta` blocks, and what the CLI allows. */
export interface Setting {
  readonly provider: Config;
  readonly meta: Config | null;
  readonly deferral: boolean;
  readonly writeOnly: boolean;
}

/** An object as a state file has it. */
export interface Stored {
  readonly version: number;
  readonly attributes: StoredObject;
  readonly identity: { readonly version: number; readonly attributes: StoredObject } | null;
  readonly privateData: Uint8Array;
  readonly tainted: boolean;
  /** The real CLI's own notes on the object, such as its sensitive paths. */
  readonly notes?: StoredObject;
}

/** A resource instance before a step. */
export interface Subject {
  readonly model: ResourceModel;
  readonly stored: Stored | null;
}

/** What a change is planned from. A null `config` asks for a destroy. */
export interface Change extends Subject {
  readonly config: Config | null;
  /** As `-replace`. */
  readonly replace: boolean;
  /** The names in the resource's `ignore_changes`. */
  readonly ignored: readonly string[];
}

/** What every step of a driver answers. */
export interface Report {
  readonly diagnostics: readonly (Diagnostic & { readonly source: DiagnosticSource })[];
  readonly deferred?: DeferralReason | undefined;
}

/** A plan that core has accepted. */
export interface Plan {
  readonly action: PlannedAction;
  readonly replace: readonly Path[];
  /** The refreshed state. */
  readonly prior: Row | null;
  readonly planned: Row | null;
  readonly explain?: (() => readonly string[]) | undefined;
}

export interface PlanReport extends Report {
  readonly plan: Plan | null;
}

export interface StoredReport extends Report {
  readonly stored: Stored | null;
}

export interface ValueReport extends Report {
  readonly value: Row | null;
}

export interface UpgradeReport extends ValueReport {
  readonly identity: Row | null;
}

/** Plays Terraform's part in a scenario. It holds no state: each step is given what is stored, and answers with it. */
export interface Driver {
  validate(kind: "resource" | "data", model: Model, config: Config, setting: Setting): Promise<Report>;
  plan(change: Change, setting: Setting): Promise<PlanReport>;
  apply(change: Change, setting: Setting): Promise<PlanReport & StoredReport>;
  refresh(subject: Subject, setting: Setting): Promise<StoredReport>;
  import(model: ResourceModel, id: string, setting: Setting): Promise<StoredReport>;
  upgrade(model: ResourceModel, stored: Stored, setting: Setting): Promise<UpgradeReport>;
  read(model: DataSourceModel, config: Config, setting: Setting): Promise<ValueReport>;
  /** As Ctrl-C during the step in progress. */
  interrupt(): void;
  /** Ends the provider, and gives the errors of its closing. */
  close(): Promise<Error[]>;
}
