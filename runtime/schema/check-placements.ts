import type { ReportProblem } from "../diagnostics/definition-error.js";
import { checkRules } from "../validators/run-rules.js";
import { didYouMean } from "../values/nearest-name.js";
import { lookUpPath } from "../values/paths/path-expression.js";
import { defaultProblem } from "../values/types/check-type.js";
import { sameType } from "../values/types/terraform-type.js";
import { childNode, type TypeNode, terraformType } from "../values/types/type-node.js";
import type { MemberDeclaration } from "./declaration.js";
import { isEnvDefault } from "./from-env.js";
import type { ProviderDefault } from "./from-provider.js";
import { isProviderDefault } from "./from-provider.js";
import type { SchemaDeclaration } from "./schema.js";
import { buildSchema, type Field, objectType, type Schema, someField } from "./schema.js";

/** Whether the member has something that can only be checked against the built schema, or that looks wrong. */
export function needsPlacement({ type, options }: MemberDeclaration): boolean {
  const { validators = [], plan = [], default: fallback } = options;
  if (!Array.isArray(validators) || validators.some((rule) => rule?.description === undefined || rule.misplaced))
    return true;
  if (Array.isArray(plan) && plan.some((modifier) => modifier?.paths)) return true;
  if (isProviderDefault(fallback)) return true;
  if (fallback === undefined || typeof fallback === "function") return false;
  return type.kind === "nested" || isEnvDefault(fallback) || defaultProblem(type, fallback) !== undefined;
}

function settingProblem(field: Field, { providerConfig, setting }: ProviderDefault): string | undefined {
  const options = (providerConfig as { readonly options?: SchemaDeclaration } | undefined)?.options;
  const { fields } = buildSchema(options ?? {});
  const source = fields.find(({ name }) => name === setting);
  if (!source)
    return `takes its default from "${setting}", which is not a setting of the provider.${didYouMean(
      String(setting),
      fields.map(({ name }) => name),
    )}`;
  if (!sameType(terraformType(source.type), terraformType(field.type)))
    return `takes its default from "${setting}", which has another type.`;
  const exposed = !field.sensitive && someField(source, ({ sensitive }) => sensitive);
  return exposed ? `takes its default from the secret "${setting}". Make it sensitive too.` : undefined;
}

function fieldDefaultProblem(field: Field): string | undefined {
  const declared = field.options.default;
  if (isProviderDefault(declared)) return settingProblem(field, declared);
  if (declared === undefined || typeof declared === "function") return undefined;
  if (!isEnvDefault(declared)) return defaultProblem(field.nest ? fallbackType(field) : field.type, declared);
  if (typeof terraformType(field.type) !== "string")
    return "takes its default from the environment, which only holds text. Use a function.";
  return defaultProblem(field.type, declared.fallback);
}

/** The type of a nested default, which stands in for configuration: only required attributes must be there. */
function fallbackType(field: Field): TypeNode {
  const nullable = !field.required || field.nullable;
  if (!field.nest) return { ...field.type, nullable };
  const element = objectType(field.nest.fields, fallbackType);
  const { tag } = field.type;
  return field.nest.nesting === "single"
    ? { ...element, nullable, ...(tag !== undefined && { tag }) }
    : { kind: field.nest.nesting, element, nullable };
}

function checkFields(
  place: string,
  prefix: string,
  fields: readonly Field[],
  objects: readonly TypeNode[],
  report: ReportProblem,
): void {
  for (const field of fields) {
    const at = `${place}, "${prefix}${field.name}",`;
    const problem = fieldDefaultProblem(field);
    if (problem) report(at, problem);
    checkRules(at, field.rules, { type: field.type, objects, whole: false }, report);
    for (const path of field.modifiers.flatMap((modifier) => modifier.paths ?? [])) {
      const found = lookUpPath(path, objects);
      if (found.problem !== undefined) report(at, `has a modifier in which ${found.problem}`);
      else if (found.type.field?.writeOnly)
        report(at, `is derived from "${path}", which is write-only and so never changes. Name its trigger.`);
    }
    if (!field.nest) continue;
    const element = field.nest.nesting === "single" ? field.type : (childNode(field.type, 0) as TypeNode);
    checkFields(place, `${prefix}${field.name}.`, field.nest.fields, [...objects, element], report);
  }
}

/** Reports the validators, modifiers and defaults that do not fit where they are declared. */
export function checkPlacements(place: string, schema: Schema, report: ReportProblem): void {
  checkRules(place, schema.rules, { type: schema.type, objects: [schema.type], whole: true }, report);
  checkFields(place, "", schema.fields, [schema.type], report);
}
