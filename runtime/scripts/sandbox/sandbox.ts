import { link, type Program } from "../code/link.js";
import type { SourceFile } from "../files/source-file.js";
import { FILLING_TIMES } from "../platform/clock.js";
import { maxSeconds, Stopped } from "./limits.js";
import { Loader, writeLog } from "./loader.js";
import type { Answer, Machine } from "./machine.js";
import { Run } from "./run.js";
import { type Thrown, thrownIn } from "./thrown.js";
import { pack, unpack } from "./transfer.js";

/** How a call ended. */
export type Outcome = { readonly result: unknown } | { readonly thrown: Thrown } | { readonly readUnknown: true };

/** A function that a file exports as `name`, and that is declared at `place`. */
export interface Callee {
  readonly file: SourceFile;
  readonly name: string;
  readonly place: string;
  /** It has `@allowUnknown`. */
  readonly allowUnknown: boolean;
}

// A call with more data than this takes too long to be worth a try without listening for Ctrl-C.
const QUICK_COMMAND_LENGTH = 50_000;

/** Runs scripts in an engine that has no files, network, environment, clock or randomness. */
export class Sandbox {
  private readonly machine: Machine;
  private readonly loaders: readonly Loader[];
  /** The functions that ran out of time, and files that did as they loaded. A thousand calls must not each wait. */
  private readonly overdue = new WeakMap<Callee | SourceFile, Thrown>();
  private interruption: Thrown | undefined;

  constructor(machine: Machine) {
    this.machine = machine;
    this.loaders = FILLING_TIMES.map((time) => new Loader(machine, time));
  }

  /** Calls a function. Throws a `ScriptError` if its file cannot be read. */
  call(callee: Callee, args: readonly unknown[]): Outcome {
    const { file, name, allowUnknown } = callee;
    return this.outcomeOf(callee, ["call", file.name, name, args.map(pack), allowUnknown]);
  }

  /** Loads a function's file, and gives the `typeof` of what it exports under that name. */
  typeOf(callee: Callee): Outcome {
    return this.outcomeOf(callee, ["typeof", callee.file.name, callee.name]);
  }

  /** The functions, but for each that has the same code as an earlier one, imports included, and that is `alike`. */
  withoutCopies<T extends Callee>(callees: readonly T[], alike: (a: T, b: T) => boolean): T[] {
    const distinct: T[] = [];
    for (const callee of callees) {
      const isCopy = distinct.some((other) => alike(callee, other) && link(callee.file).isCopyOf(link(other.file)));
      if (!isCopy) distinct.push(callee);
    }
    return distinct;
  }

  private outcomeOf(callee: Callee, command: readonly unknown[]): Outcome {
    // A wrong setting is to be found at once, and not by the first long call.
    maxSeconds();
    const earlier = this.interruption ?? this.overdue.get(callee.file) ?? this.overdue.get(callee);
    if (earlier) return { thrown: earlier };
    const program = link(callee.file);
    try {
      const { result, thrown, unknown } = this.timeless(callee, program, JSON.stringify(command));
      if (thrown) return { thrown: thrownIn(program, thrown) };
      return unknown ? { readUnknown: true } : { result: unpack(result) };
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      const thrown = { name: "Error", message: error.message };
      if (error.reason === "interrupt") this.interruption = thrown;
      return { thrown };
    }
  }

  /** The answer, if it is the same at each filling time. Only a call that has asked for that time is made again. */
  private timeless(callee: Callee, program: Program, command: string): Answer {
    const [first, ...others] = this.loaders as [Loader, ...Loader[]];
    const { answer, run } = this.attempt(first, callee, program, command);
    if (!run) return answer;
    writeLog(program, run);
    if (!run.timeRefusal) return answer;
    const agrees = (loader: Loader): boolean =>
      JSON.stringify(this.attempt(loader, callee, program, command).answer) === JSON.stringify(answer);
    return others.every(agrees) ? answer : run.timeRefusal;
  }

  private attempt(loader: Loader, callee: Callee, program: Program, command: string): { answer: Answer; run?: Run } {
    const { machine } = this;
    const loaded = this.notingOverdue(callee.file, () => loader.load(program));
    if (!("snapshot" in loaded)) return { answer: loaded };
    let run = new Run(program, loader.fillingTime);
    const work = (): Answer => {
      run = new Run(program, loader.fillingTime);
      run.timeRefusal = loaded.timeRefusal;
      // Every call starts from the same memory, so none can leave anything for the next.
      return machine.obey(loaded.snapshot, run, command);
    };
    try {
      const answer = this.notingOverdue(callee, () => machine.limited(command.length > QUICK_COMMAND_LENGTH, work));
      if (run.libraries.size > 0) loader.addLibraries(program, loaded, [...run.libraries]);
      return { answer, run };
    } catch (error) {
      // What a function logged is the best clue to why it was stopped.
      writeLog(program, run);
      throw error;
    }
  }

  private notingOverdue<T>(culprit: Callee | SourceFile, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Stopped && error.reason === "time")
        this.overdue.set(culprit, { name: "Error", message: `in an earlier call, ${error.message}` });
      throw error;
    }
  }
}
