import { checkHandlers, checkOptions, type ReportProblem } from "../diagnostics/definition-error.js";
import { DEPRECATABLE_OPTIONS } from "../diagnostics/documented.js";
import { checkRules } from "../validators/run-rules.js";
import { defaultProblem, typeProblem } from "../values/types/check-type.js";
import { nodeOf, someNode, type TypeNode } from "../values/types/type-node.js";
import type { ProviderFunction } from "./define-function.js";
import {
  declarationOf,
  type FunctionDeclaration,
  functionModel,
  parameterName,
  parameterOf,
} from "./function-model.js";
import type { ParamDeclaration } from "./param.js";

/** What Terraform accepts as the name of a function or a parameter, kept to ASCII. */
export const IDENTIFIER = /^[A-Za-z_][\w-]*$/;

const FUNCTION_OPTIONS = new Set([
  ...DEPRECATABLE_OPTIONS,
  "summary",
  "parameters",
  "variadic",
  "returns",
  "run",
  "providerConfig",
  "examples",
]);
const VARIADIC_OPTIONS = new Set([
  "name",
  "description",
  "markdownDescription",
  "allowNull",
  "allowUnknown",
  "allowInfinity",
  "validators",
]);
const PARAM_OPTIONS = new Set([...VARIADIC_OPTIONS, "default"]);

function functionTypeProblem(type: TypeNode): string | undefined {
  const problem = typeProblem(type);
  if (problem) return problem;
  if (type.omittable) return "uses t.optional outside an object. Use t.nullable, or give the parameter a default.";
  if (!someNode(type, (part) => part.sensitive === true)) return undefined;
  return "uses t.sensitive, which the protocol cannot say of a function. Remove it; callers can use sensitive().";
}

function checkParameter(
  place: string,
  declared: ParamDeclaration,
  index: number | undefined,
  report: ReportProblem,
): void {
  checkOptions(place, declared.options, index === undefined ? VARIADIC_OPTIONS : PARAM_OPTIONS, report);
  const problem = functionTypeProblem(nodeOf(declared.type));
  if (problem) {
    report(place, problem);
    return;
  }
  const { type, rules, default: fallback } = parameterOf(declared, index);
  if (declared.options.allowInfinity && !someNode(type, (part) => part.infinite === true))
    report(
      place,
      "has allowInfinity, but its type cannot hold it. Use t.number, t.float64 or t.dynamic, or remove it.",
    );
  const badDefault = fallback === undefined ? undefined : defaultProblem(type, fallback);
  if (badDefault) report(place, badDefault);
  checkRules(place, rules, { type, objects: [], whole: false }, report);
}

const EXAMPLE_OPTIONS = new Set(["description", "arguments", "result", "error"]);

function checkExamples(place: string, examples: FunctionDeclaration["examples"], report: ReportProblem): void {
  if (!Array.isArray(examples)) {
    report(place, "has examples that are not in an array. Write examples: [{ arguments: [...], result }].");
    return;
  }
  for (const [index, example] of examples.entries()) {
    const at = `${place}, example ${index + 1},`;
    checkOptions(at, example, EXAMPLE_OPTIONS, report);
    if (!Array.isArray(example?.arguments)) report(at, "has no arguments. Write arguments: [...].");
    else if ((example.result === undefined) === (example.error === undefined))
      report(at, "needs either a result or an error. Give it one of them.");
    else if (example.result === undefined && (typeof example.error !== "string" || example.error === ""))
      report(at, "has an error that is no text. Give the message, or a part of it.");
  }
}

/** Reports all that is wrong with a function's definition. */
export function checkFunction(place: string, definition: ProviderFunction, report: ReportProblem): void {
  const declaration = declarationOf(definition) ?? {};
  let sound = true;
  const note: ReportProblem = (at, problem) => {
    sound = false;
    report(at, problem);
  };
  checkOptions(place, declaration, FUNCTION_OPTIONS, note);
  checkHandlers(place, declaration, ["run"], note);
  if (declaration.examples !== undefined) checkExamples(place, declaration.examples, note);
  const problem = declaration.returns ? functionTypeProblem(nodeOf(declaration.returns)) : undefined;
  if (!declaration.returns) note(place, "has no return type. Add one, such as returns: t.string.");
  else if (problem) note(`${place}, result,`, problem);

  const { parameters = [], variadic } = declaration;
  if (!Array.isArray(parameters)) {
    report(place, "has parameters that are not in an array. Write parameters: [param(...)].");
    return;
  }
  const names = new Set<string>();
  let optionalSeen = false;
  for (const [position, declared] of (variadic ? [...parameters, variadic] : parameters).entries()) {
    if (!declared?.options) {
      note(`${place}, parameter ${position + 1},`, "was not made with param. Write param(t.string) or the like.");
      continue;
    }
    const index = position < parameters.length ? position : undefined;
    const name = parameterName(declared, index);
    const at = `${place}, parameter ${JSON.stringify(name)},`;
    if (!IDENTIFIER.test(name))
      note(at, "has an invalid name. Use letters, digits and underscores, and start with a letter.");
    if (names.has(name)) note(at, "repeats the name of an earlier parameter. Rename one.");
    names.add(name);
    if (declared.options.default !== undefined) optionalSeen = true;
    else if (optionalSeen && index !== undefined)
      note(at, "is required, but follows an optional one. Move it, or give it a default.");
    checkParameter(at, declared, index, note);
  }
  if (!sound || !optionalSeen) return;
  const { wire } = functionModel(definition);
  if (wire.parameters.some(({ name }) => name === wire.variadic?.name)) {
    report(place, `has a parameter named "${wire.variadic?.name}", as its optional ones are together. Rename it.`);
  }
}
