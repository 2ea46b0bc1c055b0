import { attr, requiresReplace, t } from "tfsmith";
import { describe, expect, test } from "vitest";
import { LAX, optional, required, told, withThings } from "./things.js";

const attributes = { name: required };
const THEIRS = { id: "1", name: "theirs" };
const soon = { timeouts: { default: "400ms" } };
const onPost = (answer) => (request, api, usual) => {
  if (request.method === "POST") return answer(usual, api);
  // Work that was put off is done after the next read.
  const { work } = api;
  api.work = undefined;
  return work?.() && [404];
};

describe("a create is tied to its object", () => {
  test.each([
    ["by Location", (usual) => [201, undefined, { location: `/things/${usual()[1].id}` }]],
    ["by the end of a Location elsewhere", (usual) => [201, undefined, { location: `/v9/x/${usual()[1].id}` }]],
    ["by a bare id and a newline", (usual) => [201, `${usual()[1].id}\n`]],
    ["by a 202 with the object", (usual) => [202, usual()[1]]],
    ["by an object with a status of its own", (usual) => [200, Object.assign(usual()[1], { status: "pending" })]],
    [
      "by its id and a status that a read shows too",
      (usual) => [200, { id: Object.assign(usual()[1], { status: "pending" }).id, status: "pending" }],
    ],
    ["by an answer of only the id", (usual) => [200, { id: usual()[1].id }]],
    ["by the id in a 202, once it appears", (usual, api) => Object.assign(api, { work: usual }) && [202, { id: "t1" }]],
  ])("%s, with no list", (_, answer) =>
    withThings({ attributes, habit: onPost(answer), rest: { list: undefined } }, async (thing) => {
      const result = await thing.apply({ name: "mine" });
      expect([result.state.id, told(result)]).toEqual(["t1", ""]);
    }),
  );

  test.each([
    ["a job's id", [202, { id: "1" }]],
    ["a job's id in a 200", [200, { id: "1", name: "mine", status: "queued" }]],
    ["a job's address", [202, undefined, { location: "/jobs/1" }]],
    ["text that is cut", [201, '{"id":"1","key":"SERVERMADE']],
    ["JSON that is cut", [201, '{"id":"1","key":"SERVERMADE', { "content-type": "application/json" }]],
  ])("by the list, and not by %s", (_, answer) =>
    withThings({ attributes, habit: onPost((usual) => usual() && answer) }, async (thing, api) => {
      api.things.set("1", { id: "1", name: "mine" });
      expect((await thing.apply({ name: "mine" })).state.id).toBe("t1");
    }),
  );
});

describe("a create is tied to nothing, and says what to do,", () => {
  test.each([
    ["after a job's id that another object has", [202, { id: "1" }], { list: undefined }, "may exist"],
    ["after a job's id that a namesake has", [202, { id: "2" }], { list: undefined }, "may exist"],
    ["after an answer with no key", [201, { ok: true }], { list: undefined }, "may exist"],
    ["after a 200 with another object", [200, THEIRS], { list: undefined }, "may exist"],
    ["after an answer with an object that was there", [200, THEIRS], {}, "exists already"],
  ])("%s", (_, answer, rest, error) =>
    withThings({ attributes, rest, habit: onPost(() => answer), resource: soon }, async (thing, api) => {
      api.things.set("1", { ...THEIRS }).set("2", { id: "2", name: "mine" });
      expect((await thing.apply({ name: "mine" }, { error })).state).toBeNull();
      expect([api.things.get("1"), api.writes.length]).toEqual([THEIRS, 1]);
    }),
  );
});

test.each([
  [500, 201, "nothing was written", 0],
  [403, 201, /^$/, 1],
  [403, 200, "should declare `key`", 1],
])("a listing that answers %i before a create that answers %i", (listed, created, words, count) => {
  const habit = ({ method, path }, _, usual) =>
    method === "POST" ? [created, usual()[1]] : path === "/things" ? [listed] : undefined;
  return withThings({ attributes, habit }, async (thing, api) => {
    expect(told(await thing.apply({ name: "a" }, LAX))).toMatch(words);
    expect(api.things.size).toBe(count);
  });
});

describe("a name", () => {
  const named = {
    attributes: { id: attr.required(t.string, { plan: [requiresReplace()] }), note: optional },
    rest: { create: "POST /things/{id}", list: undefined },
  };

  test.each([500, 403, 400])("is not shown to be free by a %i", (status) =>
    withThings({ ...named, habit: ({ method }) => (method === "GET" ? [status] : undefined) }, async (thing, api) => {
      await thing.apply({ id: "a" }, { error: "not known whether the name is free" });
      expect(api.writes).toEqual([]);
    }),
  );

  test("is shown to be free by the list, with a warning that names gone", () => {
    const habit = ({ method, path }, api) =>
      method === "GET" && path === "/things/a" && !api.things.size ? [400] : undefined;
    return withThings({ ...named, rest: { create: named.rest.create }, habit }, async (thing) =>
      expect(told(await thing.apply({ id: "a" }))).toContain("`gone: [404, 410, 400]`"),
    );
  });
});

describe("a job", () => {
  const job = { field: "status", done: ["done"], failed: ["failed"], error: "error.text" };
  /** Each write is a job that has to be read twice. Its id is that of someone else's object. */
  const queueing =
    (accepted, end = (made) => [200, { status: "done", made: made?.id }]) =>
    (request, api, usual) => {
      if (request.method !== "GET") return Object.assign(api, { reads: 0, work: usual }) && accepted;
      if (request.path !== "/jobs/1") return undefined;
      if (api.reads++ === 0) return [202, { status: "running" }];
      return api.fails ? [200, { status: "failed", error: { text: "out of disks" } }] : end(api.work()[1]);
    };
  const following = (declared) => ({
    create: { route: "POST /things", job: declared },
    update: { route: "PATCH /things/{id}", body: "changed", job: { ...declared, key: undefined } },
    delete: { route: "DELETE /things/{id}", job: { ...declared, key: undefined } },
    list: undefined,
  });
  const LOCATION = [202, undefined, { location: "/jobs/1" }];

  test.each([
    ["at Location", queueing(LOCATION), { ...job, key: "made" }],
    ["at Operation-Location", queueing([200, {}, { "operation-location": "/jobs/1" }]), { ...job, key: "made" }],
    ["by its id", queueing([202, { id: "1" }]), { ...job, key: "made", route: "GET /jobs/{id}" }],
    [
      "that links to its object",
      queueing(LOCATION, (made) => [200, { status: "done", to: `/things/${made?.id}` }]),
      { ...job, key: "to" },
    ],
    [
      "that redirects to its object",
      queueing(LOCATION, (made) => (made ? [303, "", { location: `/things/${made.id}` }] : [204])),
      {},
    ],
  ])("%s is followed to its end", (_, habit, declared) =>
    withThings({ attributes, habit, rest: following(declared) }, async (thing, api) => {
      api.things.set("1", { ...THEIRS });
      const results = [await thing.apply({ name: "a" }), await thing.apply({ name: "b" })];
      expect([...api.things.values()]).toEqual([THEIRS, { id: "t1", name: "b" }]);
      expect([...results, await thing.destroy()].map(told).join("")).toBe("");
      expect([[...api.things.values()], api.writes.length]).toEqual([[THEIRS], 3]);
    }),
  );

  test.each([
    ["declared", following({ ...job, key: "made" }), /^$/],
    ["not declared", {}, '`create: { job: { field: "status", done: ["done"] } }`'],
  ])("that is %s fails with the server's words, and the state stays true", (_, rest, warning) =>
    withThings({ attributes, habit: queueing(LOCATION), rest }, async (thing, api) => {
      const failing = { error: "out of disks" };
      api.fails = true;
      expect((await thing.apply({ name: "a" }, failing)).state).toBeNull();
      api.fails = false;
      expect(told(await thing.apply({ name: "a" }))).toMatch(warning);
      api.fails = true;
      expect((await thing.apply({ name: "b" }, failing)).state.name).toBe("a");
      expect((await thing.destroy(failing)).state.name).toBe("a");
    }),
  );

  test("that never ends is bounded by timeouts", () => {
    const habit = queueing(LOCATION, () => [200, { status: "running" }]);
    const idle = (request, api) => habit(request, api, () => []);
    return withThings({ attributes, habit: idle, rest: following(job), resource: soon }, async (thing) =>
      expect(told(await thing.apply({ name: "a" }, LAX))).toMatch(/Timed out.*may exist/s),
    );
  });
});

test("a status field is followed to its end", () => {
  const habit = ({ method, body }, api, usual) => {
    if (body) Object.assign(body, { state: "pending" });
    const answer = structuredClone(usual());
    const thing = api.things.get("t1");
    if (method === "GET" && thing)
      Object.assign(thing, thing.name === "bad" ? { state: "error", why: "no room" } : { state: "up" });
    return answer;
  };
  const status = { field: "state", done: ["up"], failed: ["error"], error: "why" };
  return withThings(
    { attributes: { name: required, state: attr.computed(t.string) }, habit, rest: { status } },
    async (thing) => {
      expect((await thing.apply({ name: "a" })).state.state).toBe("up");
      await thing.apply({ name: "bad" }, { error: "Its status is error. no room" });
    },
  );
});

test.each([
  ["can be read", () => undefined, /^$/],
  ["cannot be read yet", ({ path }) => (path === "/things/t1" ? [404] : undefined), "was not read back"],
])("Ctrl-C after a finished create, whose object %s, does not taint it", (_, reading, words) => {
  const habit = (request, api) => (request.method === "POST" ? void api.interrupt() : reading(request));
  return withThings({ attributes, habit }, async (thing, api, s) => {
    api.interrupt = s.interrupt;
    const result = await thing.apply({ name: "a" }, LAX);
    expect(result).toMatchObject({ state: { id: "t1", name: "a" }, tainted: false });
    expect(result.warnings.map(({ summary }) => summary).join()).toMatch(words);
  });
});

describe("a job's id that looks like the object's", () => {
  const ECHO = { id: "1", name: "mine", done: false };

  test.each([
    ["that repeats the request", [200, ECHO], THEIRS],
    ["that repeats the request in a 201", [201, ECHO], THEIRS],
    [
      "that is queued in a 201, and that a namesake has",
      [201, { id: "1", status: "queued" }],
      { id: "1", name: "mine" },
    ],
  ])("%s leads to the new object in the list, and with no list to none", async (_, answer, theirs) => {
    for (const [rest, id] of [
      [{}, "t1"],
      [{ list: undefined }, undefined],
    ])
      await withThings({ attributes, rest, habit: onPost((usual) => usual() && answer) }, async (thing, api) => {
        api.things.set("1", { ...theirs });
        const result = await thing.apply({ name: "mine" }, id ? {} : { error: "may exist" });
        expect([result.state?.id, api.things.get("1"), api.writes.length]).toEqual([id, theirs, 1]);
      });
  });

  test("does not lead to an object that someone has made since the listing", () => {
    const habit = onPost((usual, api) => api.things.set("1", { ...THEIRS }) && usual() && [200, { id: "1" }]);
    return withThings({ attributes, habit }, async (thing, api) => {
      expect([(await thing.apply({ name: "mine" })).state.id, api.things.get("1")]).toEqual(["t1", THEIRS]);
    });
  });

  test("does not replace the key that the user gave", () => {
    const habit = ({ method, body }, api) =>
      method === "POST" ? api.things.set(body.id, body) && [201, { id: "1" }] : undefined;
    return withThings({ attributes: { id: required, name: required }, habit }, async (thing, api) => {
      api.things.set("1", { ...THEIRS });
      await thing.apply({ id: "a", name: "mine" });
      await thing.destroy();
      expect([...api.things.values()]).toEqual([THEIRS]);
    });
  });

  test("does not move the state to a namesake after an update", () => {
    const habit = ({ method }) => (method === "PATCH" ? [200, { id: "1" }] : undefined);
    return withThings({ attributes, habit }, async (thing, api) => {
      await thing.apply({ name: "a" });
      api.things.set("1", { ...THEIRS });
      expect((await thing.apply({ name: "theirs" }, { error: "but ignored it" })).state.id).toBe("t1");
    });
  });
});

describe("a list that is not found before a create", () => {
  const missing = (answer, isMissing) => (request, api, usual) => {
    if (request.method === "POST") return answer(usual);
    return request.path === "/things" && isMissing(api) ? [404, {}] : undefined;
  };

  test("does not show that an object is new", () =>
    withThings(
      {
        attributes,
        habit: missing(() => [200, THEIRS], Boolean),
        resource: { consistentWithin: "50ms" },
      },
      async (thing, api) => {
        api.things.set("1", { ...THEIRS });
        expect((await thing.apply({ name: "mine" }, { error: "may exist" })).state).toBeNull();
        expect(api.things.get("1")).toEqual(THEIRS);
      },
    ));

  test.each([(usual) => [200, usual()[1]], (usual) => [202, { id: usual()[1].id }], (usual) => usual() && [204]])(
    "was empty if it is found afterwards: %#",
    (answer) =>
      withThings({ attributes, habit: missing(answer, (api) => api.things.size === 0) }, async (thing) => {
        const result = await thing.apply({ name: "mine" });
        expect([result.state.id, told(result)]).toEqual(["t1", ""]);
      }),
  );
});

test.each([
  [{ created_at: "2020-01-01T00:00:00Z" }, "seems to have been there before"],
  [{ created_at: "2999-01-01T00:00:00Z" }, /^$/],
  [{ status: "success" }, /^$/],
])("with no list, a 200 with %j", (more, words) => {
  const habit = onPost((usual) => [200, { ...usual()[1], ...more }]);
  return withThings({ attributes, habit, rest: { list: undefined } }, async (thing) =>
    expect(told(await thing.apply({ name: "mine" }))).toMatch(words),
  );
});

test.each([
  ["at the Location of a 201", [201, {}, { location: "/jobs/1" }]],
  ["at once, with no address", [202, { status: "failed", error: "no room" }]],
])("a declared job that fails %s is an error in the server's words", (_, answer) => {
  const job = { field: "status", done: ["done"], failed: ["failed"] };
  const habit = ({ method, path }) =>
    method === "PATCH" ? answer : path === "/jobs/1" ? [200, { status: "failed", error: "no room" }] : undefined;
  const rest = { update: { route: "PATCH /things/{id}", body: "changed", job } };
  return withThings({ attributes, habit, rest }, async (thing) => {
    await thing.apply({ name: "a" });
    expect((await thing.apply({ name: "b" }, { error: "no room" })).state.name).toBe("a");
  });
});

test("a 201 with the id of the only new object counts, though its values need an update", () => {
  const habit = onPost((usual) => [201, { id: Object.assign(usual()[1], { name: "Untitled" }).id }]);
  return withThings({ attributes, habit, resource: { consistentWithin: "50ms" } }, async (thing, api) => {
    await thing.apply({ name: "mine" });
    expect([...api.things.values()]).toEqual([{ id: "t1", name: "mine" }]);
  });
});
