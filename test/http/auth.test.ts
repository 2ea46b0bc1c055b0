import { createClient } from "tfsmith/http";
import { expect, onTestFinished, test, vi } from "vitest";
import { redact } from "../../runtime/diagnostics/redaction.js";
import { createIdentity } from "../../runtime/plugin/certificate.js";
import { failure, mockApi } from "./mock-api.js";

test.each([
  [{ bearer: "token-1\n" }, "authorization", "Bearer token-1"],
  [{ username: "ada", password: "pässword" }, "authorization", "Basic YWRhOnDDpHNzd29yZA=="],
  [{ header: "X-API-Key", key: "key-123" }, "x-api-key", "key-123"],
])("%j is sent, and hidden", async (auth, header, value) => {
  const { baseUrl, requests } = await mockApi(() => [204]);
  await createClient({ baseUrl, auth }).get("/");
  expect(requests[0].headers[header]).toBe(value);
  expect(redact(value)).toMatch(/^(\w+ )?\(sensitive value\)$/);
});

test("an OAuth2 token is shared, and fetched again when it expires or is refused", async () => {
  let issued = 0;
  let isRevoked = false;
  const issuer = await mockApi(({ body }) =>
    body === "grant_type=client_credentials&scope=dns&client_id=app&client_secret=app-secret"
      ? [200, { access_token: `issued-${++issued}`, expires_in: 3600 }]
      : [401, { error: "invalid_client" }],
  );
  const { baseUrl } = await mockApi(({ headers: { authorization } }) =>
    isRevoked && authorization === "Bearer issued-2" ? [401] : [200, authorization],
  );
  const auth = { tokenUrl: issuer.baseUrl, clientId: "app", clientSecret: "app-secret", params: { scope: "dns" } };
  const api = createClient({ baseUrl, auth });
  const twice = async () => [...new Set(await Promise.all([api.post("/"), api.post("/")]))];
  expect(await twice()).toEqual(["Bearer issued-1"]);
  vi.setSystemTime(Date.now() + 3_590_000);
  onTestFinished(() => vi.useRealTimers());
  expect(await twice()).toEqual(["Bearer issued-2"]);
  isRevoked = true;
  expect(await twice()).toEqual(["Bearer issued-3"]);
  expect([issuer.requests.length, redact("issued-3")]).toEqual([4, "(sensitive value)"]);
  expect(await failure(createClient({ baseUrl, auth: { ...auth, clientId: "x" } }).get("/"))).toContain(
    "invalid_client",
  );
});

test("a token that is refused twice is an error", async () => {
  const { baseUrl, requests } = await mockApi(() => [401]);
  expect(await failure(createClient({ baseUrl, auth: { bearer: () => "stale-token" } }).get("/"))).toContain("401");
  expect(requests).toHaveLength(2);
});

test("a private CA is trusted, and only the API's own host gets the client certificate", async () => {
  const [server, own] = [createIdentity(), createIdentity()].map((made) => ({
    cert: made.certificatePem,
    key: made.keyPem,
  }));
  const tls = { ...server, ca: own.cert, requestCert: true, rejectUnauthorized: false };
  const other = await mockApi(({ socket }) => [200, [socket.authorized]], tls);
  const { baseUrl } = await mockApi(
    ({ url, socket }) => (url === "/away" ? [307, "", { location: other.baseUrl }] : [200, [socket.authorized]]),
    tls,
  );
  const api = createClient({ baseUrl, tls: { ca: server.cert.replaceAll("\n", "\r\n  "), ...own } });
  expect([await api.get("/"), await api.get("/away")]).toEqual([[true], [false]]);
  expect(await failure(createClient({ baseUrl }).post("/"))).toMatch(/^POST \/ failed\|self.signed certificate$/);
});
