import { gzipSync } from "node:zlib";
import { type } from "arktype";
import { unknown } from "tfsmith";
import { createClient, HttpError } from "tfsmith/http";
import * as valibot from "valibot";
import { expect, test } from "vitest";
import * as z from "zod";
import { captureLog } from "../diagnostics/logged.js";
import { failure, mockApi } from "./mock-api.js";

async function answering(answer, options = {}) {
  const server = await mockApi(typeof answer === "function" ? answer : () => answer);
  return { ...server, api: createClient({ baseUrl: server.baseUrl, ...options }) };
}

test("path and query values stay text", async () => {
  const { baseUrl, requests } = await mockApi(() => [204]);
  const api = createClient({ baseUrl: `${baseUrl}/v1/?version=2` });
  const query = { tag: ["a b", "&c"], no: null, later: unknown, on: false };
  await api.get("/zones/{zone}/{id}", { path: { zone: "../a?b#%2e", id: 2n ** 63n }, query });
  expect(requests[0].url).toBe(
    "/v1/zones/..%2Fa%3Fb%23%252e/9223372036854775808?version=2&tag=a%20b&tag=%26c&on=false",
  );
  for (const id of ["", ".", "..", null, undefined, unknown, {}])
    expect(await failure(api.delete("/zones/{id}", { path: { id } }))).toContain("The value for {id} in /zones/{id}");
  expect(requests).toHaveLength(1);
});

test("a body goes out as its content type says, also with a DELETE", async () => {
  const { api, requests } = await answering([204], { headers: { "X-A": "1", "X-B": "1" } });
  const as = (type) => ({ "Content-Type": type });
  expect(await api.delete("/", { body: { id: 2n ** 63n }, headers: { "x-a": null, "x-b": "2" } })).toBeUndefined();
  await api.patch("/", { body: { a: null }, headers: as("application/merge-patch+json") });
  await api.put("/", { body: "é", headers: as("text/plain") });
  await api.post("/", { body: { a: [1, 2] }, headers: as("application/x-www-form-urlencoded") });
  expect(requests.map(({ headers, body }) => [headers["content-type"], body, headers["x-a"], headers["x-b"]])).toEqual([
    ["application/json", '{"id":9223372036854775808}', undefined, "2"],
    ["application/merge-patch+json", '{"a":null}', "1", "1"],
    ["text/plain", "é", "1", "1"],
    ["application/x-www-form-urlencoded", "a=1&a=2", "1", "1"],
  ]);
});

test.each([
  [[200, '{"id":9007199254740993}'], { id: 9007199254740993n }],
  [[200, "007"], "007"],
  [[200, gzipSync("[1]"), { "content-encoding": "gzip" }], [1]],
  [[204, undefined, { "content-encoding": "gzip" }], undefined],
  [[200, Buffer.from([0xe9]), { "content-type": "text/plain; charset=ISO-8859-1" }], "é"],
  [[404], null],
  [[410], null],
])("an answer is read (%#)", async (answer, value) => {
  expect(await (await answering(answer)).api.get("/")).toEqual(value);
});

test.each([
  [[422, "Name\x1b is taken\n"], "GET /a answered 422 Unprocessable Entity|Name is taken"],
  [[403, "<html><style>b{}</style><b>Denied</b></html>"], "GET /a answered 403 Forbidden|Denied"],
  [[200, "<!DOCTYPE html><p>Log in"], "GET /a answered with a web page|Check the API's URL. Log in"],
  [[200, "{", { "content-type": "application/json" }], "its answer cannot be read|The text is not valid JSON."],
  [[200, gzipSync("0".repeat(2000)), { "content-encoding": "gzip" }], "larger than the limit of 1000 bytes"],
])("an error tells the method, the path and what went wrong (%#)", async (answer, told) => {
  expect(await failure((await answering(answer, { maxBytes: 1000 })).api.get("/a"))).toContain(told);
});

test("only get and delete take a status for gone, and the author says which", async () => {
  const { api } = await answering(({ url }) => [Number(url.slice(1)), { code: 7 }], { gone: [403] });
  expect([await api.get("/403"), await api.delete("/500", { gone: [500], attempts: 1 })]).toEqual([null, null]);
  expect(await api.request("post", "/409", { gone: [409] })).toBeNull();
  await expect(api.get("/404")).rejects.toBeInstanceOf(HttpError);
  await expect(api.put("/403")).rejects.toMatchObject({ status: 403, body: { code: 7 } });
});

test.each([z.object({ id: z.number() }), valibot.object({ id: valibot.number() }), type({ id: "number" })])(
  "a Standard Schema checks the answer (%#)",
  async (schema) => {
    const { api } = await answering(({ count }) => [200, { id: count === 1 ? 1 : "fresh-token" }]);
    expect(await api.get("/", { schema })).toEqual({ id: 1 });
    const told = await failure(api.post("/a", { schema }));
    expect(told).toContain("POST /a succeeded, but its answer is not as expected|- id: ");
    expect(told).not.toContain("fresh-token");
  },
);

test("the log has each exchange, and neither it nor an error has a secret", async () => {
  const lines = captureLog();
  const echo = ({ url, count }) => (count === 1 ? [201, { token: "just-made" }] : [400, `bad ${url}`]);
  const { api } = await answering(echo, { auth: { query: "key", key: "k&y-12345" } });
  await api.post("/tokens", { body: { name: "ci" } });
  expect(await failure(api.get("/a"))).toBe("GET /a answered 400 Bad Request|bad /a?key=(sensitive value)");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    {
      "@message": expect.stringMatching(/^POST .*\/tokens$/),
      status: 201,
      sent: '{"name":"ci"}',
      answer: '{"token":"…"}',
    },
    { status: 400, answer: "bad /a?key=(sensitive value)" },
  ]);
});

test("a wrong option is refused", async () => {
  const { api, baseUrl } = await answering([204]);
  expect(() => createClient({ baseUrl: "example.com:443" })).toThrow("The API's URL is not valid");
  expect(() => createClient({ baseUrl, concurrency: 0 })).toThrow("concurrency must be");
  expect(() => createClient({ baseUrl, auth: { bearer: "" } })).toThrow("The token for the API is empty");
  expect(() => createClient({ baseUrl, tls: { ca: "/etc/ca.pem" } })).toThrow("is not in PEM");
  await expect(api.post("/", { name: "x" })).rejects.toThrow('There is no option "name"');
});
