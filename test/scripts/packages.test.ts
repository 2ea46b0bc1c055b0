import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { call, scriptFunction } from "tfsmith/testing";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { link } from "../../runtime/scripts/code/link.js";
import { ModuleFolder } from "../../runtime/scripts/files/module-folder.js";
import { Loader } from "../../runtime/scripts/sandbox/loader.js";
import { Machine } from "../../runtime/scripts/sandbox/machine.js";
import { vendorPackages } from "../../runtime/tools/script-functions/vendor.js";
import { folderWith, ROOT, writeFiles } from "../cli/command-line.js";
import { plain } from "./script.js";

const vendor = (folder: string) => vendorPackages(folder, () => {});
const calling = (folder: string, name: string, ...args: unknown[]) =>
  call(scriptFunction(join(folder, "a.tf.ts"), name), ...args).then(plain);

const installed = (version: string, code: string) => ({
  "node_modules/kit/package.json": JSON.stringify({ name: "kit", version, license: "MIT" }),
  "node_modules/kit/LICENSE": "The licence of kit.",
  "node_modules/kit/index.js": code,
});

/** A project whose module, in `m`, imports the package kit. */
async function project(code = 'exports.name = () => "kit";', source = 'export { name as f } from "kit";') {
  const root = folderWith({
    "package.json": '{ "dependencies": { "kit": "^1.0.0" } }',
    "m/a.tf.ts": source,
    ...installed("1.0.0", code),
  });
  await vendor(join(root, "m"));
  return { root, module: join(root, "m"), bundle: join(root, "m/tfsmith-vendor") };
}

const COMMAND = "Run `tfsmith functions vendor` in the module's folder";

test("a bundle has its licences, is the same each time, and works without its project and with other line ends", async () => {
  const { module, bundle } = await project();
  const contents = () => readdirSync(bundle).map((name) => [name, readFileSync(join(bundle, name), "utf8")]);
  const before = contents();
  expect(readFileSync(join(bundle, "LICENSES.txt"), "utf8")).toMatch(/kit 1\.0\.0 \(MIT\)[\s=]+The licence of kit/);
  writeFiles(bundle, { "old.js": "" });
  await vendor(module);
  expect(contents()).toEqual(before);
  const moved = folderWith();
  cpSync(module, moved, { recursive: true });
  for (const [name, text] of before) writeFiles(moved, { [`tfsmith-vendor/${name}`]: text.replaceAll("\n", "\r\n") });
  expect(await calling(moved, "f")).toBe("kit");
});

test.each([
  ['"kit" has not been bundled', ({ bundle }) => rmSync(bundle, { recursive: true })],
  ['"other" has not been bundled', ({ module }) => appendFileSync(join(module, "a.tf.ts"), 'import "other";')],
  ["kit.js is missing", ({ bundle }) => rmSync(join(bundle, "kit.js"))],
  ["kit.js has been changed", ({ bundle }) => appendFileSync(join(bundle, "kit.js"), ";")],
  ["manifest.json is damaged", ({ bundle }) => writeFiles(bundle, { "manifest.json": "<<<<<<<" })],
  ["node_modules had 1.0.0, and has 1.1.0", ({ root }) => writeFiles(root, installed("1.1.0", ""))],
  [
    "package.json had ^1.0.0, and has ^2",
    ({ root }) => writeFiles(root, { "package.json": '{"dependencies":{"kit":"^2"}}' }),
  ],
])("%s, and the error names the command", async (problem, spoil) => {
  const folders = await project();
  spoil(folders);
  const { message } = await calling(folders.module, "f").catch((error) => error);
  expect(message).toMatch(/^a\.tf\.ts:1: /);
  expect(message).toContain(`${problem}. ${COMMAND}`);
});

test("what cannot be bundled is named, and the earlier bundle stays", async () => {
  const { module } = await project();
  writeFiles(module, {
    "b.tf.ts": 'import type { T } from "types-only"; import x from "gone"; export const g = () => x;',
  });
  await expect(vendor(module)).rejects.toThrow('b.tf.ts imports "gone", which is not installed. Run npm install gone');
  expect(await calling(module, "f")).toBe("kit");
  await expect(vendor(folderWith())).rejects.toThrow("There is no *.tf.ts file");
  await expect(vendor(folderWith({ "a.tf.ts": "", "tfsmith-vendor/mine.js": "" }))).rejects.toThrow(
    "was not written by this command",
  );
});

test("a package gets a fixed time and randomness while it loads, and none in a call", async () => {
  const code = `const fs = require("fs"); class Lines extends require("stream").Transform {}
    const seen = [Date.now(), +new Date(), Math.random() !== Math.random(), process.env.HOME ?? "no home"];
    try { fs.readFileSync("/etc/hostname"); } catch { seen.push("no file"); }
    Object.assign(exports, { seen: () => seen, now: () => Date.now() > 0, stamp: () => [new Date()].length, year: () => new Date().getFullYear(),
      dice() { try { return Math.random(); } catch { return 4; } }, read: () => fs.existsSync("a") });`;
  const { module } = await project(code, "export { seen, now, stamp, year, dice, read } from 'kit';");
  expect(await calling(module, "seen")).toEqual([946684800000, 946684800000, true, "no home", "no file"]);
  expect(await calling(module, "stamp")).toBe(1);
  for (const name of ["now", "year", "dice", "read"])
    await expect(calling(module, name)).rejects.toThrow(/^a\.tf\.ts:1: .* is not available/);
});

test("an import that many files share is loaded once, and what one does to it reaches no other", async () => {
  const table = JSON.stringify(Array.from({ length: 20_000 }, (_, n) => `row ${n}`));
  const source = (n: number) =>
    `import "./own${n}.js"; import table from "./table.json"; table.push("${n}"); export const f = () => table.length;`;
  const files = Array.from({ length: 20 }, (_, n) => [
    [`${n}.tf.ts`, source(n)],
    [`own${n}.ts`, ""],
  ]).flat();
  const path = folderWith({ "table.json": table, ...Object.fromEntries(files) });
  const machine = await Machine.start();
  const snapshots = vi.spyOn(machine, "snapshot");
  const loader = new Loader(machine, 0);
  for (const file of new ModuleFolder(path, ".").scripts()) loader.load(link(file));
  const sizes = snapshots.mock.results.map(({ value }) => value.ownBytes);
  expect(sizes.filter((bytes) => bytes > 500_000)).toHaveLength(1);
  for (const name of ["1.tf.ts", "2.tf.ts"])
    expect(plain(await call(scriptFunction(join(path, name), "f")))).toBe(20_001);
});

describe("real packages", () => {
  const module = folderWith({
    "a.tf.ts": `import { DateTime } from "luxon"; import { parse } from "yaml"; import { z } from "zod";
      const Rule = z.object({ port: z.number().int(), kind: z.enum(["in", "out"]).default("in"), any: z.coerce.date().optional() });
      export function read(text: string) {
        return parse(text);
      }
      export const rules = (all: z.infer<typeof Rule>[]) => all.map((rule) => Rule.parse(rule));
      export const at = (text: string) => DateTime.fromISO(text, { zone: "Europe/Berlin" }).toISO();`,
  });

  beforeAll(() => {
    symlinkSync(join(ROOT, "node_modules"), join(module, "node_modules"), "junction");
    return vendor(module);
  });

  test("an error shows the caller's line, and nothing of the argument", async () => {
    const { message } = await calling(module, "read", "user: Ann\ntoken: hunter2$ecret: x\n").catch((error) => error);
    expect(message).toMatch(/^a\.tf\.ts:4: YAMLParseError: Nested mappings are not allowed/);
    expect(message).not.toMatch(/hunter|ecret|Ann|token/);
  });

  test("z.infer is read from the schema", async () => {
    expect(await calling(module, "rules", [{ port: "80", kind: null }])).toEqual([{ port: 80, kind: "in" }]);
    await expect(calling(module, "rules", [{ port: 1, kind: "up" }])).rejects.toThrow(
      'all[0].kind must be one of "in", "out"',
    );
  });

  test("a date library may ask for the time only where that changes nothing", async () => {
    expect(await calling(module, "at", "2026-01-02T03:04")).toBe("2026-01-02T03:04:00.000+01:00");
    // The first has no date, and the second occurs twice, so that Node's answer changes with the season.
    for (const text of ["03:04", "2026-10-25T02:30"])
      await expect(calling(module, "at", text)).rejects.toThrow("a.tf.ts:7: the current time is not available");
  });
});
