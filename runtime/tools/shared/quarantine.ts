type Start<T> = (globals: object, done: (result: T) => void) => Promise<void>;

/** Timer functions that remember what they start. Once cancelled, they start nothing that lasts. */
function cancellableTimers(): { globals: object; cancel(): void } {
  const started: NodeJS.Timeout[] = [];
  let isCancelled = false;
  const remembering = (start: typeof setInterval): object =>
    new Proxy(start, {
      apply(_, self, args) {
        const timer: NodeJS.Timeout = Reflect.apply(start, self, args);
        if (isCancelled) clearTimeout(timer);
        else started.push(timer);
        return timer;
      },
    });
  return {
    globals: { setTimeout: remembering(setTimeout), setInterval: remembering(setInterval) },
    cancel() {
      isCancelled = true;
      started.forEach(clearTimeout);
    },
  };
}

/**
 * Runs an author's start-up code in this process, as if it were the script `filename`, until it calls `done`.
 * It cannot write to stdout or end the process, and its timers end with it. `start` must put `globals` in its scope.
 * The result is undefined if it runs out of work, or of time, first.
 */
export async function inQuarantine<T>(filename: string, seconds: number, start: Start<T>): Promise<T | undefined> {
  const { argv, exit, stdout, stderr } = process;
  const { write } = stdout;
  const timers = cancellableTimers();
  const listeners = new Map<string, (thrown: unknown) => void>();
  let deadline: NodeJS.Timeout | undefined;
  try {
    return await new Promise<T | undefined>((resolve, reject) => {
      deadline = setTimeout(() => resolve(undefined), seconds * 1000).unref();
      listeners.set("beforeExit", () => resolve(undefined));
      listeners.set("uncaughtException", reject).set("unhandledRejection", reject);
      for (const [event, listener] of listeners) process.on(event, listener);
      process.argv = [process.execPath, filename];
      stdout.write = stderr.write.bind(stderr);
      process.exit = (code) => {
        throw new Error(`it called process.exit(${code ?? ""})`);
      };
      start(timers.globals, resolve).catch(reject);
    });
  } finally {
    clearTimeout(deadline);
    timers.cancel();
    for (const [event, listener] of listeners) process.off(event, listener);
    Object.assign(process, { argv, exit });
    stdout.write = write;
  }
}
