import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, tfsmith } from "../../cli/command-line.js";
import { needs } from "../needs.js";

const go = needs("go", "Install Go 1.25 or later.");
const port = (name) => JSON.stringify(join(import.meta.dirname, `${name}.ts`));

function goTest(name, entry, ...flags) {
  const project = folderWith({ "main.ts": `import { attr, serve, t } from "tfsmith";\n${entry}` });
  const command = [go, "-C", join(import.meta.dirname, "providers"), "test", `./${name}`, ...flags];
  return tfsmith(["dev", "--acceptance", "--", ...command], project);
}

const MODERN = `import { modern, note } from ${port("modern")};`;

test("the framework's tests pass on a faithful port, and fail on one with another default", async () => {
  expect(await goTest("modern", `${MODERN} serve(modern());`)).toMatchObject({ exitCode: 0 });
  const attributes = '{ ...note.attributes, level: attr.optional(t.string, { default: "alert" }) }';
  expect(await goTest("modern", `${MODERN} serve(modern({ attributes: ${attributes} }));`)).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('expected "info", got "alert"'),
  });
});

test("SDKv2's tests pass, and the port runs in their folder with what they have set", async () => {
  const entry = `import { legacy } from ${port("legacy")};
console.error("port in", process.cwd(), "for", process.env.LEGACY_TEST_NAME);
serve(legacy());`;
  const { exitCode, stderr } = await goTest("legacy", entry);
  expect([exitCode, stderr.match(/providers\/legacy for TestAccToken/g)]).toEqual([0, [expect.any(String)]]);
});

test("tests that never use the port do not pass for it", async () => {
  expect(await goTest("modern", `${MODERN} serve(modern());`, "-run", "None")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("the port was not tested"),
  });
});
