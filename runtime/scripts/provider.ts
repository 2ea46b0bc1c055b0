import { defineProvider, type Provider, type ProviderFunction } from "tfsmith";
import { installedModules } from "./files/installed-modules.js";
import { Sandbox } from "./sandbox/sandbox.js";
import { Sentry } from "./sandbox/sentry.js";
import { brokenFunction, type Exported, functionsOf } from "./script-functions.js";

type Functions = Record<string, () => ProviderFunction>;

function allFunctions(root: string, dataFolder: string): Functions {
  const byName = new Map<string, Exported[]>();
  const seen = new Set<string>();
  for (const { folder, origin } of installedModules(root, dataFolder)) {
    for (const file of folder.scripts()) {
      // Each call of a module has a copy of its own, and the copies must not clash.
      const identity = `${origin}\n${file.name}`;
      if (seen.size === seen.add(identity).size) continue;
      for (const found of functionsOf(file)) byName.set(found.name, [...(byName.get(found.name) ?? []), found]);
    }
  }
  const sandbox = new Sandbox(new Sentry());
  const define = (name: string, all: readonly Exported[]): ProviderFunction => {
    // A file that only passes another's function on does not define a second one.
    const distinct = all.filter(({ place }, at) => all.findIndex((other) => other.place === place) === at);
    if (distinct.length === 1) return (all[0] as Exported).define(sandbox);
    return brokenFunction(`${name} is defined in ${distinct.map(({ place }) => place).join(" and in ")}. Rename one`);
  };
  return Object.fromEntries([...byName].map(([name, all]) => [name, () => define(name, all)]));
}

/** The provider `ts`: the functions in the `*.tf.ts` files of a root module, and of the modules installed for it. */
export function scriptProvider(root: string, dataFolder: string): Provider {
  let functions: Functions | undefined = {};
  const provider = defineProvider({
    name: "ts",
    description: "Serves the functions that *.tf.ts files beside the configuration export.",
    get functions(): Functions {
      functions ??= allFunctions(root, dataFolder);
      return functions;
    },
  });
  // Some of the processes that a command starts are never asked about functions, so the files are read on demand.
  functions = undefined;
  return provider;
}
