import net from "node:net";
import { gzipSync } from "node:zlib";
import { createClient } from "tfsmith/http";
import { expect, onTestFinished, test, vi } from "vitest";
import { failure, mockApi } from "./mock-api.js";

test.each([
  ["a 408", [408], {}, 2],
  ["a 403 of a rate limit", [403, "", { "x-ratelimit-remaining": "0" }], {}, 2],
  ["a 409 to a request with an idempotency key", [409], { idempotencyHeader: "Idempotency-Key" }, 2],
  ["no other 409", [409], {}, 1],
  ["no other 403", [403, "", { "x-ratelimit-remaining": "7" }], {}, 1],
])("a POST is sent again after %s", async (_, first, options, count) => {
  const { baseUrl, requests } = await mockApi(({ count }) => (count === 1 ? first : [201]));
  await failure(createClient({ baseUrl, ...options }).post("/"));
  expect(requests).toHaveLength(count);
  expect(new Set(requests.map(({ headers }) => headers["idempotency-key"])).size).toBe(1);
});

test("a rate limit that ends in an hour is an error, and never means gone", async () => {
  const reset = String(Math.round(Date.now() / 1000) + 3570);
  const { baseUrl } = await mockApi(() => [403, "", { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset }]);
  expect(await failure(createClient({ baseUrl, gone: [403] }).get("/"))).toContain("a pause of 60 minutes");
});

test.each(["utf8", "latin1"])("JSON that is labelled Latin-1, and is %s, keeps its letters", async (encoding) => {
  const type = { "content-type": "application/json; charset=ISO-8859-1" };
  const { baseUrl } = await mockApi(() => [200, Buffer.from('["größe"]', encoding), type]);
  expect(await createClient({ baseUrl }).get("/")).toEqual(["größe"]);
});

test("a gzip body that is cut is refused, though what there is of it would do", async () => {
  const { baseUrl } = await mockApi(() => [200, gzipSync("12345").subarray(0, -8), { "content-encoding": "gzip" }]);
  expect(await failure(createClient({ baseUrl, attempts: 1 }).get("/"))).toContain("cut short");
});

test("large headers are taken", async () => {
  const { baseUrl } = await mockApi(() => [200, "ok", { policy: "x".repeat(100_000) }]);
  expect(await createClient({ baseUrl }).get("/")).toBe("ok");
});

// Bun makes its connections without node:net.
test.skipIf(process.versions.bun)("an address gets seconds to connect before the next is tried", async () => {
  const connect = vi.spyOn(net.Socket.prototype, "connect");
  onTestFinished(() => connect.mockRestore());
  const { baseUrl } = await mockApi(() => [204]);
  await createClient({ baseUrl }).post("/");
  expect(connect.mock.calls.flat(2)[0]).toMatchObject({ autoSelectFamilyAttemptTimeout: 2500 });
});
