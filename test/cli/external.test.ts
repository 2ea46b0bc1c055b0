import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { TARGETS } from "../../runtime/tools/packaging/executable/targets.js";
import { lockedPackages } from "../../runtime/tools/packaging/external/lock-file.js";
import { packageTree } from "../../runtime/tools/packaging/external/package-tree.js";
import { OptionalPackages } from "../../runtime/tools/packaging/external/platform-packages.js";
import { NODE } from "../setup/runtime.js";
import { folderWith } from "./command-line.js";

const installed = (place, manifest, files) =>
  Object.fromEntries(
    Object.entries({
      "package.json": JSON.stringify({ name: place.split("/").at(-1), version: "1.0.0", ...manifest }),
      ...files,
    }).map(([name, text]) => [`node_modules/${place}/${name}`, text]),
  );

/** Builds a provider that prints `shown`, and runs it with nothing of the project left. */
async function run(imports, shown, files, external = []) {
  const folder = folderWith({
    "package.json": JSON.stringify({ type: "module", tfsmith: { external } }),
    "main.ts": `${imports}
import { defineProvider, serve } from "tfsmith";
if (process.env.SHOW) process.stderr.write(JSON.stringify(${shown}) + "\\n");
serve(defineProvider({ name: "a" }));`,
    ...files,
  });
  const [out, said] = [folderWith(), []];
  const built = await buildProvider({ entry: join(folder, "main.ts"), out, progress: (line) => said.push(line) });
  expect(readFileSync(built.files[0], "utf8")).not.toContain(folder);
  for (const name of Object.keys(files)) rmSync(join(folder, name));
  const { stderr } = spawnSync(NODE, built.files, { env: { SHOW: "1" }, encoding: "utf8" });
  return { shown: JSON.parse(stderr.split("\n")[0]), said };
}

test("the project's own text and binary files are part of the build", async () => {
  const imports = `import { readFileSync } from "node:fs";
import * as fs from "node:fs/promises";
const sql = readFileSync(new URL("./sql/a b.sql", import.meta.url), "utf8");
const wasm = new WebAssembly.Module(await fs.readFile(
  new URL("./empty.wasm", import.meta.url),
));
const text = 'readFileSync(new URL("./empty.wasm", import.meta.url))';`;
  const files = { "sql/a b.sql": "select 'é `x` \\'\r\n", "empty.wasm": Buffer.from("\0asm\x01\0\0\0") };
  expect((await run(imports, "[sql, WebAssembly.Module.exports(wasm), text.length]", files)).shown).toEqual([
    files["sql/a b.sql"],
    [],
    54,
  ]);
});

test("what is optional to a package is optional to the build", async () => {
  const files = {
    ...installed(
      "fast",
      { peerDependenciesMeta: { driver: { optional: true } } },
      {
        "index.js":
          'let how = "plain"; try { how = require("./own.node") } catch {} try { how = require("features") } catch {}\nmodule.exports = { how, later: () => require("driver") };',
        "own.node": "built",
      },
    ),
    ...installed("features", {}, { "index.js": 'module.exports = require("./build/features.node");' }),
  };
  const { shown, said } = await run('import fast from "fast";', "fast.how", files);
  expect([shown, said]).toEqual(["plain", [expect.stringContaining("fast is bundled without its native addon")]]);
});

test("an addon that is needed is refused, even if it loads late, in the name of the package that is imported", async () => {
  const files = {
    ...installed("outer", {}, { "index.js": 'exports.later = () => require("inner");' }),
    ...installed("inner", {}, { "index.js": 'module.exports = require("./a.node");', "a.node": "built" }),
  };
  await expect(run('import { later } from "outer";', "later", files)).rejects.toThrow('"external": ["outer"]');
});

test("a package that reads a file in the background fails the build", async () => {
  const files = installed(
    "reads",
    {},
    { "index.js": 'require("fs").promises.readFile(__dirname + "/a.wasm");', "a.wasm": "" },
  );
  await expect(run('import "reads";', "1", files)).rejects.toThrow(/ENOENT.*"external": \["reads"\]/s);
});

test("external packages keep their files, their kind of module, and each its own version of a dependency", async () => {
  const version = (place, number) =>
    installed(place, { version: number }, { "index.js": `module.exports = "${number}";` });
  const files = {
    ...installed(
      "old",
      { dependencies: { shared: "1" } },
      {
        "index.js":
          'module.exports = { data: require("fs").readFileSync(__dirname + "/data.txt", "utf8"), shared: require("shared") };',
        "data.txt": "beside",
      },
    ),
    ...installed(
      "new",
      { type: "module", exports: { "./part": { import: "./part.js" } }, dependencies: { shared: "2" } },
      {
        "part.js": 'export { default } from "shared"; export const named = "named";',
      },
    ),
    ...version("shared", "1.0.0"),
    ...version("new/node_modules/shared", "2.0.0"),
  };
  const imports = 'import old from "old"; import shared, { named } from "new/part";';
  const { shown, said } = await run(imports, "[old, shared, named]", files, ["old", "new", "unused"]);
  expect(shown).toEqual([{ data: "beside", shared: "1.0.0" }, "2.0.0", "named"]);
  expect(said).toEqual([expect.stringContaining("unused is external, but nothing imports it")]);
});

test("a target with no addon is an error, and an optional package that has none is left out", async () => {
  const elf = Buffer.alloc(64);
  elf.write("\x7fELF", "latin1");
  elf.writeUInt16LE(0x3e, 18);
  const forLinux = (cpu) => installed(`split-${cpu}`, { os: ["linux"], cpu: [cpu] }, {});
  const folder = folderWith({
    ...installed("built", {}, { "a.node": elf }),
    ...installed("helped", { optionalDependencies: { built: "1" } }, {}),
    ...installed("split", { optionalDependencies: { "split-x64": "1.0.0", "split-arm64": "1.0.0" } }, {}),
    ...forLinux("x64"),
    ...forLinux("arm64"),
  });
  const places = async (name, target) => {
    const machine = TARGETS.find((each) => each.name === target);
    const tree = await packageTree(
      { [name]: join(folder, "node_modules", name) },
      machine,
      new OptionalPackages(folder, () => {}),
    );
    return [...tree.folders.keys()].map((place) => place.split("/").at(-1));
  };
  expect(await places("helped", "linux_amd64")).toEqual(["helped", "built"]);
  expect(await places("helped", "linux_arm64")).toEqual(["helped"]);
  expect(await places("split", "linux_arm64")).toEqual(["split", "split-arm64"]);
  await expect(places("built", "linux_arm64")).rejects.toThrow("built has no prebuilt addon for linux_arm64");
  await expect(places("split", "darwin_arm64")).rejects.toThrow("split has no prebuilt addon for darwin_arm64");
});

test("pnpm's lock file tells the versions too", async () => {
  const lock =
    "packages:\r\n  '@a/b-darwin@1.2.3':\r\n    resolution: {integrity: sha512-x}\r\n    cpu: [arm64]\r\n    os: [darwin]\r\n";
  expect(await lockedPackages(folderWith({ "pnpm-lock.yaml": lock }))).toMatchObject([
    { name: "@a/b-darwin", version: "1.2.3", integrity: "sha512-x", os: ["darwin"], cpu: ["arm64"] },
  ]);
});
