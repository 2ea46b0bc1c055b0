import {
  attr,
  block,
  defineProvider,
  defineResource,
  derivedFrom,
  isUnknown,
  nested,
  recompute,
  requiresReplace,
  requiresReplaceIf,
  requiresReplaceIfConfigured,
  useState,
} from "tfsmith";
import { Withheld } from "../../runtime/values/conversion/gaps.js";
import { LEAVES } from "./leaves.js";

const MODIFIERS = {
  useState,
  recompute,
  requiresReplace,
  ifConfigured: requiresReplaceIfConfigured,
  derivedFrom: (input) => derivedFrom([input]),
  shrinks: () => requiresReplaceIf(({ prior, planned }) => (planned ?? 0) < (prior ?? 0), "it shrinks"),
};

function bodyOf(fields) {
  const members = (blocks) =>
    Object.fromEntries(
      fields.filter(({ mode }) => (mode === "block") === blocks).map((field) => [field.name, memberOf(field)]),
    );
  return { attributes: members(false), blocks: members(true) };
}

function memberOf({ mode, leaf, nesting, fields, key, plan, sensitive, writeOnly, default: fallback }) {
  const options = {
    sensitive,
    plan: plan?.map((step) => step.split(":")).map(([name, input]) => MODIFIERS[name](input)),
  };
  if (mode === "block") return block[nesting](bodyOf(fields), { ...options, key });
  const type = leaf ? LEAVES[leaf].type : nested[nesting](bodyOf(fields).attributes, { key });
  return attr[mode === "defaulted" ? "optional" : mode](type, {
    ...options,
    writeOnly,
    default: fallback,
    equivalent: LEAVES[leaf]?.equivalent,
  });
}

function mapElements(nesting, value, map) {
  if (nesting === "single") return map(value);
  if (nesting === "map")
    return Object.fromEntries(Object.entries(value).map(([label, element]) => [label, map(element)]));
  return nesting === "set" ? value.map(map).reverse() : value.map(map);
}

/** A value that the API makes up. The two drivers may order a set differently, so it depends only on the request. */
function made(field, tag) {
  if (field.leaf) return LEAVES[field.leaf].made?.(tag) ?? true;
  // Each level gets other values, or an object made whole could equal one made in part, and the two would merge in a set.
  const object = Object.fromEntries(field.fields.map((child) => [child.name, made(child, tag + 1000)]));
  return field.nesting === "single" ? object : field.nesting === "map" ? { made: object } : [object];
}

/** What an awkward API answers: respelt, reordered, null for empty and empty for null, no zeros, and secrets only if new. */
function answer(fields, planned, tag) {
  const part = (field) => {
    // A secret that an import could not recover is not among the keys, or is what JSON leaves out.
    const value = Object.keys(planned).includes(field.name) ? planned[field.name] : undefined;
    if (value instanceof Withheld) return undefined;
    if (isUnknown(value)) return made(field, tag);
    if (field.sensitive && field.mode !== "block" && field.leaf) return undefined;
    if (value === null || value === undefined) return field.leaf === "string" ? "" : field.leaf === "list" ? [] : null;
    if (!field.leaf) return mapElements(field.nesting, value, (element) => answer(field.fields, element, tag));
    if (field.mode !== "defaulted" && field.leaf !== "dynamic" && (value === false || value === 0)) return undefined;
    if (field.mode !== "defaulted" && value.length === 0 && (value !== "" || field.mode === "optional")) return null;
    return LEAVES[field.leaf].answer?.(value) ?? value;
  };
  return Object.fromEntries(fields.map((field) => [field.name, part(field)]));
}

/** A provider whose one resource, `test_thing`, has the case's schema, and an API that can be made to drift. */
export function caseProvider(fields) {
  const history: object[] = [];
  let requests = 0;
  const write = ({ planned }) => {
    history.push(answer(fields, planned, ++requests));
    return history.at(-1);
  };
  const handlers = { create: write, update: write, read: () => history.at(-1), delete() {}, import: () => ({}) };
  return {
    provider: defineProvider({
      name: "test",
      resources: { thing: defineResource({ ...bodyOf(fields), ...handlers }) },
    }),
    /** Somebody undoes the last write. */
    drift: () => history.length > 1 && history.pop(),
  };
}
