import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { defineProvider } from "tfsmith";
import { workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { buildScript } from "../../runtime/tools/packaging/build/script.js";
import { findProject } from "../../runtime/tools/packaging/bundle/project.js";
import { bundleProgram } from "../../runtime/tools/packaging/executable/program.js";
import { parseTargets } from "../../runtime/tools/packaging/executable/targets.js";
import { folderWith, ROOT, succeed, tfsmith } from "./command-line.js";
import { probeProject } from "./probe.js";

const entry = join(probeProject(), "src/main.ts");

test.each(["module", "commonjs"])("a script runs under a package.json of the type %s", async (type) => {
  const out = folderWith({ "package.json": JSON.stringify({ type }) });
  const { name, files } = await buildProvider({ entry, out });
  expect({ name, files }).toEqual({ name: "probe", files: [join(out, "terraform-provider-probe")] });
  // The CLI often reaches a provider through a link.
  const link = join(folderWith(), "link");
  symlinkSync(files[0], link);
  const facts = JSON.parse((await succeed(link, [], "/", { PROBE: "1" })).split("\n")[1]);
  expect(facts).toMatchObject({ EOL: "\n", legacy: "terraform-provider-probe/", url: pathToFileURL(files[0]).href });
  expect(facts.stack).toMatch(/^Error: here\n +at trace \(src\/trace.ts:6:10\)\n +at facts \(src\/main.ts:8:/);
});

test("a definition that is wrong only where it runs fails the call that needs it", async () => {
  const source = `import { attr, defineDataSource, defineProvider, serve, t } from "tfsmith";
const one = defineDataSource({ attributes: { [process.env.NAME ?? "a"]: attr.optional(t.string) }, read: () => ({}) });
serve(defineProvider({ name: "late", dataSources: { one } }));`;
  const folder = folderWith({ "main.ts": source });
  const [executable] = (await buildProvider({ entry: join(folder, "main.ts"), out: folder })).files;
  await workspace(defineProvider({ name: "late" }), { executable }, async (w) => {
    w.write('data "late_one" "a" {}');
    const { stderr } = await w.run(["validate"], { env: { NAME: "Not Valid" } });
    expect(stderr.replace(/\s+/g, " ")).toMatch(/is defined wrongly.*Not Valid/);
  });
});

test("a build replaces its own file and leaves the others alone", async () => {
  const out = folderWith({ "notes.txt": "mine" });
  symlinkSync(join(out, "notes.txt"), join(out, "terraform-provider-probe"));
  await buildProvider({ entry, out });
  expect(readdirSync(out)).toEqual(["notes.txt", "terraform-provider-probe"]);
  expect(readFileSync(join(out, "notes.txt"), "utf8")).toBe("mine");

  await expect(buildProvider({ entry, out: join(out, "notes.txt") })).rejects.toThrow("in the way");
  const blocked = folderWith({ "terraform-provider-probe/keep": "" });
  await expect(buildProvider({ entry, out: blocked })).rejects.toThrow("in the way");
  expect(readdirSync(blocked, { recursive: true })).toHaveLength(2);
  await expect(buildProvider({ entry, out, snapshot: false })).rejects.toThrow("needs --target");
});

test("a built provider holds neither the command nor the test kit, nor their dependencies", async () => {
  const project = findProject(`${ROOT}provider-example/main.ts`);
  const { runtime, provider } = await bundleProgram(project, "node");
  const tools =
    /runtime\/(testing|cli(?!\/embedded))\/|\/(commander|esbuild|fast-check|fflate|openpgp|postject|tar|vitest|zod)\//;
  for (const { inputs } of [await buildScript(project, false), runtime, provider]) {
    expect(inputs.length).toBeGreaterThan(20);
    expect(inputs.filter((path) => tools.test(path))).toEqual([]);
  }
  expect(provider.inputs.filter((path) => path.startsWith("../runtime/"))).toEqual([]);
  // One such character has the whole script stored in two bytes for each.
  expect(runtime.code.match(/.{0,40}[^\0-~]/)).toBeNull();
});

test("an author's own import of big.js is the runtime's, although the two are bundled apart", async () => {
  const folder = folderWith({ "main.ts": 'import Big from "big.js"; console.log(Big);', "node_modules/.keep": "" });
  symlinkSync(`${ROOT}node_modules/big.js`, join(folder, "node_modules/big.js"));
  const { provider } = await bundleProgram(findProject(join(folder, "main.ts")), "node");
  expect(provider.code).toContain('require("tfsmith")');
  expect(provider.code).not.toContain("Invalid ");
});

test("targets may be listed, repeated and abbreviated", () => {
  const names = (...words: string[]) => parseTargets(words).map(({ name }) => name);
  expect(names("windows_amd64, Linux_ARM64", "linux_arm64")).toEqual(["linux_arm64", "windows_amd64"]);
  expect(names("all")).toHaveLength(6);
  expect(() => names("linux-amd64")).toThrow(/Did you mean "linux_amd64"/);
  expect(() => names("")).toThrow("There is no target");
});

test("the command lists what it can do, and says what is missing", async () => {
  const [help, noEntry, noOut] = await Promise.all(
    [["--help"], ["build", "--out", "x"], ["build"]].map((args) => tfsmith(args, folderWith({ "package.json": "{}" }))),
  );
  const commands = [...help.stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name);
  const registered = ["new", "dev", "build", "docs", "schema", "diff", "release", "functions"];
  expect(commands).toEqual(expect.arrayContaining(registered));
  expect(noEntry).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^error: There is no src\/main.ts.*\n$/),
  });
  expect(noOut).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("--out") });
});
