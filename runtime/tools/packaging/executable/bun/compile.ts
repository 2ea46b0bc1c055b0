import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Progress } from "../../../shared/progress.js";
import { runTool } from "../../../shared/run-tool.js";
import { inScratch } from "../../../shared/scratch.js";
import type { Program } from "../program.js";
import { executableName, type Target } from "../targets.js";
import { aotWarnings } from "./aot-warnings.js";
import { ENTRY, mapWithin, scriptOf, startOf } from "./entry.js";
import { patchBun } from "./patch-bun.js";

/** What Bun is to make of a program. */
export interface Compilation {
  readonly program: Program;
  readonly target: Target;
  /** This machine's Bun, which compiles. */
  readonly builder: string;
  /** The target's Bun, a copy of which gets the program. */
  readonly carrier: string;
  /** Machine code, and not bytecode. Only for this machine's target. */
  readonly aot: boolean;
}

/** How a script is given to Bun, and what becomes of it. */
interface Form {
  readonly script: string;
  readonly entry: string;
  /** How many lines Bun puts before the script. */
  readonly linesAbove: number;
  readonly build: object;
  readonly compile: object;
}

function asBytecode(program: Program): Form {
  const script = scriptOf(program, "__filename");
  return {
    script,
    entry: startOf(program),
    // A comment, and then the head of a function that the script's first line ends.
    linesAbove: 1,
    // A banner is compiled as it stands. An input would be rewritten, and its lines moved.
    build: { banner: script, format: "cjs", bytecode: true },
    // Most processes end before compiling to machine code would pay. `bun-start.ts` undoes this for those that last.
    compile: { jitPolicy: 8 },
  };
}

// Bun compiles only its inputs to machine code. Their stack frames keep the input's own lines.
function asMachineCode(program: Program, hasExternals: boolean): Form {
  const script = scriptOf(program, JSON.stringify(ENTRY));
  return {
    script,
    entry: `${script}\n${startOf(program)}`,
    linesAbove: 0,
    // Left alone, an input would have the build's NODE_ENV in it for good.
    build: { define: { "process.env.NODE_ENV": "process.env.NODE_ENV" } },
    compile: { aot: true, aotAllowCodeFromDisk: hasExternals },
  };
}

function buildOptions({ platform, arch }: Target, form: Form, hasExternals: boolean): object {
  return {
    entrypoints: [`./${ENTRY}`],
    ...form.build,
    compile: {
      ...form.compile,
      target: `bun-${platform === "win32" ? "windows" : platform}-${arch}`,
      executablePath: "./carrier",
      outfile: "provider",
      execArgv: ["--no-install"],
      // This leaves out the `bun` command and its tools, which are almost half of the file. Every API stays.
      trim: true,
      // These would be read from Terraform's folder, and a bunfig.toml can name code to run.
      autoloadDotenv: false,
      autoloadBunfig: false,
      autoloadTsconfig: false,
      // Without it, Bun reads no package.json at all, and cannot load an external package. It runs nothing in one.
      autoloadPackageJson: hasExternals,
    },
  };
}

const BUILD = `const { logs } = await Bun.build(await Bun.file("options.json").json());
await Bun.write("logs.json", JSON.stringify(logs.map(({ message, position }) => ({ message, line: position?.line, column: position?.column }))));`;

/** Has this machine's Bun compile a program, and put that into a copy of the target's Bun. */
export async function compile(
  { program, target, builder, carrier, aot }: Compilation,
  progress: Progress,
): Promise<Buffer> {
  const hasExternals = Object.keys(program.provider.externals).length > 0;
  const form = aot ? asMachineCode(program, hasExternals) : asBytecode(program);
  const held = Object.values(program.provider.files).map(
    (data, at) => [`${at}.bin`, Buffer.from(data, "base64")] as const,
  );
  const files = {
    carrier: patchBun(await readFile(carrier)),
    [ENTRY]: form.entry,
    ...Object.fromEntries(held),
    "build.js": BUILD,
    "options.json": JSON.stringify(buildOptions(target, form, hasExternals)),
    "runtime.map": mapWithin(form.script, program.runtime, form.linesAbove),
    "provider.map": mapWithin(form.script, program.provider, form.linesAbove),
  };
  return inScratch(async (folder) => {
    for (const [name, data] of Object.entries(files)) await writeFile(join(folder, name), data);
    await runTool(
      `${builder} could not compile the provider for ${target.name}. On Linux it needs glibc, which Alpine lacks.`,
      builder,
      ["--no-install", "build.js"],
      { cwd: folder, env: { DO_NOT_TRACK: "1" } },
    );
    const logs = JSON.parse(await readFile(join(folder, "logs.json"), "utf8"));
    for (const warning of aotWarnings(logs, files["provider.map"])) progress(warning);
    return readFile(join(folder, executableName("provider", target)));
  });
}
