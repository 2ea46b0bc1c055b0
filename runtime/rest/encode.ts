import { ProviderError } from "../diagnostics/provider-error.js";
import { parseJson } from "../http/json/parse-json.js";
import { isMask } from "../matching/masks.js";
import { type Data, type Datum, dataFrom, isBlank, isData, own } from "./data.js";
import { below, type Form, type RestField } from "./fields.js";
import type { Memory } from "./memory.js";

/** How a body is to be written. */
export interface Writing {
  /** What the request does to the fields that it leaves out: an update may `"replace"` them, or leave them alone. */
  readonly style: "create" | "replace" | "patch" | "merge-patch";
  readonly memory: Memory;
  /**
   * Whether to try the other way, after the usual one was refused or ignored: for an attribute that is cleared, for a
   * key that is removed, or for what is left to the API, which is then sent as it stands.
   */
  readonly otherWay: (path: string, part: "attribute" | "key" | "unset") => boolean;
}

/** The empty value that stands for none, if the attribute allows one. */
function emptyValue({ form, member, sensitive, computed }: RestField, prior: Datum): Datum {
  if (Array.isArray(prior)) return [];
  if (isData(prior) && form.kind === "object") {
    const parts = form.fields.filter((part) => part.sent.update && typeof own(prior, part.name) === "object");
    const emptied = dataFrom(parts.map((part) => [part.apiName, emptyValue(part, own(prior, part.name))]));
    return form.fields.some(({ member }) => member.mode === "required") ? undefined : emptied;
  }
  if (isData(prior)) return {};
  const rules = member.options.validators ?? [];
  const mayBeEmpty = rules.every(({ description }) => /at most/.test(description)) && !(sensitive && computed);
  return form.kind === "string" && mayBeEmpty ? "" : undefined;
}

/** What to send for a value that is taken away. APIs differ, and few descriptions say. */
function clearing(field: RestField, path: string, prior: Datum, { style, memory, otherWay }: Writing): Datum {
  const empty = memory.chosen.get(path) ?? emptyValue(field, prior);
  const isOther = otherWay(path, "attribute");
  if (style === "replace") return isOther ? (empty ?? (field.cleared ? undefined : null)) : undefined;
  if (field.cleared !== "empty") return isOther ? empty : null;
  if (!isOther) return empty;
  return isData(prior) && field.form.kind !== "object"
    ? dataFrom(Object.keys(prior).map((key) => [key, null]))
    : undefined;
}

const bodyOf = (parts: readonly [RestField, Datum][], { style }: Writing): Data =>
  dataFrom(parts.map(([{ apiName, updatedAs = apiName }, part]) => [style === "create" ? apiName : updatedAs, part]));

function encodeValue(form: Form, path: string, value: Datum, prior: Datum, writing: Writing): Datum {
  if (form.kind === "json" && typeof value === "string") {
    try {
      return parseJson(value) as Datum;
    } catch {
      throw new ProviderError(`${path} must be JSON`, { detail: "Write it with jsonencode." });
    }
  }
  if (form.kind === "object" && isData(value))
    return bodyOf(encodeFields(form.fields, path, value, prior, writing), writing);
  const inner = "element" in form ? form.element : form;
  if (Array.isArray(value))
    return value.map((element, at) => encodeValue(inner, below(path, at), element, undefined, writing) ?? null);
  if (!isData(value)) return value;
  const removed = Object.keys(isData(prior) ? prior : {}).filter(
    (key) =>
      !Object.hasOwn(value, key) && (writing.style === "merge-patch" || writing.otherWay(below(path, key), "key")),
  );
  return dataFrom([
    ...Object.entries(value).map(
      ([key, part]) => [key, encodeValue(inner, below(path, key), part, own(prior, key), writing)] as const,
    ),
    ...removed.map((key) => [key, null] as const),
  ]);
}

/** Whether what was read may be a mask, which must not be written over the value that it hides. */
const isSecret = ({ sensitive }: RestField, prior: Datum): boolean => sensitive || hasMask(prior);

const hasMask = (value: Datum): boolean =>
  typeof value === "string"
    ? isMask(value, null)
    : (Array.isArray(value) || isData(value)) && Object.values(value).some(hasMask);

function encodeField(field: RestField, path: string, wanted: Datum, prior: Datum, writing: Writing): Datum {
  const { style, memory, otherWay } = writing;
  if (wanted !== undefined && wanted !== null) return encodeValue(field.form, path, wanted, prior, writing);
  const isUnset = wanted === null || memory.configured.has(path);
  if (!isUnset && (prior ?? null) !== null) {
    // Inside an object, what the server chose may not go with what is now beside it.
    const isWhole =
      path === field.name && (style === "replace" || (otherWay(path, "unset") && !isSecret(field, prior)));
    const isNeeded = isWhole || !field.configurable || field.cleared === "null";
    return isNeeded ? encodeValue(field.form, path, prior, undefined, writing) : undefined;
  }
  if (field.cleared === "null") return null;
  return isBlank(prior) ? undefined : clearing(field, path, prior, writing);
}

function encodeFields(
  fields: readonly RestField[],
  at: string,
  wanted: Data,
  prior: Datum,
  writing: Writing,
): [RestField, Datum][] {
  return fields
    .filter(({ sent }) => sent[writing.style === "create" ? "create" : "update"])
    .map((field) => [
      field,
      encodeField(field, below(at, field.name), own(wanted, field.name), own(prior, field.name), writing),
    ]);
}

/** The body of a create or an update. `envelope` is the field that the object goes in. */
export function encode(
  fields: readonly RestField[],
  { wanted, prior }: { readonly wanted: Data; readonly prior: Datum },
  envelope: string | undefined,
  writing: Writing,
): Data {
  const parts = encodeFields(fields, "", wanted, prior, writing);
  const only = (isWanted: (field: RestField) => boolean): Data =>
    bodyOf(
      parts.filter(([field]) => isWanted(field)),
      writing,
    );
  if (envelope === undefined) return only(() => true);
  return { [envelope]: only(({ outside }) => !outside), ...only(({ outside }) => outside === true) };
}
