import { log } from "tfsmith";
import type { Program, Step } from "../code/link.js";
import type { Snapshot } from "../engine/heap.js";
import { framesOf } from "./frames.js";
import type { Answer, Machine } from "./machine.js";
import { Run } from "./run.js";
import { placeIn } from "./thrown.js";

/** The memory after some steps, and the steps that have been taken from there. */
interface Stage {
  readonly snapshot: Snapshot;
  readonly next: Map<Step, Stage>;
  /** Set if a package was told the filling time on the way here. */
  readonly timeRefusal?: Answer | undefined;
}

/** A program that has loaded. */
export type Loaded = Omit<Stage, "next">;

// Past this, all is forgotten, and loaded again when it is needed.
const MAX_KEPT_BYTES = 256 * 2 ** 20;
// A program with more code takes too long to be worth a try without listening for Ctrl-C.
const QUICK_CODE_LENGTH = 50_000;

/** Writes what a run gave to `console` to the provider's log. */
export function writeLog(program: Program, run: Run): void {
  for (const { level, text, stack } of run.log) log[level](text, { at: placeIn(program, framesOf(stack)) });
}

/**
 * Loads programs, each as if it were the only one: what one file does to a shared import reaches no other. Programs
 * that start with the same steps share the time and the memory of those.
 */
export class Loader {
  /** What a package is told where it asks for the time only to fill a date in. */
  readonly fillingTime: number;
  private readonly machine: Machine;
  private readonly root: Stage;
  private readonly loaded = new Map<Program, Loaded | Answer>();
  private keptBytes = 0;

  constructor(machine: Machine, fillingTime: number) {
    this.fillingTime = fillingTime;
    this.machine = machine;
    this.root = { snapshot: machine.blank, next: new Map() };
  }

  /** The memory once the program has loaded, or how that failed. Throws `Stopped`. */
  load(program: Program): Loaded | Answer {
    const known = this.loaded.get(program);
    if (known) return known;
    if (this.keptBytes > MAX_KEPT_BYTES) {
      this.root.next.clear();
      this.loaded.clear();
      this.keptBytes = 0;
    }
    const state = this.machine.limited(program.codeLength > QUICK_CODE_LENGTH, () => this.takeSteps(program));
    this.loaded.set(program, state);
    return state;
  }

  /** Has libraries compiled before the program's later calls. None of their code runs, so no script can tell. */
  addLibraries(program: Program, from: Loaded, names: readonly string[]): void {
    const command = JSON.stringify(["compile libraries", ...names]);
    this.machine.limited(false, () => this.machine.obey(from.snapshot, new Run(program, this.fillingTime), command));
    this.loaded.set(program, { ...from, snapshot: this.keep(from.snapshot) });
  }

  private takeSteps(program: Program): Loaded | Answer {
    let stage = this.root;
    for (const step of program.steps) {
      if (!stage.next.has(step)) {
        const run = new Run(program, this.fillingTime);
        const answer = this.machine.obey(stage.snapshot, run, JSON.stringify(step));
        writeLog(program, run);
        if (answer.thrown) return answer;
        const timeRefusal = stage.timeRefusal ?? run.timeRefusal;
        stage.next.set(step, { snapshot: this.keep(stage.snapshot), next: new Map(), timeRefusal });
      }
      stage = stage.next.get(step) as Stage;
    }
    return stage;
  }

  private keep(earlier: Snapshot): Snapshot {
    const snapshot = this.machine.snapshot(earlier);
    this.keptBytes += snapshot.ownBytes;
    return snapshot;
  }
}
