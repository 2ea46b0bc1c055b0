import { describe, expect, test } from "vitest";
import { singular, snakeCase } from "../../../runtime/tools/openapi/inference/names.js";
import { patternLiteral } from "../../../runtime/tools/openapi/inference/patterns.js";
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

const NAMED = object({ name: text }, ["name"]);
const orNull = (schema: object) => ({ anyOf: [schema, { type: "null" }] });

async function fileFor(paths: object, schemas?: object, name = "thing") {
  return squeezed((await generate(describing(paths, schemas))).files[`resources/${name}.ts`]);
}

describe("a field", () => {
  const cases: [string, object | undefined, object | undefined, object | undefined, string][] = [
    ["that only answers have is computed", undefined, undefined, text, "attr.computed(t.nullable(t.string))"],
    ["that is read-only is computed", { ...text, readOnly: true }, undefined, text, "attr.computed("],
    ["with a default has it", { ...whole, default: 3 }, whole, whole, "attr.optional(t.int64, { default: 3 })"],
    [
      "whose default is wrong has none",
      { ...whole, default: "many" },
      whole,
      whole,
      "attr.optionalComputed(t.nullable(t.int64))",
    ],
    ["that may be null is optional", orNull(text), orNull(text), orNull(text), "attr.optional(t.string)"],
    ["that the server may fill in is both", whole, whole, whole, "attr.optionalComputed(t.nullable(t.int64))"],
    [
      "that no update takes replaces",
      orNull(text),
      undefined,
      orNull(text),
      "attr.optional(t.string, { plan: [requiresReplace()] })",
    ],
    [
      "that is said to be fixed replaces",
      { ...text, description: "Immutable." },
      text,
      text,
      "plan: [requiresReplace()]",
    ],
    [
      "that is write-only is a secret",
      { ...text, writeOnly: true },
      text,
      undefined,
      "attr.optional(t.string, { sensitive: true })",
    ],
    ["with no type is dynamic", orNull({}), {}, orNull({}), "attr.optional(t.dynamic)"],
    ["of several types is dynamic", { type: ["string", "integer"] }, {}, {}, "t.dynamic"],
    ["with typed values is a map", { additionalProperties: whole }, {}, {}, "t.map(t.int64)"],
    [
      "of distinct texts keeps their order",
      { ...listOf(text), uniqueItems: true },
      {},
      {},
      "t.list(t.string), { validators: [v.unique()] }",
    ],
    [
      "that is free-form inside a list is JSON",
      listOf(object({ data: {} })),
      {},
      {},
      "equivalent: equivalence.json, validators: [v.json()]",
    ],
    ["that is a time has its equivalence", { ...text, format: "date-time" }, text, text, "equivalence.rfc3339"],
    [
      "with bounds has validators",
      { ...whole, minimum: 1, exclusiveMaximum: 9 },
      whole,
      whole,
      "[v.atLeast(1), v.lessThan(9)]",
    ],
    ["with choices has them", listOf({ enum: ["a", "b"] }), {}, {}, 'v.each(v.oneOf(["a", "b"]))'],
    ["that is read as the object that it names is that id", whole, whole, object({ id: whole }), 'readAs: "field.id"'],
    ["that replaces and may be filled in is computed too", orNull({}), undefined, orNull({}), "attr.optionalComputed("],
    ["that takes an id or an object is the id", { oneOf: [whole, NAMED] }, {}, object({ id: whole }), "t.int64"],
    ["that is a choice with a label is its value", { enum: ["a"] }, {}, object({ value: text }), '"field.value"'],
    [
      "that is a whole other object is dynamic, and secret if a part is",
      undefined,
      undefined,
      object(Object.fromEntries([..."abcdefghijklmnopqrst", "token"].map((name) => [name, text]))),
      "attr.computed(t.nullable(t.dynamic), { sensitive: true })",
    ],
    ["that is flagged nullable may be filled in", text, text, { ...text, nullable: true }, "attr.optionalComputed("],
    ["that is read as an object is not read back", text, text, NAMED, "field: { returned: false"],
  ];
  test.each(cases)("%s", async (_, create, update, read, expected) => {
    const shape = (field: object | undefined, more = {}) =>
      object({ name: text, ...more, ...(field && { field }) }, ["name"]);
    const file = await fileFor(
      collection("/things", shape(create), { update: shape(update), read: shape(read, { id: text }) }),
    );
    expect(file.slice(file.indexOf("field:"))).toContain(expected);
  });
});

test("a cycle ends in a dynamic value, and a parent may list its children", async () => {
  const pet = (kind: string, more: object) => ({
    allOf: [ref("Pet"), object({ kind: { const: kind }, ...more }, ["kind", ...Object.keys(more)])],
  });
  const schemas = {
    Pet: { ...object({ friend: ref("Pet") }), oneOf: [ref("Cat"), ref("Dog")] },
    Cat: pet("cat", { lives: { ...whole, default: 9 } }),
    Dog: pet("dog", { tricks: listOf(text) }),
  };
  const file = await fileFor(collection("/things", object({ pet: ref("Pet") })), schemas);
  expect(file).toMatch(/friend: attr\.\w+\((t\.nullable\()?t\.dynamic/);
  expect(file).toContain('v.requiredIf("kind", "cat")');
  expect(file).not.toContain("default: 9");
});

test.each([
  ["thing_id", "id"],
  ["thingName", "name"],
  ["id_or_name", "id"],
  ["thing", "name"],
  ["pk", "id"],
])("the parameter {%s} stands for %s", async (key, field) => {
  expect(await fileFor(collection("/things", NAMED, { key }))).toContain(`read: "GET /things/{${field}}"`);
});

test("names take more segments only where they would clash, and reserved ones give way", async () => {
  const { report, files } = await generate(
    describing({
      ...collection("/v1/alert_rules", object({ count: whole, forEach: text })),
      ...collection("/v1/orgs/{id}/hooks", NAMED, { key: "hook_id" }),
      ...collection("/v1/repos/{name}/hooks", NAMED),
    }),
  );
  expect(report.match(/acme_\w+(?=: POST)/g)).toEqual(["acme_alert_rule", "acme_org_hook", "acme_repo_hook"]);
  expect(files["resources/alert-rule.ts"]).toContain('alert_rule_for_each: { name: "forEach"');
  expect(files["resources/org-hook.ts"]).toContain('import: "{org_id}/{id}"');
  expect(files["resources/repo-hook.ts"]).toContain('import: "{repo_name}/{id}"');
});

test.each([
  ["index", whole, "number"],
  ["member", text, "login"],
  ["thing_pk", text, "id"],
])("the type of the parameter {%s} helps to find its field", async (key, schema, field) => {
  const paths = collection("/things", object({ login: text }), {
    key,
    read: object({ id: whole, number: whole, login: text }),
  });
  Object.assign(paths[`/things/{${key}}`], { parameters: [{ name: key, in: "path", schema }] });
  expect(await fileFor(paths)).toContain(`read: "GET /things/{${field}}"`);
});

test("what is made under a parent and lives at the top is one resource, whose test makes the parent", async () => {
  const { "/things": list, ...item } = collection("/things", ref("Thing"), { read: ref("Thing") });
  const paths = { ...collection("/orgs", NAMED), "/orgs/{id}/things": list, ...item };
  const { files } = await generate(describing(paths, { Thing: object({ id: { ...text, readOnly: true } }) }));
  expect(squeezed(files["resources/thing.ts"])).toMatch(/"POST \/orgs\/{org_id}\/things".*import: "{org_id}\/{id}"/);
  expect(files["tests/thing.test.ts"]).toContain('gives: { org_id: "id" }');
});

test("a POST at an object's own path creates it if it says so, and its PUT updates", async () => {
  const write = (summary: string) => operation(NAMED, undefined, { summary });
  const item = { get: operation(undefined, NAMED), post: write("Create one"), put: write("Update"), delete: {} };
  expect(await fileFor({ "/things/{name}": item })).toMatch(/create: "POST .*update: { route: "PUT /);
});

test("a key has another name in an update, a delete takes a field from the state, and a flag marks deletion", async () => {
  const read = object({ name: text, version: whole, deleted: { type: "boolean" } });
  const paths = collection("/things", NAMED, { key: "name", read, update: object({ thing: text }) });
  paths["/things/{name}"].delete = { parameters: [{ name: "version", in: "query", required: true, schema: whole }] };
  const file = await fileFor(paths);
  for (const part of [
    'updatedAs: "thing"',
    "?version={version}",
    "version: attr.computed",
    "deleted: { gone: [true] }",
  ])
    expect(file).toContain(part);
});

test("a PATCH has the key only if it requires it", async () => {
  const fileWith = (update: object) => fileFor(collection("/things", NAMED, { key: "name", update }));
  expect(await fileWith(NAMED)).toContain('name: { sent: "always" }');
  expect(await fileWith(object({ name: text }))).not.toContain("sent:");
});

test("paths may end in verbs, and an id that no answer has may be the name", async () => {
  const file = await fileFor({
    "/things/create": { post: operation(NAMED) },
    "/things/{thing_id}": {
      parameters: [{ name: "thing_id", in: "path", schema: text }],
      get: operation(undefined, object({ name: text, size: whole })),
    },
    "/things/{thing_id}/update": { post: operation(NAMED) },
    "/things/{thing_id}/delete": { post: operation() },
  });
  expect(file).toContain(
    'update: { route: "POST /things/{name}/update", body: "whole" }, delete: "POST /things/{name}/delete"',
  );
});

test("a parameter that is a login is no attribute, and one that is another secret is sensitive", async () => {
  const paths = collection("/things", NAMED);
  const parameters = ["key", "token"].map((name) => ({ name, in: "query", required: true, schema: text }));
  Object.assign(paths["/things/{id}"], { parameters });
  const securitySchemes = { a: { type: "apiKey", in: "query", name: "key" } };
  const { files } = await generate(describing(paths, {}, { components: { securitySchemes } }));
  expect(squeezed(files["resources/thing.ts"])).toMatch(
    /token: [^}]*sensitive: true.*"GET \/things\/{id}\?token={token}"/,
  );
});

test("envelopes are opened, and a key that a create answers under another name is found", async () => {
  const thing = object({ id: text, name: text });
  const file = await fileFor({
    "/things": { post: operation(object({ thing: NAMED }), object({ thingID: text })) },
    "/thing/{thingID}": {
      get: operation(undefined, object({ result: thing, ok: { type: "boolean" } })),
      delete: operation(),
    },
  });
  expect(file).toContain('create: { route: "POST /things", request: "thing", key: "thingID" }');
  expect(file).toContain('read: { route: "GET /thing/{id}", answer: "result" }');
});

test.each([
  [["cursor"], { meta: object({ next_cursor: text }) }, 'next: { cursor: "cursor", from: "meta.next_cursor" }'],
  [["page"], { next: { ...text, format: "uri" } }, 'next: { url: "next" }'],
  [["skip", "limit"], { total_count: whole }, 'next: { offset: "skip" }, total: "total_count"'],
  [["page"], { has_more: { type: "boolean" } }, 'next: { page: "page" }, more: "has_more"'],
])("paging by %s is found", async (names, beside, expected) => {
  const paths = collection("/things", NAMED);
  const parameters = names.map((name) => ({ name, in: "query" }));
  paths["/things"].get = operation(undefined, object({ results: listOf(NAMED), ...beside }), { parameters });
  expect(await fileFor(paths)).toContain(`items: "results", ${expected}`);
});

test("a required parameter of the query is a constant, or else an attribute", async () => {
  const paths = collection("/things", NAMED);
  const parameters = [
    { name: "api-version", in: "query", required: true, schema: { enum: ["2 b"] } },
    { name: "orgId", in: "query", required: true, schema: text },
  ];
  Object.assign(paths["/things/{id}"], { parameters });
  expect(await fileFor(paths)).toContain('"GET /things/{id}?api-version=2%20b&orgId={org_id}"');
});

test("an odd operation is left out with its reason, and the rest is made", async () => {
  const { report } = await generate(
    describing({
      ...collection("/things", NAMED),
      ...collection("/broken", ref("Missing")),
      "/files": { post: operation(NAMED, NAMED, {}, "multipart/form-data") },
      "/files/{id}": { delete: operation() },
      "/loop": { $ref: "#/paths/~1loop" },
    }),
  );
  expect(report).toContain("Made 1 resource:");
  expect(report).toMatch(/The \$ref "#\/components\/schemas\/Missing" in \S.* leads nowhere:\n {4}(GET|POST) \/broken/);
  expect(report).toContain("Its body is multipart/form-data:\n    POST /files");
  expect(report).toContain("goes round in a loop:\n    /loop");
});

test("each kind of login becomes settings, and only a public server a default", async () => {
  const securitySchemes = {
    a: { type: "apiKey", in: "query", name: "k" },
    b: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token" } } },
  };
  const configFor = async (url: string) =>
    (
      await generate(
        describing(collection("/things", NAMED), {}, { components: { securitySchemes }, servers: [{ url }] }),
      )
    ).files["provider-config.ts"];
  const config = await configFor("https://api.acme.dev/v2/");
  for (const part of [
    'fromEnv("ACME_ENDPOINT", "https://api.acme.dev/v2")',
    '{ query: "k", key: config.api_key }',
    "{ bearer: config.token }",
    "clientId: config.client_id",
  ])
    expect(config).toContain(part);
  expect(await configFor("https://localhost/v2")).toContain('fromEnv("ACME_ENDPOINT")');
});

test("words", () => {
  expect(["userIDs", "HTTPProxy", "x-rate.limit", "2fa", "Größe", "日本"].map((name) => snakeCase(name))).toEqual([
    "user_ids",
    "http_proxy",
    "x_rate_limit",
    "_2fa",
    "grosse",
    "u65e5_u672c",
  ]);
  expect(["policies", "statuses", "status", "metadata", "apis", "aliases", "databases", "dns"].map(singular)).toEqual([
    "policy",
    "status",
    "status",
    "metadata",
    "api",
    "alias",
    "database",
    "dns",
  ]);
});

test("a pattern is kept only if JavaScript reads it as the server does", () => {
  expect(["^a/b\\-c$", "\\A[\\w\\.\\-]+\\z", "^[a\\-z/]$"].map(patternLiteral)).toEqual([
    "/^a\\/b-c$/",
    "/^[\\w.-]+$/",
    "/^[a\\-z/]$/",
  ]);
  for (const foreign of ["\\p{L}", "[[:alpha:]]", "(?i)a", "a++", "(a", "a\n", "/a/i", "[\\w-.]"])
    expect(patternLiteral(foreign)).toBeUndefined();
});

describe("a parent in an object's path, which the create's path has not in that place", () => {
  const thingsOf = (create: string, answer: object, parent = "owner") =>
    fileFor(
      {
        [create]: { post: operation(NAMED, ref("Thing")) },
        [`/things/{${parent}}/{name}`]: { get: operation(undefined, ref("Thing")), delete: operation() },
      },
      { Thing: answer },
    );
  const owned = object({ name: text, owner: object({ id: whole, name: text, login: text }) });

  test.each([
    ["owner", "owner_name", "owner.login"],
    ["owner_id", "owner_id", "owner.id"],
  ])("is the server's to choose, if the answer has {%s} inside an object", async (parent, name, readAs) => {
    const file = await thingsOf("/user/things", owned, parent);
    expect(file).toContain(`${name}: attr.computed(t.string, { plan: [useState()] })`);
    expect(file).toContain(`${name}: { readAs: "${readAs}" }`);
  });

  test("is the user's to give, if the answer does not have it", async () => {
    expect(await thingsOf("/user/things", NAMED)).toContain("owner: attr.required(t.string");
  });

  test("is the user's to give, if the create's path has it elsewhere", async () => {
    const file = await thingsOf("/users/{owner}/things", object({ name: text, owner: text }));
    expect(file).toContain("owner: attr.required(t.string");
    expect(file).toContain('create: "POST /users/{owner}/things"');
  });
});

test("an import id may end in a slashed name that users can choose, though they need not", async () => {
  const rule = object({ name: text });
  const file = await fileFor(collection("/repos/{repo}/things", rule, { key: "name", read: rule }));
  expect(file).toContain('import: "{repo}/{name...}"');
});
