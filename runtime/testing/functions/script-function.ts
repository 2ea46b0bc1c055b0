import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { ProviderFunction } from "../../functions/define-function.js";
import { ModuleFolder } from "../../scripts/files/module-folder.js";
import { exportsOf, servedFunction } from "../../scripts/script-functions.js";
import { didYouMean } from "../../values/nearest-name.js";
import { checkOptions } from "../options.js";

const pathOf = (file: string | URL): string => (typeof file === "string" ? file : fileURLToPath(file));

/**
 * A function of a `*.tf.ts` file as the provider `ts` serves it, for `call` and `checkFunction`. `package` is the folder
 * that `init` will fetch the module in, if its files import from elsewhere in that.
 */
export function scriptFunction(
  file: string | URL,
  name: string,
  options: { readonly package?: string | URL } = {},
): ProviderFunction {
  checkOptions("scriptFunction", options, ["package"]);
  const path = pathOf(file);
  if (!existsSync(path)) throw new TypeError(`There is no file ${path}.`);
  const source = new ModuleFolder(dirname(path), ".", options.package && pathOf(options.package)).file(basename(path));
  const { functions, unlisted } = exportsOf(source);
  const listed = functions.filter((candidate) => candidate.name === name);
  const found = listed.length > 0 ? listed : (unlisted?.(name) ?? []);
  if (found.length > 0) return servedFunction(name, found);
  const names = functions.map((candidate) => candidate.name);
  throw new TypeError(`${source.shown} exports no function named ${JSON.stringify(name)}.${didYouMean(name, names)}`);
}
