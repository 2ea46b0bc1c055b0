import { expect, test } from "vitest";
import { runCases } from "./oracle/run-case.js";

// `npx tsx test/rest/oracle/main.ts --seed N --steps 10` shows one case in full.
test("on APIs with habits drawn at random, the server holds what is configured or the user was told", async () => {
  const results = await runCases(1, 60, 20);
  expect(results.flatMap(({ seed, faults }) => faults.map((fault) => `seed ${seed}: ${fault}`))).toEqual([]);
  for (const kind of ["honest", "warned", "failed"]) expect(results.some(({ tally }) => tally[kind] > 0)).toBe(true);
});
