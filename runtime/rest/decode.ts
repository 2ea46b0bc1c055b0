import { log } from "../diagnostics/log.js";
import { parseJson } from "../http/json/parse-json.js";
import { stringifyJson } from "../http/json/stringify-json.js";
import { isNumeric } from "../values/numbers/numbers.js";
import { type Data, type Datum, dataFrom, dig, isBlank, isData, own } from "./data.js";
import type { Form, RestField } from "./fields.js";

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** The answer's value in the attribute's form, or undefined if it has no such reading. Descriptions get types wrong. */
function converted(form: Form, value: NonNullable<Datum>): Datum {
  const part = (element: Form, given: Datum): Datum => (given === null ? null : converted(element, given ?? ""));
  switch (form.kind) {
    case "dynamic":
      return value;
    case "json":
      return stringifyJson(value);
    case "string":
      return typeof value === "string" ? value : stringifyJson(value);
    case "number":
      if (typeof value === "string" && NUMBER.test(value)) return parseJson(value) as Datum;
      return isNumeric(value) ? value : undefined;
    case "bool":
      return /^(true|1)$/.test(String(value)) || (/^(false|0)$/.test(String(value)) ? false : undefined);
    case "object":
      return isData(value) ? decodeFields(form.fields, value) : undefined;
    case "list": {
      const elements = Array.isArray(value) ? value.map((element) => part(form.element, element)) : [undefined];
      return elements.includes(undefined) ? undefined : (elements.filter((element) => element !== null) as Datum);
    }
    case "map":
      if (!isData(value)) return undefined;
      return dataFrom(Object.entries(value).map(([key, element]) => [key, part(form.element, element) ?? undefined]));
  }
}

/** What the steps lead to. They go through each element of a list, and end early at what is no object. */
function reached(value: Datum, steps: readonly string[]): Datum {
  const [step, ...rest] = steps;
  if (step === undefined) return value;
  if (Array.isArray(value)) return value.map((element) => reached(element, steps) ?? null);
  return isData(value) ? reached(own(value, step), rest) : value;
}

function decodeFields(fields: readonly RestField[], object: Data, around: Data = object): Data {
  return dataFrom(
    fields.map(({ name, apiName, readAs, form, outside }) => {
      const holder = outside ? around : object;
      const given = readAs === undefined ? own(holder, apiName) : reached(holder, readAs.split("."));
      if (given === undefined || given === null) return [name, given];
      const value = converted(form, given);
      if (value === undefined && !isBlank(given)) log.warn(`The answer's ${apiName} is not of the described type.`);
      return [name, value ?? null];
    }),
  );
}

/** What an answer has at the place of its envelope. One that lacks the envelope stands for itself. */
export function unwrapped(body: unknown, envelope?: string | null): Datum {
  const placed = typeof envelope === "string" ? dig(body, envelope) : undefined;
  const inner = placed === undefined ? (body as Datum) : placed;
  return Array.isArray(inner) && inner.length === 1 ? inner[0] : inner;
}

/** The object in an answer, under the attributes' names. `envelope` is the place that holds it. */
export function decode(fields: readonly RestField[], body: unknown, envelope?: string | null): Data | undefined {
  const object = unwrapped(body, envelope);
  return isData(object) ? decodeFields(fields, object, isData(body) ? body : object) : undefined;
}

/** The values for some attributes, which an answer gave as bare texts or numbers, in those attributes' types. */
export function decodeBare(fields: readonly RestField[], values: Readonly<Record<string, Datum>>): Data {
  return dataFrom(
    fields.map(({ name, form }) => {
      const value = own(values, name) ?? null;
      return [name, value === null ? undefined : converted(form, value)];
    }),
  );
}

/** The empty value of a form. */
function zero(form: Form): Datum {
  if (form.kind === "object") return completed(form, {}, false);
  return { string: "", json: "null", number: 0, bool: false, list: [], map: {}, dynamic: {} }[form.kind];
}

/** The state with a zero for each computed attribute that needs a value and has none, until a refresh reads it. */
export function withPlaceholders(fields: readonly RestField[], state: Data): Data {
  const lacking = fields.filter(
    ({ name, computed, schema }) => computed && !schema.nullable && isBlank(own(state, name)),
  );
  return { ...state, ...dataFrom(lacking.map(({ name, form }) => [name, zero(form)])) };
}

/**
 * The value with a zero for each required part that it lacks, since what a request must have an answer need not.
 * At the top a gap stays one, which is how an import says that it could not recover a value.
 */
export function completed(form: Form, value: Datum, isTop = true): Datum {
  if (form.kind === "list" && Array.isArray(value))
    return value.map((element) => completed(form.element, element, false) ?? null);
  if (form.kind === "map" && isData(value))
    return dataFrom(Object.entries(value).map(([key, element]) => [key, completed(form.element, element, false)]));
  if (form.kind !== "object" || !isData(value)) return value;
  return dataFrom(
    form.fields.map(({ name, form: inner, member }) => {
      const given = own(value, name) ?? null;
      const isNeeded = !isTop && member.mode === "required" && !member.options.sensitive;
      return [name, given === null && isNeeded ? zero(inner) : completed(inner, given, false)];
    }),
  );
}
