import fc from "fast-check";
import { redact } from "../../diagnostics/redaction.js";
import type { FunctionModel } from "../../functions/function-model.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { Unknown, unknown } from "../../values/unknown.js";
import { argumentLists, asOf } from "../functions/argument-generator.js";
import { type Comparison, type Examiner, Findings } from "./findings.js";
import { oddElements } from "./neighbours.js";
import { mismatchOf, shownValue } from "./outcome.js";
import type { ParityReport } from "./parity-error.js";
import { callQuestion } from "./questions.js";
import { askBoth, type Sides } from "./side.js";
import { smallerData } from "./smaller.js";

type Arguments = readonly unknown[];

/** What the comparison of a function takes. */
export interface CallSettings {
  readonly seed: number;
  readonly runs: number;
  readonly calls?: readonly Arguments[];
  readonly where?: (args: Arguments) => boolean;
}

/** HCL has no way to write what is known of an unknown. */
function unrefined(data: unknown): unknown {
  if (data instanceof Unknown) return unknown;
  if (Array.isArray(data)) return data.map(unrefined);
  const isLiteral = typeof data === "object" && data !== null && Object.getPrototypeOf(data) === Object.prototype;
  return isLiteral ? Object.fromEntries(Object.entries(data).map(([key, part]) => [key, unrefined(part)])) : data;
}

/** The call with each argument in turn as what a signature may refuse, so that the port's signature is tried too. */
const oddCalls = (args: Arguments): Arguments[] =>
  args.flatMap((given, index) => {
    const inside = oddElements(Array.isArray(given) ? "list" : isPlainObject(given) ? "map" : "", given);
    return [null, unknown, Infinity, 0.5, ...inside].map((odd) => args.with(index, odd));
  });

/** Compares the calls of a function. `callee` is its name in HCL. */
export async function functionParity(
  sides: Sides,
  callee: string,
  model: FunctionModel,
  { seed, runs, calls = [], where = () => true }: CallSettings,
): Promise<ParityReport> {
  const compare = async (cases: readonly Arguments[]): Promise<Comparison<Arguments>[]> => {
    const distinct = [...new Map(cases.filter((args) => where(args)).map((args) => [stepOf(args), args])).values()];
    const answers = await askBoth(
      sides,
      distinct.map((args) => callQuestion(callee, args)),
    );
    return answers.map(({ original, port }, index) => {
      const mismatch = mismatchOf(original, port, { type: model.returns, varies: [] });
      return { case: distinct[index] as Arguments, kind: "call", original, port, mismatch };
    });
  };
  const stepOf = (args: Arguments): string =>
    `Call ${callee}(${args.map((part) => shownValue(undefined, part)).join(", ")})`;
  const examiner: Examiner<Arguments> = {
    subject: callee,
    retry: async (cases, wanted) => (await compare(cases)).find(wanted),
    smaller: (args) => smallerData(args) as Arguments[],
    steps: (args) => [stepOf(args)],
    redact: (text) => redact(text),
  };

  const examples = [...(model.declaration.examples ?? []), ...calls.map((args) => ({ arguments: args, result: null }))];
  const lists = argumentLists({ ...model, declaration: { ...model.declaration, examples } });
  const generated = runs > 0 ? fc.sample(lists, { seed, numRuns: runs }).map((args) => asOf("plan", args)) : [];
  const all = [...examples.map((example) => example.arguments), ...generated].map(unrefined) as Arguments[];
  const findings = new Findings(examiner);
  const compared = await compare([...all, ...(runs > 0 ? oddCalls(all[0] ?? []) : [])]);
  for (const comparison of compared) findings.add(comparison);
  const proven = compared.some(
    ({ original, port }) => original.status === "done" && port.status === "done" && !port.mask,
  );
  return findings.conclude(seed, proven, "Give it calls that it accepts.");
}
