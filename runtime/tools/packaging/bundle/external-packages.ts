import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, sep } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { findInstalled, packageNameOf } from "../../shared/packages.js";

/** Where external packages lie, seen from the file that the CLI starts. */
export const EXTERNAL_FOLDER = "libexec/node_modules";

/** Where a bundle finds its external packages: where they are installed, or beside the built provider. */
export type ExternalsAt = "installed" | "shipped";

const [FACADE, LOADER] = ["external", "external-loader"];

// Behind a Linux release's launcher the executable is in libexec/, and on the carried glibc it seems one folder deeper.
const shipped = (
  file: string,
): string => `const { existsSync } = require("node:fs"), { dirname, join } = require("node:path");
const file = [".", "..", "../.."].map((up) => join(dirname(__filename), up, "${EXTERNAL_FOLDER}", ${JSON.stringify(file)})).find((path) => existsSync(path));
if (!file) throw new Error("The folder libexec, which belongs beside this provider, is missing or lacks " + ${JSON.stringify(file)});
module.exports = require(file);`;

// A computed name keeps the bundler from following the path.
const installed = (file: string): string =>
  `const file = [${JSON.stringify(file)}]; module.exports = require(file[0]);`;

// `require` gives an ES module's namespace, which an import would otherwise take for its default export.
const FACADE_TEXT = `export * from "loader";
import whole from "loader";
export default whole?.[Symbol.toStringTag] === "Module" ? whole.default : whole;`;

/** The file that `require` would load, or else the one that only an `import` may. */
async function entryOf({ path, resolveDir }: OnResolveArgs, build: PluginBuild): Promise<string> {
  try {
    return realpathSync(createRequire(join(resolveDir, "importer.js")).resolve(path));
  } catch {
    return (await build.resolve(path, { resolveDir, kind: "import-statement", pluginData: FACADE })).path;
  }
}

/** Leaves these packages out of a bundle, which loads them from files. `found` gets the folder of each that is imported. */
export function externalPackages(names: readonly string[], at: ExternalsAt, found: Map<string, string>): Plugin {
  async function resolve(args: OnResolveArgs, build: PluginBuild): Promise<OnResolveResult | undefined> {
    const name = packageNameOf(args.path);
    if (!names.includes(name) || args.pluginData === FACADE) return undefined;
    const folder = findInstalled(name, args.resolveDir);
    const entry = folder && (await entryOf(args, build));
    // The bundler then reports it as it does any import that leads nowhere.
    if (!folder || !entry) return undefined;
    if ((found.get(name) ?? folder) !== folder)
      return { errors: [{ text: `Two copies of the external package ${name} are imported. Install only one.` }] };
    found.set(name, folder);
    const file = at === "installed" ? entry : join(name, relative(folder, entry)).replaceAll(sep, "/");
    return { path: file, namespace: args.kind === "require-call" ? LOADER : FACADE };
  }

  return {
    name: FACADE,
    setup(build) {
      if (names.length === 0) return;
      build.onResolve({ filter: /./, namespace: FACADE }, ({ importer }) => ({ path: importer, namespace: LOADER }));
      build.onResolve({ filter: /^[@\w]/ }, (args) => resolve(args, build));
      build.onLoad({ filter: /./, namespace: FACADE }, () => ({ contents: FACADE_TEXT }));
      build.onLoad({ filter: /./, namespace: LOADER }, ({ path }) => ({
        contents: at === "installed" ? installed(path) : shipped(path),
      }));
    },
  };
}
