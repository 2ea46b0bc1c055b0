import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { BUILD_FLAGS } from "../setup/runtime.js";
import { buildNetkit, Workspace } from "./workspace.js";

/** Builds netkit once for a test file, and gives a way to open workspaces that are removed after it. */
export function useBuiltNetkit(): () => Workspace {
  let directory: string;
  let cliConfig: string;
  beforeAll(() => {
    directory = mkdtempSync(join(tmpdir(), "netkit-cli-"));
    cliConfig = buildNetkit(directory, ...BUILD_FLAGS);
  });
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return () => {
    const workspace = new Workspace(mkdtempSync(join(directory, "run-")), cliConfig);
    workspace.env["NETKIT_DIR"] = join(workspace.directory, "network");
    return workspace;
  };
}

/** Saves a plan, and returns it as JSON, with each resource's actions by address and the text that the user sees. */
export async function savePlan(workspace: Workspace, ...args: string[]) {
  const { stdout, text } = await workspace.run("plan", "-out=saved.tfplan", ...args);
  const json = JSON.parse((await workspace.run("show", "-json", "saved.tfplan")).stdout);
  const changes = (json.resource_changes ?? []).filter(({ mode }) => mode === "managed");
  const actions = Object.fromEntries(changes.map(({ address, change }) => [address, change.actions.join("+")]));
  return { json, actions, stdout, text };
}

/** The errors of a plan, each with the text that the CLI underlines. */
export async function planErrors(workspace: Workspace) {
  const { diagnostics } = await workspace.attempt("plan", "-json");
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ summary, detail, snippet }) => ({
      text: `${summary}: ${detail}`,
      underlined: snippet?.code.slice(snippet.highlight_start_offset, snippet.highlight_end_offset),
    }));
}
