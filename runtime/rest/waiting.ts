import { currentCall } from "../diagnostics/current-call.js";
import { waitFor } from "../http/wait-for.js";
import type { Call } from "./endpoint.js";

const MINUTE = 60_000;

const unlessTimed = (milliseconds: number): number => (currentCall()?.hasTimeLimit ? Infinity : milliseconds);

/** How many milliseconds to wait. Where the resource has a timeout, that is what ends the first two. */
export const patience = {
  /** For work that the API has only accepted. */
  forWork: (): number => unlessTimed(30 * MINUTE),
  /** For an object that the API has made or deleted to appear or to go. */
  forObject: (): number => unlessTimed(Math.max(MINUTE, currentCall()?.consistentWithin ?? 0)),
  /** For what may never come, where there is some sign that reads lag. */
  forLag: (): number => currentCall()?.consistentWithin ?? 5000,
  /** The same with no such sign. */
  declared: (): number => currentCall()?.consistentWithin ?? 0,
};

/** What a look has shown, and how long it is worth waiting for more. */
export interface Sighting<T> {
  readonly value: T;
  readonly wait?: number;
}

/** Looks until there is nothing to wait for, or the time is up, and gives the last value. A timeout or Ctrl-C throws. */
export async function watch<T>({ signal }: Call, description: string, look: () => Promise<Sighting<T>>): Promise<T> {
  let phase = { wait: 0, start: 0 };
  const isOver = async (): Promise<Sighting<T> | undefined> => {
    const sighting = await look();
    const { wait = 0 } = sighting;
    if (wait !== phase.wait) phase = { wait, start: performance.now() };
    return performance.now() - phase.start >= wait ? sighting : undefined;
  };
  return (await waitFor(isOver, { description, signal, delay: 50, maxDelay: 5000 })).value;
}

/** The words for work that outlasts the default. */
export const TOO_LONG = "It was given 30 minutes. For longer, the resource needs `timeouts`.";

/** Whether the user has stopped the call, as against its time being up. */
export const isInterrupted = ({ signal }: Call): boolean => signal.aborted && currentCall()?.isTimedOut === false;
