import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { call, scriptFunction } from "tfsmith/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { vendorPackages } from "../../../runtime/tools/script-functions/vendor.js";
import { folderWith, ROOT, succeed, writeFiles } from "../../cli/command-line.js";
import { NODE } from "../../setup/runtime.js";
import { plain } from "../script.js";

const HERE = join(ROOT, "test/scripts/as-node");

const BESIDE = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "compilerOptions": { "target": "esnext" } }',
  "lib.ts": `export type Word = string; export default 1; export const twice = (n: number) => 2 * n;
    export let counter = 0; export const count = () => ++counter;`,
  "forms.ts": `import { early } from "./circle.js";export let a = 1, b: number;export const { c, d = 4 } = { c: 3 } as any
    export function swap() { [a, b] = [2, a]; a++; }export function late() { return typeof this; }
    const own = 5; export { own as renamed, early }; export type { Word } from "./lib.js"; export default class Named {}`,
  "circle.js": 'import { late } from "./forms.js"; export const early = late();',
  "data.json": '{ "a": [1.5, "12345678901234567890"] }',
  "common.cjs": 'module.exports = { name: "common" };',
};

// The machine's own zone and locale must not show.
Object.assign(process.env, { TZ: "Asia/Kolkata" });

describe.each(["idioms", "packages"])("the sandbox gives what Node gives: %s", (set) => {
  const folder = folderWith(BESIDE);
  const sources = readFileSync(join(HERE, `${set}.txt`), "utf8")
    .split(/^--- /m)
    .slice(1)
    .map((part, at) => {
      const [, name, calls, text] = /^(.*?) \| (.*)\n([\s\S]*)$/.exec(part);
      writeFiles(folder, { [`${at}.tf.ts`]: text });
      return { name, at, path: join(folder, `${at}.tf.ts`), calls: JSON.parse(calls) };
    });
  let expected: unknown[][];

  beforeAll(async () => {
    const out = join(folder, "results.json");
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
    writeFiles(folder, { "calls.json": JSON.stringify({ sources, out }) });
    const tsx = pathToFileURL(`${ROOT}node_modules/tsx/dist/loader.mjs`).href;
    await succeed(NODE, ["--import", tsx, join(HERE, "on-node.mjs"), "calls.json"], folder, {
      TZ: "UTC",
      LC_ALL: "en_US.UTF-8",
    });
    expected = JSON.parse(readFileSync(out, "utf8"));
    await vendorPackages(folder, () => {});
    rmSync(join(folder, "node_modules"));
  });

  test.each(sources)("$name", async ({ at, path, calls }) => {
    const f = scriptFunction(path, "f");
    const results = [];
    for (const args of calls) results.push(plain(await call(f, ...args)));
    expect(results).toEqual(expected[at]);
  });
});
