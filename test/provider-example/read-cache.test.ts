import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { ReadCache } from "../../provider-example/store/read-cache.js";
import { folderWith } from "../cli/command-line.js";

test("a file is loaded once while it is unchanged, unless it changed just now", async () => {
  const path = `${folderWith({ file: "a" })}/file`;
  const load = vi.fn(async () => readFileSync(path, "utf8"));
  const cache = new ReadCache<string>();
  const loadsForThree = async (shift: number) => {
    vi.setSystemTime(vi.getRealSystemTime() + shift);
    load.mockClear();
    const [text] = await Promise.all([1, 2, 3].map(() => cache.read(path, load)));
    return [text, load.mock.calls.length];
  };
  onTestFinished(() => vi.useRealTimers());
  expect(await loadsForThree(-60_000)).toEqual(["a", 3]);
  expect(await loadsForThree(60_000)).toEqual(["a", 1]);
  writeFileSync(path, "bb");
  expect(await loadsForThree(60_000)).toEqual(["bb", 1]);
});
