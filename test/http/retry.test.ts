import { ProviderError, RetryableError, retry, waitFor } from "tfsmith";
import { beforeEach, describe, expect, test, vi } from "vitest";

const pauses = vi.hoisted(() => [] as number[]);
vi.mock("node:timers/promises", () => ({ setTimeout: async (milliseconds) => void pauses.push(milliseconds) }));
beforeEach(() => void pauses.splice(0));

const { signal } = new AbortController();

/** A function that gives these answers in turn, and throws the errors among them. */
const answers = (...list) =>
  vi.fn(() => {
    const next = list.shift();
    if (next instanceof Error) throw next;
    return next;
  });

describe("retry", () => {
  test("doubles its pauses up to the longest, less a quarter at most", async () => {
    const busy = new RetryableError("busy");
    expect(await retry(answers(busy, busy, busy, busy, "done"), { signal, delay: 100, maxDelay: 500 })).toBe("done");
    expect(
      pauses.map((pause, index) => pause / [100, 200, 400, 500][index]).map((share) => share >= 0.75 && share <= 1),
    ).toEqual([true, true, true, true]);
  });

  test("waits for as long as Retry-After says, even past maxDelay", async () => {
    await retry(answers(new RetryableError("429", { after: "30" }), 1), { signal, maxDelay: 10 });
    expect(pauses).toEqual([30_000]);
  });

  test("reads Retry-After as a date, and ignores one that it cannot read", () => {
    vi.useFakeTimers({ now: Date.parse("2030-01-01T00:00:00Z") });
    const headers = ["Tue, 01 Jan 2030 00:00:05 GMT", "Mon, 01 Jan 2001 00:00:00 GMT", "soon", "", null, " 2 ", 70];
    expect(headers.map((after) => new RetryableError("", { after }).after)).toEqual([5000, 0, 0, 0, 0, 2000, 70]);
    vi.useRealTimers();
  });

  test("does not repeat what may have gone through, unless told to", async () => {
    const reset = new Error("reset");
    await expect(retry(answers(reset, "done"), { signal })).rejects.toBe(reset);
    expect(await retry(answers(reset, "done"), { signal, when: (error) => error === reset })).toBe("done");
  });

  test("gives up after its attempts, with the last error as the cause", async () => {
    const last = new RetryableError("still busy");
    await expect(
      retry(answers(new RetryableError("busy"), last, "done"), { signal, attempts: 2 }),
    ).rejects.toMatchObject({ message: "Gave up after 2 attempts", cause: last });
  });

  test("stops when the signal is aborted, and says what went wrong last", async () => {
    const controller = new AbortController();
    const when = () => {
      controller.abort(new ProviderError("Timed out", { detail: "It took too long." }));
      return true;
    };
    const attempt = answers(new Error("busy"), "done");
    await expect(retry(attempt, { signal: controller.signal, when })).rejects.toMatchObject({
      message: "Timed out",
      detail: "It took too long. The last attempt failed with: busy",
    });
    expect(attempt).toHaveBeenCalledOnce();
  });

  test("says how long a pause was asked for, if it is stopped in it", async () => {
    const controller = new AbortController();
    const attempt = () => {
      queueMicrotask(() => controller.abort(new ProviderError("Timed out")));
      throw new RetryableError("429", { after: "3600" });
    };
    await expect(retry(attempt, { signal: controller.signal })).rejects.toMatchObject({
      detail: "The last attempt asked for a pause of 3600s, and failed with: 429",
    });
  });

  test.each([{ attempts: 0 }, { delay: 0 }, { maxDelay: Number.NaN }, { signal: undefined }])(
    "refuses %o",
    async (options) => {
      await expect(retry(() => 1, { signal, ...options })).rejects.toThrow(
        new RegExp(`^${Object.keys(options)} must be`),
      );
    },
  );
});

describe("waitFor", () => {
  const description = "the server to start";

  test("returns the first real answer, zero and empty text included", async () => {
    expect(await waitFor(answers(undefined, null, false, 0), { signal, description })).toBe(0);
    expect(pauses).toHaveLength(3);
  });

  test("starts counting again after a bad answer", async () => {
    expect(await waitFor(answers("a", null, "b", "c", "d"), { signal, description, consecutive: 2 })).toBe("c");
  });

  test("ends at once on an error", async () => {
    await expect(waitFor(answers(null, new Error("failed for good"), "a"), { signal, description })).rejects.toThrow(
      "failed for good",
    );
  });

  test("says what it was waiting for when it is interrupted", async () => {
    const controller = new AbortController();
    const waiting = waitFor(() => controller.abort(new ProviderError("Interrupted")), {
      signal: controller.signal,
      description,
    });
    await expect(waiting).rejects.toMatchObject({
      message: "Interrupted",
      detail: "The provider was waiting for the server to start.",
    });
  });
});
