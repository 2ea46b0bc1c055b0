import { attr, defineProvider, defineProviderConfig, defineResource, nested, t, useState } from "tfsmith";
import { createClient, restApi } from "tfsmith/http";
import { checkLifecycle, scenario } from "tfsmith/testing";
import { describe, expect, test } from "vitest";
import { mockApi } from "../http/mock-api.js";

const ROUTES = {
  create: "POST /things",
  read: "GET /things/{id}",
  update: "PATCH /things/{id}",
  delete: "DELETE /things/{id}",
  list: "GET /things",
};
const text = attr.optional(t.string);
const chosen = (type) => attr.optionalComputed(t.nullable(type));

/**
 * A provider of things, and its server. `refuse` gives a write's error status, `store` what a write leaves, `show` what
 * is read, `told` a create's answer, and `bury` what a delete leaves. With `lag`, writes are only accepted.
 */
async function setUp(members: object, habits = {}, options = {}) {
  const { refuse, store = (body, old) => ({ ...old, ...body }), show = (it) => it, told = show, bury, lag } = habits;
  const things = new Map();
  const patches = [];
  const { baseUrl } = await mockApi(({ method, url, body, count }) => {
    const [id = `t${count}`, given] = [url.split("/")[2], body && JSON.parse(body)];
    if (url === "/things" && method === "GET") return [200, [...things.values()].map(show)];
    if (method !== "POST" && !things.has(id)) return [404];
    if (method === "PATCH") patches.push(given);
    const status = given && refuse?.(given, method);
    if (status) return Array.isArray(status) ? status : [status, "refused"];
    if (lag && method !== "GET") {
      setTimeout(() => (given ? things.set(id, { ...given, id }) : things.delete(id)), lag);
      return [202, { id }];
    }
    if (given) things.set(id, { ...store(given, things.get(id)), id });
    if (method !== "DELETE") return [200, (method === "POST" ? told : show)(things.get(id))];
    if (bury) things.set(id, bury(things.get(id)));
    else things.delete(id);
    return [204];
  });
  const providerConfig = defineProviderConfig({ configure: () => createClient({ baseUrl, attempts: 1 }) });
  const attributes = { id: attr.computed(t.string, { plan: [useState()] }), ...members };
  const { handlers } = restApi(attributes, { ...ROUTES, ...options });
  const thing = defineResource({ providerConfig, attributes, ...handlers, import: "{id}" });
  const provider = defineProvider({ name: "acme", providerConfig, resources: { thing } });
  const run = (steps) => scenario(provider, (s) => steps(s.resource("thing")));
  return { provider, run, patches, things, stored: () => [...things.values()].at(-1) };
}

test.each([
  ["recased", "Ada", "ada"],
  ["without its punctuation", "#00aabb", "00aabb"],
  ["reformatted, with a part masked", '{"token":"abc","a":1}', '{"a": 1, "token": "***"}'],
  ["as JSON text", { b: [1] }, '{"b": [1]}'],
])("a value that comes back %s is no change, and any other answer is drift", async (_, value, answer) => {
  const { run, stored } = await setUp({ value: attr.optional(t.dynamic) }, { store: () => ({ value: answer }) });
  await run(async (thing) => {
    await thing.apply({ value });
    stored().value = "other";
    expect((await thing.plan({ value })).action).toBe("update");
  });
});

test("an update that is ignored is an error, though only punctuation was to change", async () => {
  const { run } = await setUp({ name: text }, { store: (body, old) => old ?? body });
  await run(async (thing) => {
    await thing.apply({ name: "a-b" });
    await thing.apply({ name: "a_b" }, { error: "inconsistent" });
  });
});

describe("a write that is sent again", () => {
  const hasNull = (body) => Object.values(body).includes(null);

  test.each([400, 422])("clears with an empty value after a null got %i", async (status) => {
    const { run, stored } = await setUp({ note: text }, { refuse: (body) => hasNull(body) && status });
    await run(async (thing) => {
      await thing.apply({ note: "x" });
      await thing.apply({});
      expect(stored().note).toBe("");
    });
  });

  test("leaves a computed value that takes no null", async () => {
    const { run, stored } = await setUp({ open: chosen(t.bool) }, { refuse: (body) => hasNull(body) && 400 });
    await run(async (thing) => {
      await thing.apply({ open: true });
      await thing.apply({});
      expect(stored().open).toBe(true);
    });
  });

  test("has the rest of the object, for a field that counts only beside another", async () => {
    const store = (body, old) => (old ? { ...old, ...("on" in body && body) } : { on: true, ...body });
    const { run, stored } = await setUp({ on: chosen(t.bool), style: text }, { store });
    await run(async (thing) => {
      await thing.apply({ style: "a" });
      await thing.apply({ style: "b" });
      expect(stored()).toMatchObject({ on: true, style: "b" });
    });
  });

  test("has the key, for an API that needs it after all", async () => {
    const { run, stored } = await setUp(
      { a: text },
      { refuse: (body, method) => method === "PATCH" && !body.id && 422 },
    );
    await run(async (thing) => {
      await thing.apply({ a: "1" });
      await thing.apply({ a: "2" });
      expect(stored().a).toBe("2");
    });
  });

  test("is not thinned out after a conflict", async () => {
    const refuse = (_, method) => method === "PATCH" && 409;
    const { run, patches } = await setUp({ a: text, b: text }, { refuse });
    await run(async (thing) => {
      await thing.apply({ a: "1", b: "1" });
      await thing.apply({ a: "2", b: "1" }, { error: "409" });
    });
    expect(patches).toEqual([{ a: "2", b: "1" }]);
  });

  test.each([
    ["refused", { refuse: (_, method) => method === "PATCH" && 422 }],
    ["ignored", {}],
  ])("never clears or changes what the user did not change, when each is %s", async (_, habits) => {
    const filled = { filled: "server's", size: 7, list: ["x"], pin: "1234", box: { a: "1" } };
    const members = {
      ...{ changed: text, cleared: text, same: text, filled: text, pin: chosen(t.string), size: chosen(t.int32) },
      ...{ list: attr.optional(t.list(t.string)), labels: attr.optional(t.map(t.string)) },
      box: chosen(nested.single({ a: text })),
    };
    const store = (body, old) => old ?? { ...filled, ...body };
    const { run, patches, stored } = await setUp(members, { store, show: (it) => ({ ...it, pin: "***" }), ...habits });
    await run(async (thing) => {
      const same = { same: "s", labels: { k: "v" } };
      await thing.apply({ ...same, changed: "1", cleared: "c" });
      await thing.apply({ ...same, changed: "2" }, { allowErrors: true, allowDiff: true });
      expect(patches.length).toBeGreaterThan(2);
      for (const { changed: _, cleared: __, ...rest } of patches)
        for (const [name, value] of Object.entries(rest)) expect([name, value]).toEqual([name, stored()[name]]);
    });
  });
});

test("a create that does not tell its key is found in the list, and never in a namesake that was there", async () => {
  const { run, things } = await setUp({ name: text }, { told: () => ({ message: "ok" }) });
  things.set("old", { id: "old", name: "old" });
  await run(async (thing) => expect((await thing.apply({ name: "new" })).state.id).toMatch(/^t\d/));
  await run((thing) => thing.apply({ name: "old" }));
  expect([...things.keys()]).toEqual(["old"]);
});

test("an imported value keeps the API's spelling of the same JSON, through an update too", async () => {
  const { run, things } = await setUp({ data: attr.optional(t.dynamic), json: text, note: text });
  things.set("old", { id: "old", data: '{"a": 1}', json: '{"a": 1}' });
  await run(async (thing) => {
    const config = { data: '{"a":1}', json: '{"a":1}' };
    await thing.import("old");
    expect((await thing.plan(config)).action).toBe("no-op");
    await thing.apply({ ...config, note: "new" });
    expect((await thing.plan({ ...config, note: "new", json: '{"a":2}' })).action).toBe("update");
  });
});

test("an import takes an empty value of no fixed type for none", async () => {
  const members = { data: attr.optional(t.dynamic), rules: attr.optional(nested.list({ json: text, name: text })) };
  const { run, things } = await setUp(members, {}, { fields: { "rules.json": { json: true } } });
  things.set("old", { id: "old", data: {}, rules: [{ json: {}, name: "a" }] });
  await run(async (thing) => {
    await thing.import("old");
    expect((await thing.plan({ rules: [{ name: "a" }] })).action).toBe("no-op");
  });
});

test("a write that is only accepted is waited for, and not sent again", async () => {
  const { run, things, patches } = await setUp({ name: text }, { lag: 100 });
  await run(async (thing) => {
    await thing.apply({ name: "a" });
    await thing.apply({ name: "b" });
  });
  expect([patches.length, things.size]).toEqual([1, 0]);
});

test("a field may be updated and read under other names", async () => {
  const store = (body) => ({ tags: (body.tags ?? body.new_tags).map((id) => ({ id })) });
  const fields = { tags: { updatedAs: "new_tags", readAs: "tags.id" } };
  const { run, stored, patches } = await setUp({ tags: attr.required(t.list(t.string)) }, { store }, { fields });
  await run(async (thing) => {
    await thing.apply({ tags: ["a"] });
    stored().tags = [{ id: "b" }];
    expect((await thing.refresh()).state.tags).toEqual(["b"]);
    await thing.apply({ tags: ["a"] });
  });
  expect(patches).toEqual([{ new_tags: ["a"] }]);
});

describe("checkLifecycle", () => {
  const report = async (members: object, values: object, habits: object, options = {}) => {
    const { provider } = await setUp(members, habits, options);
    return checkLifecycle(provider, "thing", { values }).then(
      () => "passed",
      (error) => error.message,
    );
  };
  const [texts, list] = [["a", "B"], attr.optional(t.list(t.string))];
  const showing = (change) => ({ show: (it) => ({ ...it, x: it.x && change(it.x) }) });

  test.each([
    ["equivalent: equivalence.caseInsensitive", text, texts, showing((x) => x.toLowerCase())],
    ["equivalent: equivalence.unordered", list, [["b", "a"]], showing((x) => x.toSorted())],
    ["returned: false", text, texts, showing(() => undefined)],
    ["replace: true", text, texts, { store: (body, old) => old ?? body }],
    ['mode: "required"', text, texts, { refuse: (body) => !body.x && 422 }],
    ['mode: "optionalComputed"', text, [], { store: (body) => ({ x: "filled", ...body }) }],
    ['type: "map", ignoreAdded: true', attr.optional(t.dynamic), [{ a: "b" }], showing((x) => ({ ...x, c: "d" }))],
  ])("proposes %s", async (correction, x, values, habits) => {
    expect(await report({ x }, { x: values }, habits)).toContain(`\n  x: { ${correction} },`);
  });

  test("proposes the field under which a value comes back, and passes with it", async () => {
    const members = { x: text, data: attr.computed(t.nullable(t.string)) };
    const habits = { show: ({ x, ...rest }) => ({ ...rest, data: x }) };
    expect(await report(members, { x: texts }, habits)).toContain('x: { readAs: "data" }');
    expect(await report(members, { x: texts }, habits, { fields: { x: { readAs: "data" } } })).toBe("passed");
  });

  test("finds what a create needs from the errors, though another value is refused", async () => {
    const refuse = ({ x, y, z }) => (!x ? [422, "x is missing"] : !y ? [422, "Give Y"] : z && 422);
    const found = await report({ x: text, y: text, z: text }, { x: texts, y: texts, z: texts }, { refuse });
    expect(found).toContain('x: { mode: "required" },\n  y: { mode: "required" },');
  });

  test("passes over a value that is refused while there is one to spare", async () => {
    const habits = { refuse: ({ x }) => x === "B" && 422 };
    expect(await report({ x: text }, { x: ["a", "B", "b"] }, habits)).toBe("passed");
    expect(await report({ x: text }, { x: texts }, habits)).toContain("x was refused");
  });

  test("proposes the value that marks a deleted object, and passes with it", async () => {
    const members = { state: attr.computed(t.string) };
    const habits = { store: () => ({ state: "active" }), bury: (it) => ({ ...it, state: "expired" }) };
    expect(await report(members, {}, habits)).toContain('state: { gone: ["expired"] }');
    expect(await report(members, {}, habits, { fields: { state: { gone: ["expired"] } } })).toBe("passed");
  });
});
