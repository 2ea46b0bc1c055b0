import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findCommand } from "../runtime/testing/cli/find-cli.js";
import { buildProvider } from "../runtime/tools/packaging/build/build-provider.js";
import { printProgress } from "../runtime/tools/shared/progress.js";
import { CACHE, freshFolder, run, SOURCES } from "./setting.js";

/** One build of a provider. */
export interface Contender {
  readonly name: string;
  readonly executable: string;
}

const EXECUTABLE = "terraform-provider-bench";

/** The builds that tfsmith makes of an entry file: self-contained on each runtime, as machine code on Bun, and a script. */
export const TFSMITH_BUILDS = ["bun", "aot", "node", "script"] as const;

/** One of those. */
export type TfsmithBuild = (typeof TFSMITH_BUILDS)[number];

/** Whether the build holds its runtime. */
export const isSelfContained = (name: string): name is "bun" | "aot" | "node" => ["bun", "aot", "node"].includes(name);

/** Every build of the benchmark's provider. Ratios are to the first. */
export const CONTENDERS = ["go", "floor", ...TFSMITH_BUILDS, "python"] as const;

/** Builds an entry file with `tfsmith build`, and returns the executable. */
export async function buildTfsmith(entry: string, build: TfsmithBuild, out: string): Promise<string> {
  const runtime = build === "bun" || build === "aot" ? "bun" : "node";
  const { files } = await buildProvider({
    entry,
    out,
    runtime,
    aot: build === "aot",
    targets: build === "script" ? [] : ["host"],
  });
  return files[0] as string;
}

function buildGo(out: string, isFloor: boolean): string | undefined {
  if (!findCommand("go")) return undefined;
  const executable = join(out, EXECUTABLE);
  // As HashiCorp's template for providers releases them.
  run("go", ["build", "-trimpath", `-ldflags=-s -w${isFloor ? " -X main.floor=yes" : ""}`, "-o", executable, "."], {
    cwd: join(SOURCES, "providers/go"),
    env: { ...process.env, CGO_ENABLED: "0" },
  });
  return executable;
}

function buildPython(out: string): string | undefined {
  if (!findCommand("python3")) return undefined;
  const source = join(SOURCES, "providers/python");
  const python = join(CACHE, "venv/bin/python");
  if (!existsSync(python)) run("python3", ["-m", "venv", join(CACHE, "venv")]);
  run(python, ["-m", "pip", "install", "--disable-pip-version-check", "-r", join(source, "requirements.txt")]);
  const executable = join(out, EXECUTABLE);
  const words = [python, join(source, "main.py")].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  writeFileSync(executable, `#!/bin/sh\nexec ${words.join(" ")}\n`, { mode: 0o755 });
  return executable;
}

/** Builds the named contenders, leaving out those whose language is not installed. */
export async function buildContenders(names: readonly string[]): Promise<Contender[]> {
  const contenders: Contender[] = [];
  for (const name of CONTENDERS.filter((known) => names.includes(known))) {
    printProgress(`Building ${name}`);
    const out = freshFolder("providers", name);
    const executable =
      name === "go" || name === "floor"
        ? buildGo(out, name === "floor")
        : name === "python"
          ? buildPython(out)
          : await buildTfsmith(join(SOURCES, "providers/tfsmith/main.ts"), name, out);
    if (executable) contenders.push({ name, executable });
    else printProgress(`Leaving out ${name}, which is not on PATH`);
  }
  return contenders;
}
