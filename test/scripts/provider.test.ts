import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { call } from "tfsmith/testing";
import { expect, test } from "vitest";
import { scriptProvider } from "../../runtime/scripts/provider.js";
import { folderWith } from "../cli/command-line.js";

const giving = (name: string, text = name) => `export const ${name} = (): string => "${text}";\n`;
const manifest = (...Modules) => JSON.stringify({ Modules: [{ Key: "", Source: "", Dir: "." }, ...Modules] });

function served(files, data = ".terraform") {
  const { functions } = scriptProvider(folderWith(files), data).options;
  return { names: Object.keys(functions).sort(), call: (name: string, ...args) => call(functions[name](), ...args) };
}

test("only the functions of *.tf.ts files beside the configuration are served", () => {
  const files = {
    "a.tf.ts": `${giving("a")}export const LIMIT = 3; export type T = string; function hidden() {}`,
    "B.TF.TS": giving("b"),
    "again.tf.ts": 'export { a } from "./a.tf.js";',
    ".#a.tf.ts": giving("c"),
    "plain.ts": giving("d"),
    "unused/e.tf.ts": giving("e"),
  };
  expect(served(files).names).toEqual(["a", "b"]);
  return expect(served(files).call("a")).resolves.toBe("a");
});

test("two of one name are an error that names both, and a broken function or file breaks no other", async () => {
  const provider = served(
    {
      "a.tf.ts": `${giving("twice")}${giving("sound")}export function vague(x: Date): string {}`,
      "m/b.tf.ts": giving("twice"),
      "main.tf": 'module "m" { source = "./m" }',
      "c.tf.ts": "export function cut(",
      "data/modules/modules.json": manifest({ Key: "m", Source: "./m", Dir: "m" }),
    },
    "data",
  );
  await expect(provider.call("twice")).rejects.toThrow("twice is defined in a.tf.ts:1 and in m/b.tf.ts:1");
  await expect(provider.call("vague")).rejects.toThrow("a.tf.ts:3: `Date`");
  await expect(provider.call("cut")).rejects.toThrow("c.tf.ts:1: syntax error");
  expect(await provider.call("sound")).toBe("sound");
});

/** A root module that calls a fetched module under each of these keys, each with its own files. */
function calling(modules, more = {}, entries = []) {
  const keys = Object.keys(modules);
  const fetched = keys.map((Key) => ({
    Key,
    Source: "git::https://example.com/m//app",
    Dir: `.terraform/modules/${Key}/app`,
  }));
  const files = keys.flatMap((key) =>
    Object.entries(modules[key]).map(([name, text]) => [`.terraform/modules/${key}/${name}`, text]),
  );
  return served({
    "main.tf": keys.map((key) => `module "${key}" {}`).join("\n"),
    ".terraform/modules/modules.json": manifest(...fetched, ...entries),
    ...Object.fromEntries(files),
    ...more,
  });
}

test("a module may import from its package, and its copies are told apart by what they import", async () => {
  const version = (body: string) => ({
    "app/f.tf.ts": 'export { f } from "../naming/f.js";',
    "naming/f.ts": 'import { rule } from "./rule.js";\nexport const f = (text: string): string => rule(text);',
    "naming/rule.ts": `export const rule = (text) => ${body};`,
  });
  const provider = calling({ a: version("text"), b: version("text"), c: version("text.toLowerCase()") });
  expect(await provider.call("f", "web")).toBe("web");
  await expect(provider.call("f", "Web")).rejects.toThrow(
    "f is defined in .terraform/modules/a/naming/f.ts:2 and in .terraform/modules/c/naming/f.ts:2, and for these arguments their results differ",
  );
  const leaving = calling({ a: { "app/f.tf.ts": 'import x from "../../modules.json"; export const f = () => x;' } });
  await expect(leaving.call("f")).rejects.toThrow("leaves the module's package");
});

test("a sibling module with a local source is its own version's", async () => {
  const sibling = (key: string) => ({
    Key: `${key}.naming`,
    Source: "../naming",
    Dir: `.terraform/modules/${key}/naming`,
  });
  const version = (text: string) => ({ "app/main.tf": 'module "naming" {}', "naming/f.tf.ts": giving("f", text) });
  const withSecond = (text: string) =>
    calling({ a: version("v1"), b: version(text) }, {}, [sibling("a"), sibling("b")]);
  expect(await withSecond("v1").call("f")).toBe("v1");
  await expect(withSecond("v2").call("f")).rejects.toThrow("their results differ");
});

test("versions with different signatures work where they agree", async () => {
  const provider = calling({
    a: { "app/f.tf.ts": "export const f = ({ name }: { name: string }, n: string): string => name + n;" },
    b: {
      "app/f.tf.ts": `export function f(o: { name: string; env?: string }, n: number, end = ""): string {
        if (n < 0) throw new Error("negative");
        return (o.env ?? "") + o.name + n + end;
      }`,
    },
  });
  expect(await provider.call("f", { name: "a" }, 1)).toBe("a1");
  expect(await provider.call("f", { name: "a" }, 1, "!")).toBe("a1!");
  await expect(provider.call("f", { name: "a", env: "x" }, 1)).rejects.toThrow("their results differ");
  await expect(provider.call("f", { name: "a" }, -1)).rejects.toThrow(/one fails where another does not .*negative/);
  await expect(provider.call("f", {}, 1)).rejects.toThrow("name must be a string");
});

test.each([
  ["main.tf", 'module "kept" {\n  source = "./kept"\n}\n# module "old" {}\n/*\nmodule "old" {}\n*/'],
  ["main.tofu", `locals {\n a = "}\${ {b = "}\\""}.b }"\n c = <<-EOT\n}\nmodule "old" {\n  EOT\n}\r\nmodule kept {}`],
  [
    "main.tf",
    '\ufeffresource "module" "old" {\n  module "old" {}\n}\nmoved { from = module.old }\nmodule /* a */ "kept" {}',
  ],
  ["main.tf.json", '{ "module": [{ "kept": { "source": "./kept" } }] }'],
])("a module that was removed serves nothing (%#)", async (name, text) => {
  const local = (Key: string) => ({ Key, Source: `./${Key}`, Dir: Key.replace(".", "/") });
  const provider = served({
    [name]: text,
    ".terraform/modules/modules.json": manifest(local("old"), local("old.inner"), local("kept")),
    "old/main.tf": 'module "inner" {}',
    "old/f.tf.ts": giving("f", "old"),
    "old/inner/g.tf.ts": giving("g"),
    "kept/f.tf.ts": giving("f", "kept"),
  });
  expect(provider.names).toEqual(["f"]);
  expect(await provider.call("f")).toBe("kept");
});

test("outside of `test`, a test's module serves only what it alone calls", async () => {
  const provider = served({
    "main.tf": "output o { value = [provider::ts::f(), provider::ts::borrowed()] }",
    "f.tf.ts": giving("f", "root"),
    ".terraform/modules/modules.json": manifest({ Key: "test.tests.main.setup", Source: "./setup", Dir: "setup" }),
    "setup/main.tf": "output o { value = [provider::ts::f(), provider::ts::own()] }",
    "setup/f.tf.ts": ["f", "own", "borrowed", "unused"].map((name) => giving(name, "test")).join(""),
  });
  expect(provider.names).toEqual(["f", "own"]);
  expect(await provider.call("f")).toBe("root");
});

test("a file that is too large or out of bounds says so", async () => {
  const large = served({ "a.tf.ts": `${giving("f")}//${"x".repeat(9 * 2 ** 20)}` });
  await expect(large.call("f")).rejects.toThrow("a.tf.ts: it is larger than the limit of 8 MiB");
  const main = "output o { value = provider::ts::f() }";
  const passing = served({ "main.tf": main, "a.tf.ts": 'export * from "../lib.js";' });
  await expect(passing.call("f")).rejects.toThrow("leaves the module's folder");
  const root = folderWith({ "main.tf": main });
  symlinkSync(join(folderWith({ "a.tf.ts": giving("f") }), "a.tf.ts"), join(root, "a.tf.ts"));
  await expect(call(scriptProvider(root, ".terraform").options.functions.f())).rejects.toThrow("a link that leads out");
});

test("a list of modules that cannot be read is named", () => {
  expect(() => served({ ".terraform/modules/modules.json": "{" })).toThrow(/modules\.json: .* run init again/);
});
