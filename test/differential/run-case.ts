import { inspect, isDeepStrictEqual } from "node:util";
import { DefinitionError } from "tfsmith";
import { later, StepError, scenario } from "tfsmith/testing";
import { caseProvider } from "./case-provider.js";

const given = (config) =>
  JSON.parse(JSON.stringify(config), (_, value) => (value?.$later === undefined ? value : later(value.$later)));

/** What one driver makes of each step. It throws on any error but a repeated element, and on a second plan that is not empty. */
function outcomes({ fields, configs }, driver) {
  const { provider, drift } = caseProvider(fields);
  return scenario(provider, { driver, destroy: false }, async (steps) => {
    const resource = steps.resource("thing");
    const seen = [];
    for (const { $first, $ignore = [], ...config } of configs) {
      if ($first === "drift") drift();
      if ($first === "import" && seen.at(-1)?.state) {
        resource.forget();
        await resource.import("any");
      }
      const ignoreChanges = $ignore.filter((name) => fields.some((field) => field.name === name));
      const { action, replacePaths, unknownPaths, prior, state, errors } = await resource.apply(given(config), {
        allowErrors: true,
        ignoreChanges,
      });
      const heeded = ({ name, leaf, mode }) =>
        !ignoreChanges.includes(name) ||
        !leaf ||
        (mode === "optionalComputed" && prior[name] === null) ||
        isDeepStrictEqual(state[name], prior[name]);
      if (errors.length === 0 && action === "update" && !fields.every(heeded))
        throw new Error(`Step ${seen.length + 1} changed what it was to ignore.`);
      if (errors.some(({ summary }) => summary !== "Repeated element"))
        throw new StepError(`Step ${seen.length + 1} failed:`, errors);
      // Where drift has taken a sensitive part away, core plans an update of its own marks, and of no value.
      const isMarksOnly =
        driver === "cli" &&
        $first === "drift" &&
        action === "update" &&
        unknownPaths.length === 0 &&
        isDeepStrictEqual(prior, state);
      const outcome = { action: isMarksOnly ? "no-op" : action, replacePaths, unknownPaths, state };
      seen.push(errors.length > 0 ? { refused: true, state } : outcome);
    }
    return seen;
  });
}

/** Runs a case through the drivers. It gives the steps' outcomes, and the `fault` if one fails or they disagree. */
export async function runCase(testCase, drivers = ["in-process", "cli"]) {
  let expected = [];
  for (const driver of drivers) {
    try {
      const seen = await outcomes(testCase, driver);
      const at = expected.findIndex((outcome, step) => !isDeepStrictEqual(outcome, seen[step]));
      if (at >= 0)
        return {
          steps: seen,
          driver,
          fault: `The drivers disagree at step ${at + 1}:\n${inspect([expected[at], seen[at]], { depth: null })}`,
        };
      expected = seen;
    } catch (error) {
      return {
        steps: [],
        driver,
        fault: `${driver}: ${error.message}`,
        malformed: error instanceof DefinitionError || error instanceof TypeError,
      };
    }
  }
  return { steps: expected };
}
