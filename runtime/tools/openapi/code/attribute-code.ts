import { equivalence } from "../../../values/equivalence/equivalence.js";
import { layOut, squeezed } from "../../code/layout.js";
import { access, array, type Code, call, literal, maybe, object, options, raw } from "../../code/syntax.js";
import { arrayIn } from "../description/raw.js";
import type { AttributeModel, ValueType } from "../inference/model.js";

function typeCode(type: ValueType, updatable: boolean): Code {
  if (type.kind === "object") return call("nested.single", attributesCode(type.attributes, updatable));
  if (!("element" in type)) return raw(`t.${type.kind === "json" ? "string" : type.kind}`);
  const { kind, element } = type;
  return element.kind === "object"
    ? call(`nested.${kind}`, attributesCode(element.attributes, updatable))
    : call(`t.${kind}`, typeCode(element, updatable));
}

function isData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && Object.getOwnPropertySymbols(value).length === 0 && Object.values(value).every(isData);
}

/** An option that corrections give. Data and our own equivalences are written out; other code is referred to. */
function correctedOption(
  { correction }: AttributeModel,
  name: keyof NonNullable<AttributeModel["correction"]>["given"],
): Code | undefined {
  const value = correction?.given[name] ?? undefined;
  if (!correction || value === undefined) return undefined;
  const [known] = Object.entries(equivalence).find(([, ours]) => ours === value) ?? [];
  if (known) return raw(`equivalence.${known}`);
  return isData(value) ? literal(value) : access("corrections", [...correction.keys, name]);
}

/** Whether the attribute has `requiresReplace()`. What is never read back is replaced by the handlers' plan hook. */
export const hasReplaceRule = ({ replace, returned }: AttributeModel): boolean =>
  replace === true && returned !== false;

/** What one of several objects needs, and what it may not stand beside. */
function variantRules({ variant, mode }: AttributeModel, siblings: readonly AttributeModel[]): Code[] {
  if (!variant || !mode.startsWith("optional")) return [];
  const written = siblings.filter((sibling) => sibling.mode !== "computed");
  const conflicts = written
    .filter(({ apiName }) => variant.conflicts.includes(apiName))
    .map(({ name }) => literal(name));
  const tag = written.find(({ apiName, type }) => apiName === variant.tag && type.kind === "string");
  const when = (rule: string, tags: readonly string[]): Code[] =>
    tag && tags.length > 0 ? [call(rule, literal(tag.name), literal(tags.length === 1 ? tags[0] : tags))] : [];
  return [
    ...when("v.requiredIf", variant.requiredBy),
    // With no tag to go by, the server may tell the variant from its fields.
    ...(tag?.mode === "required"
      ? when("v.allowedIf", variant.allowedBy)
      : when("v.forbiddenIf", otherTags(variant.allowedBy, tag))),
    ...(conflicts.length > 0 ? [call("v.conflictsWith", ...conflicts)] : []),
  ];
}

const otherTags = (own: readonly string[], tag: AttributeModel | undefined): string[] =>
  own.length === 0
    ? []
    : arrayIn(tag?.shape.facts["enum"]).filter((one): one is string => typeof one === "string" && !own.includes(one));

/** The validators that the description gives an attribute. */
export function validatorsOf(attribute: AttributeModel, siblings: readonly AttributeModel[]): Code[] {
  const { validators = [], without = [] } = attribute;
  const all = [...validators, ...variantRules(attribute, siblings)];
  return without.length === 0 ? all : all.filter((rule) => !without.includes(squeezed(layOut("", rule, ""))));
}

const equivalentCode = (name: string): Code =>
  raw(Object.hasOwn(equivalence, name) ? `equivalence.${name}` : `equivalences.${name}`);

function attributeCode(attribute: AttributeModel, siblings: readonly AttributeModel[], updatable: boolean): Code {
  const { mode, type, isAddress, stable, sensitive, equivalent } = attribute;
  const validators = validatorsOf(attribute, siblings);
  const corrected = (name: Parameters<typeof correctedOption>[1]): Code | undefined => correctedOption(attribute, name);
  const plan = [
    ...(stable && updatable ? [call("useState")] : []),
    ...(hasReplaceRule(attribute) ? [call("requiresReplace")] : []),
  ];
  const inner = typeCode(type, updatable);
  const mayBeNull =
    mode.toLowerCase().includes("computed") && (!isAddress || attribute.isScope) && !("element" in type);
  const given = options({
    description: maybe(attribute.description),
    deprecated: maybe(attribute.deprecated),
    default: corrected("default") ?? maybe(attribute.default),
    absent: corrected("absent"),
    sensitive: maybe(sensitive || undefined),
    echoed: corrected("echoed"),
    masked: corrected("masked"),
    writeOnly: corrected("writeOnly"),
    renamedFrom: corrected("renamedFrom"),
    equivalent: corrected("equivalent") ?? (equivalent ? equivalentCode(equivalent) : undefined),
    ignoreAdded: corrected("ignoreAdded"),
    validators: corrected("validators") ?? (validators.length > 0 ? array(validators) : undefined),
    plan: corrected("plan") ?? (plan.length > 0 ? array(plan) : undefined),
  });
  return call(`attr.${mode}`, mayBeNull ? call("t.nullable", inner) : inner, ...(given ? [given] : []));
}

/** The record of attributes. Those of data sources alone are not `updatable`, and have no plan. */
export function attributesCode(attributes: readonly AttributeModel[], updatable: boolean): Code {
  return object(
    attributes.map((attribute) => [attribute.name, attributeCode(attribute, attributes, updatable)] as const),
    true,
  );
}
