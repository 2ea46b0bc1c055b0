// The port of providers/modern.
import { randomUUID } from "node:crypto";
import {
  attr,
  Big,
  defineFunction,
  defineProvider,
  defineResource,
  FuncError,
  isUnknown,
  nested,
  param,
  requiresReplace,
  requiresReplaceIf,
  t,
  useState,
  v,
} from "tfsmith";
import { providerConfig } from "./store.js";

function write({ planned: { id: plannedId, writes: _, ...sent }, client, privateState }) {
  const id = isUnknown(plannedId) ? randomUUID() : plannedId;
  const writes = (privateState.get("writes") ?? 0) + 1;
  client.put(id, sent);
  privateState.set("writes", writes);
  return { ...sent, id, writes };
}

// Go reads an unknown or a null as 0.
const mayShrink = ({ prior, planned }) => prior !== null && (isUnknown(planned) ? 0 : (planned ?? 0)) < prior;

export const note = {
  providerConfig,
  timeouts: { syntax: "attribute", create: "1m" },
  attributes: {
    id: attr.computed(t.string, { plan: [useState()] }),
    writes: attr.computed(t.int32),
    title: attr.required(t.string, { plan: [requiresReplace()] }),
    level: attr.optional(t.string, { default: "info", validators: [v.oneOf(["info", "alert"], { ignoreCase: true })] }),
    pages: attr.optional(t.int32, { plan: [requiresReplaceIf(mayShrink, "it shrinks", { allowUnknown: true })] }),
    labels: attr.optional(t.map(t.nullable(t.string))),
    readers: attr.optional(nested.set({ login: attr.required(t.string), admin: attr.optional(t.bool) })),
  },
  import: ({ id }) => ({ id, writes: 0 }),
  create: write,
  read: ({ state: { id, writes }, client }) => client.get(id) && { ...client.get(id), id, writes },
  update: write,
  delete: ({ state, client }) => client.remove(state.id),
};

const sign = defineFunction({
  parameters: [param(t.number, { name: "number", allowInfinity: true })],
  returns: t.int64,
  run: (number) => (number instanceof Big ? number.cmp(0) : Math.sign(number)),
});

const pick = defineFunction({
  parameters: [param(t.int32, { name: "index" })],
  variadic: param(t.string, { name: "choices" }),
  returns: t.string,
  run(index, ...choices) {
    if (choices[index] === undefined) throw FuncError.argument(0, "is out of range");
    return choices[index];
  },
});

/** The port, with these options of the note changed, and these functions. */
export const modern = (changes = {}, functions = {}) =>
  defineProvider({
    name: "modern",
    providerConfig,
    resources: { note: defineResource({ ...note, ...changes }) },
    functions: { sign, pick, ...functions },
  });
