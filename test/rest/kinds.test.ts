import { attr, requiresReplace, t } from "tfsmith";
import { restApi } from "tfsmith/http";
import { expect, test } from "vitest";
import { endpointOf } from "../../runtime/rest/endpoint.js";
import { mockApi } from "../http/mock-api.js";
import { optional, required, told, withThings } from "./things.js";

const fixed = attr.required(t.string, { plan: [requiresReplace()] });
const NONE = { create: undefined, read: undefined, update: undefined, delete: undefined, list: undefined };

test("a singleton is written over what is there, and only forgotten", () => {
  const rest = {
    ...NONE,
    singleton: true,
    read: "GET /things/one",
    update: { route: "PUT /things/one", body: "whole" },
  };
  const attributes = { id: null, a: required, b: attr.optionalComputed(t.string) };
  return withThings({ attributes, rest }, async (thing, api) => {
    api.things.set("one", { a: "old", b: "theirs" });
    expect((await thing.apply({ a: "1" })).state).toEqual({ a: "1", b: "theirs" });
    await thing.apply({ a: "2" });
    expect(told(await thing.destroy())).toContain("only forgotten");
    expect(api.things.get("one")).toMatchObject({ a: "2", b: "theirs" });
  });
});

test.each([
  [
    [{ name: "{user}" }],
    { route: "GET /groups/{group}" },
    (users) => users.map((name) => ({ name })),
    (body) => body[0].name,
  ],
  [
    { users: ["{user}"] },
    { route: "GET /groups/{group}", items: "users" },
    (users) => ({ users }),
    (body) => body.users[0],
  ],
])("an attachment is added and removed with the body %j", (body, list, show, userIn) => {
  const users = new Set(["theirs"]);
  const habit = (request) => {
    if (request.method === "GET") return [200, show([...users])];
    users[request.method === "POST" ? "add" : "delete"](userIn(request.body));
    return [204];
  };
  const [create, remove] = ["POST", "DELETE"].map((method) => ({ route: `${method} /groups/{group}/users`, body }));
  const rest = { ...NONE, create, delete: remove, list, key: "user", fields: { user: { name: "name" } } };
  return withThings({ attributes: { id: null, group: fixed, user: fixed }, rest, habit }, async (thing) => {
    await thing.apply({ group: "g", user: "theirs" }, { error: "exists already" });
    expect(told(await thing.apply({ group: "g", user: "ada" }))).toBe("");
    users.delete("ada");
    expect((await thing.apply({ group: "g", user: "ada" })).action).toBe("create");
    await thing.apply({ group: "g", user: "bob" });
    expect([...users]).toEqual(["theirs", "bob"]);
  });
});

test("an object may be read by a status alone, at a path with slashes", () => {
  const paths = new Set();
  const habit = ({ method, path }) => {
    if (method !== "GET") paths[method === "PUT" ? "add" : "delete"](path);
    return [method !== "GET" || paths.has(path) ? 204 : 404];
  };
  const route = (method) => `${method} /stars/{path...}`;
  const rest = {
    ...NONE,
    create: { route: route("PUT"), request: null },
    read: { route: route("GET"), answer: null },
    delete: route("DELETE"),
  };
  return withThings({ attributes: { id: null, path: fixed }, rest, habit }, async (thing) => {
    expect(told(await thing.apply({ path: "a/b c" }))).toBe("");
    expect([...paths]).toEqual(["/stars/a/b%20c"]);
    await thing.apply({ path: "a/../b" }, { error: "cannot be empty" });
  });
});

test("a scope goes on each request, and not in the body", () => {
  const rest = { query: { namespace: "{namespace}", v: "2" }, headers: { "X-Team": "team {namespace}" } };
  const attributes = { name: required, namespace: attr.optional(t.string, { plan: [requiresReplace()] }) };
  return withThings({ attributes, rest }, async (thing, api, s) => {
    const sent = () => [
      ...new Set(api.requests.splice(0).map(({ query, headers }) => `${query} ${headers["x-team"]}`)),
    ];
    await thing.apply({ name: "a", namespace: "n" });
    await thing.apply({ name: "b", namespace: "n" });
    expect(api.things.get("t1")).toEqual({ id: "t1", name: "b" });
    expect((await s.dataSource("thing").read({ id: "t1", namespace: "n" })).state.name).toBe("b");
    expect((await s.dataSource("things").read({ namespace: "n" })).state.items).toMatchObject([{ namespace: "n" }]);
    await thing.destroy();
    expect(sent()).toEqual(["namespace=n&v=2 team n"]);
    await thing.apply({ name: "a" });
    expect(sent()).toEqual(["v=2 undefined"]);
  });
});

test.each([
  [undefined, ["a", "b"], "x=a&x=b"],
  ["commaDelimited", ["a", "b"], "x=a,b"],
  ["pipeDelimited", ["a", "b"], "x=a|b"],
  [undefined, { k: "v" }, "k=v"],
  ["deepObject", { k: "v" }, "x[k]=v"],
])("the style %s writes %j as %s", (style, x, query) => {
  const rest = { create: { route: "POST /things", query: { x: "{x}" } }, fields: { x: { style } } };
  return withThings({ attributes: { x: attr.required(t.dynamic) }, rest }, async (thing, api) => {
    await thing.apply({ x });
    expect(decodeURIComponent(api.writes[0].url)).toBe(`/things?${query}`);
  });
});

test("an operation may have a server of its own, which gets the credentials", async () => {
  const other = await mockApi(({ headers }) => [
    200,
    [{ id: headers.authorization === "Bearer token-1" ? "known" : "stranger" }],
  ]);
  const client = { servers: { search: other.baseUrl }, auth: { bearer: "token-1" } };
  await withThings(
    { attributes: {}, client, rest: { list: { route: "GET /all", server: "search" } } },
    async (_, __, s) => expect((await s.dataSource("things").read({})).state.items).toEqual([{ id: "known" }]),
  );
});

test.each([
  ["objects", undefined],
  ["only keys", ({ path }, api) => (path === "/things" ? [200, [...api.things.keys()]] : undefined)],
])("a data source finds the one object with a name, in a list of %s", (_, habit) =>
  withThings({ attributes: { name: required, note: optional }, by: "name", habit }, async (_, api, s) => {
    for (const [id, name] of Object.entries(["a", "twin", "twin"])) api.things.set(id, { id, name, note: `of ${id}` });
    const source = s.dataSource("thing");
    for (const config of [{ name: "a" }, { id: "0" }])
      expect((await source.read(config)).state).toEqual({ id: "0", name: "a", note: "of 0" });
    await source.read({ name: "twin" }, { error: "has 2 objects" });
    await source.read({ name: "none" }, { error: "no object with this name" });
    for (const config of [{}, { id: "0", name: "a" }]) await source.read(config, { error: "Set either id or name" });
    expect((await s.dataSource("things").read({})).state.items[2].note).toBe("of 2");
  }),
);

test.each([
  [{ update: { route: "PUT /a", body: "all" } }, "one of: changed"],
  [{ update: { route: "PUT /a", boddy: "whole" } }, 'Did you mean "body"'],
  [{ query: { n: "{nam}" }, list: "GET /a" }, 'no attribute "nam"'],
  [{ create: { route: "POST /a", job: { field: "status" } } }, "both field and done"],
  [{ singleton: true, create: "POST /a" }, "no create"],
])("%j is refused", (options, words) => {
  expect(() => endpointOf({ name: required }, options)).toThrow(words);
});

test("an option that does not exist is refused at once", () => {
  expect(() => restApi({}, { verison: false })).toThrow('Did you mean "version"');
});
