import { attr, defineDataSource, defineProvider, defineProviderConfig, defineResource, t } from "tfsmith";
import { checkConvergence, scenario } from "tfsmith/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { Engine } from "../../runtime/provider/engine.js";
import { newRow } from "../../runtime/values/value.js";

function demo(options) {
  const providerConfig = defineProviderConfig({ configure: () => ({}), ...options });
  const thing = defineResource({
    providerConfig,
    attributes: { name: attr.optional(t.string) },
    create: ({ planned }) => planned,
    read: ({ state }) => state,
    update: ({ planned }) => planned,
    delete() {},
  });
  const found = defineDataSource({ providerConfig, attributes: {}, read: () => ({}) });
  return defineProvider({ name: "demo", providerConfig, resources: { thing }, dataSources: { found } });
}

test("the convergence check never holds two clients, and leaves none", async () => {
  const counts = { open: 0, most: 0, made: 0 };
  const configure = () => {
    counts.made++;
    counts.most = Math.max(counts.most, ++counts.open);
  };
  await checkConvergence(demo({ configure, close: async () => void counts.open-- }), "thing", { runs: 3 });
  expect(counts).toMatchObject({ open: 0, most: 1 });
  expect(counts.made).toBeGreaterThan(3);
});

test("a close that fails is a warning on the next configure, and fails the test at its end", async () => {
  const close = () => Promise.reject(new Error("the pool is stuck"));
  const warned = [];
  const run = scenario(demo({ close }), async (s) => {
    await s.dataSource("found").read({});
    warned.push(...(await s.dataSource("found").read({})).warnings);
  });
  await expect(run).rejects.toThrow("the pool is stuck");
  expect(warned).toMatchObject([{ detail: "the pool is stuck" }]);
});

test("a close that hangs is given up", async () => {
  const engine = new Engine(demo({ close: () => new Promise(() => {}) }));
  await engine.configure({ config: newRow(), terraformVersion: "1.11.4" });
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const closed = engine.close();
  await vi.advanceTimersByTimeAsync(1500);
  expect(await closed).toMatchObject([{ summary: "Timed out closing the provider's client" }]);
});

test("a client is closed even if its configure call then fails", async () => {
  const close = vi.fn();
  const functions = () => {
    throw new Error("no functions");
  };
  await scenario(demo({ close, functions }), (s) => s.dataSource("found").read({}, { error: "no functions" }));
  expect(close).toHaveBeenCalledOnce();
});

test("configure can defer all that needs its client, and knows the provider's version", async () => {
  const configure = ({ defer, providerVersion }) => defer("absent_prerequisite", `No cluster for ${providerVersion}`);
  await scenario(demo({ configure }), async (s) => {
    expect((await s.resource("thing").plan({}, { deferral: true })).deferred).toBe("absent_prerequisite");
    expect((await s.dataSource("found").read({}, { deferral: true })).deferred).toBe("absent_prerequisite");
    await s.resource("thing").plan({}, { error: "No cluster for dev" });
  });
});
