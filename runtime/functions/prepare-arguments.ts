import { FuncError } from "../diagnostics/func-error.js";
import { log } from "../diagnostics/log.js";
import { findingText, runRules } from "../validators/run-rules.js";
import { typeFindings } from "../validators/type-findings.js";
import type { Finding } from "../validators/validator.js";
import { convertValue } from "../values/conversion/convert.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { toHandler } from "../values/conversion/to-handler.js";
import { isInfinite } from "../values/numbers/numbers.js";
import { formatPath, stepKey } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import { sameType, type TerraformType } from "../values/types/terraform-type.js";
import { hasFallback, someNode, terraformType, typeConstraint } from "../values/types/type-node.js";
import { isNull, isWhollyKnown, Typed, type Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import { asFuncError } from "./as-func-error.js";
import { withFieldDefaults, withoutRepeats } from "./field-defaults.js";
import type { FunctionModel, Parameter, WireParameter } from "./function-model.js";

/** The arguments for the body, or undefined if one holds an unknown that the body did not ask for. */
export type Prepared = unknown[] | undefined;

// A list with 100,000 bad elements needs no more than this to make its point.
const MAX_PROBLEMS = 50;

function checkCount({ parameters, variadic, wire }: FunctionModel, count: number): void {
  const plural = (number: number): string => `${number} argument${number === 1 ? "" : "s"}`;
  const least = wire.parameters.length;
  if (count < least) throw new FuncError(`the function needs at least ${plural(least)}, but got ${count}`);
  if (!variadic && count > parameters.length) {
    throw FuncError.argument(
      parameters.length,
      `the function takes at most ${plural(parameters.length)}, but got ${count}`,
    );
  }
}

interface Checked {
  /** What the body gets. */
  readonly argument?: unknown;
  readonly findings: readonly Finding[];
  /** What a validator threw. */
  readonly thrown?: string;
}

/** Names the option that would have let an infinity through. */
function advised(finding: Finding): Finding {
  const { type, value } = finding.site;
  const couldHold = ["number", "float32", "float64", "dynamic"].includes(type.kind);
  if (!couldHold || !isInfinite(value instanceof Typed ? value.value : value)) return finding;
  return { ...finding, problem: "must be a finite number, since the parameter does not have allowInfinity" };
}

/** Converts one argument, and runs its validators if its type accepts it. */
async function checkArgument(parameter: Parameter, sentAs: TerraformType, given: Value): Promise<Checked> {
  const { type, rules } = parameter;
  // Core strips sensitive marks before the call, so any argument may be a secret.
  let site = Site.root(type, null, { secret: true });
  let value = given;
  try {
    if (!sameType(sentAs, terraformType(type))) value = convertValue(sentAs, given, typeConstraint(type));
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    for (const step of error.path) site = site.child(stepKey(step));
    return { findings: [{ severity: "error", site, problem: error.problem }] };
  }
  const hasDefaults = someNode(type, hasFallback);
  if (hasDefaults) value = withoutRepeats(type, value);
  site = Site.root(type, value, { secret: true });
  let argument: unknown;
  try {
    argument = toHandler(type, value, { unknown: true, secret: true });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const findings = typeFindings(site).map((finding) => (parameter.allowInfinity ? finding : advised(finding)));
    // A parser that refuses a value only some of the time must still keep the body from running.
    return { findings: findings.length > 0 ? findings : [{ severity: "error", site, problem: error.problem }] };
  }
  if (rules.length > 0 && hasDefaults)
    site = Site.root(type, withFieldDefaults(type, value), { written: value, secret: true });
  try {
    return { argument, findings: await runRules(rules, site, { scope: site, writeOnlyAllowed: false }) };
  } catch (thrown) {
    return { findings: [], thrown: asFuncError(thrown).text };
  }
}

function describe(finding: Finding, subject: string): string {
  if (finding.standalone)
    return `in ${subject}, ${findingText(finding, subject).replace(/^./, (first) => first.toLowerCase())}`;
  return findingText(finding, subject, formatPath(finding.site.path).startsWith("[") ? subject : `${subject}.`);
}

/** Converts and validates every argument. Throws one `FuncError` with all that is wrong, blaming the first. */
export async function prepareArguments(model: FunctionModel, args: readonly Value[]): Promise<Prepared> {
  checkCount(model, args.length);
  const { parameters, variadic, wire } = model;
  const prepared: unknown[] = [];
  const errors: FuncError[] = [];
  let untold = 0;
  let runnable = true;
  for (let position = 0; position < Math.max(args.length, parameters.length); position++) {
    const parameter = (parameters[position] ?? variadic) as Parameter;
    const given = args[position];
    if (given === undefined || (parameter.default !== undefined && isNull(given) && !parameter.allowNull)) {
      // Converted anew for each call, so that a body that changes its argument leaves the default alone.
      prepared.push(toHandler(parameter.type, fromHandler(parameter.type, parameter.default)));
      continue;
    }
    const sentAs = ((wire.parameters[position] ?? wire.variadic) as WireParameter).type;
    const { argument, findings, thrown } = await checkArgument(parameter, sentAs, given);
    prepared.push(argument);
    runnable &&= parameter.allowUnknown || isWhollyKnown(given);
    const subject =
      position < parameters.length ? parameter.name : `${parameter.name}[${position - parameters.length}]`;
    if (thrown !== undefined) errors.push(FuncError.argument(position, thrown));
    for (const finding of findings) {
      if (finding.severity === "warning") log.warn(describe(finding, subject));
      else if (errors.length < MAX_PROBLEMS) errors.push(FuncError.argument(position, describe(finding, subject)));
      else untold++;
    }
  }
  if (untold > 0) errors.push(new FuncError(`and ${untold} more problem${untold === 1 ? "" : "s"}`));
  const error = FuncError.concat(...errors);
  if (error) throw error;
  return runnable ? prepared : undefined;
}
