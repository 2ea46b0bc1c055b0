import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { ProviderFunction } from "../../functions/define-function.js";
import { ModuleFolder } from "../../scripts/files/module-folder.js";
import { Sandbox } from "../../scripts/sandbox/sandbox.js";
import { functionsOf } from "../../scripts/script-functions.js";
import { didYouMean } from "../../values/nearest-name.js";

const sandbox = new Sandbox();

/** A function of a `*.tf.ts` file as the provider `ts` serves it, for `call` and `checkFunction`. */
export function scriptFunction(file: string | URL, name: string): ProviderFunction {
  const path = typeof file === "string" ? file : fileURLToPath(file);
  if (!existsSync(path)) throw new TypeError(`There is no file ${path}.`);
  const source = new ModuleFolder(dirname(path), ".").file(basename(path));
  const all = functionsOf(source);
  const found = all.find((candidate) => candidate.name === name);
  if (found) return found.define(sandbox);
  const names = all.map((candidate) => candidate.name);
  throw new TypeError(`${source.shown} exports no function named ${JSON.stringify(name)}.${didYouMean(name, names)}`);
}
