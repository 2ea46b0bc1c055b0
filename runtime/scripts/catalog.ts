import { calledNames } from "./files/configuration.js";
import type { InstalledModules } from "./files/installed-modules.js";
import type { ModuleFolder } from "./files/module-folder.js";
import { isRunningTests } from "./files/running-command.js";
import { type Exported, exportsOf } from "./script-functions.js";

/** The functions of a configuration. */
export interface Catalog {
  /** All that is exported under each name. */
  readonly functions: ReadonlyMap<string, readonly Exported[]>;
  /** What is wrong with whole files. */
  readonly problems: readonly string[];
}

const namesCalledIn = (folders: readonly ModuleFolder[]): string[] =>
  folders.flatMap(({ path }) => calledNames(path, "configuration"));

/** Reads the `*.tf.ts` files of the modules. */
export function catalogOf({ called, forTests }: InstalledModules): Catalog {
  const functions = new Map<string, Exported[]>();
  const add = (found: Exported): unknown =>
    functions.get(found.name)?.push(found) ?? functions.set(found.name, [found]);
  const namesInTests = (): string[] => [
    ...namesCalledIn(forTests),
    ...calledNames((called[0] as ModuleFolder).path, "tests"),
  ];
  const files = called.flatMap((folder) => folder.scripts()).map(exportsOf);
  for (const file of files) file.functions.forEach(add);

  const ofTests = forTests.flatMap((folder) => folder.scripts()).flatMap((file) => exportsOf(file).functions);
  if (ofTests.length > 0 && isRunningTests()) ofTests.forEach(add);
  else if (ofTests.length > 0) {
    // `validate` checks the tests' modules too, so it must find what they call. The configuration must not.
    const [theirs, own] = [new Set(namesInTests()), new Set([...functions.keys(), ...namesCalledIn(called)])];
    ofTests.filter(({ name }) => theirs.has(name) && !own.has(name)).forEach(add);
  }

  // The CLI would say only that there is no such function, so a file that cannot be read answers for every missing one.
  const unlisted = files.flatMap((file) => file.unlisted ?? []);
  for (const name of unlisted.length > 0 ? [...namesCalledIn(called), ...namesInTests()] : [])
    if (!functions.has(name)) unlisted[0]?.(name).forEach(add);
  return { functions, problems: files.flatMap(({ problem }) => problem ?? []) };
}
