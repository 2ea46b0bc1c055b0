import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { runTool } from "../../../shared/run-tool.js";
import { inScratch } from "../../../shared/scratch.js";
import type { Program } from "../program.js";
import { executableName, type Target } from "../targets.js";
import { patchBun } from "./patch-bun.js";

/** The text by which a provider on Bun is known. */
export const MARK = "A provider built by tfsmith, on Bun.";

/** The module that has Bun embed the source maps and these files, and that gives the script their paths. */
const entryFor = (names: readonly string[]): string => `import runtimeMap from "./runtime.map" with { type: "file" };
import providerMap from "./provider.map" with { type: "file" };
${names.map((_, at) => `import file${at} from "./${at}.bin" with { type: "file" };`).join("\n")}
startProvider([runtimeMap, providerMap], { ${names.map((name, at) => `${JSON.stringify(name)}: file${at}`)} });`;

// grpc-js loads zlib for compressed calls, which no CLI makes.
const REQUIRE = `(id) => id === "zlib" ? new Proxy({}, { get: (_, key) => process.getBuiltinModule(id)[key] }) : process.getBuiltinModule(id)`;

/** Both bundles in one script. Each starts on the second line of its text, as its source map expects. */
const scriptOf = ({ runtime, provider }: Program): string => `const startProvider = (maps, files) => { /* ${MARK} */
const embedded = { script: __filename, maps, files, provider: ${provider.code} };
(${runtime.code})(${REQUIRE}, "/"); };`;

/** The source map of a bundle that is in the script, counted from the script's first line. */
function mapWithin(script: string, { code, map }: Program["runtime"]): string {
  // Bun puts two lines before the script: a comment, and the head of a function that the script's first line ends.
  const linesBefore = script.slice(0, script.indexOf(code)).split("\n").length;
  const parsed = JSON.parse(map);
  return JSON.stringify({ ...parsed, mappings: ";".repeat(linesBefore) + parsed.mappings });
}

function buildOptions({ platform, arch }: Target, script: string, hasExternals: boolean): object {
  return {
    entrypoints: ["./entry.js"],
    // A banner is compiled as it stands. An input would be rewritten, with NODE_ENV fixed and the lines moved.
    banner: script,
    format: "cjs",
    bytecode: true,
    compile: {
      target: `bun-${platform === "win32" ? "windows" : platform}-${arch}`,
      executablePath: "./carrier",
      outfile: "provider",
      execArgv: ["--no-install"],
      // This leaves out the `bun` command and its tools, which are almost half of the file. Every API stays.
      trim: true,
      // Most processes end before compiling to machine code would pay. `bun-start.ts` undoes this for those that last.
      jitPolicy: 8,
      // These would be read from Terraform's folder, and a bunfig.toml can name code to run.
      autoloadDotenv: false,
      autoloadBunfig: false,
      autoloadTsconfig: false,
      // Without it, Bun reads no package.json at all, and cannot load an external package. It runs nothing in one.
      autoloadPackageJson: hasExternals,
    },
  };
}

/** Has this machine's Bun compile a program to bytecode, and put that into a copy of the target's Bun. */
export async function compile(hostBun: string, target: Target, bun: string, program: Program): Promise<Buffer> {
  const script = scriptOf(program);
  const files = {
    carrier: patchBun(await readFile(bun)),
    "entry.js": entryFor(Object.keys(program.provider.files)),
    ...Object.fromEntries(
      Object.values(program.provider.files).map((data, at) => [`${at}.bin`, Buffer.from(data, "base64")]),
    ),
    "build.js": 'await Bun.build(await Bun.file("options.json").json());',
    "options.json": JSON.stringify(buildOptions(target, script, Object.keys(program.provider.externals).length > 0)),
    "runtime.map": mapWithin(script, program.runtime),
    "provider.map": mapWithin(script, program.provider),
  };
  return inScratch(async (folder) => {
    for (const [name, data] of Object.entries(files)) await writeFile(join(folder, name), data);
    await runTool(
      `${hostBun} could not compile the provider for ${target.name}. On Linux it needs glibc, which Alpine lacks.`,
      hostBun,
      ["--no-install", "build.js"],
      { cwd: folder, env: { DO_NOT_TRACK: "1" } },
    );
    return readFile(join(folder, executableName("provider", target)));
  });
}
