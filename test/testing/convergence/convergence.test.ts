import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { attr, block, defineProvider, defineResource, isUnknown, nested, t, useState, v } from "tfsmith";
import { ConvergenceError, checkConvergence } from "tfsmith/testing";
import { expect, test } from "vitest";
import { buildSchema } from "../../../runtime/schema/schema.js";
import { configGenerator } from "../../../runtime/testing/convergence/config-generator.js";
import { cloud } from "../cloud.js";

/** A provider whose one resource keeps what it is given, but for the bugs that a test adds. */
function thing(attributes, { stores = (state) => state, returns = (state) => state, ...more } = {}) {
  let remote = null;
  const write = ({ planned, prior }) => {
    remote = stores(planned, prior);
    return returns(planned);
  };
  const handlers = { create: write, update: write, read: () => remote, delete() {} };
  return defineProvider({ name: "demo", resources: { thing: defineResource({ attributes, ...handlers, ...more }) } });
}

const failureOf = (check) => check.then(expect.unreachable, (error) => error);
const name = attr.required(t.string);

test("a sound resource passes through creates, updates and replacements, and leaves nothing", async () => {
  const { provider, servers } = cloud();
  const report = await checkConvergence(provider, "server");
  for (const count of Object.values(report.applied)) expect(count).toBeGreaterThan(5);
  expect(servers.size).toBe(0);
  const logOf = async (seed) => {
    const { provider, log } = cloud();
    await checkConvergence(provider, "server", { seed, runs: 3 });
    return log;
  };
  expect(await logOf(7)).toEqual(await logOf(7));
  expect(await logOf(7)).not.toEqual(await logOf(8));
});

test("finds a perpetual diff, and shrinks it", async () => {
  const stores = (state) => ({ ...state, name: state.name.toLowerCase() });
  const error = await failureOf(checkConvergence(thing({ name, size: attr.optional(t.int32) }, { stores }), "thing"));
  expect(error).toBeInstanceOf(ConvergenceError);
  expect(error.configs).toEqual([{ name: "A" }]);
  expect(error.message).toMatch(/seed 1.*1\. \{ name = "A" \}.*plan after apply is not empty.*name: "a" -> "A"/s);
});

test("finds an inconsistent result", async () => {
  const returns = (state) => ({ ...state, ports: state.ports.toSorted((a, b) => a - b) });
  const error = await failureOf(
    checkConvergence(thing({ ports: attr.required(t.list(t.int32)) }, { returns }), "thing"),
  );
  expect(error.cause.diagnostics[0]).toMatchObject({ summary: expect.stringContaining("inconsistent result") });
  expect(error.configs).toHaveLength(1);
  expect(error.configs[0].ports).toHaveLength(2);
});

test("finds an update that cannot unset, which takes two steps", async () => {
  const stores = (state, prior) => ({ note: state.note ?? prior?.note });
  const error = await failureOf(checkConvergence(thing({ note: attr.optional(t.string) }, { stores }), "thing"));
  expect(error.configs).toEqual([{ note: "a" }, {}]);
});

test("finds a computed value that does not read back", async () => {
  const provider = thing(
    { name, id: attr.computed(t.string, { plan: [useState()] }) },
    {
      stores: (state) => ({ ...state, id: "ID" }),
      returns: (state) => ({ ...state, id: isUnknown(state.id) ? "id" : state.id }),
    },
  );
  await expect(checkConvergence(provider, "thing")).rejects.toThrow("read gives other values than apply did, at id");
});

test("shows no secret", async () => {
  const provider = thing({ key: attr.required(t.string, { sensitive: true }) }, { stores: () => ({ key: "other" }) });
  const error = await failureOf(checkConvergence(provider, "thing", { values: { key: ["real-secret"] } }));
  expect(error.message).toContain("key = (sensitive value)");
  expect(error.message + JSON.stringify(error)).not.toContain("real-secret");
});

test("shows no secret inside a Set or a Map", async () => {
  const login = { key: attr.required(t.string, { sensitive: true }) };
  const provider = thing(
    { users: attr.required(nested.set(login)), hosts: attr.required(nested.map(login)) },
    { stores: () => null },
  );
  const values = { users: [new Set([{ key: "real-secret" }])], hosts: [new Map([["a", { key: "real-secret" }]])] };
  const { message } = await failureOf(checkConvergence(provider, "thing", { values }));
  expect(message).toContain("users = [{ key = (sensitive value) }], hosts = { a = { key = (sensitive value) } }");
  expect(message).not.toContain("real-secret");
});

test("finds valid values by itself for common validators and formats", async () => {
  const url = t.custom({ base: t.string, parse: (text) => new URL(text), format: String });
  const provider = thing({
    tier: attr.required(t.string, { validators: [v.oneOf(["gold", "lead"])] }),
    mtu: attr.required(t.int32, { validators: [v.between(8000, 9000)] }),
    hosts: attr.required(t.map(t.object({ url, pair: t.tuple([t.enum(["x", "y"]), t.int64]) }))),
    code: attr.required(t.string, { validators: [v.length({ min: 40, max: 40 })] }),
  });
  expect(await checkConvergence(provider, "thing", { runs: 10 })).toMatchObject({ refused: 0 });
});

test("names the paths to supply", async () => {
  const arn = attr.optional(t.string, { validators: [v.check((text) => text.startsWith("arn:"), "must be an ARN")] });
  const provider = thing({ grants: attr.optional(nested.list({ arn })) });
  await expect(checkConvergence(provider, "thing")).rejects.toThrow("Supply values for these paths:\n- grants[*].arn");
  await expect(checkConvergence(provider, "thing", { values: { "grants[*].urn": [] } })).rejects.toThrow(
    'Did you mean "grants[*].arn"',
  );
  await expect(checkConvergence(provider, "thing", { values: { grants: [] } })).rejects.toThrow("are empty");
  await expect(checkConvergence(provider, "thing", { runs: 0 })).rejects.toThrow("from 1 up");
  const values = { "grants[*].arn": fc.nat().map((id) => `arn:${id}`) };
  expect(await checkConvergence(provider, "thing", { values, runs: 5 })).toMatchObject({ refused: 0 });

  const picky = thing({ ids: attr.required(t.list(t.bool), { validators: [v.size({ min: 20 })] }) });
  await expect(checkConvergence(picky, "thing")).rejects.toThrow(/only 0 of \d+ .*\n- ids, refused \d+ times/s);
});

test("before supplies what the resource depends on, and where drops configurations", async () => {
  const { provider, log, servers } = cloud();
  const report = await checkConvergence(provider, "server", {
    runs: 10,
    unknowns: false,
    before: async (s) => ({ name: `on-${(await s.resource("server").apply({ name: "host" })).state.name}` }),
    where: (config) => config.boot === undefined,
    values: { boot: [undefined, undefined, {}] },
  });
  expect(report).toMatchObject({ applied: { replace: 0 }, refused: expect.toSatisfy((count) => count > 0) });
  expect(new Set(log.map((line) => line.split(" ")[1]))).toEqual(new Set(["host", "on-host"]));
  expect(servers.size).toBe(0);
  const broken = checkConvergence(provider, "server", { before: () => Promise.reject(new Error("mine")) });
  await expect(broken).rejects.toThrow(/^mine$/);
});

test("the generator inserts, removes, reorders, changes and unsets, within the schema's bounds", async () => {
  const rule = block.list(
    { attributes: { port: attr.required(t.int32), note: attr.optional(t.bool) } },
    { key: "port", minItems: 1, maxItems: 3 },
  );
  const { sequences } = await configGenerator(buildSchema({ blocks: { rule } }), { unknowns: false });
  const seen = new Set();
  for (const sequence of fc.sample(sequences, { seed: 1, numRuns: 200 })) {
    for (const [index, { rule: now }] of sequence.entries()) {
      const ports = now.map(({ port }) => String(port));
      expect(new Set(ports).size).toBe(now.length);
      expect([1, 2, 3]).toContain(now.length);
      const was = sequence[index - 1]?.rule;
      if (!was) continue;
      if (now.length !== was.length) seen.add(now.length > was.length ? "insert" : "remove");
      else if (now.every((item) => was.some((old) => isDeepStrictEqual(old, item))))
        seen.add(now[0].port === was[0].port ? "same" : "reorder");
      else if (now[0].port === was[0].port && now[0].note !== was[0].note)
        seen.add("note" in now[0] ? "change" : "unset");
    }
  }
  expect([...seen].sort()).toEqual(["change", "insert", "remove", "reorder", "same", "unset"]);
});
