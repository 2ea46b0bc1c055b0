import fc from "fast-check";
import { FuncError } from "../../diagnostics/func-error.js";
import type { FunctionExample, ProviderFunction } from "../../functions/define-function.js";
import type { FunctionAnswer } from "../../functions/run-function.js";
import { equalValues } from "../../values/equality.js";
import { terraformType } from "../../values/types/type-node.js";
import type { Unknown } from "../../values/unknown.js";
import { expression } from "../hcl/syntax.js";
import { checkOptions } from "../options.js";
import { blamingTest, givenValue } from "../values/given-config.js";
import { plainValue } from "../values/plain-value.js";
import { argumentLists, asOf } from "./argument-generator.js";
import { type Callee, calleeOf, send } from "./callee.js";
import { keepsPromise } from "./kept-promise.js";
import { mutations } from "./mutations.js";

/** How many mutated examples are tried, at most, for each generated list of arguments. */
const MUTATIONS_PER_RUN = 5;

/** What `checkFunction` takes. */
export interface FunctionCheckOptions {
  /** How many lists of arguments to generate. By default 200. With 0, only the examples run. */
  readonly runs?: number;
  /** Another seed gives other arguments. By default 1. */
  readonly seed?: number;
}

/** What `checkFunction` tried. */
export interface FunctionCheckReport {
  readonly examples: number;
  /** Generated lists of arguments that gave a result. */
  readonly results: number;
  /** Those that gave a `FuncError`. */
  readonly refusals: number;
}

function unknownText({ refinements }: Unknown): string {
  const facts = Object.entries(refinements).map(([name, fact]) => `${name} ${JSON.stringify(fact)}`);
  return facts.length > 0 ? `unknown(${facts.join(", ")})` : "unknown";
}

const callText = (args: readonly unknown[]): string =>
  `(${args.map((part) => expression(part, unknownText)).join(", ")})`;

const answerText = ({ model }: Callee, answer: FunctionAnswer): string =>
  answer.error
    ? `the error ${JSON.stringify(answer.error.text)}`
    : expression(plainValue(model.returns, answer.result), unknownText);

function alike({ model }: Callee, a: FunctionAnswer, b: FunctionAnswer): boolean {
  if (a.error) return a.error.equals(b.error);
  return !b.error && equalValues(terraformType(model.returns), a.result, b.result);
}

async function runExample(
  callee: Callee,
  example: FunctionExample<readonly unknown[], unknown>,
  label: string,
): Promise<void> {
  const answer = await send(callee, example.arguments).catch((error): FunctionAnswer => ({ error }));
  let promised = `an error with ${JSON.stringify(example.error)}`;
  if (example.error === undefined) {
    const result = blamingTest(`${label}'s result`, () =>
      givenValue(terraformType(callee.model.returns), example.result),
    );
    if (alike(callee, { result }, answer)) return;
    promised = answerText(callee, { result });
  } else if (answer.error?.message.includes(example.error)) return;
  throw new Error(
    `${label} promises ${promised}, but ${callText(example.arguments)} gives ${answerText(callee, answer)}.`,
  );
}

/** Calls twice, and throws if the function is at fault. */
async function soundAnswer(callee: Callee, args: readonly unknown[]): Promise<FunctionAnswer> {
  const first = await send(callee, args);
  if (first.error && first.fault) {
    const fault =
      first.fault === "throw" ? "throws something that is no FuncError" : "gives a result of the wrong type";
    throw new Error(`${callText(args)} ${fault}: ${first.error.text}`);
  }
  const second = await send(callee, args);
  if (alike(callee, first, second)) return first;
  throw new Error(`${callText(args)} gives ${answerText(callee, first)}, and then ${answerText(callee, second)}.`);
}

/** Tries one generated list of arguments, and says whether it gave a result. */
async function trial(callee: Callee, generated: readonly unknown[]): Promise<boolean> {
  const [early, final] = [asOf("plan", generated), asOf("apply", generated)] as [unknown[], unknown[]];
  const applied = await soundAnswer(callee, final);
  if (callText(early) === callText(final)) return !applied.error;
  const planned = await soundAnswer(callee, early);
  // An error at either time stops the run, and so contradicts nothing.
  if (applied.error || planned.error) return !applied.error;
  if (keepsPromise(terraformType(callee.model.returns), planned.result, applied.result)) return true;
  throw new Error(
    `${callText(early)} gives ${answerText(callee, planned)}, which ${callText(final)} contradicts with ${answerText(callee, applied)}.`,
  );
}

/** Calls with one mutated example, and throws if the function is at fault. */
async function tryMutation(callee: Callee, args: readonly unknown[]): Promise<void> {
  try {
    await soundAnswer(callee, args);
  } catch (error) {
    // The CLI itself would refuse this argument, as it does a word where a number belongs.
    if (!(error instanceof FuncError)) throw error;
  }
}

/**
 * Runs a function's examples, then calls it with generated arguments and with mutated examples. It rejects, with the
 * simplest arguments it can find, if two calls differ, if the function throws something that is no `FuncError`, if a
 * result has the wrong type, or if what it promised while an argument was unknown turns out false.
 *
 * @example
 * ```ts
 * import { defineFunction, param, t } from "tfsmith";
 * import { checkFunction } from "tfsmith/testing";
 *
 * const upper = defineFunction({
 *   parameters: [param(t.string)],
 *   returns: t.string,
 *   examples: [{ arguments: ["a"], result: "A" }],
 *   run: (text) => text.toUpperCase(),
 * });
 *
 * await checkFunction(upper);
 * ```
 */
export async function checkFunction(
  definition: ProviderFunction,
  options: FunctionCheckOptions = {},
): Promise<FunctionCheckReport> {
  checkOptions("checkFunction", options, ["runs", "seed"]);
  const { runs = 200, seed = 1 } = options;
  if (!Number.isInteger(runs) || runs < 0 || !Number.isInteger(seed))
    throw new TypeError("checkFunction needs whole numbers as runs and seed, and runs must not be negative.");
  const callee = calleeOf(definition);
  const { examples = [], providerConfig } = callee.model.declaration;
  if (providerConfig && callee.supply === "never")
    throw new TypeError("The function needs a client. Write checkFunction(withClient(definition, client)).");
  for (const [index, example] of examples.entries()) await runExample(callee, example, `Example ${index + 1}`);
  const report = { examples: examples.length, results: 0, refusals: 0 };
  if (runs === 0) return report;
  const property = fc.asyncProperty(argumentLists(callee.model), async (generated) => {
    const gaveResult = await trial(callee, generated);
    report[gaveResult ? "results" : "refusals"]++;
  });
  const { failed, errorInstance } = await fc.check(property, { numRuns: runs, seed });
  const fail = (cause: unknown): never => {
    throw new Error(`The function fails its check (seed ${seed}): ${(cause as Error).message}`, { cause });
  };
  if (failed) fail(errorInstance);
  const lists = examples.map((example) => example.arguments);
  for (const args of mutations(lists, runs * MUTATIONS_PER_RUN, seed)) await tryMutation(callee, args).catch(fail);
  if (report.results > 0) return report;
  throw new Error(
    `The function refused all ${runs} generated calls, so nothing was checked. Give it examples with arguments that it accepts.`,
  );
}
