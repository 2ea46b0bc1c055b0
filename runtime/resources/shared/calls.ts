import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import type { Path } from "../../values/paths/path.js";
import type { Row, Value } from "../../values/value.js";

/** Why a change cannot be planned yet. */
export type DeferralReason = "resource_config_unknown" | "provider_config_unknown" | "absent_prerequisite";

/** What the CLI says that it can do. */
export interface ClientCapabilities {
  readonly deferral: boolean;
  readonly writeOnly: boolean;
  /** A block that configuration leaves out may be planned freely. */
  readonly computedBlocks?: boolean;
  /** The plan that is made at apply gets the private data of the saved one. */
  readonly plannedPrivate?: boolean;
}

/** What any call may carry. A missing `capabilities` means none. */
export interface Call {
  readonly capabilities?: ClientCapabilities;
  /** The module's `provider_meta` block. */
  readonly meta?: Row | null;
  /** Aborted when the caller no longer wants the answer. */
  readonly signal?: AbortSignal;
}

/** What every answer carries. The engine answers with diagnostics; it does not throw. */
export interface Answer {
  readonly diagnostics: readonly Diagnostic[];
  readonly deferred?: DeferralReason;
}

/** A managed object as core holds it. A null state means that there is no object. */
export interface Instance {
  readonly state: Row | null;
  readonly privateData: Uint8Array;
  readonly identity: Row | null;
}

/** The instance of an object that does not exist. */
export const ABSENT: Instance = { state: null, privateData: new Uint8Array(), identity: null };

/** A call about a configuration block. */
export interface ConfigCall extends Call {
  readonly config: Row;
}

/** Stored state or identity, with the schema version that wrote it. */
export interface UpgradeCall extends Call {
  readonly version: number;
  readonly stored: StoredObject;
}

/** The upgraded state or identity, a data source's state, or generated configuration. */
export interface ValueAnswer extends Answer {
  readonly value: Row | null;
}

export interface ReadCall extends Call {
  readonly current: Instance;
}

export interface InstanceAnswer extends Answer {
  readonly instance: Instance;
}

/** Core's proposed new state is absent on purpose: the pipeline pairs elements better than core does. */
export interface PlanCall extends Call {
  readonly prior: Instance;
  /** Null for a destroy plan. */
  readonly config: Row | null;
  /** At apply, the private data of the saved plan. */
  readonly plannedPrivate?: Uint8Array | undefined;
}

export interface PlanAnswer extends InstanceAnswer {
  /** Paths that the protocol can address. */
  readonly replace: readonly Path[];
  /** One line for each attribute that changes, with the step and rule that did it. Secrets are hidden. */
  readonly explain?: () => readonly string[];
}

export interface ApplyCall extends Call {
  readonly prior: Row | null;
  readonly planned: Instance;
  readonly config: Row | null;
}

/** An import by identity if `identity` is not null, else by `id`. */
export interface ImportCall extends Call {
  readonly id: string;
  readonly identity: Row | null;
}

export interface MoveCall extends UpgradeCall {
  readonly sourceProvider: string;
  readonly sourceType: string;
  readonly sourceIdentity?: { readonly version: number; readonly attributes: StoredObject } | null;
  readonly privateData: Uint8Array;
}

export interface GenerateConfigCall extends Call {
  readonly state: Row;
}

/** Renews or closes an ephemeral resource. */
export interface LeaseCall extends Call {
  readonly privateData: Uint8Array;
}

export interface LeaseAnswer extends Answer {
  readonly privateData: Uint8Array;
  readonly renewAt: Date | null;
}

export interface OpenAnswer extends LeaseAnswer {
  readonly value: Value;
}

export interface ListCall extends ConfigCall {
  readonly includeResource: boolean;
  /** Zero means no limit. */
  readonly limit: number;
  /** Receives each object found. The listing waits for the promise, if one is returned. */
  readonly emit: (item: ListItem, diagnostics?: readonly Diagnostic[]) => void | Promise<void>;
}

export interface ListItem {
  readonly displayName: string;
  readonly identity: Row;
  /** Null unless `includeResource` was set. */
  readonly state: Row | null;
}

export interface InvokeCall extends ConfigCall {
  readonly progress: (message: string) => void;
}
