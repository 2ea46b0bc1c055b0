// npm run differential -- --seed N --steps N [--in-process] [--oracle]
import { parseArgs } from "node:util";
import { ensureCli } from "../setup/ensure-cli.js";
import { searchActions } from "./oracle/search.js";
import { search } from "./search.js";

const options = {
  seed: { type: "string", default: "1" },
  steps: { type: "string", default: "100" },
  "in-process": { type: "boolean" },
  oracle: { type: "boolean" },
} as const;
const { values } = parseArgs({ options });
const [seed, steps] = [Number(values.seed), Number(values.steps)];
if (!Number.isInteger(seed) || !Number.isInteger(steps) || steps < 1) {
  console.error("--seed must be a whole number, and --steps one from 1 up.");
  process.exit(2);
}
if (!values["in-process"]) process.env["TFSMITH_CLI"] = ensureCli();

const progress = (done: number) =>
  done > 0 && done % (values["in-process"] ? 5000 : 100) === 0 && console.error(`${done} of ${steps} steps`);
const { counts, failure } = values.oracle
  ? { counts: await searchActions(seed, steps, values["in-process"] ? "in-process" : "cli"), failure: undefined }
  : await search(seed, steps, values["in-process"] ? ["in-process"] : undefined, progress);
console.log(
  `Seed ${seed}: ${Object.entries(counts)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(", ")}.`,
);
if (failure) {
  console.log(
    `${failure.result.fault}\n\nThe shrunk case, for test/differential/found.json:\n${JSON.stringify(failure.testCase)}`,
  );
  process.exit(1);
}
console.log("No fault and no disagreement.");
