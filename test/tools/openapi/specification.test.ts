import fc from "fast-check";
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
import { run, serve, things } from "./running.js";

const NAMED = object({ name: text }, ["name"]);
const fileOf = async (description: object) => squeezed((await generate(description)).files["resources/thing.ts"]);

describe("security", () => {
  const securitySchemes = {
    key: { type: "apiKey", in: "header", name: "X-Key" },
    app: { type: "apiKey", in: "query", name: "appId" },
    session: { type: "apiKey", in: "cookie", name: "sid" },
    user: { type: "http", scheme: "bearer" },
    basic: { type: "http", scheme: "basic" },
    digest: { type: "http", scheme: "digest" },
    oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token" } } },
    owner: { type: "oauth2", flows: { password: { tokenUrl: "/token" } } },
  };
  const secured = (security: object[], paths = collection("/things", NAMED)) =>
    describing(paths, {}, { components: { securitySchemes }, security });
  async function writesWith(description: object, config: object, corrections?: object) {
    const inner = things();
    let seen = [];
    const answer = (asked) =>
      /token|sessions/.test(asked.path) ? [200, { access_token: "granted", auth: { key: "granted" } }] : inner(asked);
    await run(
      description,
      answer,
      async (s, { writes }) => {
        await s.resource("thing").apply({ name: "a" });
        seen = writes;
      },
      { config, corrections },
    );
    return seen;
  }

  test("sends schemes that are required together, and only one of several alternatives", async () => {
    const description = secured([{ key: [], user: [] }, { basic: [] }]);
    const [both] = await writesWith(description, {
      api_key: "key-1",
      token: "token-1",
      username: "ada",
      password: "pass-1",
    });
    expect(both.headers).toMatchObject({ "x-key": "key-1", authorization: "Bearer token-1" });
    const [other] = await writesWith(description, { username: "ada", password: "pass-1" });
    expect([other.headers.authorization, other.headers["x-key"]]).toEqual([`Basic ${btoa("ada:pass-1")}`, undefined]);
  });

  test("gives each of several keys a setting, a cookie too", async () => {
    const [{ headers, query }] = await writesWith(secured([{ key: [], app: [], session: [] }]), {
      key: "key-1",
      app_id: "app-1",
      sid: "sid-1",
    });
    expect([headers["x-key"], query.appId, headers.cookie]).toEqual(["key-1", "app-1", "sid=sid-1"]);
  });

  test("asks for the scopes of the operations that are used, and meets an operation's own demand", async () => {
    const paths = { ...collection("/things", NAMED), "/other": { post: { security: [{ oauth: ["admin"] }] } } };
    Object.assign(paths["/things"].post, { security: [{ oauth: ["write"], key: [] }] });
    const [grant, create] = await writesWith(secured([{ oauth: ["read"] }], paths), {
      client_id: "c",
      client_secret: "secret-1",
      api_key: "key-1",
    });
    expect(grant.body.scope).toBe("read write");
    expect(create.headers).toMatchObject({ authorization: "Bearer granted", "x-key": "key-1" });
  });

  test("logs in by OAuth2's password grant", async () => {
    const [grant, create] = await writesWith(secured([{ owner: [] }]), { username: "ada", password: "pass-1" });
    expect([grant.body, create.headers.authorization]).toEqual([
      { grant_type: "password", username: "ada", password: "pass-1" },
      "Bearer granted",
    ]);
  });

  test("leaves out what no operation uses, and reports what it cannot do", async () => {
    const { files, report } = await generate(secured([{ user: [] }, { digest: [] }]));
    expect(files["provider-config.ts"].match(/^ {2}\w+(?=: attr)/gm)).toEqual(["  endpoint", "  headers", "  token"]);
    expect(report).toMatch(/Not honoured:\n {2}security: the scheme digest/);
  });

  test("takes a login that only corrections know", async () => {
    const auth = [
      { login: "POST /sessions/{username}", body: { password: "{password}" }, token: "auth.key", header: "X-Token" },
    ];
    const [login, create] = await writesWith(
      describing(collection("/things", NAMED)),
      { username: "a/b", password: "pass-1" },
      { auth },
    );
    expect([login.url, login.body, create.headers["x-token"]]).toEqual([
      "/sessions/a%2Fb",
      { password: "pass-1" },
      "granted",
    ]);
  });
});

describe("a path's own server", () => {
  const servedAt = (url: string) => {
    const paths = collection("/things", NAMED);
    for (const item of Object.values(paths)) Object.assign(item, { servers: [{ url }] });
    return describing(paths, {}, { servers: [{ url: "https://api.acme.invalid/v1" }] });
  };

  test.each(["/v2", "https://api.acme.invalid/v2"])("on the same host follows the endpoint: %s", (url) =>
    run(servedAt(url), things(), async (s, { writes }) => {
      await s.resource("thing").apply({ name: "a" });
      expect(writes[0].path).toBe("/v2/things");
    }),
  );

  test("on another host has a setting", async () => {
    const other = await serve(things());
    const apply = (options) => (s) => s.resource("thing").apply({ name: "a" }, options);
    await run(servedAt("https://files.acme.invalid"), things(), apply({ error: /files_acme_invalid/ }));
    await run(servedAt("https://files.acme.invalid"), things(), apply({}), {
      config: { files_acme_invalid_endpoint: other.endpoint },
    });
    expect(other.writes).toHaveLength(1);
  });

  test("that is public is the default only beside the described endpoint", async () => {
    const { files } = await generate({
      ...servedAt("https://files.acme.dev"),
      servers: [{ url: "https://api.acme.dev" }],
    });
    expect(files["provider-config.ts"]).toContain('const isDescribed = config.endpoint === "https://api.acme.dev";');
    expect(files["provider-config.ts"]).toContain(
      'elsewhere(config.files_acme_dev_endpoint, "https://files.acme.dev")',
    );
  });
});

describe("of several variants", () => {
  const child = (more: object) => ({ allOf: [ref("Pet"), object(more, Object.keys(more))] });
  const children = { Cat: child({ lives: whole }), Dog: child({ trick: text }) };
  const mapping = { cat: "#/components/schemas/Cat", dog: "#/components/schemas/Dog" };
  const pet = (discriminator: unknown) => ({ ...object({ kind: text, nick: text }, ["kind"]), discriminator });
  const [burst, quiet] = [object({ burst: whole }), object({ quiet: whole })];

  test.each([
    [
      "a parent's discriminator and its mapping",
      ref("Pet"),
      { Pet: pet({ propertyName: "kind", mapping }), ...children },
      [
        { kind: "cat", lives: 9, nick: "n" },
        { kind: "dog", trick: "sit" },
      ],
      [{ kind: "cat" }, { kind: "cat", lives: 9, trick: "sit" }, { kind: "Cat", lives: 9 }],
    ],
    [
      "a parent's discriminator alone",
      ref("Pet"),
      { Pet: pet("kind"), ...children },
      [{ kind: "Cat", lives: 9 }],
      [{ kind: "Dog", lives: 9, trick: "sit" }],
    ],
    ["one child", ref("Cat"), { Pet: pet("kind"), ...children }, [{ kind: "any", lives: 9 }], [{ kind: "Dog" }]],
    ["a oneOf of objects", { oneOf: [burst, quiet] }, {}, [{ burst: 1 }, { quiet: 1 }], [{ burst: 1, quiet: 1 }]],
    [
      "a oneOf of what is required",
      {
        ...object({ title: text, burst: whole, quiet: whole }),
        oneOf: [{ required: ["burst"] }, { required: ["quiet"] }],
      },
      {},
      [{ title: "t", burst: 1 }],
      [{ burst: 1, quiet: 1 }],
    ],
    ["an anyOf, which allows both", { anyOf: [burst, quiet] }, {}, [{ burst: 1, quiet: 1 }], []],
  ])("%s", (_, field, schemas, valid, invalid) =>
    run(describing(collection("/things", object({ field })), schemas), things(), async (s) => {
      const counts = [];
      for (const value of [...valid, ...invalid])
        counts.push(
          Math.sign((await s.resource("thing").validate({ field: value }, { allowErrors: true })).errors.length),
        );
      expect(counts).toEqual([...valid.map(() => 0), ...invalid.map(() => 1)]);
    }),
  );

  test("the one that is left goes from the request", () =>
    run(
      describing(collection("/things", { oneOf: [burst, quiet] }, { method: "put" })),
      things(),
      async (s, { writes }) => {
        const thing = s.resource("thing");
        await thing.apply({ burst: 1 });
        await thing.apply({ quiet: 2 });
        expect(writes[1].body).toEqual({ quiet: 2 });
      },
    ));
});

test("uniqueItems keeps the order", () =>
  run(
    describing(collection("/things", object({ hosts: { ...listOf(text), uniqueItems: true } }))),
    things(),
    async (s, { writes }) => {
      const thing = s.resource("thing");
      await thing.apply({ hosts: ["primary", "backup"] });
      await thing.apply({ hosts: ["backup", "primary"] });
      expect(writes.map(({ body }) => body.hosts[0])).toEqual(["primary", "backup"]);
      await thing.validate({ hosts: ["a", "a"] }, { error: /./ });
    },
  ));

test.each([
  [{ schema: listOf(text) }, ["a", "b"], "tags=a&tags=b"],
  [{ schema: listOf(text), explode: false }, ["a", "b"], "tags=a,b"],
  [{ schema: listOf(text), style: "pipeDelimited" }, ["a", "b"], "tags=a|b"],
  [{ type: "array", items: text }, ["a", "b"], "tags=a,b"],
  [{ schema: { type: "object" }, style: "deepObject", explode: true }, { a: "b" }, "tags[a]=b"],
  [{ schema: { ...listOf(text), default: ["a", "b"] }, style: "spaceDelimited" }, undefined, "tags=a b"],
  [{ schema: { type: "boolean" } }, true, "tags=true"],
])("a parameter is written in its style: %j", (parameter, tags, query) => {
  const paths = collection("/things", NAMED);
  Object.assign(paths["/things"].post, { parameters: [{ name: "tags", in: "query", required: true, ...parameter }] });
  return run(describing(paths), things(), async (s, { writes }) => {
    await s.resource("thing").apply({ name: "a", ...(tags && { tags }) });
    expect(decodeURIComponent(writes[0].url)).toBe(`/things?${query}`);
  });
});

test.each([
  [{ style: "matrix" }, "/things/;id={id}"],
  [{ style: "label" }, "/things/.{id}"],
  [{ allowReserved: true }, "/things/{id...}"],
])("so is one in a path: %j", async (more, path) => {
  const paths = collection("/things", NAMED);
  Object.assign(paths["/things/{id}"], { parameters: [{ name: "id", in: "path", schema: text, ...more }] });
  expect(await fileOf(describing(paths))).toContain(`read: "GET ${path}"`);
});

test("3.2's mediaTypes are followed", async () => {
  const content = { "application/json": { $ref: "#/components/mediaTypes/Thing" } };
  const read = { responses: { 200: { content } } };
  const paths = { "/things/{name}": { get: read, put: { ...read, requestBody: { content } }, delete: {} } };
  const mediaTypes = { Thing: { schema: object({ size: whole }, ["size"]) } };
  expect(await fileOf(describing(paths, {}, { openapi: "3.2.0", components: { mediaTypes } }))).toContain(
    "size: attr.required(t.int64)",
  );
});

test.each([
  [
    { ...whole, minimum: "1", maximum: "9", default: "3" },
    "attr.optional(t.int64, { default: 3, validators: [v.between(1, 9)] })",
  ],
  [{ ...whole, format: "int32", enum: ["1", "2"] }, "v.oneOf([1, 2])"],
  [{ ...text, maxLength: "5" }, "v.length({ max: 5 })"],
  [{ type: "boolean", default: "false" }, "attr.optional(t.bool, { default: false })"],
  [{ type: ["integer", "string"], format: "int64" }, "t.int64"],
  [{ ...text, format: "int64", default: "3" }, 'attr.optional(t.string, { default: "3" })'],
])("a number that is quoted counts: %j", async (field, expected) => {
  expect(await fileOf(describing(collection("/things", object({ field }))))).toContain(expected);
});

test("what changes a request and is not honoured is reported, with its place", async () => {
  const body = {
    ...object({ size: { ...whole, multipleOf: 8 }, rule: object({ code: { ...text, pattern: "\\p{L}" } }) }),
    not: { required: ["x"] },
  };
  const paths = collection("/things", body);
  const parameters = [
    { name: "dryRun", in: "query" },
    { name: "X-Tenant", in: "header", required: true },
    { name: "q", in: "querystring" },
  ];
  Object.assign(paths["/things"].post, { parameters });
  Object.assign(paths["/things"], { query: {} });
  Object.assign(paths["/things/{id}"].delete, { responses: { 202: {} } });
  const { report } = await generate(describing(paths));
  for (const line of [
    "POST /things: it needs the header X-Tenant",
    "POST /things: it is sent without the optional dryRun",
    "POST /things: it is sent without the query string q",
    "POST /things: its body has not,",
    "POST /things: size has multipleOf,",
    "POST /things: rule.code has pattern,",
    "DELETE /things/{id}: it may answer 202",
  ])
    expect(report.slice(report.indexOf("Not honoured:"))).toContain(`thing: ${line}`);
  expect(report).toContain("    QUERY /things");
});

test("secrets are marked, and near misses are listed", async () => {
  const names = [
    "secret_id",
    "connectionString",
    "master_key",
    "pwd",
    "ssh_key",
    "token_type",
    "nextPageToken",
    "value",
    "title",
  ];
  const fields = {
    ...Object.fromEntries(names.map((name) => [name, text])),
    credentials: listOf(object({ type: text, value: text })),
    unseal_keys: listOf(text),
    max_tokens: whole,
  };
  const { report } = await generate(describing(collection("/things", object(fields))));
  expect(report).toContain(
    "thing: Secret: connection_string, credentials.value, master_key, pwd, secret_id, unseal_keys.",
  );
  expect(report).toContain(
    "thing: Not secret, though the name might suggest it: next_page_token, ssh_key, token_type.",
  );
});

test("the order of a description changes no byte", async () => {
  const fields = Object.fromEntries(
    ["名前", "住所", "+", "-", "a b", "a-b", "aB", "a_b"].map((name, at) => [name, at % 2 ? text : whole]),
  );
  const securitySchemes = {
    a: { type: "apiKey", in: "header", name: "A" },
    b: { type: "apiKey", in: "header", name: "B" },
  };
  const paths = Object.assign(
    {},
    ...["/v1/things", "/v2/things", "/物", "/事"].map((path) => collection(path, object(fields))),
  );
  const description = describing(paths, {}, { components: { securitySchemes } });
  const { files } = await generate(description);
  expect(files["resources/thing.ts"]).toContain("u540d_u524d: attr");
  const shuffled = (value, draw) => {
    if (typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map((part) => shuffled(part, draw));
    const ranked = Object.entries(value).map(([key, part]) => [draw.next().value, key, shuffled(part, draw)]);
    return Object.fromEntries(ranked.sort((a, b) => a[0] - b[0]).map(([, key, part]) => [key, part]));
  };
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (draw) => {
    expect((await generate(shuffled(description, draw))).files).toEqual(files);
  });
  await fc.assert(property, { seed: 1, numRuns: 5, endOnFailure: true });
});

describe("corrections", () => {
  test("give an envelope, headers, a query and what means gone, for all or for one", () => {
    const inner = things();
    const answer = (asked) => {
      const [status, body] = inner({ ...asked, body: asked.body?.thing });
      return status === 404 ? [400, body] : [status, body && { result: { data: body } }];
    };
    const thing = {
      request: "thing",
      gone: [400],
      query: { zone: "{zone}" },
      update: { headers: { "X-Why": "change" } },
      attributes: { zone: { type: "string", replace: true, sent: "never" } },
    };
    const corrections = { answer: "result.data", headers: { "X-All": "1" }, resources: { thing } };
    return run(
      describing(collection("/things", NAMED)),
      answer,
      async (s, { writes }) => {
        const resource = s.resource("thing");
        await resource.apply({ name: "a", zone: "z" });
        expect((await resource.apply({ name: "b", zone: "z" })).warnings).toEqual([]);
        expect(writes.map(({ url, headers, body }) => [url, headers["x-all"], headers["x-why"], body])).toEqual([
          ["/things?zone=z", "1", undefined, { thing: { name: "a" } }],
          ["/things/t1?zone=z", "1", "change", { thing: { name: "b" } }],
        ]);
        expect((await s.dataSource("things").read({})).state.items).toMatchObject([{ name: "b" }]);
        inner({ method: "DELETE", path: "/things/t1" });
        expect((await resource.refresh()).state).toBeNull();
      },
      { corrections },
    );
  });

  test("give operations that are not described, even all of a resource's", () => {
    const at = (method: string, path = "/{id}") => ({ route: `${method} /things${path}` });
    const thing = {
      create: at("POST", ""),
      read: at("GET"),
      update: at("PUT"),
      delete: at("DELETE"),
      attributes: { size: { type: "int64" } },
    };
    return run(
      describing({ "/health": { get: operation() } }),
      things(),
      async (s, { writes }) => {
        const resource = s.resource("thing");
        await resource.apply({ size: 1 });
        await resource.apply({ size: 2 });
        await resource.destroy();
        expect(writes.map(({ method, path, body }) => [method, path, body?.size])).toEqual([
          ["POST", "/things", 1],
          ["PUT", "/things/t1", 2],
          ["DELETE", "/things/t1", undefined],
        ]);
      },
      { corrections: { resources: { thing } } },
    );
  });

  test("that ignore what the server adds do so when its map is first configured", () => {
    const inner = things();
    const thing = { attributes: { labels: { mode: "optionalComputed", ignoreAdded: true, cleared: "keys" } } };
    const description = describing(
      collection("/things", object({ labels: { additionalProperties: text } }), { method: "put" }),
    );
    const answer = (asked) => inner({ ...asked, body: asked.body && { labels: { ...asked.body.labels, own: "x" } } });
    return run(
      description,
      answer,
      async (s, { writes }) => {
        const resource = s.resource("thing");
        await resource.apply({});
        expect((await resource.apply({ labels: { team: "a" } })).warnings).toEqual([]);
        expect(writes[1].body.labels).toEqual({ own: "x", team: "a" });
      },
      { corrections: { resources: { thing } } },
    );
  });

  test("give an attachment that was not found", () => {
    const body = { add: ["{tag}"] };
    const label = {
      create: { route: "POST /tagging", body },
      delete: { route: "POST /untagging", body },
      list: { route: "GET /tags", items: "tags" },
      key: "tag",
      attributes: { tag: { type: "string", mode: "required", replace: true } },
    };
    let tags = ["theirs"];
    const answer = ({ method, path }) => {
      if (method === "POST") tags = path === "/tagging" ? ["theirs", "ours"] : ["theirs"];
      return [200, { tags }];
    };
    return run(
      describing({ "/health": { get: operation() } }),
      answer,
      async (s, { writes }) => {
        const resource = s.resource("label");
        await resource.apply({ tag: "ours" });
        await resource.destroy();
        expect(writes.map((write) => [write.path, write.body])).toEqual([
          ["/tagging", { add: ["ours"] }],
          ["/untagging", { add: ["ours"] }],
        ]);
      },
      { corrections: { resources: { label } } },
    );
  });

  test.each([
    [{ update: { body: "all" } }, "thing.update.body is wrong"],
    [{ update: { bodi: "whole" } }, 'Unrecognized key: "bodi"'],
    [{ query: { ns: "{nme}" } }, 'names "nme", which is not an attribute. Did you mean "name"?'],
    [{ server: "files" }, 'names the server "files"'],
    [{ by: "nothing" }, 'names "nothing"'],
    [{ singleton: true, update: null }, "for a singleton read and update"],
  ])("name a mistake in %j", async (thing, message) => {
    const corrections = `export const corrections = ${JSON.stringify({ resources: { thing } })};`;
    await expect(generate(describing(collection("/things", NAMED)), corrections)).rejects.toThrow(message);
  });
});
