import { once } from "node:events";
import { existsSync, symlinkSync, truncateSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { folderWith } from "../../cli/command-line.js";
import { collection, describing, generate, generateAt, object, ref, text } from "./descriptions.js";

const THING = object({ id: { ...text, readOnly: true }, name: { ...text, description: "Its näme." } }, ["name"]);
const using = (schema: object, schemas = {}) => describing(collection("/things", schema, { read: schema }), schemas);
const CLEAN = using(ref("Thing"), { Thing: THING });
const { files: expected } = await generate(CLEAN);

const from = (files: Record<string, string | Uint8Array>, options = {}) =>
  generateAt(join(folderWith(files), Object.keys(files)[0]), options);

test.each([
  ["JSON with a BOM and CRLF", `\ufeff${JSON.stringify(CLEAN, null, 1).replaceAll("\n", "\r\n")}`],
  ["JSON in UTF-16", Buffer.from(`\ufeff${JSON.stringify(CLEAN)}`, "utf16le")],
  ["JSON with a last comma", JSON.stringify(CLEAN).replace(/}$/, ",}")],
  ["YAML with aliases", `\n---\n${stringify(using(THING))}`],
])("%s gives the same bytes", async (_, data) => {
  expect((await from({ "API.TXT": data })).files).toEqual(expected);
});

test("Swagger 2 gives the same bytes", async () => {
  const schema = { $ref: "#/definitions/Thing" };
  const answering = (answer: object) => ({ responses: { 200: { schema: answer } } });
  const write = { parameters: [{ $ref: "#/parameters/Body" }], ...answering(schema) };
  const paths = {
    "/things": { post: write, get: answering({ type: "array", items: schema }) },
    "/things/{id}": { get: answering(schema), patch: write, delete: {} },
  };
  const parameters = { Body: { in: "body", name: "body", schema } };
  expect(
    (await generate({ swagger: "2.0", info: CLEAN.info, paths, parameters, definitions: { Thing: THING } })).files,
  ).toEqual(expected);
});

test("references lead from file to file, each from its own folder", async () => {
  const { files } = await from({
    "api.json": JSON.stringify({ ...using({ $ref: "my parts/a.yaml#/Thing" }), "x-note": { $ref: "../unused.json" } }),
    "my parts/a.yaml": stringify({ Thing: { $ref: "#/Other" }, Other: { $ref: "../b.json" } }),
    "b.json": JSON.stringify(THING),
  });
  expect(files).toEqual(expected);
});

test("a reference out of the folder, even by a link, is followed only on request", async () => {
  const folder = folderWith({
    "thing.json": JSON.stringify(THING),
    "api/up.json": JSON.stringify(using({ $ref: "../thing.json" })),
    "api/linked.json": JSON.stringify(using({ $ref: "link.json" })),
  });
  symlinkSync(join(folder, "thing.json"), join(folder, "api/link.json"));
  for (const path of ["api/up.json", "api/linked.json"].map((name) => join(folder, name))) {
    await expect(generateAt(path)).rejects.toThrow("outside the description's folder. Add --allow-refs");
    expect((await generateAt(path, { allowRefs: true })).files).toEqual(expected);
  }
});

test("a URL is fetched only on request, and never leads to a local file", async () => {
  const local = join(folderWith({ "thing.json": JSON.stringify(THING) }), "thing.json");
  const pages = { "/thing": THING, "/api": CLEAN, "/sly": { $ref: `file://${local}` } };
  const asked: string[] = [];
  const server = createServer(({ url = "" }, response) =>
    response.end(stringify(pages[asked[asked.push(url) - 1]])),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const base = `http://127.0.0.1:${server.address().port}`;

  await expect(generate(using({ $ref: `${base}/thing` }))).rejects.toThrow("Add --allow-refs");
  expect(asked).toEqual([]);
  expect((await generate(using({ $ref: `${base}/thing` }), undefined, { allowRefs: true })).files).toEqual(expected);
  expect((await generateAt(`${base}/api`)).files).toEqual(expected);
  await expect(generate(using({ $ref: `${base}/sly` }), undefined, { allowRefs: true })).rejects.toThrow(
    "a URL may not refer to a local file",
  );
});

test.each([
  ['{\n  "openapi": "3.0.0",\n  "paths": {\n', /api\.yaml:4:1: /],
  ["openapi: 3.0.0\npaths:\n  /a: [\nb: 1\n", /api\.yaml:4:1: /],
  ["openapi: 3.0.0\npaths: *none\n", /api\.yaml: .*none/],
  ["openapi:\u00a03.0.0\npaths: {}\n", /api\.yaml:1:1: .*"openapi:\\u00a03/],
  ["", /is not an OpenAPI description/],
  ["<!doctype html>", /is HTML or XML/],
  ["swagger: '1.2'", /is of version "1.2"/],
  ["openapi: 3.0.0\npaths: []", /has no "paths"/],
  ["openapi: 3.0.0\npaths: {/a: {post: {}}}", /gives no resource and no data source.*POST \/a/s],
  [JSON.stringify(using({ $ref: "gone.yaml" })), /"gone\.yaml" in .*api\.yaml cannot be followed: .*no such file/],
  [`openapi: 3.0.0\nx: ${"[".repeat(20_000)}`, /api\.yaml/],
])("a broken description is refused, and nothing is written: %#", async (data, message) => {
  const out = join(folderWith(), "out");
  await expect(from({ "api.yaml": data }, { out })).rejects.toMatchObject({
    name: "CommandError",
    message: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

test("an oversized description is refused unread", async () => {
  const path = join(folderWith({ "api.json": "{" }), "api.json");
  truncateSync(path, 65 * 2 ** 20);
  await expect(generateAt(path)).rejects.toThrow("larger than the limit of 64 MiB");
});

test("schemas that double at each level, by alias or by reference, stay small", async () => {
  let doubled: object = text;
  const schemas = { S40: text };
  for (let level = 0; level < 40; level++) {
    doubled = object({ a: doubled, b: doubled, c: doubled });
    schemas[`S${level}`] = {
      anyOf: [object({ a: ref(`S${level + 1}`) }), object({ a: ref(`S${level + 1}`), b: ref(`S${level + 1}`) })],
    };
  }
  const { files } = await from({
    "api.yaml": stringify(using(object({ id: text, doubled, other: ref("S0") }), schemas)),
  });
  expect(files["resources/thing.ts"].match(/attr\./g).length).toBeLessThanOrEqual(1000);
});
