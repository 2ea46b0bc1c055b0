import { setTimeout as sleep } from "node:timers/promises";
import { Operation } from "../../runtime/diagnostics/operation.js";
import { trapExit } from "../../runtime/diagnostics/process-exit.js";
import { takeUnreportedStrays, trapStrayErrors } from "../../runtime/diagnostics/stray-errors.js";

trapStrayErrors();
trapExit();

async function outcome(work: (operation: Operation) => unknown): Promise<string[]> {
  const operation = new Operation("work");
  operation.hide({ kind: "string", sensitive: true }, "hunter2");
  await operation.run(() => work(operation)).catch((thrown) => operation.caught(thrown));
  return operation.finish().map(({ detail }) => detail.split("\n")[0] ?? "");
}

function throwSoon(message: string, after: Promise<unknown> = Promise.resolve()): void {
  after.then(() =>
    setImmediate(() => {
      throw new Error(message);
    }),
  );
}

const [rejected, thrown, innocent] = await Promise.all([
  outcome(() => void Promise.reject(new Error("forgot await"))),
  outcome(({ signal }) => {
    throwSoon("in a callback");
    return sleep(60_000, null, { signal });
  }),
  outcome(() => sleep(20)),
]);

const exits = await Promise.all([
  outcome(() => process.exit(3)),
  outcome(() => new Promise(() => setImmediate(() => process.exit(4)))),
  outcome(() =>
    sleep(1)
      .then(() => process.exit())
      .catch(() => "swallowed"),
  ),
  outcome(() => sleep(20)),
]);

let release = (): void => {};
const answered = new Promise<void>((resolve) => {
  release = resolve;
});
const late = await outcome(() => throwSoon("late hunter2", answered));
release();
await sleep(1);
await new Promise(setImmediate);
console.log(
  JSON.stringify({
    rejected,
    thrown,
    innocent,
    exits,
    late,
    unowned: [takeUnreportedStrays(), takeUnreportedStrays()],
  }),
);
