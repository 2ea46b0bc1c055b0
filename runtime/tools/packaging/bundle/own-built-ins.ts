import { dirname, sep } from "node:path";
import type { Plugin } from "esbuild";
import { ownModule } from "../../shared/own-package.js";

const NAMESPACE = "built-in";

function moduleText(id: string): string {
  const names = Object.keys(process.getBuiltinModule(id) as object).filter((name) => /^[a-z]\w*$/i.test(name));
  const exported = names.map(
    (name) => `const $${name} = /* @__PURE__ */ (() => require("${id}").${name})(); export { $${name} as ${name} };`,
  );
  return exported.join("\n");
}

/**
 * Gives tfsmith's own files just the names that they import from Node's modules. Otherwise each importer gets a copy of
 * the whole module, and on Bun making that copy loads all that the module would have loaded lazily.
 */
export function ownBuiltIns(): Plugin {
  const own = dirname(ownModule("index")) + sep;
  return {
    name: NAMESPACE,
    setup(build) {
      // A name is bound once, so the modules whose functions `plugin/network` replaces are not among these.
      build.onResolve(
        { filter: /^node:(async_hooks|console|crypto|events|fs|module|net|os|path|querystring|util)$/ },
        ({ path, importer, kind }) =>
          kind === "import-statement" && importer.startsWith(own) ? { path, namespace: NAMESPACE } : undefined,
      );
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({ contents: moduleText(path) }));
    },
  };
}
