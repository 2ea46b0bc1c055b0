import { defineProvider, log, type Provider, type ProviderFunction } from "tfsmith";
import { catalogOf } from "./catalog.js";
import { installedModules } from "./files/installed-modules.js";
import { servedFunction } from "./script-functions.js";

type Functions = Record<string, () => ProviderFunction>;

function allFunctions(root: string, dataFolder: string): Functions {
  const { functions, problems } = catalogOf(installedModules(root, dataFolder));
  // There may be no function to give such an error to.
  for (const problem of problems) log.warn(problem);
  return Object.fromEntries([...functions].map(([name, all]) => [name, () => servedFunction(name, all)]));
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
