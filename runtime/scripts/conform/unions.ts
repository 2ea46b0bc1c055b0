import { Big, unknown } from "tfsmith";
import { unionOf } from "../signatures/combined-shapes.js";
import type { Shape, ShapeOfKind } from "../signatures/shape.js";
import type { Manner } from "./conform.js";
import { holdsUnknown, isRecord, sameData } from "./data.js";
import { Misfit, nounOf, wrongKind } from "./misfit.js";

type Conform = (shape: Shape, given: unknown, manner: Manner) => unknown;
type Attempt = { readonly value: unknown } | Misfit;

function isOfKind(shape: Shape, given: unknown): boolean {
  const kind = given instanceof Big ? "number" : typeof given;
  if (shape.kind === "reference") return true;
  if (shape.kind === "literals") return typeof shape.values[0] === kind;
  if (shape.kind === "template") return kind === "string";
  if (/^(array|set|tuple)$/.test(shape.kind)) return Array.isArray(given) || given instanceof Set;
  if (/^(object|record|map)$/.test(shape.kind)) return isRecord(given) || given instanceof Map;
  return shape.kind === kind || (shape.kind === "bigint" && kind === "number");
}

/** Of the reasons why each member does not fit, that of the member which was most likely meant. */
function likeliest(union: ShapeOfKind<"union">, given: unknown, misfits: readonly Misfit[]): Misfit {
  const alike = misfits.filter((_, at) => isOfKind(union.members[at] as Shape, given));
  if (alike.length === 0) return wrongKind(union, given);
  if (alike.length === 1) return alike[0] as Misfit;
  const isOtherTag = (misfit: Misfit): boolean => misfit.literals !== undefined && misfit.path.length === 1;
  const deepest = alike.filter((misfit) => !isOtherTag(misfit)).toSorted((a, b) => b.path.length - a.path.length);
  if (deepest[0]) return deepest[0];
  const [step = ""] = alike[0]?.path ?? [];
  const tags = alike.filter(({ path }) => path[0] === step).map(({ literals }) => literals as Shape);
  const misfit = new Misfit(`must be ${nounOf(unionOf(tags))}`);
  misfit.path.push(step);
  return misfit;
}

/** Each member of a union that holds itself checks the same parts again, which would double the work at each level. */
function remembered(union: ShapeOfKind<"union">, given: object, manner: Manner, check: () => unknown): unknown {
  const known = manner.checked.get(given) ?? [];
  manner.checked.set(given, known);
  let entry = known.find(({ members, converts }) => members === union.members && converts === manner.converts);
  if (!entry) {
    entry = { members: union.members, converts: manner.converts, outcome: attempt(check) };
    known.push(entry);
  }
  const { outcome } = entry;
  if (!(outcome instanceof Misfit)) return outcome.value;
  // The levels above add to the path of what is thrown.
  const copy = new Misfit(outcome.problem, outcome.literals);
  copy.path.push(...outcome.path);
  throw copy;
}

/** What `remembered` keeps, for each part of one value. */
export type Checked = WeakMap<
  object,
  { readonly members: readonly Shape[]; readonly converts: boolean; readonly outcome: Attempt }[]
>;

function attempt(check: () => unknown): Attempt {
  try {
    return { value: check() };
  } catch (error) {
    if (error instanceof Misfit) return error;
    throw error;
  }
}

function chosen(union: ShapeOfKind<"union">, given: unknown, manner: Manner, conform: Conform): unknown {
  const tryMember = (member: Shape, converts: boolean): Attempt =>
    attempt(() => conform(member, given, { ...manner, open: true, converts }));
  // Which member fits first may change once an unknown is known, so then all that could must agree.
  const isUnsure = manner.receiver === "script" && holdsUnknown(given);
  if (!isUnsure) {
    // In `bigint | number`, a small number is a `number`, as it is where any type is allowed.
    for (const member of union.members.toSorted((a, b) => Number(a.kind === "bigint") - Number(b.kind === "bigint"))) {
      const exact = isOfKind(member, given) ? tryMember(member, false) : undefined;
      if (exact && !(exact instanceof Misfit)) return exact.value;
    }
  }
  const attempts = union.members.map((member) => tryMember(member, manner.converts));
  const values = attempts.flatMap((each) => (each instanceof Misfit ? [] : [each.value]));
  if (values.length === 0) throw likeliest(union, given, attempts as Misfit[]);
  if (values.every((value) => sameData(value, values[0]))) return values[0];
  if (isUnsure) return unknown;
  throw new Misfit(
    `could be converted to more than one member of its union. Give it as ${nounOf(union)}, with no need to convert`,
  );
}

/** Checks a value against a union. It is converted only if no member takes it as it is, and there is one way to. */
export function conformUnion(union: ShapeOfKind<"union">, given: unknown, manner: Manner, conform: Conform): unknown {
  const check = (): unknown => chosen(union, given, manner, conform);
  return Array.isArray(given) || isRecord(given) ? remembered(union, given, manner, check) : check();
}
