import { ask, define, impure, refuse, stackHere, state } from "./bridge.js";

/** What a package is told while it loads: 2000-01-01. */
const LOADING_TIME = 946_684_800_000;
const NO_TIME = impure("the current time");

let seed = 1;

/** While a package loads, the next number of a fixed sequence. */
export function random(what: string): number {
  if (!state.isLoadingPackage) refuse(impure(what));
  seed = (seed * 48_271) % 2_147_483_647;
  return seed / 2_147_483_647;
}

/** The time, where the host allows one. */
export const now = (): number => (state.isLoadingPackage ? LOADING_TIME : ask("time", NO_TIME, stackHere()));

/** Takes the clock and randomness away, which are all that the engine has of the world. */
export function removeClock(): void {
  const RealDate = Date;
  const parse = (text: unknown): number => ask<number | null>("parse date", `${text}`) ?? Number.NaN;

  /** Some packages note the time in every call, in case it is needed. Such a date is refused once it is read. */
  function presentDate(kind: CallableFunction): object {
    const stack = stackHere();
    const time = state.isLoadingPackage ? LOADING_TIME : ask<number | null>("time", NO_TIME, stack, true);
    const date = Reflect.construct(RealDate, [time], kind);
    return time === null ? new Proxy(date, { get: () => refuse(NO_TIME, stack) }) : date;
  }

  function SandboxDate(...args: unknown[]): unknown {
    if (!new.target) return String(new RealDate(now()));
    if (args.length === 0) return presentDate(new.target);
    const isText = args.length === 1 && typeof args[0] === "string";
    return Reflect.construct(RealDate, isText ? [parse(args[0])] : args, new.target);
  }

  Object.defineProperties(SandboxDate, { name: { value: "Date" }, length: { value: 7 } });
  SandboxDate.prototype = RealDate.prototype;
  define(SandboxDate, { parse, UTC: RealDate.UTC, now });
  define(RealDate.prototype, { constructor: SandboxDate });
  define(globalThis, { Date: SandboxDate });
  define(Math, { random: () => random("Math.random()") });
}
