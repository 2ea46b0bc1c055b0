import type { Program } from "../code/link.js";
import { useOfTime } from "../platform/clock.js";
import { type LogLine, logLine, MAX_LOG_LINES } from "../platform/console.js";
import { SERVICES } from "../platform/services.js";
import { isStackOverflow } from "./limits.js";
import type { Answer } from "./machine.js";

/** Ends a run with this answer, in a way that no script can catch. */
export class Ended {
  readonly answer: Answer;

  constructor(answer: Answer) {
    this.answer = answer;
  }
}

const refusal = (message: unknown, stack: unknown): Ended =>
  new Ended({ thrown: { name: "Refusal", message: String(message), stack: String(stack) } });

/** The host's side of one call, or of loading one file: all that the guest may ask for, and what it did ask for. */
export class Run {
  /** The guest's libraries that had to be compiled. */
  readonly libraries = new Set<string>();
  readonly log: LogLine[] = [];
  /** Where a package was told `fillingTime`, as the refusal that is due if the result depends on it. */
  timeRefusal: Answer | undefined;
  private readonly program: Program;
  private readonly fillingTime: number;

  constructor(program: Program, fillingTime: number) {
    this.program = program;
    this.fillingTime = fillingTime;
  }

  /** An expression whose value is the body of one of the program's files. */
  codeOf(name: string): string {
    return this.program.files.get(name)?.code ?? "";
  }

  /** Answers a request, with bytes or as JSON. The guest throws an `error` in that as its own. */
  reply(name: string, args: unknown[], bytes: Buffer | undefined): string | Uint8Array {
    try {
      const value = this.answer(name, args, bytes);
      return value instanceof Uint8Array ? value : JSON.stringify({ value });
    } catch (error) {
      if (error instanceof Ended || isStackOverflow(error)) throw error;
      const { name, message, code } = error as NodeJS.ErrnoException;
      return JSON.stringify({ error: { name, message, code } });
    }
  }

  private answer(name: string, args: unknown[], bytes: Buffer | undefined): unknown {
    const [first, second] = args;
    switch (name) {
      case "resolve":
        return this.program.resolve(String(first), String(second));
      case "unknown":
        throw new Ended({ unknown: true });
      case "refuse":
        throw refusal(first, second);
      case "time":
        return this.time(refusal(first, second), String(second), args[2] === true);
      case "log":
        if (this.log.length < MAX_LOG_LINES) this.log.push(logLine(String(first), second, String(args[2])));
        return undefined;
      default:
        if (!Object.hasOwn(SERVICES, name)) throw new TypeError("The sandbox has no such service");
        return (SERVICES[name] as (...args: unknown[]) => unknown)(...(bytes ? [bytes, ...args] : args));
    }
  }

  /** A time, or null for a date that is refused only once it is read. */
  private time(refused: Ended, stack: string, wantsDate: boolean): number | null {
    const use = useOfTime(stack);
    if (use === "filling") {
      this.timeRefusal ??= refused.answer;
      return this.fillingTime;
    }
    if (use === "package" && wantsDate) return null;
    throw refused;
  }
}
