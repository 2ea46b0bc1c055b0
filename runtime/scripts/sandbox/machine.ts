import { compiledEngine } from "../engine/compiled-engine.js";
import type { Snapshot } from "../engine/heap.js";
import { type Image, readImage } from "../engine/image.js";
import { type Handle, type Host, QuickJs } from "../engine/quickjs.js";
import { interruptible } from "./interruptible.js";
import { isStackOverflow, Stopped, workLimit } from "./limits.js";
import { Ended, type Run } from "./run.js";

/** What the guest answers. A script can tamper with it, so nothing in it is trusted. */
export interface Answer {
  readonly result?: unknown;
  readonly thrown?: {
    readonly name: string;
    readonly message: string;
    readonly stack: string;
    readonly argument?: unknown;
  };
  /** The script has read an unknown. */
  readonly unknown?: true;
}

// Listening for Ctrl-C starts a thread, which costs more than a small call does. So work is tried without, this long.
const QUICK_MILLISECONDS = 50;
const NOT_QUICK = Symbol("not quick");

/** QuickJS with the guest loaded. */
export class Machine {
  /** The memory before any script. */
  readonly blank: Snapshot;
  private readonly engine: QuickJs;
  private readonly read: (name: string) => Buffer;
  private readonly guest: Handle;
  private run: Run | undefined;
  private check: (() => void) | undefined;

  static async start(): Promise<Machine> {
    const { module, read } = await compiledEngine();
    let machine: Machine | undefined;
    const host: Host = {
      tick: () => machine?.check?.(),
      outOfMemory(): never {
        throw new Stopped("memory");
      },
      request: (text, bytes) => (machine as Machine).serve(text, bytes),
    };
    const image = readImage(read("engine.image"));
    machine = new Machine(new QuickJs(module, host, image), image, read);
    return machine;
  }

  private constructor(engine: QuickJs, image: Image, read: (name: string) => Buffer) {
    this.engine = engine;
    this.read = read;
    this.guest = image.guest;
    this.blank = image.snapshot;
  }

  /** The memory as it is now. */
  snapshot(earlier: Snapshot): Snapshot {
    return this.engine.heap.snapshot(earlier);
  }

  /**
   * Runs work that uses the guest, under the limits. Throws `Stopped`. Unless it is known to be long, it may be
   * abandoned and run again.
   */
  limited<T>(isLong: boolean, work: () => T): T {
    if (!isLong) {
      const deadline = performance.now() + QUICK_MILLISECONDS;
      this.check = () => {
        if (performance.now() > deadline) throw NOT_QUICK;
      };
      try {
        return work();
      } catch (error) {
        if (error !== NOT_QUICK) throw error;
      }
    }
    this.check = workLimit();
    return interruptible(work);
  }

  /** Has the guest carry out a command of `guest/start.ts`, starting from this memory. */
  obey(from: Snapshot, run: Run, command: string): Answer {
    this.run = run;
    this.engine.restore(from);
    try {
      const answer = this.send(command) ?? this.outcome();
      if (this.engine.hasFilledStack) throw new Stopped("stack");
      const { name, message } = answer.thrown ?? {};
      if (message === "stack overflow" && name !== "Error") throw new Stopped("stack");
      if (name === "InternalError" && /out of memory|string too long/.test(`${message}`)) throw new Stopped("memory");
      return answer;
    } catch (error) {
      if (error instanceof Ended) return error.answer;
      throw isStackOverflow(error) ? new Stopped("stack") : error;
    }
  }

  /** The answer to a command that had to wait for promises. */
  private outcome(): Answer {
    this.engine.runJobs();
    return this.send('["outcome"]') ?? {};
  }

  private send(command: string): Answer | null {
    const { engine } = this;
    const answer = engine.call(this.guest, engine.newText(command));
    // The guest catches all that a script throws, unless it has no room left to do so.
    if (answer === undefined) throw new Stopped(engine.hasFilledStack ? "stack" : "memory");
    return JSON.parse(engine.textOf(answer));
  }

  private serve(text: string, bytes: Buffer | undefined): Handle {
    const { engine } = this;
    const run = this.run as Run;
    this.check?.();
    const [name, ...args] = JSON.parse(text);
    if (name === "file") return engine.evaluate(run.codeOf(args[0]), args[0]);
    if (name === "library") {
      run.libraries.add(args[0]);
      return engine.evaluate(String(this.read(`${args[0]}.js`)), `<${args[0]}>`);
    }
    const reply = run.reply(name, args, bytes);
    return typeof reply === "string" ? engine.newText(reply) : engine.newBytes(reply);
  }
}
