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

test("OAuth's first error is kept", async () => {
  const issuer = await mockApi(({ headers }) =>
    headers.authorization ? [400, "invalid_scope"] : [401, "invalid_client"],
  );
  const auth = { tokenUrl: issuer.baseUrl, clientId: "app", clientSecret: "app-secret" };
  expect(await failure(createClient({ baseUrl: issuer.baseUrl, auth }).get("/"))).toMatch(
    /400 Bad Request\|invalid_scope/,
  );
});

test("several credentials are sent together, unless two need one header", async () => {
  const { baseUrl, requests } = await mockApi(() => [204]);
  const auth = [
    { bearer: "token-2" },
    null,
    { key: "key-2", query: "k" },
    { key: "key-3", cookie: "a" },
    { key: "key-4", cookie: "b" },
  ];
  await createClient({ baseUrl, auth }).get("/", { headers: { cookie: "c=1" } });
  expect(requests[0]).toMatchObject({
    url: "/?k=key-2",
    headers: { authorization: "Bearer token-2", cookie: "a=key-3; b=key-4; c=1" },
  });
  const both = createClient({ baseUrl, auth: [{ bearer: "token-2" }, { username: "a", password: "pass-2" }] });
  expect(await failure(both.get("/"))).toContain("need the authorization header");
});

test.each([
  [{ token: "auth.token" }, "authorization", "Bearer session-2"],
  [{ token: "auth.token", header: "X-Token" }, "x-token", "session-2"],
  [{}, "cookie", "sid=session-2; csrf=c"],
])("a login with %j is made again after a 401", async (more, header, value) => {
  let count = 0;
  const { baseUrl } = await mockApi(({ url, body, headers }) => {
    if (url !== "/v1/login") return headers[header] === value ? [200, "in"] : [401];
    const token = body === '{"password":"login-pass"}' && `session-${++count}`;
    return [
      200,
      { auth: { token } },
      { "set-cookie": [`sid=${token}; Expires=Wed, 01 Jan 2031 00:00:00 GMT`, "csrf=c"] },
    ];
  });
  const api = createClient({
    baseUrl: `${baseUrl}/v1`,
    auth: { login: "POST /login", body: { password: "login-pass" }, ...more },
  });
  expect([await api.get("/a"), await api.get("/b"), count, redact("login-pass")]).toEqual([
    "in",
    "in",
    2,
    "(sensitive value)",
  ]);
});

test("a server that has no URL is named in the error", async () => {
  const api = createClient({ baseUrl: "http://127.0.0.1:1", servers: { files: null } });
  expect(await failure(api.get("/", { server: "files" }))).toContain('server "files" has no URL');
});
