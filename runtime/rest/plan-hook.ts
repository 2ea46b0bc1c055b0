import Big from "big.js";
import type { PrivateState } from "../resources/shared/private-state.js";
import { Dynamic } from "../values/dynamic.js";
import { equivalence } from "../values/equivalence/equivalence.js";
import { isUnknown, unknown } from "../values/unknown.js";
import { isData, isSame, own, plain } from "./data.js";
import type { Endpoint } from "./endpoint.js";
import { below, type Form } from "./fields.js";
import { Notes } from "./notes.js";

type Values = Record<string, unknown>;

/** What the hook uses of its context. */
export interface Planning {
  readonly config: Values;
  readonly prior: Values | null;
  readonly planned: Values;
  readonly privateState: PrivateState;
  readonly replace: (path: string) => void;
}

/** The plan, with an unknown for each computed attribute that was taken out of the configuration. */
function reopened(form: Form, config: unknown, planned: unknown, at: string, notes: Notes): unknown {
  if (isUnknown(planned) || isUnknown(config) || typeof planned !== "object" || !planned || !config) return planned;
  const parts = Object.entries(planned).map(([key, part]): [string, unknown] => {
    const field = form.kind === "object" ? form.fields.find(({ name }) => name === key) : undefined;
    const [path, written] = [below(at, key), Reflect.get(Object(config), key)];
    if (field?.sent.update && written === null && notes.configured.has(path)) return [key, unknown];
    const inner = field?.form ?? ("element" in form ? form.element : undefined);
    const isNested = inner && (inner.kind === "object" || "element" in inner) && (field?.sent.update ?? true);
    return [key, isNested ? reopened(inner, written, part, path, notes) : part];
  });
  if (parts.every(([key, part]) => part === Reflect.get(planned, key))) return planned;
  return Array.isArray(planned) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

const inside = (value: unknown): unknown => (value instanceof Dynamic ? value.value : value);

const isSameText = (before: unknown, after: unknown): boolean =>
  typeof before === "string" &&
  typeof after === "string" &&
  ((/^\s*[[{]/.test(before) && equivalence.json(before, after)) || equivalence.rfc3339(before, after));

const isSameData = (before: Dynamic<unknown>, after: Dynamic<unknown>): boolean =>
  isKnown(after.value) && isSame(plain({ value: before }), plain({ value: after }));

const isKnown = (value: unknown): boolean =>
  !isUnknown(value) &&
  (typeof value !== "object" || value === null || value instanceof Big || Object.values(value).every(isKnown));

/** Plans what an attribute's own options cannot, since it depends on what earlier writes have shown. */
export function planHook({ fields, update }: Endpoint, context: Planning): Values | undefined {
  const { config, prior, planned, privateState, replace } = context;
  if (!prior) return undefined;
  const notes = Notes.open(privateState);
  // An import cannot recover what the API never returns, and writing it down afterwards must not replace the object.
  for (const { name, configurable, sent, returned } of fields)
    if (configurable && returned === false && !(update && sent.update) && (notes.isWritten || own(prior, name) != null))
      replace(name);
  // Until a write has shown how the API respells a value, its spelling is not worth an update.
  const respelt = Object.entries(prior).filter(([name, before]) => {
    const after = planned[name];
    if (before instanceof Dynamic && after instanceof Dynamic && isSameData(before, after)) return true;
    return notes.isImported(name) && isSameText(inside(before), inside(after));
  });
  const next =
    update &&
    notes.configured.size > 0 &&
    reopened({ kind: "object", fields }, { ...config }, { ...planned }, "", notes);
  const opened = Object.entries(isData(next) ? next : {}).filter(([name, part]) => part !== planned[name]);
  return Object.fromEntries([...respelt, ...opened]);
}
