import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "tfsmith";
import { createClient } from "tfsmith/http";
import { expect, test } from "vitest";
import { Operation } from "../../runtime/diagnostics/operation.js";
import { failure, mockApi } from "./mock-api.js";

const hangUp = ({ socket }) => void socket.destroy();
const FAULTS = { lost: hangUp, 503: () => [503, "busy"], 429: () => [429], 400: () => [400] };

test.each([
  ["GET", "lost", {}, 2],
  ["PUT", 503, {}, 2],
  ["DELETE", 400, {}, 1],
  ["POST", 429, {}, 2],
  ["POST", "lost", {}, 1],
  ["POST", 503, {}, 1],
  ["PATCH", 503, {}, 1],
  ["PUT", 503, { headers: { "If-None-Match": "*" } }, 1],
  ["POST", 503, { idempotent: true }, 2],
  ["POST", "lost", { headers: { "Idempotency-Key": "k" } }, 2],
])("%s after %s with %j is sent %i times", async (method, fault, options, times) => {
  const { baseUrl, requests } = await mockApi((request) => (request.count > 1 ? [204] : FAULTS[fault](request)));
  const told = await failure(createClient({ baseUrl }).request(method, "/", options));
  expect(requests).toHaveLength(times);
  expect(told).toMatch(times === 2 ? "no error" : fault === 400 ? "400" : "may have carried the request out");
});

test("each create gets one idempotency key for all its attempts", async () => {
  const { baseUrl, requests } = await mockApi((request) => (request.count === 1 ? hangUp(request) : [204]));
  const api = createClient({ baseUrl, idempotencyHeader: "X-Request-Id" });
  await api.post("/");
  await api.post("/");
  const [first, again, other] = requests.map(({ headers }) => headers["x-request-id"]);
  expect([again === first, other === first]).toEqual([true, false]);
});

test("a create that never connected is tried again, and the last failure is told", async () => {
  const { baseUrl, server } = await mockApi(() => [204]);
  server.close();
  expect(await failure(createClient({ baseUrl, attempts: 2 }).post("/a"))).toMatch(
    /^POST \/a failed\|connect ECONNREFUSED \S+\s+It was tried 2 times.$/,
  );
});

test("Retry-After is waited out, unless it is too long, and a throttled 403 is not gone", async () => {
  const times = [];
  const { baseUrl } = await mockApi(() => [403, "", { "retry-after": times.push(Date.now()) === 1 ? "1" : "3600" }]);
  expect(await failure(createClient({ baseUrl, gone: [403] }).get("/"))).toContain("a pause of 60 minutes");
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

test("an attempt has a time limit", async () => {
  const { baseUrl } = await mockApi(() => {});
  expect(await failure(createClient({ baseUrl, timeout: 50 }).get("/", { attempts: 1 }))).toContain("no answer came");
});

test.each([
  ["GET", "Interrupted|The provider was waiting for GET /."],
  ["POST", 'no error, but {"id":1}'],
])("an interrupt of the current call during a %s gives: %s", async (method, told) => {
  const stop = new AbortController();
  const { baseUrl } = await mockApi(async () => {
    stop.abort(new ProviderError("Interrupted"));
    return sleep(30, [201, { id: 1 }]);
  });
  const operation = new Operation("create", [stop.signal]);
  const send = () => operation.run(() => createClient({ baseUrl })[method.toLowerCase()]("/"));
  expect(await failure(send())).toBe(told);
  expect(await failure(send())).toBe("Interrupted|");
  operation.finish();
});

test("no more requests are in flight, and no more start, than the limits allow", async () => {
  let [open, most] = [0, 0];
  const { baseUrl } = await mockApi(async () => {
    most = Math.max(most, ++open);
    await sleep(20);
    open--;
    return [204];
  });
  const six = (api) => Promise.all(Array.from({ length: 6 }, () => api.get("/")));
  await six(createClient({ baseUrl, concurrency: 2 }));
  expect(most).toBeLessThanOrEqual(2);
  const start = Date.now();
  await six(createClient({ baseUrl, requestsPerSecond: 20 }));
  expect(Date.now() - start).toBeGreaterThanOrEqual(245);
});

test.each([
  [307, 'no error, but "POST /b 1"'],
  [303, 'no error, but "GET /b "'],
  [301, "Only a 307 or a 308"],
])("a POST that is answered %i gives: %s", async (status, told) => {
  const { baseUrl } = await mockApi(({ method, url, body }) =>
    url === "/a" ? [status, "", { location: "b" }] : [200, `${method} ${url} ${body}`],
  );
  expect(await failure(createClient({ baseUrl }).post("/a", { body: 1 }))).toContain(told);
});

test("no credentials follow a redirect to another host, whose 404 is not gone, and a loop ends", async () => {
  const other = await mockApi(() => [404]);
  const { baseUrl } = await mockApi(({ url }) => [307, "", { location: url === "/loop" ? url : other.baseUrl }]);
  const api = createClient({ baseUrl, auth: { header: "X-Key", key: "key-1" }, headers: { "X-Tenant": "t" } });
  expect(await failure(api.get("/", { headers: { cookie: "cookie-1" } }))).toContain("it got no credentials");
  expect(Object.keys(other.requests[0].headers).sort().join()).toBe(
    "accept,accept-encoding,connection,host,user-agent",
  );
  expect(await failure(api.get("/loop"))).toContain("more than 10 redirects");
});

test("clients without certificates of their own share a connection", async () => {
  const { baseUrl, requests } = await mockApi(() => [200, {}]);
  for (let count = 0; count < 5; count++) await createClient({ baseUrl }).get("/a");
  expect(new Set(requests.map(({ socket }) => socket)).size).toBe(1);
});
