import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BuildFailure, build, formatMessages, type Message } from "esbuild";
import { CommandError } from "../../shared/command-error.js";
import { readSettings } from "../../shared/settings.js";
import { type Embedded, embeddedFiles } from "./embedded-files.js";
import { judgeLeftOut } from "./external-advice.js";
import { type ExternalsAt, externalPackages } from "./external-packages.js";
import { addonsIn, optionalModules } from "./optional-modules.js";
import { ownBuiltIns } from "./own-built-ins.js";
import { ownFiles } from "./own-files.js";
import { type RuntimeSource, resolution } from "./resolution.js";

/** Modules joined into one script. */
export interface Bundle {
  /** An expression whose value is a `BundleMain`. It starts on the second line, which leaves the first to the caller. */
  readonly code: string;
  /** Its source map as JSON, with paths relative to the root. */
  readonly map: string;
  /** The files in it, relative to the root. */
  readonly inputs: readonly string[];
  /** Those of them of which some code is left, as absolute paths. */
  readonly sources: readonly string[];
  /** The files that an executable must hold beside it: their content in base64, by name. */
  readonly files: Readonly<Record<string, string>>;
  /** The folder of each external package that it imports, by name. */
  readonly externals: Readonly<Record<string, string>>;
  /** The bundled packages that look for an addon or a `.wasm` file, and may have to be external. */
  readonly suspects: readonly string[];
  /** What the bundler found suspect, ready to print. */
  readonly warnings: readonly string[];
}

// Neither esbuild's CommonJS output nor a single executable's main script allows top-level await. An ES module
// with no import or export left in it can be wrapped in an async function instead.
const OPENING = [
  '\n(async function (require, __filename) { "use strict";',
  'const __dirname = require("node:path").dirname(__filename);',
  'const __importMeta = { get url() { return require("node:url").pathToFileURL(__filename).href; }, filename: __filename, dirname: __dirname };',
  // The inner function lets a module declare one of these names for itself.
  "await (async () => {",
].join(" ");
const CLOSING = "})(); })";

function printable(messages: Message[], kind: "error" | "warning"): Promise<string[]> {
  return formatMessages(messages, { kind, color: false });
}

async function explain(failure: unknown): Promise<never> {
  const { errors } = failure as Partial<BuildFailure>;
  if (!errors) throw failure;
  // The bundler's notes advise on options that this command does not have.
  const isMissing = ({ text }: Message): boolean => text.startsWith("Could not resolve");
  const shown = errors.map((error) => (isMissing(error) ? { ...error, notes: [] } : error));
  const isUtf16 = ({ location }: Message): boolean => location?.lineText.includes("\0") === true;
  const advice = errors.some(isUtf16)
    ? "The file seems to be in UTF-16. Save it as UTF-8."
    : errors.some(isMissing)
      ? "Check the name, or install the package."
      : "";
  throw new CommandError(
    `The provider does not build.\n\n${(await printable(shown, "error")).join("")}${advice}`.trim(),
  );
}

/** What else a bundle may be told. */
export interface BundleOptions {
  /** Imports that get an empty module. */
  readonly leftOut?: readonly string[];
  /** By default beside the built provider. */
  readonly externalsAt?: ExternalsAt;
}

/** Bundles `modules`, which then run in their order, with all that they import but the project's external packages. */
export async function bundle(
  root: string,
  modules: readonly string[],
  runtime: RuntimeSource,
  { leftOut = [], externalsAt = "shipped" }: BundleOptions = {},
): Promise<Bundle> {
  const { external = [] } = readSettings(root);
  const externals = new Map<string, string>();
  const embedded: Embedded = { files: {}, sources: [] };
  const { outputFiles, metafile, warnings } = await build({
    stdin: {
      contents: modules.map((_, index) => `import "start:${index}";`).join("\n"),
      resolveDir: root,
      sourcefile: "start",
    },
    absWorkingDir: root,
    outfile: join(root, "bundle.js"),
    write: false,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // An import() of a computed name becomes a require, since a script that `vm` compiled has no loader.
    supported: { "dynamic-import": false },
    define: { "import.meta": "__importMeta" },
    banner: { js: OPENING },
    footer: { js: CLOSING },
    // Names stay, for stack traces. Lines stay short, since Node prints the one on which an error was thrown.
    minifyWhitespace: true,
    lineLimit: 160,
    sourcemap: "external",
    sourcesContent: false,
    metafile: true,
    logLevel: "silent",
    plugins: [
      {
        // Resolved here, a module runs even if its package.json says "sideEffects": false.
        name: "start",
        setup: ({ onResolve }) =>
          onResolve({ filter: /^start:\d+$/ }, ({ path }) => ({ path: modules[Number(path.slice(6))] as string })),
      },
      embeddedFiles(runtime, embedded),
      ownBuiltIns(),
      resolution(runtime, leftOut),
      externalPackages(external, externalsAt, externals),
      optionalModules(root),
      ownFiles(root),
    ],
  }).catch(explain);
  const text = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text as string;
  const sources = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? resolve(root, path) : []))
    .concat(embedded.sources)
    .filter(existsSync);
  const suspects = judgeLeftOut(
    await addonsIn(metafile, root),
    sources.filter((path) => !embedded.sources.includes(path)),
  );
  return {
    code: text(".js"),
    map: text(".map"),
    inputs: Object.keys(metafile.inputs),
    sources,
    files: embedded.files,
    externals: Object.fromEntries(externals),
    suspects: suspects.names,
    warnings: [
      ...(await printable(warnings, "warning")),
      ...suspects.warnings,
      ...external
        .filter((name) => !externals.has(name))
        .map((name) => `warning: ${name} is external, but nothing imports it, so it is not shipped.`),
    ],
  };
}
