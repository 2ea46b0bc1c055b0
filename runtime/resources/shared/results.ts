import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { see } from "../../diagnostics/symptoms.js";
import { isMask } from "../../matching/masks.js";
import type { SupposedMask } from "../../plan/answer.js";
import type { Occasion } from "../../plan/reconcile.js";
import { reconcile } from "../../plan/reconcile.js";
import { fieldValue, mapFields } from "../../schema/elements.js";
import type { Schema } from "../../schema/schema.js";
import type { Breach } from "../../values/compatibility.js";
import { breaches } from "../../values/compatibility.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { isZero } from "../../values/equivalence/leniency.js";
import { formatPath } from "../../values/paths/path.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import { isNull, isWhollyKnown, type Row, unknownsToNull, type Value } from "../../values/value.js";
import { ValueError, ValueWarning } from "../../values/value-error.js";
import { misspeltKeys } from "./misspelt-keys.js";
import { warnOfMasks, warnOfMisspeltKeys } from "./result-warnings.js";
import type { Scope } from "./scope.js";

const INVALID = own`Provider returned an invalid result`;

/** What a handler returned, with each attribute that does not fit reported and made null. Undefined if it is no object. */
function convert({ type }: Schema, returned: unknown, scope: Scope, unknown = false): Row | undefined {
  const salvage: ValueError[] = [];
  let row: Row | undefined;
  try {
    row = fromHandler(type, returned, { salvage, unknown }) as Row;
    scope.operation.hide(type, row);
    warnOfMisspeltKeys(misspeltKeys(type, returned), scope.operation);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    scope.operation.error(INVALID, `${error.about("The handler's result")}. ${PROVIDER_BUG}`);
  }
  for (const error of salvage) {
    if (error instanceof ValueWarning) scope.report(error, error.summary, "", "warning");
    else scope.report(error, INVALID, `${PROVIDER_BUG} ${see("Invalid result")}`);
  }
  return row;
}

/**
 * The state that a handler returned, as in `before` wherever it is equivalent. Unless it is only a part, every
 * attribute that cannot be null must be there. Problems are reported, and as much of the state as possible is still returned.
 */
export function takeResult(
  schema: Schema,
  returned: unknown,
  before: Value,
  scope: Scope,
  kind: Occasion["kind"],
): Row | undefined {
  const { operation } = scope;
  const row = convert(schema, returned, scope);
  if (!row) return undefined;
  const [missing, masks]: [Site[], SupposedMask[]] = [[], []];
  const state = reconcile(schema.fields, before, Site.root(schema.type, row), {
    kind: operation.failed ? "part" : kind,
    missing,
    masks,
  });
  warnOfMasks(masks, operation);
  if (kind !== "part" && !operation.failed) {
    for (const { path } of missing) {
      operation.error(
        INVALID,
        own`${formatPath(path)} is missing or null. The handler must return it, or its type must be t.nullable. ${PROVIDER_BUG} ${see("Invalid result")}`,
        path,
      );
    }
  }
  return state;
}

/**
 * `base` with the top-level attributes that a handler saved. Whatever it leaves unknown or leaves out stays as
 * in `base`, so that an update never records a secret that it has not sent.
 */
export function takeProgress(schema: Schema, saved: unknown, base: Row, scope: Scope): Row {
  const row = convert(schema, saved, scope, true);
  if (!row) return unknownsToNull(base) as Row;
  const names = new Set(Object.entries(saved as object).flatMap(([name, value]) => (value === undefined ? [] : name)));
  const reconciled = reconcile(schema.fields, base, Site.root(schema.type, unknownsToNull(row)), {
    kind: "part",
    missing: [],
  });
  return mapFields(schema.fields, (field) => {
    const given =
      names.has(field.name) && (isWhollyKnown(fieldValue(row, field)) || (field.nest !== undefined && !field.computed));
    return unknownsToNull(fieldValue(given ? reconciled : base, field));
  });
}

/** The option that would make sense of what a handler returned in place of the plan. */
function remedy({ planned, actual }: Breach): string {
  const { kind, field } = planned.type;
  if (planned.secret) return own`If the API masks this secret, the handler must leave it out of its result.`;
  if (isMask(actual.value, planned.value)) return own`If the API masks it, the attribute must be sensitive.`;
  if (isNull(actual.value)) return own`If the API never returns it, the attribute needs returned: false.`;
  if (isNull(planned.value))
    return own`If the API fills it in, the attribute needs a default, or attr.optionalComputed.`;
  if (field?.hasDefault && isZero(planned.type, planned.value))
    return 'If the API leaves a zero out, the attribute needs absent: "zero".';
  if ((kind === "map" || kind === "set") && actual.children().length > planned.children().length)
    return own`If the server adds its own, the attribute needs ignoreAdded.`;
  let list: Site | undefined = planned;
  while (list && list.type.kind !== "list") list = list.parent;
  const order = list
    ? own`If the API orders the list its own way, the list needs equivalent: equivalence.unordered. `
    : "";
  return own`${order}If both mean the same, the attribute needs an equivalent function. If the answer is stale, the resource needs consistentWithin.`;
}

/** Reports each place where the state is not what the plan promised. */
export function checkAgainstPlan({ type }: Schema, planned: Row, state: Row, scope: Scope): void {
  if (scope.operation.failed) return;
  for (const breach of breaches(Site.root(type, planned), Site.root(type, state))) {
    const { path } = breach.planned;
    const detail =
      own`${formatPath(path)} was planned as ${showValue(breach.planned)}, but the handler returned ${showValue(breach.actual)}. ` +
      `${remedy(breach)} ${PROVIDER_BUG} ${see("Inconsistent result")}`;
    scope.operation.error(own`Provider produced an inconsistent result`, detail, path);
  }
}
