import { join } from "node:path";
import { expect, test } from "vitest";
import { prepare } from "../../runtime/tools/packaging/build/prepare.js";
import { readSettings } from "../../runtime/tools/shared/settings.js";
import { folderWith } from "./command-line.js";

const ENTRY = 'import { defineProvider, serve } from "tfsmith"; serve(defineProvider({ name: "a" }));';
const project = (tfsmith) => folderWith({ "package.json": `\ufeff${JSON.stringify({ tfsmith })}`, "main.ts": ENTRY });

test("the flag wins over the setting, and a project without either stays on Node", async () => {
  const prepared = (settings, choices) => prepare({ entry: join(project(settings), "main.ts"), ...choices }, "/a");
  expect((await prepared(undefined)).runtime).toBe("node");
  expect((await prepared({ runtime: "bun" })).runtime).toBe("bun");
  expect((await prepared({ runtime: "bun" }, { runtime: "node" })).runtime).toBe("node");
  await expect(prepared({ runtime: "bun" }, { snapshot: false })).rejects.toThrow("Bun has no snapshot");
});

test.each([
  ["bun", "must be an object"],
  [null, "must be an object"],
  [{ runtim: "bun" }, 'has no setting "runtim". Did you mean "runtime"?'],
  [{ runtime: "deno" }, 'must be "node" or "bun"'],
  [{ alpine: "no" }, "must be true or false"],
])("the settings %j are refused", (settings, text) => {
  expect(() => readSettings(project(settings))).toThrow(text);
});
