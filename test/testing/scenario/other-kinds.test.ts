import { unknown } from "tfsmith";
import { later, scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { kinds } from "../kinds.js";

test("identity: stored, imported by, and upgraded", async () => {
  await scenario(kinds().provider, async (s) => {
    expect((await s.resource("zone").apply({ name: "a", timeouts: { create: "5s" } })).identity).toEqual({ name: "a" });
    const zone = s.resource("zone");
    expect((await zone.import({ name: "b" })).state).toMatchObject({ name: "b", ttl: 60 });
    expect((await zone.generateConfig()).config).toMatchObject({ name: "b", ttl: null });
    const identity = { version: 0, attributes: { title: "c" } };
    const upgraded = await s.resource("zone").upgrade({ version: 0, state: { name: "c" }, identity });
    expect(upgraded.identity).toEqual({ name: "c" });
  });
});

test("a move takes the source's state and private data, and then reads", async () => {
  await scenario(kinds().provider, async (s) => {
    const zone = s.resource("zone");
    const source = { type: "null_resource", version: 0, state: { id: "a" }, privateState: { tld: "test" } };
    await zone.move(source, { error: "of registry.terraform.io/hashicorp/dns" });
    expect((await zone.move({ ...source, provider: "hashicorp/null" })).state).toMatchObject({
      name: "a.test",
      ttl: 60,
    });
    expect((await zone.plan({ name: "a.test" })).action).toBe("no-op");
  });
});

test("an ephemeral resource is opened, renewed and closed, at the latest at the end", async () => {
  const { provider, log } = kinds();
  await scenario(provider, async (s) => {
    const leases = s.ephemeralResource("lease");
    expect((await leases.open({ role: "root" }, { error: { path: "role" } })).value).toBeNull();
    const lease = await leases.open({ role: later("web") });
    expect(lease).toMatchObject({ value: { token: "for-web" }, renewAt: new Date(1000) });
    await lease.renew();
    expect((await lease.renew()).renewAt).toBeNull();
    await lease.close();
    await expect(lease.close()).rejects.toThrow("is not open");
    await leases.open({ role: "forgotten" });
  });
  expect(log).toEqual(["closed after 2", "closed after 0"]);
});

test("a list keeps to its limit, and gives states only if asked", async () => {
  await scenario(kinds().provider, async (s) => {
    const zones = s.listResource("zone");
    await zones.validate({}, { error: { path: "suffix" } });
    const first = await zones.list({ suffix: ".x" }, { limit: 1 });
    expect(first.items).toEqual([{ displayName: "a", identity: { name: "a.x" }, state: null }]);
    const all = await zones.list({ suffix: ".x" }, { includeResource: true });
    expect(all.items.map(({ state }) => state.name)).toEqual(["a.x", "b.x"]);
  });
});

test("an action is planned, and then run", async () => {
  await scenario(kinds().provider, async (s) => {
    expect((await s.action("flush").plan({ name: unknown })).warnings).toMatchObject([{ summary: "Flushing is slow" }]);
    expect((await s.action("flush").invoke({ name: later("a") })).progress).toEqual(["flushed a"]);
    expect((await s.action("flush").invoke({}, { error: "required" })).progress).toEqual([]);
  });
});

test("a step is put off only where the test allows it", async () => {
  await scenario(kinds().provider, { config: { host: unknown } }, async (s) => {
    const zone = s.resource("zone");
    const putOff = { deferred: "provider_config_unknown", state: null };
    expect(await zone.apply({ name: "a" }, { deferral: true })).toMatchObject({ ...putOff, action: "create" });
    expect(await zone.import("a", { deferral: true })).toMatchObject(putOff);
    expect((await zone.plan({ name: "a" })).deferred).toBeNull();
    await zone.import("a", { error: "not known until apply" });
    await expect(zone.apply({ name: "a" })).rejects.toThrow("Use later(value)");
  });
});
