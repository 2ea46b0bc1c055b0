import { basename, resolve } from "node:path";
import { parse } from "@babel/parser";
import { type BuildFailure, build, formatMessages, type Plugin, transform } from "esbuild";
import { builtInName } from "../../scripts/code/built-ins.js";
import { edited } from "../../scripts/code/edits.js";
import { loopEdits, mayYieldInLoop } from "../../scripts/code/loops.js";
import { CommandError } from "../shared/command-error.js";
import type { PackageImport } from "./imported-packages.js";

/** Packages as the sandbox loads them: CommonJS files that import only each other and Node's modules. */
export interface BundledImports {
  /** The text of each file, by name. */
  readonly files: ReadonlyMap<string, string>;
  /** The file for each import. */
  readonly imports: Readonly<Record<string, string>>;
  /** The paths of what they were made from. */
  readonly sources: readonly string[];
}

const ENTRY = "entry";
const STYLE = {
  target: "es2023",
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: "silent",
  tsconfigRaw: {},
} as const;

/** An entry's default export is the package's namespace, which is what an import is to get. */
const AS_NAMESPACE = `module.exports = module.exports.default;
if (!module.exports.__esModule) Object.defineProperty(module.exports, "__esModule", { value: true });\n`;

function fileNames(specifiers: readonly string[]): string[] {
  const stems = specifiers.map((specifier) =>
    specifier
      .replace(/^@|\.[cm]?js$/g, "")
      .replace(/[^\w.-]+/g, "-")
      .toLowerCase(),
  );
  return stems.map((stem, at) => (stems.indexOf(stem) === at ? stem : `${stem}.${at}`));
}

function entries(imports: readonly PackageImport[]): Plugin {
  return {
    name: ENTRY,
    setup({ onResolve, onLoad }) {
      // By its ending, the entry imports CommonJS as Node does: the default export is `module.exports`.
      onResolve({ filter: /^entry:\d+$/ }, ({ path }) => ({
        path: `${path.slice(ENTRY.length + 1)}.mjs`,
        namespace: ENTRY,
      }));
      onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => {
        const { specifier, from } = imports[Number.parseInt(path, 10)] as PackageImport;
        return { contents: `import * as all from ${JSON.stringify(specifier)}; export default all;`, resolveDir: from };
      });
      onResolve({ filter: /^[a-z_][\w:/]*$/ }, ({ path }) =>
        builtInName(path) ? { path, external: true } : undefined,
      );
      onLoad({ filter: /\.(node|wasm)$/ }, () => ({
        errors: [{ text: "A function can use only packages that are all JavaScript." }],
      }));
    },
  };
}

const compilable = (text: string): string =>
  mayYieldInLoop(text) ? edited(text, loopEdits(text, parse(text, { sourceType: "module" }).program)) : text;

async function explain(failure: unknown): Promise<never> {
  const { errors } = failure as Partial<BuildFailure>;
  if (!errors) throw failure;
  // The bundler's notes advise on options that this command does not have.
  const texts = await formatMessages(
    errors.map((error) => ({ ...error, notes: [] })),
    { kind: "error", color: false },
  );
  throw new CommandError(`The packages cannot be bundled.\n\n${texts.join("")}`.trim());
}

/** Bundles each import whole, so that using more of a package needs no new bundle. What they share is there once. */
export async function bundlePackages(root: string, imports: readonly PackageImport[]): Promise<BundledImports> {
  const names = fileNames(imports.map(({ specifier }) => specifier));
  const { outputFiles, metafile } = await build({
    ...STYLE,
    entryPoints: names.map((out, at) => ({ in: `${ENTRY}:${at}`, out })),
    absWorkingDir: root,
    outdir: "out",
    chunkNames: "shared-[hash]",
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    // The files that Node would load, so that tests on Node run the same code.
    platform: "node",
    mainFields: ["main", "module"],
    conditions: [],
    define: { "import.meta.url": '"file:///package.js"', __dirname: '"/"', __filename: '"/package.js"' },
    // Bundling renames classes, whose names show in errors.
    keepNames: true,
    metafile: true,
    plugins: [entries(imports)],
  }).catch(explain);
  const files = new Map<string, string>();
  for (const { path, text } of outputFiles) {
    const name = basename(path);
    const { code } = await transform(compilable(text), {
      ...STYLE,
      format: "cjs",
      supported: { "dynamic-import": false },
      sourcefile: name,
    }).catch(explain);
    files.set(name, names.includes(basename(name, ".js")) ? code + AS_NAMESPACE : code);
  }
  return {
    files,
    imports: Object.fromEntries(imports.map(({ specifier }, at) => [specifier, `${names[at]}.js`])),
    sources: Object.keys(metafile.inputs).flatMap((path) =>
      /^(entry|\(disabled\)):|^</.test(path) ? [] : resolve(root, path),
    ),
  };
}
