import type { Operation } from "../diagnostics/operation.js";
import { type ElementKey, elementAt, elementsOf, fieldValue } from "../schema/elements.js";
import { AS_CONFIGURED } from "../schema/likeness.js";
import { valuesAlike } from "../schema/matching.js";
import type { ReplaceRule } from "../schema/modifier.js";
import { UNDECIDED } from "../schema/pairing.js";
import type { Field, Nest, Schema } from "../schema/schema.js";
import { toHandler } from "../values/conversion/to-handler.js";
import { formatPath, type Path } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import { isUnknown } from "../values/unknown.js";
import { isEmpty, isList, isNull, isRow, isWhollyKnown, type Row, type Value } from "../values/value.js";
import { counterparts, decisive, hasCondition, replaceRules } from "./counterparts.js";
import { warnAt } from "./modify.js";
import { objectValue, type PlanObject, type Slot } from "./tree.js";

/** One value before and after, in forms that all have the shape of the configuration. */
interface Change {
  readonly written: Value;
  /** What the user asks for, as modifiers left it; null where the provider decides. */
  readonly intended: Site;
  readonly planned: Value;
  readonly prior: Value;
  /** The path to report. It stops at a collection in which core would compare the wrong elements. */
  readonly reported: Path;
  readonly cut: boolean;
}

/** A change that replaces the resource unless each rule has a condition that says no. */
interface Question {
  readonly field: Field;
  readonly change: Change;
  readonly rules: readonly ReplaceRule[];
}

function surveyObject(fields: readonly Field[], object: Change, questions: Question[]): void {
  const names = decisive(fields).map((field) => field.name);
  for (const field of fields) {
    if (!names.includes(field.name)) continue;
    const change: Change = {
      written: fieldValue(object.written, field),
      intended: object.intended.child(field.name),
      planned: fieldValue(object.planned, field),
      prior: fieldValue(object.prior, field),
      reported: object.cut ? object.reported : [...object.reported, field.name],
      cut: object.cut,
    };
    const { value } = change.intended;
    const removed = object.intended.value === null;
    if ((!removed && AS_CONFIGURED.ignores(field, value)) || valuesAlike(field, value, change.prior, AS_CONFIGURED))
      continue;
    // No blocks at all are the same whether or not their parent is there.
    if (field.block && field.nest?.nesting !== "single" && isEmpty(value) && isEmpty(change.prior)) continue;
    const rules = replaceRules(field).filter(
      (rule) => !(rule.onlyIfConfigured && isNull(change.written) && !isUnknown(value)),
    );
    if (rules.length > 0) questions.push({ field, change, rules });
    if (field.nest && decisive(field.nest.fields).length > 0) surveyNest(field.nest, change, questions);
  }
}

function surveyNest(nest: Nest, whole: Change, questions: Question[]): void {
  const { value } = whole.intended;
  if (nest.nesting === "single") {
    surveyObject(nest.fields, { ...whole, cut: whole.cut || !isRow(value) }, questions);
    return;
  }
  const held = isList(whole.prior) ? whole.prior : [];
  const partners: ElementKey[] = isList(value)
    ? counterparts(nest, value, held)
    : elementsOf(nest, value).map(([key]) => key);
  const taken = new Set(partners);
  const gone = elementsOf(nest, whole.prior).flatMap(([key, prior]) => (taken.has(key) ? [] : [prior]));
  elementsOf(nest, value).forEach(([key = 0, element], position) => {
    const cut = whole.cut || nest.nesting === "set" || key !== partners[position] || !isRow(element);
    const reported = cut ? whole.reported : [...whole.reported, typeof key === "string" ? { key } : key];
    const prior = elementAt(whole.prior, partners[position]);
    const change = {
      written: elementAt(whole.written, key),
      intended: whole.intended.child(key),
      planned: elementAt(whole.planned, key),
      prior,
      reported,
      cut,
    };
    surveyObject(nest.fields, change, questions);
    // An unknown key may turn out to be that of any element that seems gone, and a condition may then say otherwise.
    if (partners[position] === UNDECIDED && nest.key.length > 0 && nest.fields.some(hasCondition)) {
      for (const other of gone) surveyObject(nest.fields, { ...change, prior: other }, questions);
    }
  });
  // Below an unknown collection every child is unknown; below any other, those of an element that is not there are null.
  const nowhere: Change = {
    ...whole,
    written: null,
    intended: whole.intended.noElement(),
    planned: null,
    prior: null,
    cut: true,
  };
  if (isUnknown(value)) surveyObject(nest.fields, nowhere, questions);
  for (const prior of gone) surveyObject(nest.fields, { ...nowhere, prior }, questions);
}

/** Asks the conditions in declared order. Each may raise the flag, none lowers it, and an error stops the chain. */
async function replaces({ field, change, rules }: Question, operation: Operation): Promise<boolean> {
  const { intended, prior } = change;
  // The plan leaves a value unknown where only its spelling is in doubt.
  const planned = isUnknown(change.planned) ? intended.value : change.planned;
  // Core refuses a plan that turns into a replacement at apply, so an unknown has to be assumed to be the worst.
  if (!isWhollyKnown(intended.value)) return true;
  const conditions = rules.flatMap((rule) => rule.condition ?? []);
  let raised = conditions.length < rules.length;
  // A condition on a value that is never null cannot be asked about one that comes or goes with its parent.
  if (!field.nullable && (isNull(prior) || isNull(planned))) return raised || isNull(planned);
  try {
    for (const condition of conditions) {
      const seen = { prior: toHandler(field.seen.state, prior), planned: toHandler(field.seen.planned, planned) };
      if (await condition({ ...seen, warn: warnAt(operation, () => intended.path) })) raised = true;
    }
  } catch (thrown) {
    operation.caught(thrown, intended.path);
  }
  return raised;
}

/** A modifier's known value counts, but not an unknown that only stands for a spelling. */
const intent = (slot: Slot): Value => (slot.open ? null : isWhollyKnown(slot.value) ? slot.value : slot.config);

/** The paths whose change replaces the resource, judged on the finished plan. */
export async function replacePaths(
  schema: Schema,
  root: PlanObject,
  written: Row,
  planned: Value,
  operation: Operation,
): Promise<Path[]> {
  if (root.prior === null || decisive(schema.fields).length === 0) return [];
  const questions: Question[] = [];
  const intended = Site.root(schema.type, objectValue(root, intent));
  surveyObject(schema.fields, { written, intended, planned, prior: root.prior, reported: [], cut: false }, questions);
  const paths = new Map<string, Path>();
  for (const question of questions) {
    const { reported } = question.change;
    if (await replaces(question, operation)) paths.set(formatPath(reported), reported);
  }
  return [...paths.values()];
}
