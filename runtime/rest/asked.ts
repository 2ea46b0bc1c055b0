import { type Data, type Datum, dataFrom, elementsIn, isData, own } from "./data.js";
import { elementForm, type Form, type RestField } from "./fields.js";
import { counterparts } from "./pairing.js";

function askedValue(form: Form, planned: Datum, config: Datum): Datum {
  if (form.kind === "object" && isData(planned)) return askedFor(form.fields, planned, config);
  if (!("nest" in form)) return planned;
  const element = elementForm(form);
  if (isData(planned))
    return dataFrom(Object.entries(planned).map(([key, part]) => [key, askedValue(element, part, own(config, key))]));
  if (!Array.isArray(planned)) return planned;
  // Terraform orders a set by its values, of which the plan has more.
  const written = form.nest?.ordered ? elementsIn(config) : writtenFor(form, planned, elementsIn(config));
  return planned.map((part, at) => askedValue(element, part, written[at] ?? part) ?? null);
}

function writtenFor(form: Form, planned: readonly Datum[], config: readonly Datum[]): Datum[] {
  const sources = new Map(counterparts(form, config, planned).map((element, at) => [element, config[at]]));
  return planned.map((element) => sources.get(element));
}

/**
 * What the user asks of the API: the plan, with the write-only values that only the configuration has, and without what
 * the plan only keeps from the state.
 */
export function askedFor(fields: readonly RestField[], planned: Data, config: Datum): Data {
  const asked = ({ name, form, schema, computed }: RestField): Datum => {
    const written = own(config, name) ?? undefined;
    if (schema.writeOnly) return written;
    if (computed && written === undefined) return undefined;
    return askedValue(form, own(planned, name), written);
  };
  return dataFrom(fields.map((field) => [field.name, asked(field)]));
}
