import { orElse } from "../diagnostics/error-text.js";
import { AS_CONFIGURED } from "../matching/comparison.js";
import { fieldEquivalent } from "../matching/equivalent.js";
import { isLeftOut, standsFor } from "../matching/left-out.js";
import { withoutAdded } from "../plan/added.js";
import { reconcile } from "../plan/reconcile.js";
import { fieldValue } from "../schema/elements.js";
import type { Field, Schema } from "../schema/schema.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { equivalentValues, hasEquivalence } from "../values/equivalence/equivalent-values.js";
import { Site } from "../values/paths/site.js";
import { isList, isRow, type Value } from "../values/value.js";
import type { Data, Datum } from "./data.js";
import { elementForm, type Form, type RestField } from "./fields.js";

// What the attributes' own options say about an answer. The engine decides it, as it does for any handler's result.

/** The data as the engine holds it, or undefined if its type refuses it. */
export function engineValue({ type }: Pick<Form, "type">, data: Datum): Value | undefined {
  return type && orElse(() => fromHandler(type, data, { salvage: [] }), undefined);
}

/** Whether the type's `equivalent` says that the two mean the same. */
export function isEquivalent(form: Form, a: Datum, b: Datum): boolean {
  const { type } = form;
  // Nested attributes are compared one by one, since some are left to the API.
  if (!type || form.kind === "object" || "nest" in form || !hasEquivalence(type)) return false;
  const [left, right] = [engineValue(form, a), engineValue(form, b)];
  return left !== undefined && right !== undefined && equivalentValues(type, left, right);
}

/** Whether an answer that lacks the attribute still stands for this value: a zero, a secret, or its default. */
export function goesWithoutSaying({ schema, form }: RestField, data: Datum): boolean {
  const value = engineValue(form, data);
  if (value === undefined) return false;
  return isLeftOut(schema, value, null) || fieldEquivalent(schema, value, standsFor(schema), AS_CONFIGURED);
}

/** Whether the attribute's `ignoreAdded` covers this entry of a map, or this element of a list. */
export function isIgnoredAddition({ schema, form }: RestField, key: string | undefined, data: Datum): boolean {
  if (!schema.options.ignoreAdded) return false;
  const value = engineValue(elementForm(form), data) ?? null;
  const left = withoutAdded(schema, null, key === undefined ? [value] : { [key]: value }, false);
  return (isList(left) || isRow(left)) && Object.keys(left).length === 0;
}

/** Whether the attribute's validators take an empty text. One that has to wait for its answer counts as a no. */
export function allowsEmptyText({ type, rules }: Field): boolean {
  const site = Site.root(type, "");
  const ownRules = rules.filter(({ paths }) => paths === undefined);
  return ownRules.every((rule) => {
    const findings = orElse(() => rule(site, { scope: site, writeOnlyAllowed: true }), undefined);
    if (findings instanceof Promise) findings.catch(() => undefined);
    return Array.isArray(findings) && findings.length === 0;
  });
}

/** The configurable attributes that a refresh would change. */
export function driftedIn(schema: Schema, state: Data, answer: Data): string[] {
  const [before = null, now = null] = [engineValue(schema, state), engineValue(schema, answer)];
  const after = reconcile(schema.fields, before, Site.root(schema.type, now), { kind: "refresh", missing: [] });
  return schema.fields
    .filter((field) => field.configurable)
    .filter((field) => !fieldEquivalent(field, fieldValue(before, field), fieldValue(after, field), AS_CONFIGURED))
    .map(({ name }) => name);
}
