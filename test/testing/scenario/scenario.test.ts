import { attr, defineProvider, defineProviderConfig, defineResource, t, unknown } from "tfsmith";
import { checkConvergence, StepError, scenario, workspace } from "tfsmith/testing";
import { expect, test, vi } from "vitest";
import { Engine } from "../../../runtime/provider/engine.js";
import { cloud } from "../cloud.js";
import { lifecycles } from "../lifecycles.js";

test.each(Object.keys(lifecycles))("%s", (name) => lifecycles[name]("in-process"));

test("an error fails the step unless it is expected, and an expected one must come", async () => {
  await scenario(cloud().provider, async (s) => {
    const server = s.resource("server");
    const bad = { name: "a", size: 0.5 };
    await expect(server.apply(bad)).rejects.toThrow(/apply step of cloud_server failed:\n- error at size: Invalid/);
    await expect(server.plan(bad, { error: "other" })).rejects.toThrow('matches "other", but it failed with');
    await expect(server.plan(bad, { error: { path: "name" } })).rejects.toBeInstanceOf(StepError);
    await expect(server.plan({ name: "a" }, { error: /x/ })).rejects.toThrow("matches /x/, but it succeeded");
    expect(await server.plan(bad, { error: /whole/g })).toMatchObject({ action: null, planned: null });
  });
});

test("allowDiff leaves out the check of the next plan", async () => {
  const { provider, servers, faults } = cloud();
  faults.create = () => servers.clear();
  await scenario(provider, async (s) => {
    await expect(s.resource("server").apply({ name: "a" })).rejects.toThrow("read does not find the object");
    expect((await s.resource("server").apply({ name: "a" }, { allowDiff: true })).errors).toEqual([]);
  });
});

test("a mistake in the test is a TypeError that names it", async () => {
  const { provider } = cloud();
  await scenario(provider, async (s) => {
    const server = s.resource("server");
    expect(() => s.resource("sever")).toThrow('Did you mean "cloud_server"');
    await expect(server.plan({ name: 1 })).rejects.toThrow("cloud_server at name must be a string");
    await expect(server.plan({ name: "a", user: [{ logon: "x" }] })).rejects.toThrow("logon is not expected");
    await expect(server.plan(null)).rejects.toThrow("must be an object");
    await expect(server.apply({ name: unknown })).rejects.toThrow("Use later(value)");
    await expect(server.import({ id: "s1" })).rejects.toThrow("has no identity");
    await expect(server.upgrade({ version: -1, state: {} })).rejects.toThrow("from zero up");
    await server.apply({ name: "a" });
    await expect(server.import("s1")).rejects.toThrow("would lose the object");
  });
  await expect(scenario(provider, { driver: "real" }, () => {})).rejects.toThrow('"in-process" or "cli"');
  await expect(scenario(provider, { cli: "tofu" }, () => {})).rejects.toThrow('needs driver: "cli"');
  const late = await scenario(provider, (s) => s.resource("server"));
  await expect(late.apply({ name: "a" })).rejects.toThrow("has ended");
});

test("what is left is destroyed, newest first, even if the body throws", async () => {
  const { provider, log } = cloud();
  const failing = scenario(provider, async (s) => {
    await Promise.all(["a", "b"].map((name) => s.resource("server").apply({ name })));
    throw new Error("mine");
  });
  await expect(failing).rejects.toThrow("mine");
  expect(log.slice(2)).toEqual(["delete b", "delete a"]);
});

test("what is left is destroyed under the provider block that last stored it", async () => {
  const regions = new Set<string>();
  const providerConfig = defineProviderConfig({
    attributes: { region: attr.required(t.string) },
    configure: ({ config }) => config.region,
  });
  const site = defineResource({
    providerConfig,
    attributes: { id: attr.computed(t.string) },
    create: ({ client }) => regions.add(client) && { id: client },
    read: ({ client, state }) => (regions.has(client) ? state : null),
    delete: ({ client }) => regions.delete(client),
  });
  const provider = defineProvider({ name: "demo", providerConfig, resources: { site } });
  for (const last of [{ region: "south" }, { region: unknown }, {}]) {
    await scenario(provider, { config: { region: "north" } }, async (s) => {
      const first = s.resource("site");
      await first.apply({});
      s.configure({ region: "south" });
      await s.resource("site").apply({});
      s.configure(last);
      if (last.region !== "south") await first.refresh({ allowErrors: true });
    });
    expect([...regions]).toEqual([]);
  }
});

test("a failed clean-up is reported, but never hides the body's error", async () => {
  const { provider, faults, servers } = cloud();
  faults.delete = true;
  const create = (s) => s.resource("server").apply({ name: "a" });
  await expect(scenario(provider, create)).rejects.toThrow(/could not clean up.*In use/s);

  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  await expect(scenario(provider, (s) => create(s).then(() => Promise.reject(new Error("mine"))))).rejects.toThrow(
    "mine",
  );
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("In use"));
  warn.mockRestore();

  await scenario(provider, { destroy: false }, create);
  await scenario(provider, async (s) => {
    const server = s.resource("server");
    await server.apply({ name: "a" });
    expect((await server.destroy({ error: "In use" })).state.name).toBe("a");
  });
  expect(servers.size).toBe(4);
});

test("plays a CLI that is too old for write-only attributes", async () => {
  await scenario(cloud().provider, { writeOnly: false }, async (s) => {
    const { errors } = await s.resource("server").plan({ name: "a", token: "t" }, { allowErrors: true });
    expect(errors).toMatchObject([{ summary: "Write-only attribute not supported", path: "token" }]);
  });
});

test("an option that would be ignored, or an expectation that any error meets, is refused", async () => {
  const { provider, log } = cloud();
  await scenario(provider, async (s) => {
    const server = s.resource("server");
    const bad = { name: "a", size: 0.5 };
    await expect(server.apply({ name: "a" }, { errors: "x" })).rejects.toThrow('did you mean "error"?');
    await expect(server.plan({ name: "a" }, { allowDiff: true })).rejects.toThrow('has no option "allowDiff"');
    await expect(server.plan(bad, { error: { summary: "x" } })).rejects.toThrow('error has no option "summary"');
    await expect(server.plan(bad, { error: "x", allowErrors: true })).rejects.toThrow("not both");
    const stored = { version: 1, state: { id: "s1", name: "a" } };
    await expect(server.upgrade({ ...stored, private: {} })).rejects.toThrow('has no option "private"');
    await expect(server.move({ ...stored, type: "old_server", id: "a" })).rejects.toThrow('has no option "id"');
    for (const error of ["", {}, { text: undefined }])
      await expect(server.plan(bad, { error })).rejects.toThrow("needs a text or a path");
  });
  await expect(scenario(provider, { drivers: "cli" }, () => 0)).rejects.toThrow('did you mean "driver"?');
  await expect(workspace(provider, { config: {} }, () => 0)).rejects.toThrow('has no option "config"');
  await expect(checkConvergence(provider, "server", { numRuns: 1 })).rejects.toThrow('has no option "numRuns"');
  expect(log).toEqual([]);
});

test("configuration is generated by a provider that is configured as the scenario now says", async () => {
  await scenario(cloud().provider, { destroy: false }, async (s) => {
    const server = s.resource("server");
    await server.apply({ name: "a" });
    const configure = vi.spyOn(Engine.prototype, "configure");
    s.configure({ region: "south" });
    await server.generateConfig();
    expect(configure.mock.calls.map(([{ config }]) => config.region)).toEqual(["south"]);
    configure.mockRestore();
  });
});
