import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { folderWith, ROOT, start, succeed } from "../../cli/command-line.js";
import { copyOfCheckout, packedTarball, QUIET_NPM } from "../../cli/package-copy.js";

const tool = (name: string) => `${ROOT}node_modules/.bin/${name}`;

// What an author may export on its own, of the kinds that the example provider does not.
const PARTS = `import * as all from "tfsmith";
const { attr, block, fromEnv, nested, param, t, v } = all;
const attributes = { a: attr.required(t.string, { sensitive: true }), b: attr.computed(t.dynamic) };
export const types = [
  t.number, t.int64, t.map(t.bool), t.tuple([t.float64]), t.enum({ A: 1 }), t.enum(["a"]),
  t.object({ a: t.optional(t.string, "a"), b: t.optional(t.set(t.string)) }), t.nullable(nested.list(attributes)),
] as const;
export const members = [attr.optional(nested.map(attributes)), block.set({ attributes }), block.single({ attributes })] as const;
export const parameters = [param(t.string, { allowNull: true, allowUnknown: true }), param(t.dynamic)] as const;
export const rules = [v.length({ max: 1 }), v.size({ min: 1 }), v.each(v.length({ max: 1 })), v.exactlyOneOf("a")] as const;
export const modifiers = [all.useState(), all.requiresReplace(), all.requiresReplaceIf(() => true, "always")] as const;
export const others = [fromEnv("A"), all.unknown, all.Dynamic] as const;
export const action = all.defineAction({ attributes: { a: attr.required(t.string) }, invoke() {} });
`;

// The tarball is installed and run by the test of docs/getting-started.md.
test("the tarball is clean for publint and are-the-types-wrong, and holds no test or source", async () => {
  const tarball = await packedTarball();
  expect(await succeed(tool("publint"), ["run", tarball, "--strict"], ROOT)).toContain("All good");
  const options = ["--profile", "esm-only", "--no-definitely-typed"];
  expect(await succeed(tool("attw"), [tarball, ...options], ROOT)).toContain("tfsmith/testing");
  const expected =
    /^package\/(dist\/|docs\/|runtime\/tools\/(new-project\/template(-openapi)?\/.*\.tmpl|script-functions\/sandbox\.d\.txt)$|(LICENSE|README.md|package.json)$)/;
  const files = (await succeed("tar", ["-tzf", tarball], ROOT)).trim().split("\n");
  expect(files.filter((file) => !expected.test(file))).toEqual([]);
});

describe("installed from a git URL", () => {
  const project = folderWith({ "package.json": '{ "type": "module" }', "parts.ts": PARTS });
  const inProject = (command: string, ...args: string[]) => succeed(command, args, project, QUIET_NPM);
  let url = "";

  beforeAll(async () => {
    const repository = await copyOfCheckout();
    const git = (...args: string[]) =>
      succeed("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], repository);
    await git("init");
    await git("add", ".");
    await git("commit", "--no-gpg-sign", "--no-verify", "--message=Copy");
    url = `git+${pathToFileURL(repository)}`;
    await inProject("npm", "install", url, "@types/node@20", "proper-lockfile", "@types/proper-lockfile");
    await inProject("npx", "tfsmith", "new", "my-cloud");
  }, 1_200_000);

  test("it starts a project that depends on that URL and runs under the CLI", async () => {
    const { devDependencies } = JSON.parse(readFileSync(join(project, "my-cloud/package.json"), "utf8"));
    expect(decodeURI(devDependencies.tfsmith)).toBe(decodeURI(url));
    const args = ["my-cloud/src/main.ts", "--", "-chdir=my-cloud/examples", "plan"];
    expect(await inProject("npx", "tfsmith", "dev", ...args)).toContain("hello-world.txt");
  });

  test.each(["typescript", "typescript-5"])("%s can name the type of every exported definition", async (compiler) => {
    cpSync(`${ROOT}provider-example`, join(project, "netkit"), { recursive: true });
    const options =
      "--declaration --emitDeclarationOnly --outDir types --strict --module nodenext --target es2023 --types node";
    const args = [
      `${ROOT}node_modules/${compiler}/bin/tsc`,
      ...options.split(" "),
      "my-cloud/src/main.ts",
      "netkit/main.ts",
      "parts.ts",
    ];
    expect(await start(process.execPath, args, project).result).toMatchObject({ exitCode: 0, stdout: "" });
    // A path into the package compiles, but breaks for whoever imports the declarations.
    for (const file of ["my-cloud/src/provider.d.ts", "netkit/provider.d.ts"]) {
      expect(readFileSync(join(project, "types", file), "utf8")).not.toContain("node_modules");
    }
  });
});
