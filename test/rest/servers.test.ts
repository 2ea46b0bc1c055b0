import { attr, equivalence, nested, requiresReplace, t, useState } from "tfsmith";
import { expect, test } from "vitest";
import { optional, required, storing, told, withThings } from "./things.js";

// Habits of real servers, with programs that declare no body.
const rest = { update: "PATCH /things/{id}" };

test("one POST creates and updates, answers only an id, and may change it", () => {
  const habit = ({ method, body }, api) => {
    if (method !== "POST") return undefined;
    const isSame = api.things.get(body.id)?.matcher === body.matcher;
    if (body.id && !isSame) api.things.get(body.id).state = "expired";
    const id = isSame ? body.id : `s${++api.serial}`;
    api.things.set(id, { ...body, id, state: "active" });
    return [200, { silenceID: id }];
  };
  const write = { route: "POST /things", key: "silenceID" };
  const fields = { id: { sent: "update" }, state: { gone: ["expired"] } };
  const attributes = { id: attr.computed(t.string), matcher: required, note: optional, state: attr.computed(t.string) };
  return withThings({ attributes, habit, rest: { create: write, update: write, fields } }, async (thing, api) => {
    const steps = [];
    for (const config of [{ matcher: "a" }, { matcher: "a", note: "n" }, { matcher: "b" }])
      steps.push(await thing.apply(config));
    expect(steps.map((step) => step.state.id + told(step))).toEqual(["s1", "s1", "s2"]);
    expect([...api.things.values()].map(({ state }) => state)).toEqual(["expired", "active"]);
  });
});

test.each([
  ["read", { read: "GET /things/{name}" }],
  ["listed", { read: undefined }],
])("a name that is stored in lower case is %s, renamed and deleted", (_, routes) => {
  const habit = ({ method, path, body }, api) => {
    if (method !== "POST" && method !== "PATCH") return undefined;
    const name = (body.name ?? path.slice(8)).toLowerCase();
    if (method === "PATCH" && !api.things.delete(path.slice(8))) return [404];
    return [200, api.things.set(name, { ...body, name }).get(name)];
  };
  const named = { create: "POST /things/{name}", update: "PATCH /things/{name}", delete: "DELETE /things/{name}" };
  const given = { attributes: { id: null, name: required, note: optional }, habit };
  return withThings(
    { ...given, rest: { ...named, ...routes, fields: { name: { sent: "update" } } } },
    async (thing, api) => {
      for (const config of [{ name: "Ada" }, { name: "Ada", note: "n" }, { name: "Bob", note: "n" }])
        expect(told(await thing.apply(config))).toBe("");
      expect([...api.things.keys()]).toEqual(["bob"]);
      await thing.destroy();
      expect(api.things.size).toBe(0);
    },
  );
});

test.each([
  ["set", nested.set, {}],
  ["unordered list", nested.list, { equivalent: equivalence.unordered }],
])("the elements of a %s get ids, defaults and another order, and keep their secrets", (_, collection, options) => {
  const rule = {
    id: attr.computed(t.string),
    host: required,
    weight: attr.optionalComputed(t.int32),
    secret: attr.optional(t.string, { sensitive: true }),
  };
  const shown = ({ host, weight = 1 }) => ({ id: `of ${host}`, host: host.toUpperCase(), weight });
  const habit = storing((thing) => ({ ...thing, rules: thing.rules.map(shown).reverse() }));
  return withThings(
    { attributes: { rules: attr.required(collection(rule), options) }, habit, rest },
    async (thing, api) => {
      const rules = [
        { host: "a", secret: "secret-a" },
        { host: "b", weight: 5, secret: "secret-b" },
      ];
      expect(told(await thing.apply({ rules }))).toBe("");
      const result = await thing.apply({ rules: [...rules, { host: "c" }] });
      expect([told(result), api.writes.length]).toEqual(["", 2]);
      expect(result.state.rules).toContainEqual({ id: "of b", ...rules[1] });
    },
  );
});

test("a write-only value is sent at any depth, and again only when its trigger changes", () => {
  const login = {
    user: required,
    password: attr.required(t.string, { writeOnly: { trigger: "rev" } }),
    rev: attr.required(t.int32),
  };
  const habit = storing((thing) => ({ ...thing, login: { user: thing.login.user } }));
  return withThings({ attributes: { login: attr.required(nested.single(login)) }, habit, rest }, async (thing, api) => {
    for (const [user, password, rev] of [
      ["a", "first-one", 1],
      ["b", "second-one", 1],
      ["b", "third-one", 2],
    ])
      expect(told(await thing.apply({ login: { user, password, rev } }))).toBe("");
    expect(api.writes.map(({ body }) => body.login.password)).toEqual(["first-one", undefined, "third-one"]);
  });
});

test("a token that is shown once is kept, and the zeros that an API leaves out are no news", () => {
  const habit = ({ method }, _, usual) => {
    const [status, thing] = usual();
    if (!thing?.id) return [status, thing];
    const shown = Object.fromEntries(Object.entries(thing).filter(([, value]) => value));
    return [status, { ...shown, ...(method === "POST" && { token: "shown-once", hint: "once" }) }];
  };
  const attributes = {
    token: attr.computed(t.string, { sensitive: true }),
    hint: attr.computed(t.string, { plan: [useState()] }),
    on: attr.required(t.bool),
    size: attr.required(t.int32),
    name: attr.required(t.string, { plan: [requiresReplace()] }),
  };
  return withThings({ attributes, habit, rest }, async (thing) => {
    for (const config of [
      { on: false, size: 0 },
      { on: true, size: 0 },
      { on: false, size: 2 },
    ]) {
      const result = await thing.apply({ name: "a", ...config });
      expect([told(result), result.state]).toMatchObject(["", { token: "shown-once", hint: "once", ...config }]);
    }
  });
});

test("a new object that takes a while to show is waited for", () => {
  const habit = ({ path }, api) => (path === "/things/t1" && api.requests.length < 6 ? [404] : undefined);
  return withThings({ attributes: { name: required }, habit, rest }, async (thing) =>
    expect(told(await thing.apply({ name: "a" }))).toBe(""),
  );
});
