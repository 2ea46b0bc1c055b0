import { HIDDEN } from "../../diagnostics/redaction.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import { baseOf, childNode, someNode, type TypeNode } from "../../values/types/type-node.js";
import { Unknown, unknown } from "../../values/unknown.js";
import { isWhollyKnown, type Value } from "../../values/value.js";
import { HclExpression } from "../hcl/hcl.js";
import { expression, quote } from "../hcl/syntax.js";
import { own } from "../values/given-config.js";
import { Later } from "../values/later.js";

/** What one provider did with one input. `broken` is a crash, or an answer that the CLI calls a bug of the provider. */
export type Outcome =
  | {
      readonly status: "done";
      readonly action?: string | undefined;
      readonly value: unknown;
      /** True in place of each unknown part. */
      readonly mask?: unknown;
      /** The type of a function's result, in JSON, if all of the result is known. */
      readonly type?: string | undefined;
    }
  | { readonly status: "refused" | "broken"; readonly error: string };

/** How two outcomes differ. */
export interface Mismatch {
  /** The same for all mismatches that are likely to have one cause. */
  readonly signature: string;
  readonly original: string;
  readonly port: string;
}

/** What to compare values by. */
export interface Yardstick {
  readonly type: TypeNode;
  /** The paths of which it only counts whether they are null, unknown or set. */
  readonly varies: readonly string[];
}

const VARYING = new HclExpression("(some value)");

function unknownText(value: Unknown): string {
  if (value instanceof HclExpression) return value.text;
  return value instanceof Later ? `later(${expression(value.given, unknownText)})` : "unknown";
}

const plainText = (data: unknown): string => expression(data, unknownText);

function masked(node: TypeNode | undefined, data: unknown): unknown {
  if (data instanceof Later) return new Later(masked(node, data.given));
  if (!node || data === null || data instanceof Unknown) return data;
  if (!someNode(node, (part) => part.sensitive === true)) return data;
  if (!node.sensitive && Array.isArray(data)) return data.map((part, index) => masked(childNode(node, index), part));
  if (node.sensitive || !isPlainObject(data)) return new HclExpression(HIDDEN);
  return Object.fromEntries(Object.entries(data).map(([key, part]) => [key, masked(childNode(node, key), part)]));
}

/** A value for a message, without its secrets. */
export const shownValue = (node: TypeNode | undefined, data: unknown): string => plainText(masked(node, data));

const isZero = (data: unknown): boolean => ['""', "0", "false", "[]", "{}"].includes(plainText(data));
const hasFields = (node: TypeNode | undefined): boolean => node !== undefined && baseOf(node).kind === "object";
const fieldPath = (path: string, name: string): string => (path ? `${path}.${name}` : name);

/** The CLI's JSON in a form in which values that mean the same are written alike. */
function tidied(node: TypeNode | undefined, data: unknown, mask: unknown, path: string, by: Yardstick): unknown {
  if (mask === true) return unknown;
  if (data === null || data === undefined) return null;
  if (by.varies.includes(path)) return VARYING;
  let result = data;
  const marks = Object(mask);
  if (Array.isArray(data)) {
    const parts = data.map((part, at) => tidied(node && childNode(node, at), part, marks[at], `${path}[*]`, by));
    const isSet = node && baseOf(node).kind === "set";
    result = isSet ? parts.sort((a, b) => (plainText(a) < plainText(b) ? -1 : 1)) : parts;
  } else if (typeof data === "object" && !isNumeric(data)) {
    const entries = Object.keys({ ...data, ...marks }).map((key) => {
      const inner = hasFields(node) ? fieldPath(path, key) : `${path}[*]`;
      return [key, tidied(node && childNode(node, key), own(data as never, key), own(marks, key), inner, by)] as const;
    });
    result = Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
  return node?.field?.zeroIsNull && isZero(result) ? null : result;
}

function mismatchAt(
  node: TypeNode | undefined,
  a: unknown,
  b: unknown,
  path: string,
  kind: string,
): Mismatch | undefined {
  if (plainText(a) === plainText(b)) return undefined;
  const alike = (Array.isArray(a) && Array.isArray(b)) || (isPlainObject(a) && isPlainObject(b));
  if (alike && !node?.sensitive && String(Object.keys(a as object)) === String(Object.keys(b as object))) {
    for (const [key, part] of Object.entries(a as object)) {
      const step = Array.isArray(a) ? Number(key) : key;
      const [exact, general] = hasFields(node)
        ? [fieldPath(path, key), fieldPath(kind, key)]
        : [`${path}[${Array.isArray(a) ? key : quote(key)}]`, `${kind}[*]`];
      const found = mismatchAt(node && childNode(node, step), part, own(b as never, key), exact, general);
      if (found) return found;
    }
  }
  const giving = (data: unknown): string => `gives ${path && `${path} = `}${shownValue(node, data)}`;
  return { signature: `value ${kind}`, original: giving(a), port: giving(b) };
}

function summary(outcome: Outcome, by: Yardstick): string {
  if (outcome.status !== "done") return `${outcome.status === "broken" ? "fails" : "refuses it"}: ${outcome.error}`;
  return outcome.action ? `plans ${outcome.action}` : `gives ${shownValue(by.type, tidy(outcome, by))}`;
}

const tidy = ({ value, mask }: Outcome & { status: "done" }, by: Yardstick): unknown =>
  tidied(by.type, value, mask, "", by);

function holds(node: TypeNode | undefined, promised: unknown, final: unknown): boolean {
  if (promised instanceof Unknown || plainText(promised) === plainText(final)) return true;
  const alike = Array.isArray(promised) ? Array.isArray(final) : isPlainObject(promised) && isPlainObject(final);
  if (!alike) return false;
  // Elements of a set have no places, and may merge.
  if (node && baseOf(node).kind === "set") return !isWhollyKnown(promised as Value);
  const entries = Object.entries(promised as object);
  return (
    entries.length === Object.keys(final as object).length &&
    entries.every(([key, part]) =>
      holds(node && childNode(node, Array.isArray(promised) ? Number(key) : key), part, own(final as never, key)),
    )
  );
}

/** The outcome of a plan with unknowns, which is a failure if the CLI would refuse the plan that follows it at apply. */
export function inViewOf(draft: Outcome, final: Outcome, type: TypeNode): Outcome {
  if (draft.status !== "done" || final.status !== "done" || !["create", "update"].includes(draft.action ?? ""))
    return draft;
  const by = { type, varies: [] };
  if (final.action !== "replace" && holds(type, tidy(draft, by), tidy(final, by))) return draft;
  return { status: "broken", error: "Its plan is inconsistent with the one that it makes once all is known." };
}

/** The first way in which the outcomes differ. The wording of errors does not count. */
export function mismatchOf(original: Outcome, port: Outcome, by: Yardstick): Mismatch | undefined {
  const verdict = (outcome: Outcome): string => (outcome.status === "done" && outcome.action) || outcome.status;
  const both = original.status === "done" && port.status === "done";
  const inValue = both ? mismatchAt(by.type, tidy(original, by), tidy(port, by), "", "") : undefined;
  if (both && !inValue && original.type !== port.type)
    return { signature: "type", original: `gives a ${original.type}`, port: `gives a ${port.type}` };
  if (verdict(original) === verdict(port)) return inValue;
  return {
    signature: `${verdict(original)} ${verdict(port)}`,
    original: summary(original, by) + (inValue ? `, and ${inValue.original}` : ""),
    port: summary(port, by) + (inValue ? `, and ${inValue.port}` : ""),
  };
}
