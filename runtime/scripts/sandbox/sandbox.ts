import type { SourceFile } from "../files/module-folder.js";
import type { Snapshot } from "./heap.js";
import { MAX_SECONDS, Stopped, watch } from "./limits.js";
import type { Answer, Machine } from "./machine.js";
import type { Sentry } from "./sentry.js";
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

/** A function that a file exports as `name`, and that is declared at `place`. */
export interface Callee {
  readonly file: SourceFile;
  readonly name: string;
  readonly place: string;
}

/** A machine, with its memory once each file has loaded, or how that failed. */
interface Engine {
  readonly machine: Machine;
  readonly sentry: Sentry | undefined;
  readonly link: typeof import("./link.js").link;
  readonly loaded: WeakMap<SourceFile, Snapshot | Thrown>;
}

// A call that takes longer than this is started again under a watchdog, which also hears Ctrl-C.
const QUICK_MILLISECONDS = 50;

async function startEngine(sentry: Sentry | undefined): Promise<Engine> {
  const guarded = sentry?.prepare();
  // Most of a command's processes make no call, and must not pay for these.
  const [{ Machine }, { link }] = await Promise.all([import("./machine.js"), import("./link.js")]);
  const [machine] = await Promise.all([Machine.start(), guarded]);
  return { machine, sentry, link, loaded: new WeakMap() };
}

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

const watched = <T>({ machine, sentry }: Engine, place: string, work: () => T): T =>
  machine.run(MAX_SECONDS * 1000, () => (sentry ? sentry.guard(place, () => watch(work)) : watch(work)));

function load(engine: Engine, file: SourceFile): Snapshot | Thrown {
  const { machine, link } = engine;
  const { bodies, imports } = link(file);
  machine.heap.restore(machine.blank);
  const thrown = watched(engine, file.shown, () => {
    for (const [{ name }, code] of bodies) {
      const answer = machine.ask({ file: name }, code);
      if (answer.thrown) return answer.thrown;
    }
    return machine.ask({ file: file.name, imports }).thrown;
  });
  return thrown ? thrownIn(file, thrown) : machine.heap.snapshot();
}

/** Runs scripts in an engine that has no files, network, environment, clock or randomness. */
export class Sandbox {
  private readonly sentry: Sentry | undefined;
  private engine: Promise<Engine> | undefined;
  /** The functions that ran out of time, and files that did as they loaded. A thousand calls must not each wait. */
  private readonly overdue = new WeakMap<Callee | SourceFile, Thrown>();
  private interruption: Thrown | undefined;

  constructor(sentry?: Sentry) {
    this.sentry = sentry;
  }

  async call(callee: Callee, args: readonly unknown[]): Promise<Outcome> {
    this.engine ??= startEngine(this.sentry);
    const starting = this.engine;
    const engine = await starting;
    if (starting !== this.engine) return this.call(callee, args);
    const earlier = this.interruption ?? this.overdue.get(callee.file) ?? this.overdue.get(callee);
    if (earlier) return { thrown: earlier };
    try {
      return this.callIn(engine, callee, args);
    } catch (error) {
      this.engine = undefined;
      if (!(error instanceof Stopped)) throw error;
      const thrown = { name: "Error", message: error.message };
      const culprit = engine.loaded.has(callee.file) ? callee : callee.file;
      if (error.reason === "interrupt") this.interruption = thrown;
      if (error.reason === "time")
        this.overdue.set(culprit, { ...thrown, message: `in an earlier call, ${error.message}` });
      return { thrown };
    }
  }

  private callIn(engine: Engine, { file, name, place }: Callee, args: readonly unknown[]): Outcome {
    const { machine, loaded } = engine;
    const state = loaded.get(file) ?? load(engine, file);
    loaded.set(file, state);
    if ("message" in state) return { thrown: state };
    const request = { file: file.name, name, args: pack(args) };
    const ask = (): Answer => {
      // Every call starts from the same memory, so none can leave anything for the next.
      machine.heap.restore(state);
      return machine.ask(request);
    };
    const { result, thrown } = this.quickly(machine, place, ask) ?? watched(engine, place, ask);
    return thrown ? { thrown: thrownIn(file, thrown) } : { result: unpack(result) };
  }

  private quickly(machine: Machine, place: string, ask: () => Answer): Answer | undefined {
    const { sentry } = this;
    try {
      return sentry?.isReady() ? machine.run(QUICK_MILLISECONDS, () => sentry.guard(place, ask)) : undefined;
    } catch (error) {
      if (error instanceof Stopped && error.reason === "time") return undefined;
      throw error;
    }
  }
}
