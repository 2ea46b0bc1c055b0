import type { Operation } from "../../diagnostics/operation.js";
import { comparisonsFor } from "../../matching/comparison.js";
import { lackingText, warnOfReplacement } from "../../plan/replacement/warnings.js";
import { elementAt } from "../../schema/elements.js";
import type { Field, Schema } from "../../schema/schema.js";
import { equalValues } from "../../values/equality.js";
import { equivalentValues } from "../../values/equivalence/equivalent-values.js";
import { type Path, stepKey } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { terraformType } from "../../values/types/type-node.js";
import { isNull, type Row, type Value } from "../../values/value.js";
import type { Origin } from "./origin.js";

/** An update as it is planned. */
export interface PlannedUpdate {
  readonly schema: Schema;
  readonly prior: Row;
  readonly planned: Row;
  readonly origin: Origin;
}

/** The innermost attribute or block on a path. */
function fieldAt(fields: readonly Field[], path: Path): Field | undefined {
  let field: Field | undefined;
  for (const step of path) {
    const siblings = field ? field.nest?.fields : fields;
    if (typeof step === "string") field = siblings?.find(({ name }) => name === step) ?? field;
  }
  return field;
}

const valueAt = (state: Row, path: Path): Value =>
  path.reduce((value: Value, step) => elementAt(value, stepKey(step)), state);

/** Whether the path leads to or into a value that no import can tell, and that the state lacks. */
function isTakenOn(fields: readonly Field[], prior: Row, path: Path): boolean {
  return path.some((step, at) => {
    const start = path.slice(0, at + 1);
    const field = typeof step === "string" ? fieldAt(fields, start) : undefined;
    if (field?.name !== step) return false;
    return (field.options.returned === false || field.isTrigger) && isNull(valueAt(prior, start));
  });
}

/** Whether the `plan` hook's `replace(path)` has an effect. If the change may be none, the user is told. */
function replaces(path: Path, { schema, prior, planned, origin }: PlannedUpdate, operation: Operation): boolean {
  const intended = path.reduce((parent, step) => parent.child(stepKey(step)), Site.root(schema.type, planned));
  const before = valueAt(prior, path);
  // Core drops a path whose value stays, and refuses one that leads nowhere.
  if (equalValues(terraformType(intended.type), intended.value, before)) return false;
  if (origin === "created") return true;
  // An import cannot tell a zero from null.
  if (equivalentValues(intended.type, intended.value, before, "zero")) return false;
  const field = fieldAt(schema.fields, path);
  if (!field || origin === "updated") return true;
  if (isTakenOn(schema.fields, prior, path)) return false;
  const inquiry = { comparison: comparisonsFor(true).configured, mayLack: true };
  const text = lackingText(field, { intended, prior: before }, inquiry);
  if (text !== undefined) warnOfReplacement([text], path, operation);
  return true;
}

/** Those of the paths that the `plan` hook gave to `replace` which do replace the object. */
export function askedReplacements(paths: readonly Path[], update: PlannedUpdate, operation: Operation): Path[] {
  return paths.filter((path) => replaces(path, update, operation));
}
