import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cliInfo } from "tfsmith/testing";
import { expect } from "vitest";
import { folderWith, installingBy, ROOT, start, tfsmith, writeFiles } from "../../cli/command-line.js";
import { compile } from "../../types/compilers.js";

/** Type-checks and builds a provider whose entry is `main.ts`, and gives the folder that it is built into. */
export async function buildProvider(files: Record<string, string>, flags: string[] = []): Promise<string> {
  const project = folderWith({
    ...files,
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ extends: `${ROOT}tsconfig.json`, include: ["*.ts"] }),
  });
  symlinkSync(`${ROOT}node_modules`, join(project, "node_modules"));
  expect(compile("typescript", project)).toEqual({ status: 0, output: "" });
  expect(await tfsmith(["build", "main.ts", "--out", "out", ...flags], project)).toMatchObject({ exitCode: 0 });
  return join(project, "out");
}

/** A module that uses the built provider with these settings, under the real CLI. */
export function moduleFor(name: string, built: string, settings: object, env: NodeJS.ProcessEnv = {}) {
  const source = `example.invalid/acme/${name}`;
  const installation = installingBy(`dev_overrides { "${source}" = ${JSON.stringify(built)} }`);
  const root = { terraform: { required_providers: { [name]: { source } } }, provider: { [name]: settings } };
  const folder = folderWith({ "provider.tf.json": JSON.stringify(root) });
  /** What the command printed, with the CLI's line breaks undone. */
  async function run(args: string[], exitCode = 0, more = {}): Promise<string> {
    const result = await start(cliInfo().path, args, folder, { ...installation, ...env, ...more }).result;
    const output = (result.stdout + result.stderr).replace(/\s+/g, " ");
    expect(result.exitCode, output).toBe(exitCode);
    return output;
  }
  const write = (files: Record<string, string>) => writeFiles(folder, files);
  return {
    run,
    write,
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    /** Applies, expects this tally, and then expects an empty plan. */
    async apply(tally: string, more = {}): Promise<void> {
      expect(await run(["apply", "-auto-approve"], 0, more)).toContain(`Resources: ${tally}`);
      await run(["plan", "-detailed-exitcode"]);
    },
    forget: () => rmSync(join(folder, "terraform.tfstate")),
    imports: (ids: Record<string, string>) =>
      write({ "imports.tf.json": JSON.stringify({ import: Object.entries(ids).map(([to, id]) => ({ to, id })) }) }),
  };
}
