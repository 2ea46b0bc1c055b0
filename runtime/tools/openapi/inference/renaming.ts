import type { ObjectModel } from "./model.js";

function inTexts<T>(value: T, change: (text: string) => string): T {
  if (typeof value === "string") return change(value) as T;
  if (Array.isArray(value)) return value.map((part) => inTexts(part, change)) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inTexts(part, change)])) as T;
}

/** The model, with its attributes' new names wherever it refers to one. */
export function withNames<Model extends Omit<ObjectModel, "plural">>(
  model: Model,
  names: ReadonlyMap<string, string>,
): Model {
  if (names.size === 0) return model;
  const renamed = (name: string): string => names.get(name) ?? name;
  const inTemplate = (text: string): string =>
    text.replace(/\{(\w+)(\.\.\.)?\}/g, (_, name, dots = "") => `{${renamed(name)}${dots}}`);
  const operations = Object.entries(model.operations).map(([role, operation]) => {
    // A job's route ends in a place of the write's answer, which is no attribute.
    const job = operation && "job" in operation ? operation.job : undefined;
    const route = job?.route?.replace(/^.*(?=\{)/, inTemplate);
    return [role, { ...inTexts(operation, inTemplate), ...(job && { job: { ...job, ...(route && { route }) } }) }];
  });
  const { key } = model.habits;
  return {
    ...model,
    operations: Object.fromEntries(
      operations.map(([role, operation]) => [role, Object.keys(Object(operation)).length > 0 ? operation : undefined]),
    ),
    otherUpdates: inTexts(model.otherUpdates, inTemplate),
    habits: { ...model.habits, key: key && inTexts(key, renamed) },
    address: model.address.map(renamed),
    scopes: model.scopes.map(renamed),
    by: model.by && renamed(model.by),
    parents: new Map([...model.parents].map(([name, place]) => [renamed(name), place])),
  };
}
