import { describe, expect, test } from "vitest";
import {
  collection,
  describing,
  generate,
  listOf,
  object,
  operation,
  ref,
  squeezed,
  text,
  whole,
} from "./descriptions.js";
import { run, things } from "./running.js";

const NAMED = object({ name: text }, ["name"]);
const inQuery = (name: string, more = {}) => ({ name, in: "query", schema: text, ...more });
const resourcesIn = (report: string) =>
  /^Made \d+ resources?:\n((?: .*\n)*)/m.exec(report)?.[1].match(/(?<=acme_)\w+(?=:)/g) ?? [];

/** An object that is written at its own path. */
const at = (fields: object, read = fields) => ({
  get: operation(undefined, read),
  post: operation(fields),
  delete: operation(),
});

function byPath(held = {}) {
  return ({ method, path, body }) => {
    if (method === "POST" || method === "PUT") {
      held[path] = { uuid: "u-1", ...body };
      return [204];
    }
    if (!held[path]) return [404, { error: path.startsWith("/tfsmith") ? "no route" : "no such object" }];
    return method === "DELETE" ? delete held[path] && [204] : [200, held[path]];
  };
}

test("a POST to the object creates and updates it, and its parameter is an attribute of its own", () =>
  run(
    describing({ "/mounts/{path}": at(object({ description: text }), object({ uuid: text, description: text })) }),
    byPath(),
    async (s, { writes }) => {
      const mount = s.resource("mount");
      expect((await mount.apply({ path: "kv", description: "a" })).state).toEqual({
        path: "kv",
        description: "a",
        uuid: "u-1",
      });
      expect((await mount.apply({ path: "kv", description: "b" })).action).toBe("update");
      expect(writes.map(({ method, path, body }) => [method, path, body])).toEqual([
        ["POST", "/mounts/kv", { description: "a" }],
        ["POST", "/mounts/kv", { description: "b" }],
      ]);
    },
  ));

test("a create with no body loses to one that has one", async () => {
  const paths = {
    "/things": { post: operation() },
    "/things/{name}": { get: operation(undefined, NAMED), post: operation(), put: operation(NAMED), delete: {} },
  };
  expect((await generate(describing(paths))).report).toContain("acme_thing: PUT /things/{name}");
});

describe("a query parameter", () => {
  const scoped = (parameters: object[], more = {}) => {
    const paths = collection("/things", NAMED);
    Object.assign(paths["/things/{id}"].get, { parameters });
    return describing(paths, {}, more);
  };

  test("that scopes an object goes on each of its requests, and may be left out", () =>
    run(scoped([inQuery("namespace")]), things(), async (s, { requests }) => {
      const thing = s.resource("thing");
      await thing.apply({ name: "a", namespace: "n s" });
      await thing.apply({ name: "b", namespace: "n s" });
      expect((await s.resource("thing").import("t1?namespace=n+s")).state).toMatchObject({
        name: "b",
        namespace: "n s",
      });
      await s.resource("thing").import("t1?other=x", { error: "Invalid import id" });
      expect((await thing.plan({ name: "b", namespace: "other" })).action).toBe("replace");
      await thing.destroy();
      expect(new Set(requests.map(({ method }) => method)).size).toBe(4);
      expect(requests.filter(({ url }) => !/\?namespace=n(\+|%20)s$/.test(url))).toEqual([]);

      requests.length = 0;
      await thing.apply({ name: "a" });
      expect((await s.resource("thing").import("t2")).state).toMatchObject({ name: "a", namespace: null });
      expect(requests.filter(({ url }) => url.includes("?"))).toEqual([]);
    }));

  test("that one request requires goes on all", () =>
    run(scoped([inQuery("project", { required: true })]), things(), async (s, { requests }) => {
      await s.resource("thing").apply({ name: "a", project: "p" });
      expect(requests.filter(({ url }) => !url.endsWith("?project=p"))).toEqual([]);
    }));

  test.each([
    [{ example: "2024-05-01" }, "2024-05-01"],
    [{ schema: { enum: ["2025-01-01", "2023-01-01"] } }, "2025-01-01"],
    [{}, "1"],
  ])("that is the API's version is no attribute: %j", async (more, version) => {
    const { files, report } = await generate(scoped([inQuery("api-version", { required: true, ...more })]));
    expect(files["resources/thing.ts"]).toContain(`"GET /things/{id}?api-version=${version}"`);
    expect(files["resources/thing.ts"]).not.toContain("api_version");
    expect(report).toContain(`api-version is ${version}`);
  });
});

test("a list is paged by first and max, and a data source finds an object in it by name", () => {
  const paths = collection("/things", NAMED);
  Object.assign(paths["/things"].get, { parameters: ["first", "max"].map((name) => inQuery(name, { schema: whole })) });
  const all = Array.from({ length: 230 }, (_, id) => ({ id: `t${id}`, name: id < 2 ? "twin" : `n${id}` }));
  const inner = things(Object.fromEntries(all.map((one) => [one.id, one])));
  const answer = (asked) =>
    asked.path === "/things" ? [200, all.slice(asked.query.first ?? 0).slice(0, asked.query.max ?? 10)] : inner(asked);
  return run(describing(paths), answer, async (s) => {
    expect((await s.dataSource("things").read({})).state.items).toHaveLength(230);
    expect((await s.dataSource("thing").read({ name: "n229" })).state.id).toBe("t229");
    expect((await s.dataSource("thing").read({ id: "t7" })).state.name).toBe("n7");
    expect((await s.dataSource("thing").read({ name: "twin" }, { allowErrors: true })).errors).toHaveLength(1);
  });
});

describe("a job", () => {
  const Job = object({ id: text, status: { enum: ["queued", "succeeded", "failed"] }, resource_id: text, error: text });
  const paths = { ...collection("/things", NAMED), "/jobs/{job_id}": { get: operation(undefined, ref("Job")) } };
  paths["/things"].post.responses = { 202: operation(undefined, ref("Job")).responses[200] };
  const server = (end: object, held = { j1: { id: "j1", name: "theirs" } }) => {
    let looks = 0;
    return (asked) => {
      if (asked.method === "POST") return [202, { id: "j1", status: "queued" }];
      if (asked.path !== "/jobs/j1") return things(held)(asked);
      if (++looks === 1) return [200, { id: "j1", status: "queued" }];
      held.t9 = { id: "t9", name: "a" };
      return [200, { id: "j1", ...end }];
    };
  };

  test("is followed to the object's own key", () =>
    run(describing(paths, { Job }), server({ status: "succeeded", resource_id: "t9" }), async (s, { files }) => {
      expect((await s.resource("thing").apply({ name: "a" })).state).toMatchObject({ id: "t9" });
      expect(files["resources/thing.ts"]).toContain('timeouts: { create: "30m" }');
    }));

  test("that fails gives the server's words", () =>
    run(describing(paths, { Job }), server({ status: "failed", error: "out of quota" }), async (s) => {
      await s.resource("thing").apply({ name: "a" }, { error: "out of quota" });
    }));

  test("may be the object's own status", async () => {
    const read = object({ id: text, name: text, state: { enum: ["creating", "running", "deleting", "failed"] } });
    const { files } = await generate(describing(collection("/things", NAMED, { read })));
    expect(files["resources/thing.ts"]).toContain('status: { field: "state", done: ["running"], failed: ["failed"] }');
  });
});

describe("an object's version is sent back", () => {
  const changing = async (s) => {
    const thing = s.resource("thing");
    await thing.apply({ name: "a" });
    await thing.apply({ name: "b" });
  };

  test("as If-Match, even if its ETag is weak", () => {
    const paths = collection("/things", NAMED, { method: "put" });
    Object.assign(paths["/things/{id}"].put, { parameters: [{ name: "If-Match", in: "header", required: true }] });
    const inner = things();
    return run(
      describing(paths),
      (asked) => [...inner(asked), { etag: 'W/"7"' }],
      async (s, { writes }) => {
        await changing(s);
        expect(writes[1].headers["if-match"]).toBe('W/"7"');
      },
    );
  });

  test.each([
    ["revision", { revision: whole }, NAMED, { revision: 4 }],
    [
      "metadata.resourceVersion",
      { metadata: object({ resourceVersion: text }) },
      undefined,
      { metadata: { resourceVersion: "4" } },
    ],
  ])("in the field %s", (_, field, create, version) => {
    const update = object({ name: text, ...field }, ["name"]);
    const paths = collection("/things", create ?? update, {
      update,
      method: "put",
      read: object({ id: text, name: text, ...field }),
    });
    const inner = things();
    return run(
      describing(paths),
      (asked) => inner({ ...asked, body: { ...asked.body, ...version } }),
      async (s, { writes }) => {
        await changing(s);
        expect(writes.map(({ body }) => body)).toEqual([{ name: "a" }, { name: "b", ...version }]);
      },
    );
  });

  test("but not that of some software", async () => {
    const { files } = await generate(describing(collection("/things", object({ version: text }))));
    expect(files["resources/thing.ts"]).not.toContain("version: { read");
  });
});

test("an object that is answered beside other fields shows its drift", () => {
  const alarm = object({ id: text, title: text });
  const paths = collection("/alarms/v2", object({ title: text }), {
    read: object({ rights: object({ owner: text }), theRule: alarm }),
  });
  let stored: object | undefined;
  const answer = ({ path, method, body }) => {
    if (body) stored = { id: "1", ...body };
    return method === "GET" && path === "/alarms/v2" ? [200, []] : [200, { theRule: stored, rights: { owner: "me" } }];
  };
  return run(describing(paths), answer, async (s) => {
    const resource = s.resource("alarm");
    await resource.apply({ title: "a" });
    stored.title = "edited";
    expect((await resource.plan({ title: "a" })).action).toBe("update");
  });
});

test("a singleton is written, and never created or deleted", () => {
  const mail = object({ sender: text, port: whole });
  const held = { "/settings/mail": { sender: "old", port: 25 } };
  return run(
    describing({ "/settings/mail": { get: operation(undefined, mail), put: operation(mail) } }),
    byPath(held),
    async (s, { writes }) => {
      const setting = s.resource("mail_setting");
      await setting.apply({ sender: "new" });
      expect((await s.resource("mail_setting").import("any")).state).toEqual({ sender: "new", port: 25n });
      await setting.destroy();
      expect(writes.map(({ method, body }) => [method, body])).toEqual([["PUT", { sender: "new", port: 25 }]]);
    },
  );
});

describe("an attachment adds one member to a parent, and removes only that one", () => {
  const Role = object({ id: text, name: text, note: text });
  const theirs = { id: "r0", name: "theirs" };
  const both = (body: object) => ({ post: operation(body), delete: operation(body) });
  const listing = { get: operation(undefined, listOf(ref("Role"))) };

  test.each([
    [
      "by its path",
      { "/users/{user}/roles": listing, "/users/{user}/roles/{roleId}": { put: operation(), delete: operation() } },
      { role_id: "r1" },
      "/users/ada/roles/r1",
      undefined,
    ],
    [
      "in a list of objects",
      { "/users/{user}/roles": { ...listing, ...both(listOf(ref("Role"))) } },
      { id: "r1", name: "n" },
      "/users/ada/roles",
      [{ id: "r1", name: "n" }],
    ],
    [
      "in a list of names that the parent shows",
      {
        "/users/{user}": { get: operation(undefined, object({ roles: listOf(text) })) },
        "/users/{user}/roles": both(object({ roles: listOf(text) })),
      },
      { role: "r1" },
      "/users/ada/roles",
      { roles: ["r1"] },
    ],
  ])("%s", (_, paths, member, path, body) => {
    let members = [theirs];
    const answer = (asked) => {
      if (asked.method === "GET")
        return [200, asked.path === "/users/ada" ? { roles: members.map(({ id }) => id) } : members];
      members = asked.method === "DELETE" ? [theirs] : [theirs, { id: "r1", name: "n" }];
      return [204];
    };
    return run(describing(paths, { Role }), answer, async (s, { writes }) => {
      const [tie, config] = [s.resource("user_role"), { user: "ada", ...member }];
      await tie.apply(config);
      expect((await s.resource("user_role").import("ada/r1")).state).toEqual(config);
      members = [theirs];
      expect((await tie.apply(config)).action).toBe("create");
      await tie.destroy();
      expect(writes.map((write) => [write.path, write.body])).toEqual(Array(3).fill([path, body]));
    });
  });
});

test("an act is no resource, and no test names it", async () => {
  const progress = object({ shares: whole, nonce: text });
  const { report, files } = await generate(
    describing({
      ...collection("/things", NAMED),
      "/things/{id}/rotate": { get: operation(undefined, NAMED), put: operation(NAMED) },
      "/rekey/init": at(progress),
      "/generate-root": at(progress),
      "/reindexing": { ...at(progress), delete: { summary: "Cancels it" } },
      "/reload/{part}": at(progress),
      "/report": { get: operation(undefined, NAMED), post: operation(progress) },
      ...collection("/exports", NAMED),
    }),
  );
  expect(resourcesIn(report)).toEqual(["export", "thing"]);
  expect(report).toMatch(/It is an act[^:]*:(\n {4}.*)*POST \/rekey\/init/);
  expect(Object.values(files).join()).not.toMatch(/rotate|rekey|generate-root|reindexing|POST \/reload/);
});

test.each([
  [
    ["/alarms/v2", "/api/v3/users"],
    ["alarm", "user"],
  ],
  [
    ["/v1/things", "/v2/things"],
    ["thing", "thing_v2"],
  ],
  [
    ["/sys/policy", "/auth/policy"],
    ["auth_policy", "sys_policy"],
  ],
  [
    ["/policies/acl", "/kubernetes/cluster"],
    ["acl_policy", "cluster"],
  ],
  [
    ["/secret/data", "/größen"],
    ["grossen", "secret_data"],
  ],
  [
    ["/groups/id", "/Übergänge", "/пользователи"],
    ["group", "polzovateli", "ubergange"],
  ],
])("the resources at %j are called %j", async (paths, names) => {
  const { report } = await generate(describing(Object.assign({}, ...paths.map((path) => collection(path, NAMED)))));
  expect(resourcesIn(report)).toEqual(names);
});

test("a folder below the thing is not its name, if its schema says so", async () => {
  const made = (path: string, name: string) => collection(path, ref(name), { read: ref(name) });
  const schemas = { IdentityProviderDto: object({ id: text }), Instance: object({ id: text }) };
  const { report, files } = await generate(
    describing(
      { ...made("/identity-provider/instances", "IdentityProviderDto"), ...made("/compute/instances", "Instance") },
      schemas,
    ),
  );
  expect(resourcesIn(report)).toEqual(["identity_provider", "instance"]);
  expect(squeezed(files["resources/instance.ts"])).toContain('body: "configured"');
});
