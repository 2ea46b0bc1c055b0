import { call } from "tfsmith/testing";
import { expect, test } from "vitest";
import { scriptProvider } from "../../runtime/scripts/provider.js";
import { folderWith } from "../cli/command-line.js";

const giving = (name: string, text = name) => `export const ${name} = (): string => "${text}";\n`;
const manifest = (...Modules) => JSON.stringify({ Modules: [{ Key: "", Source: "", Dir: "." }, ...Modules] });

function served(files, data = ".terraform") {
  const { functions } = scriptProvider(folderWith(files), data).options;
  return { names: Object.keys(functions).sort(), call: (name: string) => call(functions[name]()) };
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

test("copies of one version of a module are one, and two versions clash", async () => {
  const copy = (Key: string, Version: string) => [
    { Key, Source: "example.com/a/b/c", Version, Dir: `.terraform/modules/${Key}` },
    { Key: `${Key}.inner`, Source: "./inner", Dir: `.terraform/modules/${Key}/inner` },
  ];
  const withSecond = (version: string) =>
    served({
      ".terraform/modules/modules.json": manifest(...copy("x", "1.0.0"), ...copy("y", version), {
        Key: "gone",
        Source: "./gone",
        Dir: "gone",
      }),
      ".terraform/modules/x/inner/f.tf.ts": giving("f"),
      ".terraform/modules/y/inner/f.tf.ts": giving("f"),
    });
  expect(await withSecond("1.0.0").call("f")).toBe("f");
  await expect(withSecond("2.0.0").call("f")).rejects.toThrow("and in .terraform/modules/y/inner/f.tf.ts:1");
});

test("a list of modules that cannot be read is named", () => {
  expect(() => served({ ".terraform/modules/modules.json": "{" })).toThrow(/modules\.json: .* run init again/);
});
