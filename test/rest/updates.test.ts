import { attr, nested, t, useState } from "tfsmith";
import { describe, expect, onTestFinished, test } from "vitest";
import { watchFindings } from "../../runtime/rest/findings.js";
import { LAX, optional, required, storing, told, withThings } from "./things.js";

const kept = attr.optionalComputed(t.nullable(t.string), { plan: [useState()] });
const updates = (api) => api.writes.filter(({ method }) => method !== "POST");

/** A habit by which someone edits the thing after the refresh of the next plan. */
const editing = (request, api, usual) => {
  if (request.method !== "GET" || !api.edit) return undefined;
  const answer = structuredClone(usual());
  Object.assign(api.things.get("t1"), api.edit);
  api.edit = undefined;
  return answer;
};

test.each([
  ["PATCH", "changed", { a: "2", c: null }],
  ["PATCH", "configured", { a: "2", b: "1", c: null }],
  ["PUT", "whole", { a: "2", b: "1", secret: "rotated" }],
  ["PUT", "merged", { a: "2", b: "1", secret: "rotated", id: "t1", extra: { x: 1 } }],
  ["PATCH", { a: "{a}", b: "1", c: null, both: ["{a}-{id}"], no: "{c}" }, { a: "2", b: "1", c: null, both: ["2-t1"] }],
])("a %s whose body is %j is one request, with nothing from a stale plan", (method, body, sent) =>
  withThings(
    {
      attributes: { a: required, b: required, c: optional, secret: kept },
      rest: { update: { route: `${method} /things/{id}`, body } },
      habit: editing,
    },
    async (thing, api) => {
      await thing.apply({ a: "1", b: "1", c: "1" });
      Object.assign(api.things.get("t1"), { secret: "old", extra: { x: 1, pin: "***" } });
      api.edit = { secret: "rotated" };
      expect(told(await thing.apply({ a: "2", b: "1" }))).toBe("");
      expect(updates(api).map(({ body }) => body)).toEqual([sent]);
      expect(api.things.get("t1").secret).toBe("rotated");
    },
  ),
);

test("what is not configured inside an element comes from its partner in a fresh read", () => {
  const rules = attr.required(nested.list({ name: required, port: required, secret: kept }, { key: "name" }));
  const rule = (name, port, secret?) => ({ name, port, ...(secret && { secret }) });
  return withThings({ attributes: { rules }, habit: editing }, async (thing, api) => {
    await thing.apply({ rules: [rule("a", "1"), rule("b", "2")] });
    api.things.get("t1").rules = [rule("a", "1", "old a"), rule("b", "2", "old b")];
    api.edit = { rules: [rule("a", "1", "new a"), rule("b", "2", "new b")] };
    await thing.apply({ rules: [rule("b", "3"), rule("a", "1")] });
    expect(api.things.get("t1").rules).toEqual([rule("b", "3", "new b"), rule("a", "1", "new a")]);
  });
});

test("a whole body keeps the entries that ignoreAdded leaves to others", () =>
  withThings(
    {
      attributes: { labels: attr.required(t.map(t.string), { ignoreAdded: true }) },
      rest: { update: { route: "PUT /things/{id}", body: "whole" } },
    },
    async (thing, api) => {
      await thing.apply({ labels: { a: "1", b: "1" } });
      api.things.get("t1").labels.theirs = "1";
      expect(told(await thing.apply({ labels: { a: "2" } }))).toBe("");
      expect(api.things.get("t1").labels).toEqual({ a: "2", theirs: "1" });
    },
  ));

test.each([
  [{}, {}, { text: null, size: null, map: { a: "1" } }],
  [{ cleared: "empty" }, { size: { cleared: { to: 0 } } }, { text: "", size: 0, map: { a: "1" } }],
  [{ cleared: "omitted" }, { map: { cleared: "keys" } }, { map: { a: "1", b: null } }],
  [
    { headers: { "Content-Type": "application/merge-patch+json" } },
    {},
    { text: null, size: null, map: { a: "1", b: null } },
  ],
  [
    { headers: { "content-type": "application/json-patch+json" } },
    {},
    [
      { op: "remove", path: "/text" },
      { op: "remove", path: "/size" },
      { op: "replace", path: "/map", value: { a: "1" } },
    ],
  ],
])("values are cleared as %j and %j say", (update, fields, sent) =>
  withThings(
    {
      attributes: { text: optional, size: attr.optional(t.int32), map: attr.optional(t.map(t.string)) },
      rest: { update: { route: "PATCH /things/{id}", body: "changed", ...update }, fields },
      habit: ({ method }, api) =>
        method === "PATCH" ? api.things.set("t1", { id: "t1", map: { a: "1" } }) && [204] : undefined,
    },
    async (thing, api) => {
      await thing.apply({ text: "x", size: 1, map: { a: "1", b: "2" } });
      await thing.apply({ map: { a: "1" } });
      expect(updates(api).map(({ body }) => body)).toEqual([sent]);
    },
  ),
);

describe("an update whose body nobody declared", () => {
  const attributes = { a: required, note: optional, options: attr.optional(t.dynamic) };
  const rest = { update: "PATCH /things/{id}" };

  test.each([
    [409, "taken"],
    [412, "old"],
    [500, "oops"],
    [400, "check-and-set parameter did not match the current version"],
  ])("is not sent again after a %i", (status, words) =>
    withThings(
      { attributes, rest, habit: ({ method }) => (method === "PATCH" ? [status, words] : undefined) },
      async (thing, api) => {
        await thing.apply({ a: "1", note: "n" });
        const result = await thing.apply({ a: "2" }, { error: words });
        expect([updates(api).length, told(result).includes("Plan again")]).toEqual([1, status !== 500]);
      },
    ),
  );

  test("never drops a check-and-set, whatever the words of the refusal", () =>
    withThings(
      { attributes, rest, habit: ({ method, body }) => (method === "PATCH" && body.options ? [400, "no"] : undefined) },
      async (thing, api) => {
        await thing.apply({ a: "1", options: { cas: 1 } });
        await thing.apply({ a: "2", options: { cas: 1 } }, { error: "400" });
        expect(api.things.get("t1").a).toBe("1");
      },
    ));

  test("names the declaration that makes it one request", async () => {
    const findings = [];
    onTestFinished(watchFindings((finding) => findings.push(finding)));
    const habit = ({ body }) => (body?.note === null ? [422, "no null"] : undefined);
    const clear = async (thing) => {
      await thing.apply({ a: "1", note: "n" });
      return told(await thing.apply({ a: "1" }));
    };
    await withThings({ attributes, rest, habit }, async (thing) =>
      expect(await clear(thing)).toContain('`update: { body: "configured" }, fields: { note: { cleared: "empty" } }`'),
    );
    const [{ declaration }] = findings;
    const declared = { ...declaration, update: { route: rest.update, ...declaration.update } };
    await withThings({ attributes, rest: declared, habit }, async (thing, api) =>
      expect([await clear(thing), updates(api).length, api.things.get("t1").note]).toEqual(["", 1, ""]),
    );
  });

  test("is not submitted again while it is only queued", () => {
    const habit = ({ method }, _, usual) =>
      method === "PATCH" ? setTimeout(usual, 100) && [200, { status: "queued" }] : undefined;
    return withThings({ attributes, rest, habit }, async (thing, api) => {
      await thing.apply({ a: "1", note: "n" });
      await thing.apply({ a: "2" });
      expect(updates(api)).toHaveLength(1);
    });
  });
});

test("a declared update is not repeated after a 503, though the client has attempts left", () =>
  withThings(
    {
      attributes: { a: required },
      rest: { update: { route: "PUT /things/{id}", body: "whole" } },
      client: { attempts: 3 },
      habit: ({ method }) => (method === "PUT" ? [503] : undefined),
    },
    async (thing, api) => {
      await thing.apply({ a: "1" });
      await thing.apply({ a: "2" }, { error: "503" });
      expect(updates(api)).toHaveLength(1);
    },
  ));

describe("a version", () => {
  const attributes = { a: required, other: kept };
  const versioned = (sentIn) => (request, api, usual) => {
    const version = api.things.get("t1")?.rev ?? 0;
    if (request.method === "PATCH" && api.race) api.things.get("t1").rev++;
    if (request.method === "PATCH" && String(sentIn(request)) !== String(api.things.get("t1").rev)) return [400, "no"];
    if (request.body) request.body.rev = version + 1;
    const [status, body] = editing(request, api, usual) ?? usual();
    return [status, body, { etag: `"${body?.rev}"` }];
  };

  test.each([
    [undefined, ({ headers }) => JSON.parse(headers["if-match"])],
    [{ read: "rev", sent: "options.cas" }, ({ body }) => body.options.cas],
    [{ read: "rev", sent: { header: "X-Rev" } }, ({ headers }) => headers["x-rev"]],
    [{ read: { header: "ETag" }, sent: { query: "rev" } }, ({ query }) => JSON.parse(query.get("rev"))],
  ])("%j is sent, and a conflict says to plan again", (version, sentIn) =>
    withThings({ attributes, rest: { version }, habit: versioned(sentIn) }, async (thing, api) => {
      await thing.apply({ a: "1" });
      api.edit = { other: "theirs", rev: 7 };
      await thing.apply({ a: "2" });
      api.edit = { a: "newer", rev: 9 };
      await thing.apply({ a: "3" }, { error: "Nothing was written. Plan again" });
      api.race = true;
      await thing.apply({ a: "3" }, { error: "Plan again" });
      expect([api.things.get("t1"), updates(api).length]).toMatchObject([{ a: "newer", other: "theirs" }, 2]);
    }),
  );

  test.each([
    ['"7"', undefined, '"7"'],
    ['W/"7"', undefined, undefined],
    ['"7"', false, undefined],
  ])("in the ETag %s, declared as %j, goes with a delete as %s", (etag, version, sent) =>
    withThings(
      { attributes, rest: { version }, habit: (_, __, usual) => Object.assign(usual(), { 2: { etag } }) },
      async (thing, api) => {
        await thing.apply({ a: "1" });
        await thing.destroy();
        expect(api.writes.at(-1).headers["if-match"]).toBe(sent);
      },
    ),
  );

  test("that is declared goes with a create as its initial value, and must then be there", () =>
    withThings({ attributes, rest: { version: { read: "rev", sent: "cas", initial: 0 } } }, async (thing, api) => {
      await thing.apply({ a: "1" });
      await thing.apply({ a: "2" }, { error: "gave no version" });
      expect(api.writes.map(({ body }) => body)).toEqual([{ a: "1", cas: 0 }]);
    }));
});

test("a rename neither takes another object's name, nor loses its own when it is ignored", () => {
  const routes = { read: "GET /things/{name}", delete: "DELETE /things/{name}", create: "POST /things/{name}" };
  const update = { route: "PATCH /things/{name}", body: "changed" };
  const habit = ({ method, path, body }, api) => {
    if (method === "POST") return api.things.set(path.slice(8), { name: path.slice(8) }) && [201];
    if (method === "PATCH" && body.name !== "ignored") api.things.set(body.name, body).delete(path.slice(8));
    return method === "PATCH" ? [204] : undefined;
  };
  const rest = { ...routes, update, fields: { name: { sent: "update" } } };
  return withThings({ attributes: { id: null, name: required }, rest, habit }, async (thing, api) => {
    api.things.set("theirs", { name: "theirs" });
    await thing.apply({ name: "a" });
    await thing.apply({ name: "b" });
    await thing.apply({ name: "theirs" }, { error: "exists already" });
    expect((await thing.apply({ name: "ignored" }, { error: "ignored it" })).state.name).toBe("b");
    expect([...api.things.keys()]).toEqual(["theirs", "b"]);
  });
});

test("after an ignored update, a secret that no answer shows is planned again", () =>
  withThings(
    {
      attributes: { a: required, password: attr.required(t.string, { sensitive: true }) },
      habit: storing(({ id }) => ({ id, a: "1" })),
    },
    async (thing) => {
      await thing.apply({ a: "1", password: "first-one" });
      expect((await thing.apply({ a: "2", password: "second-one" }, LAX)).state).toMatchObject({
        a: "1",
        password: "first-one",
      });
    },
  ));

test("consistentWithin gives an update time to show", () => {
  const habit = ({ method }, _, usual) => (method === "PATCH" ? setTimeout(usual, 100) && [204] : undefined);
  return withThings({ attributes: { a: required }, habit, resource: { consistentWithin: "1m" } }, async (thing) => {
    await thing.apply({ a: "1" });
    expect(told(await thing.apply({ a: "2" }))).toBe("");
  });
});
