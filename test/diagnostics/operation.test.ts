import { getEventListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { log, ProviderError, t } from "tfsmith";
import { afterEach, describe, expect, test, vi } from "vitest";
import { GRACE_MS, Operation } from "../../runtime/diagnostics/operation.js";
import { redact } from "../../runtime/diagnostics/redaction.js";
import { formatPath } from "../../runtime/values/paths/path.js";
import { nodeOf } from "../../runtime/values/types/type-node.js";
import { toEngine } from "../values/conversion/converters.js";
import { captureLog } from "./logged.js";

const type = t.object({
  token: t.sensitive(t.string),
  disks: t.optional(t.list(t.object({ tags: t.map(t.string) }))),
  vault: t.optional(t.sensitive(t.map(t.string))),
});

function start(...signals: AbortSignal[]): Operation {
  const operation = new Operation("create thing", signals);
  operation.hide(nodeOf(type), toEngine(type, { token: "hunter2" }));
  return operation;
}

/** The diagnostics of a call whose work is `work`. */
async function outcome(operation: Operation, work: () => unknown): Promise<string[]> {
  await operation.run(work).catch((thrown) => operation.caught(thrown));
  return operation.finish().map(({ summary, detail, path }) => [summary, detail, formatPath(path)].join("|"));
}

afterEach(() => vi.useRealTimers());

test("a throw becomes an error with its secrets hidden, and its stack goes to the log", async () => {
  const lines = captureLog();
  const told = await outcome(start(), () => Promise.reject(new Error("bad hunter2 \ud800")));
  expect(told).toEqual(["Could not create thing|bad (sensitive value) \ufffd|"]);
  expect(JSON.parse(lines[0] ?? "").stack).toMatch(/bad \(sensitive value\).*operation\.test\.ts/s);
  expect(redact("hunter2")).toBe("hunter2");
});

test("several errors and warnings are reported once each, at their paths", async () => {
  const operation = start();
  const { warn } = operation;
  const told = await outcome(operation, () => {
    warn("Careful", { path: "token" });
    warn("Careful", { path: "token" });
    throw new AggregateError([
      new ProviderError("A", { detail: "a", path: ["disks", 0, "tags", "e\u0301"] }),
      new ProviderError("", { cause: new Error("why") }),
    ]);
  });
  expect(told).toEqual(["Careful||token", 'A|a|disks[0].tags["é"]', "Could not create thing|why|"]);
});

test("an error's cause follows its detail, unless the detail tells it", async () => {
  const cause = new Error("timed out");
  const told = await outcome(start(), () => {
    throw new AggregateError([
      new ProviderError("A", { detail: "Try again.", cause }),
      new ProviderError("B", { detail: "The call timed out.", cause }),
    ]);
  });
  expect(told).toEqual(["A|Try again.\n\ntimed out|", "B|The call timed out.|"]);
});

test.each<[(string | number)[], string]>([
  [["nope"], ""],
  [["constructor"], ""],
  [["disks", -1], "disks"],
  [["disks", "0"], "disks"],
  [["disks", 0, "tags", 0.5], "disks[0].tags"],
  [["token", 0], "token"],
  [["vault", "hunter2"], "vault[*]"],
])("the path %j ends where it goes wrong or turns secret", (path, resolved) => {
  const operation = start();
  expect(formatPath(operation.resolve(path))).toBe(resolved);
  operation.finish();
});

test("work that outlives its call still hides the call's secrets in the log", async () => {
  const lines = captureLog();
  let late: Promise<void> | undefined;
  await outcome(start(), () => {
    late = sleep(1).then(() => log.info("late hunter2"));
  });
  await late;
  expect(JSON.parse(lines[0] ?? "")["@message"]).toBe("late (sensitive value)");
});

describe("cancelling", () => {
  const timedOut = () => new ProviderError("Timed out");

  test("an interrupt aborts the signal, says why, and leaves no listener", async () => {
    const stop = new AbortController();
    const operation = start(stop.signal);
    const told = outcome(operation, () => sleep(60_000, null, { signal: operation.signal }));
    stop.abort(new ProviderError("Interrupted"));
    expect(await told).toEqual(["Interrupted||"]);
    expect(getEventListeners(stop.signal, "abort")).toEqual([]);
    const late = start(stop.signal);
    expect(late.signal.aborted).toBe(true);
    late.finish();
  });

  test("a handler may finish in the grace period", async () => {
    vi.useFakeTimers();
    const operation = start();
    operation.limit(1000, timedOut);
    const told = outcome(operation, () => new Promise((resolve) => setTimeout(resolve, 999 + GRACE_MS)));
    await vi.advanceTimersByTimeAsync(999 + GRACE_MS);
    expect([await told, operation.signal.aborted, vi.getTimerCount()]).toEqual([[], true, 0]);
  });

  test("a handler that ignores its signal is abandoned", async () => {
    vi.useFakeTimers();
    const operation = start();
    operation.limit(1000, timedOut);
    const told = outcome(operation, () => new Promise(() => {}));
    await vi.advanceTimersByTimeAsync(1000 + GRACE_MS);
    expect(await told).toEqual(["Timed out||"]);
  });

  test("a limit longer than a timer can hold does not fire at once", async () => {
    const operation = start();
    operation.limit(2 ** 40, timedOut);
    await outcome(operation, () => sleep(5));
    expect(operation.signal.aborted).toBe(false);
  });
});
