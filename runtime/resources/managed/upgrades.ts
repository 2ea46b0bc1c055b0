import type { ReportProblem } from "../../diagnostics/definition-error.js";
import { type Operation, PROVIDER_BUG } from "../../diagnostics/operation.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { isRecord } from "../../values/conversion/records.js";
import { fromStored, type StoredInput, type StoredObject, type StoredValue } from "../../values/conversion/stored.js";
import { fromNumeric, toBig } from "../../values/numbers/numbers.js";
import { type TypeNode, terraformType } from "../../values/types/type-node.js";
import { isRow, type Row } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import { misspeltKeys } from "../shared/misspelt-keys.js";
import { warnOfMisspeltKeys } from "../shared/result-warnings.js";

/** Turns stored data of one version into that of the next. Numbers arrive as `Big`, with all their digits. */
export type UpgradeStep = (
  stored: StoredObject,
) => { readonly [name: string]: StoredInput } | Promise<{ readonly [name: string]: StoredInput }>;

/** The options of something whose stored form can change between releases. */
export interface Versioned {
  /** Raise it by one whenever what is stored changes its shape or meaning. It starts at 0. */
  readonly version?: number;
  /** The step from each earlier version to the next: `{ 0: toV1, 1: toV2 }`. They are chained. */
  readonly upgrades?: { readonly [from: number]: UpgradeStep };
}

/** Reports a bad version, and steps that are missing or could never run. */
export function checkVersions(place: string, { version = 0, upgrades = {} }: Versioned, report: ReportProblem): void {
  if (!Number.isSafeInteger(version) || version < 0) {
    report(place, "has a version that is not a whole number from 0 up.");
    return;
  }
  const from = Object.keys(upgrades).map(Number);
  for (const step of from) {
    if (!Number.isInteger(step) || step < 0 || step >= version)
      report(place, `has an upgrade from version ${step}, but is at version ${version}. Raise version.`);
    else if (typeof upgrades[step] !== "function")
      report(place, `has an upgrade from version ${step} that is not a function.`);
    else if (step + 1 < version && !from.includes(step + 1))
      report(place, `has no upgrade from version ${step + 1} to ${step + 2}. Add it to upgrades.`);
  }
}

/** A step's result as the next step expects it: every number a `Big`, and nothing undefined. */
function restored(value: unknown): StoredValue {
  const number = fromNumeric(value);
  if (number !== undefined) return toBig(number);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, restored);
  if (typeof value !== "object" || value === null) return (value ?? null) as StoredValue;
  // A date or a promise has no entries, and would pass for an empty map.
  const entries = value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
  if (!entries)
    throw new TypeError(`An upgrade step returned ${value.constructor?.name}, which is not JSON. ${PROVIDER_BUG}`);
  return Object.fromEntries(entries.map(([name, part]) => [name, restored(part)]));
}

/** Runs the steps from the stored version to the current one, and reads the outcome under the current type. */
export async function upgrade(
  what: string,
  { version = 0, upgrades = {} }: Versioned,
  type: TypeNode,
  from: number,
  stored: StoredObject,
  operation: Operation,
): Promise<Row> {
  const fail = (detail: string): ProviderError => new ProviderError(`Could not read the stored ${what}`, { detail });
  if (from > version)
    throw fail(`It has version ${from}, but this provider only knows up to ${version}. Upgrade the provider.`);
  let current: unknown = stored;
  for (let at = from; at < version; at++) {
    const step = upgrades[at];
    if (!step)
      throw fail(
        `It has version ${at}, which this provider can no longer upgrade. Apply once with an older release first.`,
      );
    current = await step(current as StoredObject);
    if (typeof current !== "object" || current === null)
      throw fail(`The upgrade from version ${at} returned no object. ${PROVIDER_BUG}`);
    current = restored(current);
  }
  // What a step leaves under a name that the stored data had is only not cleared away.
  const misspelt = from < version ? misspeltKeys(type, current) : [];
  warnOfMisspeltKeys(
    misspelt.filter(({ key, names }) => names.length === 1 && !(key in stored)),
    operation,
  );
  try {
    const value = fromStored(terraformType(type), current);
    if (isRow(value)) return value;
    throw new ValueError("must be an object");
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    // A map's keys may be secrets, so the path ends at the first one.
    const end = error.path.findIndex((step) => typeof step === "object");
    if (end >= 0) error.path.length = end;
    throw fail(
      `${error.about(`The ${what}`)}. If its type has changed, the provider must raise its version and add an upgrade step.`,
    );
  }
}
