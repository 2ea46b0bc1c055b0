// A build replaces this module with one that reads the same files from the executable: see `embedded-files.ts`.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { writeImage } from "./image.js";
import { IMPORTS } from "./imports.js";
import { metered } from "./metering.js";
import { QuickJs } from "./quickjs.js";

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

const GUEST = fileURLToPath(new URL("../guest/", import.meta.url));
const LIBRARIES = join(GUEST, "libraries");
const EXTENSION = extname(import.meta.url);

/** A library asks the guest for another, so that there is one copy of each. Packages are bundled in. */
const apart: Plugin = {
  name: "apart",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path, importer }) =>
      importer.startsWith(LIBRARIES) ? { path: parse(path).name, external: true } : undefined,
    ),
};

const asFunction = (code: string, parameters: string): string =>
  `(function (${parameters}) { "use strict"; ${code}\n})`;

/** Starts the engine, runs the guest's `start.ts` in it, and gives its memory. */
async function imageWith(wasm: Buffer, code: string): Promise<Buffer> {
  const fail = (): never => {
    throw new Error("The sandbox's guest does not start.");
  };
  const engine = new QuickJs(await WebAssembly.compile(wasm), { tick: () => {}, outOfMemory: fail, request: fail });
  const start = asFunction(`const module = {}; ${code}; return module.exports.obey;`, "host");
  const guest = engine.call(engine.evaluate(start, "<guest>"), engine.newHostFunction()) ?? fail();
  return writeImage({ ...engine.addresses, guest, snapshot: engine.heap.snapshot() });
}

/** What the sandbox is made of. */
export interface EngineFiles {
  /** `engine.wasm`, `engine.image`, and a script for each of the guest's libraries. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** The paths of all that they were made from. */
  readonly sources: readonly string[];
}

/** Makes the files from their sources. */
export async function makeEngineFiles(): Promise<EngineFiles> {
  const libraries = readdirSync(LIBRARIES).filter((name) => name.endsWith(EXTENSION) && !name.includes(".d."));
  const { outputFiles, metafile } = await build({
    entryPoints: [join(GUEST, `start${EXTENSION}`), ...libraries.sort().map((name) => join(LIBRARIES, name))],
    entryNames: "[name]",
    absWorkingDir: GUEST,
    outdir: "out",
    write: false,
    bundle: true,
    format: "cjs",
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    tsconfigRaw: {},
    metafile: true,
    plugins: [apart],
  });
  const wasm = createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm");
  const engine = metered(readFileSync(wasm), IMPORTS.tick);
  const files = new Map([["engine.wasm", engine]]);
  for (const { path, text } of outputFiles) {
    const { name, base } = parse(path);
    if (name === "start") files.set("engine.image", await imageWith(engine, text));
    else files.set(base, Buffer.from(asFunction(text, "module, require")));
  }
  return { files, sources: [wasm, ...Object.keys(metafile.inputs).map((path) => join(GUEST, path))] };
}

/** Gives the function that reads one of the files. */
export async function openEngineFiles(): Promise<(name: string) => Buffer> {
  const { files } = await makeEngineFiles();
  return (name) => {
    const file = files.get(name);
    if (!file) throw new Error(`The sandbox has no file ${name}.`);
    return file;
  };
}
