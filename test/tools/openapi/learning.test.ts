import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkLifecycle } from "tfsmith/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { loadProvider } from "../../../runtime/tools/shared/load-provider.js";
import { folderWith, writeFiles } from "../../cli/command-line.js";
import { collection, describing, generate, listOf, object, operation, text, whole } from "./descriptions.js";
import { serve, things } from "./running.js";

afterEach(() => vi.unstubAllEnvs());

const FIELDS = object({ name: text, note: text, size: whole }, ["name"]);
const USUAL = collection("/things", FIELDS, { method: "put" });
const THEIRS = { id: "theirs", name: "theirs", note: "precious", kind: "ssd" };

/** Learns from a server that is an honest collection but for `habit`. It ends only once a run finds nothing. */
async function learntFrom(habit, paths: object = USUAL) {
  const held = { theirs: { ...THEIRS } };
  const inner = things(held);
  const { endpoint } = await serve((asked) => habit(asked, inner, held) ?? inner(asked));
  vi.stubEnv("ACME_TEST_ENDPOINT", endpoint);
  const { out } = await generate(describing(paths), undefined, { learn: true });
  expect(held).toEqual({ theirs: THEIRS });
  const path = join(out, "learnt.json");
  const entries = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).entries : [];
  for (const { evidence } of entries) expect(evidence).toMatch(/\w+ \w+ \w+/);
  return entries.map(({ attribute, correction }) => (attribute ? { [attribute]: correction } : correction));
}

const answering = (change) => (asked, inner) => {
  const [status, body] = inner(asked);
  return [status, status < 300 && body ? change(body, asked) : body];
};
const showing = (change) => answering((body) => (Array.isArray(body) ? body.map(change) : change(body)));
const onPut = (answer) => (asked, inner, held) => (asked.method === "PUT" ? answer(asked, inner, held) : undefined);
const merging = (asked, inner) => inner({ ...asked, method: "PATCH" });

describe("the test learns the cause, and no symptom:", () => {
  const tune = {
    ...USUAL,
    "/things/{id}/tune": { put: operation(FIELDS) },
    "/things/{id}/rotate": { put: operation(FIELDS) },
  };
  const { "/things": _, ...item } = USUAL;

  test.each([
    ["nothing from an honest server", () => undefined, []],
    ["an envelope", answering((data) => ({ result: { data }, name: "request" })), [{ answer: "result.data" }]],
    [
      "an envelope for requests",
      (asked, inner) =>
        asked.body && !asked.body.data ? [400, { error: "bad" }] : inner({ ...asked, body: asked.body?.data }),
      [{ request: "data" }],
    ],
    [
      "a content type",
      (asked) =>
        asked.method === "PATCH" && !asked.headers["content-type"].includes("merge-patch") ? [415, {}] : undefined,
      [
        {
          update: {
            route: "PATCH /things/{id}",
            headers: { "Content-Type": "application/merge-patch+json" },
            body: "configured",
          },
        },
      ],
      collection("/things", FIELDS),
    ],
    [
      "another route for the update, which is never an act",
      onPut((asked, inner) => {
        expect(asked.path).not.toContain("rotate");
        return asked.path.endsWith("/tune") ? inner({ ...asked, path: asked.path.slice(0, -5) }) : [409, {}];
      }),
      [{ update: { route: "PUT /things/{id}/tune", body: "whole" } }],
      tune,
    ],
    [
      "a body that needs the key",
      onPut(({ body }) => (body.id ? undefined : [422, {}])),
      [{ update: { body: "merged" } }],
    ],
    [
      "a body that would erase what is not described",
      (asked, inner) =>
        asked.method === "POST" ? inner({ ...asked, body: { ...asked.body, owner: "ops" } }) : undefined,
      [{ update: { body: "merged" } }],
    ],
    ["how a value is cleared", onPut(merging), [{ update: { cleared: "null" } }]],
    [
      "a status that means gone",
      (asked, inner) => inner(asked).map((part) => (part === 404 ? 400 : part)),
      [{ gone: [404, 410, 400] }],
    ],
    [
      "an empty answer that means gone",
      (asked, inner) => ((answer) => (answer[0] === 404 ? [200, {}] : answer))(inner(asked)),
      [{ gone: [404, 410, "empty"] }],
    ],
    ["the key", showing((it) => ({ ...it, id: `row-${it.id}`, handle: it.id })), [{ key: "handle" }]],
    [
      "the place of the key in a create's answer",
      answering((body, { method }) => (method === "POST" ? { made: { ref: body.id } } : body)),
      [{ create: { key: "made.ref" } }],
      { ...item, "/things": { post: USUAL["/things"].post } },
    ],
    [
      "the place of a value",
      showing(({ note, ...rest }) => ({ ...rest, meta: { note } })),
      [{ note: { readAs: "meta.note" } }],
    ],
    [
      "entries that the server adds",
      showing((it) => ({ ...it, labels: { ...it.labels, own: "x" } })),
      [{ labels: { mode: "optionalComputed" } }, { labels: { ignoreAdded: true } }],
      collection("/things", object({ name: text, labels: { additionalProperties: text } }, ["name"]), {
        method: "put",
      }),
    ],
    [
      "a spelling",
      showing((it) => ({ ...it, note: it.note?.toLowerCase() })),
      [{ note: { equivalent: "caseInsensitive" } }],
    ],
    [
      "a value that is needed, from an object that has it",
      ({ method, body }) => (method === "POST" && body.kind !== "ssd" ? [400, { error: "kind is wrong" }] : undefined),
      [{ kind: { mode: "required", values: ["ssd"] } }],
      collection("/things", object({ name: text, kind: text }, ["name"]), { method: "put" }),
    ],
    [
      "a described default that is refused",
      ({ body }) => (body?.size === 7 ? [400, {}] : undefined),
      [{ size: { default: null, mode: "optionalComputed" } }],
      collection("/things", object({ name: text, size: { ...whole, default: 7 } }, ["name"]), { method: "put" }),
    ],
    [
      "the order of a list of objects",
      showing((it) => ({ ...it, rules: it.rules?.toSorted((a, b) => a.port - b.port) })),
      [{ rules: { equivalent: "unordered" } }],
      collection("/things", object({ name: text, rules: listOf(object({ port: whole }, ["port"])) }, ["name"]), {
        method: "put",
      }),
    ],
  ])("%s", async (_, habit, expected, paths = USUAL) => {
    expect(await learntFrom(habit, paths)).toEqual(expected);
  });
});

test("it proposes to replace only what no update can change", async () => {
  const fixed = onPut((asked, inner, held) =>
    inner({ ...asked, body: { ...asked.body, size: held[asked.path.slice(8)]?.size } }),
  );
  expect(await learntFrom(fixed)).toEqual([{ size: { replace: true } }]);
});

test("a value that the server drops keeps its warning", async () => {
  const dropping = (asked, inner) => inner({ ...asked, body: asked.body && { ...asked.body, size: undefined } });
  expect(await learntFrom(dropping)).toEqual([{ size: { values: [] } }]);
});

test("an object that a refused create leaves behind is deleted", async () => {
  const halfway = (asked, inner) =>
    asked.method === "POST" && asked.body.size && inner(asked) ? [422, {}] : undefined;
  expect(await learntFrom(halfway)).toEqual([{ size: { values: [] } }]);
});

test("a singleton is put back as it was", async () => {
  let held = { sender: "ops", port: 25 };
  const { endpoint, writes } = await serve(({ body }) => {
    held = body ?? held;
    return [200, { data: held }];
  });
  vi.stubEnv("ACME_TEST_ENDPOINT", endpoint);
  const mail = object({ sender: text, port: whole });
  const description = describing({ "/mail": { get: operation(undefined, mail), put: operation(mail) } });
  const { report, out } = await generate(description, undefined, { learn: true });
  expect((await generate(description, undefined, { learn: true, out })).report).toContain("is up to date");
  expect(report).toContain('mail: {"answer":"data"}');
  expect([held, writes.length > 2]).toEqual([{ sender: "ops", port: 25 }, true]);
});

test("an object with no key that is there already is a singleton", async () => {
  let held = { origin: "ours" };
  const { endpoint } = await serve(({ method, body }) => {
    held = method === "DELETE" ? { origin: "none" } : (body ?? held);
    return [200, held];
  });
  vi.stubEnv("ACME_TEST_ENDPOINT", endpoint);
  const cors = object({ origin: text });
  const paths = { "/cors": { get: operation(undefined, cors), put: operation(cors), delete: operation() } };
  expect((await generate(describing(paths), undefined, { learn: true })).report).toContain('cors: {"singleton":true}');
  expect(held).toEqual({ origin: "ours" });
});

test("where every update is refused, it fails, and does not propose to replace", async () => {
  const inner = things();
  const { endpoint } = await serve((asked) =>
    /PUT|PATCH/.test(asked.method) || (asked.method === "POST" && asked.path !== "/things")
      ? [400, { error: "no" }]
      : inner(asked),
  );
  vi.stubEnv("ACME_TEST_ENDPOINT", endpoint);
  const out = folderWith();
  await expect(generate(describing(USUAL), undefined, { learn: true, out })).rejects.toThrow(
    "thing: It cannot be updated by any route or body",
  );
  expect(existsSync(join(out, "learnt.json"))).toBe(false);
});

test("the generated test itself names the cause", async () => {
  const inner = things();
  const { endpoint } = await serve((asked) => answering((data) => ({ data }))(asked, inner));
  const { out } = await generate(describing(USUAL));
  const routes = { create: "POST /things", read: "GET /things/{id}", delete: "DELETE /things/{id}" } as const;
  const options = { config: { endpoint }, routes, values: { name: ["tfthinga"], note: ["a", "b"] } };
  const { message } = await checkLifecycle(await loadProvider(join(out, "main.ts")), "thing", options).catch(
    (error) => error,
  );
  expect(message).toContain('Add to this resource in corrections.ts, and generate again:\n  answer: "data",');
  expect(message).not.toMatch(/returned|replace/);
});

test("what the author says goes over what was learnt, which may be stale", async () => {
  const entries = [
    { resource: "thing", attribute: "note", correction: { replace: true, equivalent: "lastDot" }, evidence: "" },
    { resource: "thing", attribute: "removed", correction: { replace: true }, evidence: "" },
    { resource: "removed", correction: { answer: "data" }, evidence: "" },
  ];
  const corrections =
    "export const corrections = { resources: { thing: { attributes: { note: { replace: false } } } } };";
  const out = folderWith({ "learnt.json": JSON.stringify({ format: 1, entries }), "corrections.ts": corrections });
  const { files } = await generate(describing(USUAL), undefined, { out });
  expect(files["resources/thing.ts"]).toContain("note: attr.optional(t.string, { equivalent: equivalences.lastDot })");
  writeFiles(out, {
    "learnt.json": JSON.stringify({ format: 1, entries: [{ ...entries[0], correction: { equivalent: "x()" } }] }),
  });
  await expect(generate(describing(USUAL), undefined, { out })).rejects.toThrow(
    "entries.0.correction.equivalent is wrong",
  );
});

test("it needs a test server that lets it in, and repeats no secret", async () => {
  const learning = () => generate(describing(USUAL), undefined, { learn: true }).catch((error) => error.message);
  expect(await learning()).toContain("needs a test server in ACME_TEST_ENDPOINT");
  vi.stubEnv(
    "ACME_TEST_ENDPOINT",
    (await serve(({ headers }) => [401, { error: `bad ${headers["x-key"]}` }])).endpoint,
  );
  vi.stubEnv("ACME_TEST_HEADERS", "X-Key: key-secret-1");
  expect(await learning()).toMatch(/^ACME_TEST_HEADERS must be a JSON object(?!.*key-secret)/);
  vi.stubEnv("ACME_TEST_HEADERS", '{"X-Key": "key-secret-1"}');
  expect(await learning()).toMatch(/^Cannot go on learning thing(?!.*key-secret).*401/s);
});
