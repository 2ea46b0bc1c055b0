import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { relative, resolve } from "node:path";
import { type BuildFailure, build, type Metafile, type Plugin } from "esbuild";
import { findInstalled, installedPackageOf, isOptionalTo, manifestIn, packageNameOf } from "../../shared/packages.js";

const [ADDON, ABSENT] = ["addon", "absent"];

const throwing = (message: string): string =>
  `throw Object.assign(new Error(${JSON.stringify(message)}), { code: "MODULE_NOT_FOUND" });`;

/**
 * Puts a module that throws, as `require` would, in place of each native addon, which no bundle can hold, and of each
 * optional dependency that is not installed. A package that can do without it catches that.
 */
export function optionalModules(root: string): Plugin {
  const shown = (path: string): string => relative(root, path).replaceAll("\\", "/");
  return {
    name: "optional",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\..*\.node$/ }, ({ path, resolveDir }) => ({
        path: shown(resolve(resolveDir, path)),
        namespace: ADDON,
      }));
      onResolve({ filter: /^[@\w]/, namespace: "file" }, ({ path, importer, resolveDir }) => {
        const [holder, name] = [installedPackageOf(importer), packageNameOf(path)];
        if (!holder || findInstalled(name, resolveDir) || !isOptionalTo(manifestIn(holder), name)) return undefined;
        return { path, namespace: ABSENT };
      });
      const addon = throwing(
        'A native addon is not part of the provider. List its package under "external" in package.json.',
      );
      onLoad({ filter: /./, namespace: ADDON }, () => ({ contents: addon }));
      onLoad({ filter: /\.node$/ }, () => ({ contents: addon }));
      onLoad({ filter: /./, namespace: ABSENT }, ({ path }) => ({
        contents: throwing(`Cannot find module '${path}'`),
      }));
    },
  };
}

/** The imports of a file that stand outside any `try`. With no folder to look in, the bundler misses just those. */
async function unguardedImports(path: string): Promise<(specifier: string) => boolean> {
  const stdin = { contents: await readFile(path), loader: /\.[cm]?ts$/.test(path) ? "ts" : "js" } as const;
  const errors = await build({
    stdin,
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    logLevel: "silent",
  }).then(
    () => [],
    (failure: BuildFailure) => failure.errors,
  );
  return (specifier) => errors.some(({ text }) => text.includes(JSON.stringify(specifier)));
}

/** A native addon that a bundle has left out. */
export interface Addon {
  /** The package through which the project imports it, or else the addon's own path. */
  readonly through: string;
  /** Some chain of imports leads to it outside any `try`. */
  readonly required: boolean;
  /** It is there, so that the tests load it. */
  readonly installed: boolean;
}

/** The addons that a bundle's modules ask for. */
export async function addonsIn({ inputs }: Metafile, root: string): Promise<Addon[]> {
  const addons = Object.keys(inputs).filter((input) => input.endsWith(".node"));
  const edges =
    addons.length === 0
      ? []
      : Object.entries(inputs).flatMap(([importer, { imports }]) => imports.map((edge) => ({ ...edge, importer })));
  const guards = new Map<string, ReturnType<typeof unguardedImports>>();
  const isUnguarded = async ({ importer, kind, original, path }: (typeof edges)[number]): Promise<boolean> => {
    if (kind === "import-statement") return true;
    const imports = guards.get(importer) ?? unguardedImports(resolve(root, importer));
    guards.set(importer, imports);
    return (await imports)(original ?? path);
  };
  /** The outermost package on a way from the project's own code to the module. */
  async function wayTo(input: string, unguarded: boolean, seen: Set<string>): Promise<string | undefined> {
    const path = resolve(root, input.replace(`${ADDON}:`, ""));
    for (const edge of edges.filter((each) => each.path === input && !seen.has(each.importer))) {
      if (unguarded && !(await isUnguarded(edge))) continue;
      const holder = installedPackageOf(path);
      if (!installedPackageOf(resolve(root, edge.importer)))
        return (holder && manifestIn(holder).name) ?? relative(root, path);
      const through = await wayTo(edge.importer, unguarded, seen.add(edge.importer));
      if (through !== undefined) return through;
    }
    return undefined;
  }
  return Promise.all(
    addons.map(async (input): Promise<Addon> => {
      const needed = await wayTo(input, true, new Set());
      const through = needed ?? (await wayTo(input, false, new Set())) ?? input;
      return {
        through,
        required: needed !== undefined,
        installed: existsSync(resolve(root, input.replace(`${ADDON}:`, ""))),
      };
    }),
  );
}
