import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll } from "vitest";
import { cleanEnvironment } from "../../runtime/testing/cli/cli-info.js";
import { startProcess } from "../../runtime/testing/cli/cli-process.js";
import { NODE } from "../setup/runtime.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const FROM_SOURCE = [
  "--import",
  pathToFileURL(`${ROOT}node_modules/tsx/dist/loader.mjs`).href,
  `${ROOT}runtime/cli/main.ts`,
];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tfsmith-cli-test-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Writes files into a folder, by relative path. */
export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
  return folder;
}

/** A new folder outside the checkout, with these files in it. */
export const folderWith = (files: Record<string, string | Uint8Array> = {}) =>
  writeFiles(mkdtempSync(join(scratch, "a ")), files);

/** Starts a program without the settings that the CLI, npm and vitest leave in the environment. */
export function start(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  const isInherited = /^(npm_(package|lifecycle|config_local_prefix)|VITEST|GIT_|TFSMITH_SIGNING)/;
  // Each provider that the CLI starts on Node would parse those certificates, which takes a fifth of its life.
  const isUnwanted = (name: string) =>
    isInherited.test(name) || (name === "NODE_EXTRA_CA_CERTS" && command === process.env["TFSMITH_CLI"]);
  const own = Object.entries(cleanEnvironment()).filter(([name]) => !isUnwanted(name));
  return startProcess(command, args, {
    cwd,
    env: { ...Object.fromEntries(own), TF_CLI_ARGS: "-no-color", ...env },
    input: undefined,
  });
}

/** Runs a program that must succeed, and gives its stdout. */
export async function succeed(...call: Parameters<typeof start>) {
  const { exitCode, stdout, stderr } = await start(...call).result;
  if (exitCode !== 0) throw new Error(`${call[0]} ${call[1].join(" ")} ended with ${exitCode}:\n${stdout}${stderr}`);
  return stdout;
}

/** Starts the command from source. */
export const startTfsmith = (args: string[], cwd: string, env?: NodeJS.ProcessEnv) =>
  start(NODE, [...FROM_SOURCE, ...args], cwd, env);

/** Runs the command from source. */
export const tfsmith = (...call: Parameters<typeof startTfsmith>) => startTfsmith(...call).result;

/** The environment in which the CLI installs providers only by this method. */
export function installingBy(method: string) {
  const folder = folderWith({ "cli.tfrc": `provider_installation {\n${method}\n}\n` });
  return { TF_CLI_CONFIG_FILE: join(folder, "cli.tfrc") };
}
