import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { installedPackageOf, manifestIn } from "../../shared/packages.js";
import type { Addon } from "./optional-modules.js";

/** The sentence that tells how to ship these packages as files. */
export const externalAdvice = (names: readonly string[]): string =>
  `To ship ${names.join(" and ")} as files beside the provider, write in package.json: "tfsmith": { "external": ${JSON.stringify(names)} }`;

/** The bundled packages whose code names a `.wasm` file that lies beside it, and so reads that when it runs. */
function packagesWithWasm(sources: readonly string[]): string[] {
  const wasmFiles = new Map<string, string[]>();
  const names = sources.flatMap((source) => {
    const [holder, folder] = [installedPackageOf(source), dirname(source)];
    if (!holder) return [];
    const files = wasmFiles.get(folder) ?? readdirSync(folder).filter((name) => name.endsWith(".wasm"));
    wasmFiles.set(folder, files);
    const isNamed = files.some((name) => !source.endsWith(name) && readFileSync(source, "latin1").includes(name));
    return isNamed ? (manifestIn(holder).name ?? []) : [];
  });
  return [...new Set(names)];
}

/** Refuses a bundle that lacks an addon which it needs. Gives the packages that may lack a file, with warnings. */
export function judgeLeftOut(
  addons: readonly Addon[],
  sources: readonly string[],
): { names: string[]; warnings: string[] } {
  const packagesOf = (some: readonly Addon[]): string[] => [...new Set(some.map(({ through }) => through))];
  const required = packagesOf(addons.filter((addon) => addon.required));
  if (required.length > 0) {
    const own = required.find((name) => name.endsWith(".node"));
    const advice = own ? `Put ${own} into a package of its own, and make that external.` : externalAdvice(required);
    throw new CommandError(`The provider does not build. A native addon cannot be bundled.\n${advice}`);
  }
  const [withAddon, withWasm] = [packagesOf(addons.filter((addon) => addon.installed)), packagesWithWasm(sources)];
  const warning = (name: string, what: string): string =>
    `warning: ${name} is bundled without ${what}. ${externalAdvice([name])}`;
  return {
    names: [...new Set([...withAddon, ...withWasm])],
    warnings: [
      ...withAddon.map((name) => warning(name, "its native addon, which it seems able to do without")),
      ...withWasm.map((name) => warning(name, "a .wasm file that it names, and fails if it reads that")),
    ],
  };
}
