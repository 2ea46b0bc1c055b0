import { attr, t } from "tfsmith";
import { describe, expect, test } from "vitest";
import { required, told, withThings } from "./things.js";

const attributes = { name: required };
const ERRORS = { allowErrors: true };

/** Makes a thing, and refreshes it against a server that then answers as `later` does. */
async function refreshed(later, given = {}) {
  let result: unknown;
  const habit = (request, api) => (api.isLater ? later(request) : undefined);
  await withThings({ attributes, habit, ...given }, async (thing, api) => {
    await thing.apply({ name: "a" });
    api.isLater = true;
    result = await thing.refresh(ERRORS);
  });
  return result;
}

const only =
  (wanted, answer, others = [404, {}]) =>
  ({ path }) =>
    path === wanted ? answer : others;

describe("an object is gone", () => {
  test.each([
    ["where its collection answers", only("/things", [200, []])],
    ["where its collection takes no GET", only("/things", [405])],
    ["where its empty list is a 404, and the root answers", only("/", [200, { version: 1 }])],
    ["where its 404 is not that of an unknown route", only("/things/t1", [404, { error: "no such thing" }])],
    [
      "where its route refuses other methods",
      ({ method, path }) => [method === "OPTIONS" && path === "/things/t1" ? 405 : 404],
    ],
    ["where the declared root answers", only("/health", [200, "ok"]), { root: "GET /health" }],
    ["at a declared status", only("/things", [200, []], [400]), { gone: [400] }],
    [
      "at an empty answer that is declared",
      () => [200, "null", { "content-type": "application/json" }],
      { gone: ["empty"] },
    ],
    ["at an empty envelope that is declared", () => [200, { data: null }], { gone: ["empty"], answer: "data" }],
  ])("%s", async (_, later, rest) => {
    expect(await refreshed(later, { rest })).toMatchObject({ state: null, diagnostics: [] });
  });

  test("with its parent", () => {
    const nested = (route) => route.replace(" /", " /parents/{parent}/");
    const habit = (request, api, usual) => {
      if (api.isLater) return request.path === "/parents" ? [200, []] : [404, {}];
      request.path = request.path.replace("/parents/p", "");
      return usual();
    };
    const rest = {
      create: nested("POST /things"),
      delete: nested("DELETE /things/{id}"),
      list: nested("GET /things"),
      read: undefined,
      update: undefined,
    };
    return withThings({ attributes: { parent: required }, habit, rest }, async (thing, api) => {
      await thing.apply({ parent: "p" });
      api.isLater = true;
      expect((await thing.refresh()).state).toBeNull();
    });
  });
});

describe("an object is not gone, and stays in state,", () => {
  test.each([
    [
      "where everything is 404",
      ({ path }) => [404, { error: `no route ${path}`, id: `${Math.random()}` }],
      "endpoint seems to be wrong",
    ],
    ["where only a web page answers", only("/", [200, "<html>Welcome</html>"]), "endpoint seems to be wrong"],
    ["at a 400 that is not declared", () => [400], "`gone: [404, 410, 400]`"],
    [
      "at an empty answer that is not declared",
      ({ path }) => (path === "/things" ? undefined : [200, {}]),
      '`gone: [404, 410, "empty"]`',
    ],
    ["at a 403 of a rate limit", () => [403, {}, { "x-ratelimit-remaining": "0" }], "403", { gone: [403] }],
    ["at a 200 that is an error", () => [200, { ok: false, error: "slow down" }], "slow down", { gone: ["empty"] }],
  ])("%s", async (_, later, words, rest) => {
    const result = await refreshed(later, { rest });
    expect([result.state.id, result.errors.length, told(result)]).toEqual(["t1", 1, expect.stringContaining(words)]);
  });
});

describe("a delete", () => {
  test.each([
    ["that is only accepted", () => [202], "Timed out"],
    ["that is said to be done", () => [204], "Timed out"],
    ["whose route is missing", () => [404], "answered 404"],
    [
      "at an endpoint that has just moved",
      (api) => Object.assign(api, { isAway: true }) && [404],
      "endpoint seems to be wrong",
    ],
  ])("%s, and has not happened, is an error", (_, answer, error) => {
    const habit = ({ method }, api) => (method === "DELETE" ? answer(api) : api.isAway ? [404] : undefined);
    return withThings(
      { attributes, habit, resource: { timeouts: { delete: error === "Timed out" ? "300ms" : "1m" } } },
      async (thing) => {
        await thing.apply({ name: "a" });
        expect((await thing.destroy({ error })).state.id).toBe("t1");
      },
    );
  });

  test("that leaves a marked object names the declaration", () => {
    const habit = ({ method }, api) =>
      method === "DELETE" ? Object.assign(api.things.get("t1"), { state: "expired" }) && [200] : undefined;
    return withThings(
      { attributes: { ...attributes, state: attr.computed(t.nullable(t.string)) }, habit },
      async (thing) => {
        await thing.apply({ name: "a" });
        expect(told(await thing.destroy())).toContain('`fields: { state: { gone: ["expired"] } }`');
      },
    );
  });
});

describe("a list", () => {
  const listed = async (list, habit) => {
    let result: unknown;
    const rest = { list: { route: "GET /things", items: "items", ...list } };
    await withThings({ attributes, rest, habit }, async (_, __, s) => {
      result = await s.dataSource("things").read({}, ERRORS);
    });
    return result.state?.items.map(({ id }) => id) ?? told(result);
  };
  const FIRST = [200, { items: [{ id: "1" }] }, { link: '</things?page=2>; rel="next"' }];

  test.each([
    [[200, { ok: false, error: "rate limited" }], "rate limited"],
    [[200, {}], "no list"],
    [[200, ""], "no list"],
    [[404, {}], "answered 404"],
  ])("whose second page is %j is an error", async (second, words) => {
    expect(await listed({ empty: [404] }, ({ query }) => (query.size ? second : FIRST))).toContain(words);
  });

  test.each([
    [{}, [200, { total: 0 }], []],
    [{}, [200, { items: null }], []],
    [{ empty: ["lacking"] }, [200, { kind: "things" }], []],
    [{ empty: [404] }, [404], []],
    [{}, [200, { items: { a: { name: "x" }, b: {} } }], ["a", "b"]],
    [{ answer: "node" }, [200, { items: [{ node: { id: "a" } }] }], ["a"]],
    [{}, [200, { kind: "things" }], expect.stringContaining('`empty: ["lacking"]`')],
    [{}, [404], expect.stringContaining("`list: { empty: [404] }`")],
    [{ total: "total" }, [200, { items: [{}], total: 2 }], expect.stringContaining("says that there are more")],
  ])("declared as %j that answers %j", async (list, answer, expected) => {
    expect(await listed(list, only("/things", answer, [200, {}]))).toEqual(expected);
  });

  test.each([
    [{ next: { offset: "first" }, query: { max: "2" } }, ({ query }) => [query.get("first"), query.get("max")]],
    [{ route: "POST /things", next: { offset: "at" } }, ({ body }) => [body.at, 2]],
    [{ route: "POST /things", next: { page: "p", first: 0 } }, ({ body }) => [body.p * 2, 2]],
  ])("is paged by %j", async (list, window) => {
    const habit = (request) => {
      const [from, size] = window(request).map((value) => Number(value ?? 0));
      return [200, { items: [..."abcde"].slice(from, from + size).map((id) => ({ id })) }];
    };
    expect(await listed(list, habit)).toEqual([..."abcde"]);
  });
});

describe("after a delete that is accepted", () => {
  const resource = { timeouts: { delete: "500ms" } };

  test.each([
    [401, { list: undefined }, "not known to have happened"],
    [429, { list: undefined }, "not known to have happened"],
    [503, { list: undefined }, "not known to have happened"],
    [500, {}, "Timed out"],
    [403, {}, "Timed out"],
  ])("a read that answers %i, with %j, does not make the state forget the object", (status, rest, error) => {
    const habit = ({ method, path }, api) =>
      method === "DELETE" ? [204] : api.writes.length > 1 && path !== "/things" ? [status] : undefined;
    return withThings({ attributes, habit, rest, resource }, async (thing) => {
      await thing.apply({ name: "a" });
      expect((await thing.destroy({ error })).state.id).toBe("t1");
    });
  });

  test("an object that is disabled while it is being deleted is waited for", () => {
    const habit = ({ method }, api) =>
      method === "DELETE"
        ? Object.assign(api.things.get("t1"), { enabled: false, status: "deleting" }) && [202]
        : undefined;
    return withThings({ attributes, habit, resource }, async (thing) => {
      await thing.apply({ name: "a" });
      expect((await thing.destroy({ error: "Timed out" })).state.id).toBe("t1");
    });
  });
});

test.each([
  [{ status: "error" }, {}, /^error/],
  [{ code: 10429 }, {}, /^error/],
  [{ items: [], error: "timeout" }, {}, /^error.*timeout/],
  [undefined, {}, /^error/],
  [{ code: 0 }, {}, /^warning.*`empty: \["lacking"\]`/],
  [{ code: 0 }, { empty: ["lacking"] }, /^$/],
  [{ code: 0, items: [] }, {}, /^$/],
])(
  "a counted page that is %j, in a list with %j, ends it in silence only if it is surely empty",
  (second, more, words) => {
    const habit = ({ query }) => [200, query.size ? second : { status: "ok", code: 0, items: [{ id: "1" }] }];
    const rest = { list: { route: "GET /things", items: "items", next: { page: "page" }, ...more } };
    return withThings({ attributes, rest, habit }, async (_, __, s) =>
      expect(told(await s.dataSource("things").read({}, ERRORS))).toMatch(words),
    );
  },
);

test("the empty list of a parent that has failed is a list", () => {
  const habit = () => [200, { id: "p", status: "error", items: [] }];
  return withThings({ attributes, habit, rest: { list: { route: "GET /things", items: "items" } } }, async (_, __, s) =>
    expect((await s.dataSource("things").read({})).state.items).toEqual([]),
  );
});
