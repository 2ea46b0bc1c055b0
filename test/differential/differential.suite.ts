import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { searchActions } from "./oracle/search.js";
import { runCase } from "./run-case.js";
import { search } from "./search.js";

const found = JSON.parse(readFileSync(new URL("found.json", import.meta.url), "utf8"));

/** The shrunk cases of faults that the search has found, and a sample of the search itself. */
export function differentialSuite(drivers: string[], steps: number) {
  test.each(Object.entries(found))("%s", async (_, testCase) => {
    expect((await runCase(testCase, drivers)).fault).toBeUndefined();
  });

  test(`${steps} steps on random schemas`, async () => {
    const { counts, failure } = await search(2026, steps, drivers);
    expect(failure).toBeUndefined();
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(["create", "update", "replace", "no-op"]));
  });

  test(`${steps} edits of elements with hidden identities get the right action`, async () => {
    const counts = await searchActions(2026, steps, drivers.at(-1));
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(["update", "replace", "no-op"]));
  });
}
