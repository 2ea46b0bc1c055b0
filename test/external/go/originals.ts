import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { needs } from "../needs.js";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Builds one of the providers in providers/, unless it is up to date, and gives the path of its executable. */
export function built(name: "legacy" | "modern") {
  const executable = here(`../../../.cache/go-providers/${name}`);
  const go = needs("go", "Install Go 1.25 or later.");
  execFileSync(go, ["build", "-o", executable, `./${name}`], { cwd: here("providers"), stdio: "pipe" });
  return executable;
}

/** A provider block whose objects are removed after the test. */
export function freshStore() {
  const directory = mkdtempSync(join(tmpdir(), "tfsmith-store-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return { directory };
}
