import { setImmediate as tick } from "node:timers/promises";
import { attr, defineProvider, lock, t } from "tfsmith";
import { hcl, workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { Locks } from "../../../runtime/resources/shared/locks.js";
import { thing } from "../../setup/thing.js";

const { signal } = new AbortController();

test("eight children that edit one parent in parallel all stay, even if one fails", async () => {
  let members = [];
  const create = async ({ planned }) => {
    await lock("parent");
    if (planned.n === 0) throw new Error("refused");
    const before = members;
    await new Promise((resolve) => setTimeout(resolve, 20));
    members = [...before, planned.n];
    return planned;
  };
  const provider = defineProvider({
    name: "test",
    resources: { child: thing({ attributes: { n: attr.required(t.int32) }, create }) },
  });
  const children = hcl.resource("test_child", "all", { count: 9, n: hcl.raw("count.index") });
  await expect(workspace(provider, { destroy: false }, (w) => w.apply(children))).rejects.toThrow("refused");
  expect(members.toSorted()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test("a call may take a key twice, and other keys are free", async () => {
  const [a, b] = [new Locks(), new Locks()];
  await Promise.all([a.take("x", signal), a.take("x", signal), b.take("y", signal)]);
  const waiting = b.take("x", signal).then(() => "taken");
  expect(await Promise.race([waiting, tick("waiting")])).toBe("waiting");
  a.release();
  expect(await waiting).toBe("taken");
  b.release();
});

test("waiting ends on an interrupt, and a deadlock is an error", async () => {
  const [a, b] = [new Locks(), new Locks()];
  const stop = new AbortController();
  await Promise.all([a.take("x", signal), b.take("y", signal)]);
  const waiting = a.take("y", stop.signal);
  await expect(b.take("x", signal)).rejects.toThrow("in one order");
  stop.abort(new Error("Interrupted"));
  await expect(waiting).rejects.toThrow("Interrupted");
  for (const locks of [a, b]) locks.release();
});

test("outside a handler it is refused, since nothing would release it", () =>
  expect(lock("x")).rejects.toThrow("only while a handler runs"));
