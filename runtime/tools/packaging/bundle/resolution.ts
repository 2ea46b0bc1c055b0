import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import type { Plugin } from "esbuild";
import * as http from "../../../http/index.js";
import * as tfsmith from "../../../index.js";
import { ownModule } from "../../shared/own-package.js";

/** Where a bundle gets "tfsmith": it holds a copy, or asks the `require` that it is run with. */
export type RuntimeSource = "bundled" | "required";

const REQUIRED = "required";
const LEFT_OUT = "left-out";

/** The package's entries that a provider may import. They share state, so a build holds one copy of them all. */
export const ENTRIES: Readonly<Record<string, object>> = { tfsmith, "tfsmith/http": http };

// As CommonJS, each file that imports it would get its own copy, with a getter for every export.
const reexport = (id: string, entry: object): string =>
  `export const { ${Object.keys(entry).join(", ")} } = require("${id}");`;

/**
 * Resolves "tfsmith" to one copy, and turns imports of Node's modules into calls of `require`.
 * That leaves the bundle without an import statement, so that it can be the body of a function.
 * An import whose path is in `leftOut` gets an empty module.
 */
export function resolution(runtime: RuntimeSource, leftOut: readonly string[]): Plugin {
  return {
    name: "tfsmith",
    setup(build) {
      build.onResolve({ filter: /^tfsmith\/testing$/ }, () => ({
        errors: [
          { text: '"tfsmith/testing" is for tests, and cannot be part of a provider. Move this import to a test.' },
        ],
      }));
      if (leftOut.length > 0) {
        build.onResolve({ filter: /./ }, ({ path }) => (leftOut.includes(path) ? { path, namespace: LEFT_OUT } : null));
        build.onLoad({ filter: /./, namespace: LEFT_OUT }, () => ({ contents: "module.exports = {};" }));
      }
      build.onResolve({ filter: /^[a-z_][\w:/]*$/ }, ({ path, kind, namespace }) => {
        const isEntry = Object.hasOwn(ENTRIES, path);
        if (isEntry && runtime === "bundled") return { path: ownModule(`${path}/index`.slice("tfsmith/".length)) };
        // A prefixed name may be one that only a newer Node has.
        if (!isEntry && !path.startsWith("node:") && !isBuiltin(path)) return undefined;
        // An entry always passes through a module of ours, so that the bundle's inputs tell of it.
        const isDirect = kind === "require-call" && (!isEntry || namespace === REQUIRED);
        return isDirect ? { path, external: true } : { path, namespace: REQUIRED };
      });
      build.onLoad({ filter: /./, namespace: REQUIRED }, ({ path }) => ({
        contents: ENTRIES[path] ? reexport(path, ENTRIES[path]) : `module.exports = require(${JSON.stringify(path)});`,
      }));
      // An author's own import of big.js must give the class that the runtime knows, as it does in one bundle.
      build.onLoad({ filter: /big\.mjs$/ }, ({ path }) =>
        runtime === "required" && dirname(path) === dirname(createRequire(import.meta.url).resolve("big.js"))
          ? { contents: 'export { Big, Big as default } from "tfsmith";' }
          : undefined,
      );
    },
  };
}
