import { readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createProject } from "../../../runtime/tools/new-project/create-project.js";
import { runtimeFor } from "../../../runtime/tools/packaging/executable/runtime-cache.js";
import { hostTarget } from "../../../runtime/tools/packaging/executable/targets.js";
import { folderWith, ROOT, start, succeed } from "../../cli/command-line.js";
import { packedTarball, QUIET_NPM } from "../../cli/package-copy.js";
import { needs } from "../needs.js";

let tarball: string;
let env: NodeJS.ProcessEnv;

beforeAll(async () => {
  tarball = await packedTarball();
  // The workflow runs on this Node.
  const node = await runtimeFor("node", hostTarget(), ROOT, () => {});
  // Each takes its registry from where npm does, and reports to nobody.
  const registry = (await succeed("npm", ["config", "get", "registry"], ROOT)).trim();
  env = {
    ...QUIET_NPM,
    PATH: [dirname(node), process.env.PATH].join(delimiter),
    npm_config_registry: registry,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    DO_NOT_TRACK: "1",
  };
});

test("npm starts and installs a new project from the tarball with no warning", async () => {
  const parent = folderWith();
  const created = await start("npx", ["--package", tarball, "tfsmith", "new", "acme"], parent, QUIET_NPM).result;
  expect(created).toMatchObject({ exitCode: 0, stderr: expect.not.stringMatching(/warn/i) });
  const { exitCode, stderr } = await start("npm", ["install"], join(parent, "acme"), QUIET_NPM).result;
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
});

// The test of docs/getting-started.md does the rest with npm.
test.each([
  ["pnpm", "pnpm@12", "pnpm dlx --package=TARBALL tfsmith", "pnpm test", "pnpm exec tfsmith"],
  ["yarn", "@yarnpkg/cli-dist@4", "yarn dlx --package tfsmith@file:TARBALL tfsmith", "yarn test", "yarn tfsmith"],
  // Yarn 1 would swallow the "--".
  ["yarn", "yarn@1", "npx --package TARBALL tfsmith", "yarn test", "npx tfsmith"],
  ["bun", "bun@1", "bunx --package TARBALL tfsmith", "bun run test", "bun run tfsmith"],
])(
  "a new project works with %s (%s), and so does its workflow's install",
  { timeout: 900_000 },
  async (manager, spec, once, tests, own) => {
    const tools = folderWith({ "package.json": "{}" });
    await succeed("npm", ["install", spec], tools, env);
    const PATH = [join(tools, "node_modules/.bin"), env.PATH].join(delimiter);
    const shell = (command, folder) => succeed("sh", ["-ec", command], folder, { ...env, PATH, TARBALL: tarball });
    const parent = folderWith();
    await shell(`${once.replace("TARBALL", '"$TARBALL"')} new acme`, parent);
    const project = join(parent, "acme");
    expect(JSON.parse(readFileSync(join(project, "package.json"), "utf8")).devDependencies.tfsmith).toBe(
      `file:${tarball}`,
    );
    await shell(`${manager} install`, project);
    expect(await shell(tests, project)).toContain("passed");
    expect(await shell(`${own} dev -- -chdir=examples plan`, project)).toContain("hello-world.txt");

    rmSync(join(project, "node_modules"), { recursive: true });
    const built = "npx tfsmith build --out build --target host && (build/terraform-provider-* 2>&1 || true)";
    const workflow = await succeed("sh", ["-ec", `sh .github/install.sh && ${built}`], project, env);
    expect(workflow).toContain("This is the acme provider");
  },
);

test("actionlint accepts a new project's workflow and the repository's own", async () => {
  const actionlint = needs(`${ROOT}.cache/bin/actionlint`, "Run .ci/needs/shipping.sh.");
  const folder = folderWith();
  await createProject("acme", folder, "1");
  const workflows = [join(folder, ".github/workflows/release.yml"), `${ROOT}.github/workflows/test.yml`];
  expect(await start(actionlint, workflows, folder).result).toMatchObject({ exitCode: 0, stdout: "" });
});
