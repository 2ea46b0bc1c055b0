// A build replaces this module with one that reads the same files from the executable: see `embedded-files.ts`.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname, join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { IMPORTS } from "./imports.js";
import { metered } from "./metering.js";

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

/** What the sandbox is made of. */
export interface EngineFiles {
  /** `engine.wasm`, the guest's `start.js`, and a script for each of its libraries. */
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
  const files = new Map(outputFiles.map(({ path, text }): [string, Buffer] => [parse(path).base, Buffer.from(text)]));
  files.set("engine.wasm", metered(readFileSync(wasm), IMPORTS.tick));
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
