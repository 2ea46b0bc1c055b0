import { existsSync } from "node:fs";
import { functionModel } from "../../functions/function-model.js";
import { type Catalog, catalogOf } from "../../scripts/catalog.js";
import { installedModules } from "../../scripts/files/installed-modules.js";
import { openSandbox } from "../../scripts/sandbox/open-sandbox.js";
import type { Sandbox } from "../../scripts/sandbox/sandbox.js";
import { ScriptError } from "../../scripts/script-error.js";
import { type Exported, problemOf, soundFunction } from "../../scripts/script-functions.js";
import { formatType } from "../../values/types/terraform-type.js";
import { type TypeNode, typeConstraint } from "../../values/types/type-node.js";
import { CommandError } from "../shared/command-error.js";

/** What `tfsmith functions check` found. */
export interface Checked {
  /** A line for each function that works, with its notes. */
  readonly lines: readonly string[];
  readonly problems: readonly string[];
}

const typeText = (type: TypeNode): string => formatType(typeConstraint(type));

/** Loads the function's file, and says whether the export is a function. Throws if it does not load. */
function isFunction(sandbox: Sandbox, { read, place }: Exported): boolean {
  const outcome = sandbox.typeOf(read());
  if (!("thrown" in outcome)) return "result" in outcome && outcome.result === "function";
  const { name, message } = outcome.thrown;
  throw new ScriptError(outcome.thrown.place ?? place, `${name === "Error" ? "" : `${name}: `}${message}`);
}

function linesFor(name: string, all: readonly Exported[]): string[] {
  const { parameters, variadic, returns, wire } = functionModel(soundFunction(name, all));
  const words = parameters.map((each) => `${each.name}${each.default === undefined ? "" : "?"} ${typeText(each.type)}`);
  if (variadic) words.push(`...${variadic.name} ${typeText(variadic.type)}`);
  const places = [...new Set(all.map(({ place }) => place))];
  const line = `${name}(${words.join(", ")}) ${typeText(returns)}  # ${places.join(", ")}`;
  const hasOptional = parameters.length > wire.parameters.length;
  const note = "  note: on OpenTofu, leave an optional argument out, or give its null a type, as in tostring(null)";
  return hasOptional && wire.variadic?.type === "dynamic" ? [line, note] : [line];
}

function catalogIn(root: string, packagePath: string | undefined): Catalog {
  try {
    return catalogOf(installedModules(root, process.env["TF_DATA_DIR"] || ".terraform", packagePath));
  } catch (error) {
    throw error instanceof ScriptError ? new CommandError(`${error.message}.`) : error;
  }
}

/** Reads and loads all that the provider would serve in a folder. `packagePath` is where its imports may reach. */
export async function checkFunctions(root: string, packagePath: string | undefined): Promise<Checked> {
  if (packagePath !== undefined && !existsSync(packagePath))
    throw new CommandError(`There is no folder ${packagePath}.`);
  const catalog = catalogIn(root, packagePath);
  const problems = new Set(catalog.problems);
  if (catalog.functions.size === 0 && problems.size === 0)
    throw new CommandError(`No *.tf.ts file in ${root} or its installed modules exports a function.`);
  const sandbox = await openSandbox();
  const lines = [...catalog.functions.keys()].sort().flatMap((name) => {
    const all = catalog.functions.get(name) as readonly Exported[];
    try {
      const functions = all.filter((each) => isFunction(sandbox, each) || each.isSure);
      return functions.length > 0 ? linesFor(name, all) : [];
    } catch (error) {
      const problem = problemOf(error, all[0]?.place ?? name);
      problems.add(problem);
      return [`${name}: broken`];
    }
  });
  return { lines, problems: [...problems] };
}
