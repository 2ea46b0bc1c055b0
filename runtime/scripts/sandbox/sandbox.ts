import type { SourceFile } from "../files/module-folder.js";
import type { Snapshot } from "./heap.js";
import { Stopped } from "./limits.js";
import { link } from "./link.js";
import { type Answer, Machine } from "./machine.js";
import { pack, unpack } from "./transfer.js";

/** What a script threw, or why it was stopped. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  /** The file and line, if they are known. */
  readonly place?: string | undefined;
  /** The error's `argument` property, which blames one by name or position. */
  readonly argument?: unknown;
}

/** How a call ended. */
export type Outcome = { readonly result: unknown } | { readonly thrown: Thrown };

let starting: Promise<Machine> | undefined;
/** A machine's memory once a file has loaded, or how loading failed. */
let loaded = new WeakMap<SourceFile, Snapshot | Thrown>();
/** The functions that ran out of time, with `""` for a file that did as it loaded. Each of a thousand further calls would take as long. */
const overdue = new WeakMap<SourceFile, Map<string, Thrown>>();
let interruption: Thrown | undefined;

function thrownIn({ folder }: SourceFile, { name, message, stack, argument }: NonNullable<Answer["thrown"]>): Thrown {
  const frames = String(stack)
    .slice(0, 4096)
    .matchAll(/^ +at (?:[^(\n]*\()?([^<\n]+?):(\d+)(?::\d+)?\)?$/gm);
  const [, file, line] = frames.next().value ?? [];
  return {
    name: String(name),
    message: String(message),
    place: file && `${folder.file(file).shown}:${line}`,
    argument,
  };
}

function load(machine: Machine, file: SourceFile): Snapshot | Thrown {
  const { bodies, imports } = link(file);
  machine.heap.restore(machine.blank);
  const thrown = machine.run(() => {
    for (const [{ name }, code] of bodies) {
      const answer = machine.ask({ file: name }, code);
      if (answer.thrown) return answer.thrown;
    }
    return machine.ask({ file: file.name, imports }).thrown;
  });
  return thrown ? thrownIn(file, thrown) : machine.heap.snapshot();
}

function callIn(machine: Machine, file: SourceFile, name: string, args: readonly unknown[]): Outcome {
  const state = loaded.get(file) ?? load(machine, file);
  loaded.set(file, state);
  if ("message" in state) return { thrown: state };
  // Every call starts from the same memory, so none can leave anything for the next.
  machine.heap.restore(state);
  const request = { file: file.name, name, args: pack(args) };
  const { result, thrown } = machine.run(() => machine.ask(request));
  return thrown ? { thrown: thrownIn(file, thrown) } : { result: unpack(result) };
}

/** Calls what a file exports as `name`, in an engine that has no files, network, environment, clock or randomness. */
export async function callScript(file: SourceFile, name: string, args: readonly unknown[]): Promise<Outcome> {
  starting ??= Machine.start();
  const own = starting;
  const machine = await own;
  if (own !== starting) return callScript(file, name, args);
  const earlier = interruption ?? overdue.get(file)?.get("") ?? overdue.get(file)?.get(name);
  if (earlier) return { thrown: earlier };
  try {
    return callIn(machine, file, name, args);
  } catch (error) {
    const culprit = loaded.has(file) ? name : "";
    starting = undefined;
    loaded = new WeakMap();
    if (!(error instanceof Stopped)) throw error;
    const thrown = { name: "Error", message: error.message };
    if (error.reason === "interrupt") interruption = thrown;
    if (error.reason === "time") {
      const repeated = { ...thrown, message: `in an earlier call, ${error.message}` };
      overdue.set(file, new Map(overdue.get(file)).set(culprit, repeated));
    }
    return { thrown };
  }
}
