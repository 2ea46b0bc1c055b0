import { inspect, parseArgs } from "node:util";
import { runCases, STEPS_IN_A_CASE } from "./run-case.js";

const options = { seed: { type: "string", default: "1" }, steps: { type: "string", default: "1000" } } as const;
const { seed, steps } = parseArgs({ options }).values;
const results = await runCases(Number(seed), Math.ceil(Number(steps) / STEPS_IN_A_CASE), 24);
const failures = results.filter(({ faults }) => faults.length > 0);
const sum = (name: string) => results.reduce((total, { tally }) => total + tally[name], 0);

// One case alone is shown in full.
if (results.length === 1) console.log(inspect(results[0], { depth: 8, breakLength: 200, compact: 6 }));
for (const { seed, faults } of failures) console.log(`seed ${seed}: ${faults.join("; ")}`);
console.log(
  `${sum("steps")} steps on ${results.length} APIs: ${sum("honest")} on honest ones, ${sum("warned")} with a warning, ` +
    `${sum("failed")} with an error. ${failures.length} APIs showed a fault.`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
