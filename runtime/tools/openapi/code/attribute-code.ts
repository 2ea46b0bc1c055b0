import { equivalence } from "../../../values/equivalence/equivalence.js";
import { access, array, type Code, call, literal, maybe, object, options, raw } from "../../code/syntax.js";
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

function attributeCode(attribute: AttributeModel, updatable: boolean): Code {
  const { mode, type, isAddress, stable, sensitive, equivalent, validators = [] } = attribute;
  const corrected = (name: Parameters<typeof correctedOption>[1]): Code | undefined => correctedOption(attribute, name);
  const plan = [
    ...(stable && updatable ? [call("useState")] : []),
    ...(hasReplaceRule(attribute) ? [call("requiresReplace")] : []),
  ];
  const inner = typeCode(type, updatable);
  const mayBeNull = mode.toLowerCase().includes("computed") && !isAddress && !("element" in type);
  const given = options({
    description: maybe(attribute.description),
    deprecated: maybe(attribute.deprecated),
    default: corrected("default") ?? maybe(attribute.default),
    absent: corrected("absent"),
    sensitive: maybe(sensitive || undefined),
    echoed: corrected("echoed"),
    writeOnly: corrected("writeOnly"),
    renamedFrom: corrected("renamedFrom"),
    equivalent: corrected("equivalent") ?? (equivalent ? raw(`equivalence.${equivalent}`) : undefined),
    ignoreAdded: corrected("ignoreAdded"),
    validators: corrected("validators") ?? (validators.length > 0 ? array(validators) : undefined),
    plan: corrected("plan") ?? (plan.length > 0 ? array(plan) : undefined),
  });
  return call(`attr.${mode}`, mayBeNull ? call("t.nullable", inner) : inner, ...(given ? [given] : []));
}

/** The record of attributes. Those of data sources alone are not `updatable`, and have no plan. */
export function attributesCode(attributes: readonly AttributeModel[], updatable: boolean): Code {
  return object(
    attributes.map((attribute) => [attribute.name, attributeCode(attribute, updatable)] as const),
    true,
  );
}
