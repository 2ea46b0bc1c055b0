import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NODE } from "../setup/runtime.js";
import { folderWith, ROOT, start, tfsmith, writeFiles } from "./command-line.js";

test("check lists each function with its signature, and fails if one is broken", async () => {
  const folder = folderWith({
    "m/a.tf.ts": `export { slug } from "../lib.js";
      export const pick = (all: (string | number)[], options?: { last: boolean }, ...more: string[]) => all[0];
      export const TABLE = Object.freeze({});`,
    "lib.ts": "export const slug = (text: string, max = 63): string => text;",
  });
  const module = join(folder, "m");
  expect(await tfsmith(["functions", "check", "--package", ".."], module)).toMatchObject({
    exitCode: 0,
    stdout: `pick(all any, options? object({last = bool}), ...more string) any  # a.tf.ts:2
  note: on OpenTofu, leave an optional argument out, or give its null a type, as in tostring(null)
slug(text string, max? number) string  # ../lib.ts:1
`,
  });
  writeFiles(module, {
    "a.tf.ts": "export const sound = () => 1;\nexport const vague = (at: Date) => 1;",
    "b.tf.ts": 'import { x } from "kit"; export const bare = () => x;',
    "c.tf.ts": "const = ;",
  });
  const { exitCode, stdout, stderr } = await tfsmith(["functions", "check"], module);
  expect([exitCode, stdout]).toEqual([1, "bare: broken\nsound() any  # a.tf.ts:1\nvague: broken\n"]);
  for (const problem of ["a.tf.ts:2: `Date`", "tfsmith functions vendor", "c.tf.ts:1: syntax error"])
    expect(stderr).toContain(problem);
});

test("the editor's types have what the sandbox has, and lack what it lacks", async () => {
  const folder = folderWith({
    "a.tf.ts": `import assert from "node:assert/strict"; import { createHash } from "node:crypto"; import path from "node:path";
      export function f(text: string): string {
        assert(text); console.log(structuredClone([new URL(text).searchParams.size, atob(text), path.join(text)]));
        const bytes: Buffer = Buffer.from(new TextEncoder().encode(text));
        return createHash("md5").update(bytes).digest().readUInt32BE(0).toLocaleString("de");
      }`,
    "b.tf.ts":
      'import "node:fs";\nfetch("");\nprocess.env;\nsetTimeout;\nDate.now().toFixed();\nnew Date().getDay();\nnew Date(0).getDay();',
  });
  expect(await tfsmith(["functions", "types"], folder)).toMatchObject({ exitCode: 0 });
  const { stdout } = await start(NODE, [`${ROOT}node_modules/typescript/bin/tsc`, "--skipLibCheck", "false"], folder)
    .result;
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual([1, 2, 3, 4, 5, 6].map((line) => `b.tf.ts(${line}`));

  writeFiles(folder, { "tsconfig.json": "{}" });
  expect((await tfsmith(["functions", "types"], folder)).stderr).toContain("Kept tsconfig.json");
  expect(readFileSync(join(folder, "tsconfig.json"), "utf8")).toBe("{}");
});
