import { type Datum, isData, own } from "./data.js";
import { below, type Form, type RestField } from "./fields.js";

/**
 * Calls `visit` for each attribute at any depth that users may set and the API may otherwise choose.
 * It does not enter a secret collection, whose keys would be in the paths.
 */
export function eachChoice(
  form: Form,
  value: Datum,
  visit: (field: RestField, path: string, value: Datum) => void,
  at = "",
): void {
  if ("element" in form && (Array.isArray(value) || isData(value)))
    for (const [key, element] of Object.entries(value)) eachChoice(form.element, element, visit, below(at, key));
  if (form.kind !== "object" || !isData(value)) return;
  for (const field of form.fields.filter(({ configurable }) => configurable)) {
    const path = below(at, field.name);
    if (field.computed) visit(field, path, own(value, field.name));
    if (!field.secret || field.form.kind === "object") eachChoice(field.form, own(value, field.name), visit, path);
  }
}
