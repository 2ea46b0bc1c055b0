/** How much memory the engine may have. */
export const MAX_MEBIBYTES = 256;
/** How much stack it may use. The host's own may run out first, but not before 1,000 calls of a small function. */
export const MAX_STACK_BYTES = 2 * 2 ** 20;

// Only the one who runs the CLI can raise the limit. A setting in a module would let a stranger's hang `validate`.
const SETTING = "TFSMITH_FUNCTION_SECONDS";
const USUAL_SECONDS = 5;

/** How many seconds of work one call, or the loading of one file, may take. */
export function maxSeconds(): number {
  const text = process.env[SETTING]?.trim();
  if (!text) return USUAL_SECONDS;
  if (Number(text) > 0) return Number(text);
  throw new Error(`${SETTING} must be a number of seconds above 0`);
}

const REASONS = {
  time: () =>
    `it ran past the limit of ${maxSeconds()} seconds of processor time. Look for an endless loop, or set ${SETTING} to allow more`,
  memory: () => `it needs more than the limit of ${MAX_MEBIBYTES} MiB of memory`,
  stack: () => "its calls nest past the limit of a few thousand levels. Look for endless recursion",
  interrupt: () => "it was interrupted",
};

/** A script was stopped from outside. */
export class Stopped extends Error {
  readonly reason: keyof typeof REASONS;

  constructor(reason: keyof typeof REASONS) {
    super(`the function was stopped: ${REASONS[reason]()}`);
    this.reason = reason;
  }
}

/** Whether the host's own stack is full. The engine's frames are on it too. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && /call stack/i.test(error.message);

function processorMilliseconds(): number {
  // Before Node 23.9 there is only the figure for the whole process, which includes the compiler's threads.
  const { user, system } = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.() ?? process.cpuUsage();
  return (user + system) / 1000;
}

/** Gives a check that throws `Stopped` once the processor has worked past the limit. Waiting for it does not count. */
export function workLimit(): () => void {
  const allowed = maxSeconds() * 1000;
  const start = processorMilliseconds();
  // The work cannot be used up before this time, and the clock is far cheaper to read.
  let earliest = performance.now() + allowed;
  return () => {
    if (performance.now() < earliest) return;
    const left = allowed - (processorMilliseconds() - start);
    if (left <= 0) throw new Stopped("time");
    earliest = performance.now() + left;
  };
}
