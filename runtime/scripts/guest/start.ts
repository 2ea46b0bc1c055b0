import { parse, stringify } from "./bridge.js";
import { removeClock } from "./clock.js";
import * as core from "./core.js";
import { addGlobals } from "./globals.js";
import { compileLibrary, library, loadedLibraries } from "./library.js";
import { compile, load } from "./modules.js";
import { packResult, UNKNOWN, UNKNOWN_OR_ABSENT, unknowns, unpack } from "./transfer.js";

loadedLibraries["core"] = core;
removeClock();
addGlobals();

/** What `sandbox/machine.ts` calls an `Answer`. Null asks the host to run the promises' jobs, and then for "outcome". */
type Answer = object | null;

const refusal = (message: string): Answer => ({ thrown: { name: "Refusal", message, stack: "" } });
const neverSettles = (): Answer => refusal("it waits for a promise that nothing will settle. There are no timers");

let outcome: () => Answer = neverSettles;

function failure(error: unknown): Answer {
  const { name = "Error", message = error, stack = "", argument } = Object(error);
  const blamed = typeof argument === "string" || typeof argument === "number" ? argument : undefined;
  return { thrown: { name: String(name), message: String(message), stack: String(stack), argument: blamed } };
}

function success(value: unknown): Answer {
  try {
    return { result: packResult(value) };
  } catch (error) {
    const isOwn = error instanceof Error && error.message.startsWith("the result holds itself");
    return isOwn ? refusal(error.message) : failure(error);
  }
}

function call(file: string, name: string, packed: unknown[], allowUnknown: boolean): Answer {
  const callee = load(file).exports[name];
  if (typeof callee !== "function") return refusal(`${name} is exported, but is not a function`);
  let args = packed.map((argument) => unpack(argument, allowUnknown ? UNKNOWN : UNKNOWN_OR_ABSENT));
  if (unknowns.areGiven && !allowUnknown) args = library("unknowns").hideIn(args);
  const result = callee(...args);
  // An argument that hides unknowns is no promise, and must not be asked for `then`.
  if (typeof (unknowns.reveal(result) as PromiseLike<unknown> | undefined)?.then !== "function") return success(result);
  outcome = neverSettles;
  Promise.resolve(result).then(
    (value) => (outcome = () => success(value)),
    (error) => (outcome = () => failure(error)),
  );
  return null;
}

const COMMANDS: Record<string, (...args: never[]) => Answer> = {
  call,
  outcome: () => outcome(),
  typeof: (file: string, name: string) => ({ result: typeof load(file).exports[name] }),
  compile: (file: string) => compile(file) && {},
  "compile libraries": (...names: string[]) => names.map(compileLibrary) && {},
  load(file: string, isPackage: boolean): Answer {
    load(file, isPackage);
    outcome = () => (load(file).isWaiting ? neverSettles() : {});
    return null;
  },
};

/** Carries out one command of the host. Both it and the answer are JSON. */
export function obey(text: string): string {
  const [name, ...args] = parse(text);
  try {
    return stringify(COMMANDS[name]?.(...(args as never[])));
  } catch (error) {
    return stringify(failure(error));
  }
}
