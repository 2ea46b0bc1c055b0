import { ask, refuse, state } from "./bridge.js";
import { library } from "./library.js";
import { unknowns } from "./transfer.js";

/** A file as it runs. The code that `code/file-code.ts` writes uses these fields. */
interface Module {
  exports: Record<string, unknown>;
  readonly unknowns: typeof unknowns;
  readonly outside: () => object;
  readonly library: typeof library;
  isWaiting?: boolean;
  failure?: { readonly error: unknown };
}

type Body = (
  this: unknown,
  module: Module,
  exports: object,
  require: (specifier: string, names?: readonly string[]) => unknown,
) => unknown;

/** Where an import leads: see `code/link.ts`. */
interface Target {
  readonly file?: string;
  readonly builtIn?: string;
  readonly isPackage?: boolean;
}

const bodies: Record<string, Body> = Object.create(null);
const modules: Record<string, Module> = Object.create(null);

/** Compiles a file, and runs none of it. */
export function compile(name: string): Body {
  bodies[name] ??= ask<Body>("file", name);
  return bodies[name];
}

/** Node refuses the import of a name that a module lacks. Here it would be undefined, so reading it is refused. */
function guarded(exports: Module["exports"], specifier: string, names: readonly string[]): object {
  const missing = exports?.["__esModule"] ? names.filter((name) => !(name in exports)) : [];
  const refusing = (name: string): PropertyDescriptor => ({
    get: () => refuse(`"${specifier}" exports nothing named ${name}`),
  });
  return missing.length > 0
    ? Object.create(exports, Object.fromEntries(missing.map((name) => [name, refusing(name)])))
    : exports;
}

function requireFrom(name: string, specifier: string, names: readonly string[] = []): unknown {
  const { file, builtIn, isPackage } = ask<Target>("resolve", name, specifier);
  if (builtIn) return library("node-modules").builtIn(builtIn);
  const module = load(file as string, isPackage);
  // What a file imports plainly has been loaded, and waited for, in a step of its own.
  if (module.isWaiting && !running.has(module))
    throw new Error(`${file} has a top-level await, so it can be imported only by an import statement, in no circle`);
  return running.has(module) ? module.exports : guarded(module.exports, specifier, names);
}

const running = new Set<Module>();

/** Runs a file, unless it has run. */
export function load(name: string, isPackage = false): Module {
  let module = modules[name];
  if (!module) {
    const body = compile(name);
    const outside = (): object => library("outside")[isPackage ? "forPackages" : "forAuthors"];
    module = { exports: {}, unknowns, outside, library };
    modules[name] = module;
    const { isLoadingPackage } = state;
    state.isLoadingPackage = isPackage;
    running.add(module);
    try {
      body.call(module.exports, module, module.exports, (specifier, names) => requireFrom(name, specifier, names));
    } catch (error) {
      module.failure = { error };
    } finally {
      state.isLoadingPackage = isLoadingPackage;
      running.delete(module);
    }
  }
  if (module.failure) throw module.failure.error;
  return module;
}
