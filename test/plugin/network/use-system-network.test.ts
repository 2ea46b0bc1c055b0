import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { createClient } from "tfsmith/http";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createIdentity } from "../../../runtime/plugin/certificate.js";
import { mockApi } from "../../http/mock-api.js";
import { everyWay } from "./ways.js";

const folder = mkdtempSync(join(tmpdir(), "network-"));
const outfile = join(folder, "get.cjs");
const entryPoints = [join(import.meta.dirname, "get.fixture.ts")];
beforeAll(() =>
  build({ entryPoints, outfile, bundle: true, platform: "node", alias: { "tfsmith/http": "./runtime/http/index.ts" } }),
);
afterAll(() => rmSync(folder, { recursive: true }));

async function get(url: string, env: object) {
  // Under Bun this is Bun, whose fetch takes other paths.
  const runtime = process.execPath;
  const { stdout } = await promisify(execFile)(runtime, [outfile, url], { env: { DO_NOT_TRACK: "1", ...env } });
  const { loadedFetch, ...results } = JSON.parse(stdout);
  expect(loadedFetch).toBeFalsy();
  return results;
}

const identity = createIdentity();
const TLS = { cert: identity.certificatePem, key: identity.keyPem };
const SSL_CERT_FILE = join(folder, "ca.pem");
writeFileSync(SSL_CERT_FILE, `\ufeff${TLS.cert.replaceAll("\n", "\r\n")}`, "utf16le");

test("SSL_CERT_FILE and SSL_CERT_DIR are trusted, and nothing else that is private", async () => {
  const { baseUrl } = await mockApi(() => [200, "hello"], TLS);
  expect(await get(baseUrl, { SSL_CERT_FILE })).toEqual(everyWay("hello"));
  expect(await get(baseUrl, { SSL_CERT_DIR: folder })).toEqual(everyWay("hello"));
  expect(await get(baseUrl, {})).toEqual(everyWay(expect.stringMatching(/self.signed/)));
});

const chain = (name: string) => readFileSync(join(import.meta.dirname, "chain", name), "utf8");
const ISSUED = { cert: chain("server.pem") + chain("issuer.pem"), key: chain("server.key") };
const MALFORMED = "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n";

test.each(["root", "issuer", "server"])("the %s's certificate is enough, even beside a malformed one", async (name) => {
  const { baseUrl } = await mockApi(() => [200, "hello"], ISSUED);
  const [ca, file] = [MALFORMED + chain(`${name}.pem`), join(folder, "trusted", name)];
  mkdirSync(join(folder, "trusted"), { recursive: true });
  writeFileSync(file, ca);
  expect(await get(baseUrl, { SSL_CERT_FILE: file })).toEqual(everyWay("hello"));
  expect(await createClient({ baseUrl, tls: { ca } }).get("")).toBe("hello");
});

test("NODE_TLS_REJECT_UNAUTHORIZED=0 holds only where the user is told of it", async () => {
  const { baseUrl } = await mockApi(() => [200, "hello"], TLS);
  const env = { NODE_TLS_REJECT_UNAUTHORIZED: "0" };
  expect(await get(baseUrl, env)).toEqual(everyWay(expect.stringMatching(/self.signed/)));
  const warnings = ["The provider does not verify TLS certificates"];
  expect(await get(baseUrl, { ...env, IN_A_CALL: "1" })).toEqual({ ...everyWay("hello"), warnings });
});

test.each([undefined, TLS])("a plain request goes to the proxy whole, with its login (%#)", async (tls) => {
  const { baseUrl } = await mockApi(
    ({ url, headers }) => [200, `${new URL(url)} ${headers["proxy-authorization"]}`],
    tls,
  );
  const http_proxy = baseUrl.replace("//", "//ada:p%40ss@").replace("http://", "");
  expect(await get("http://api.localhost/a?b", { http_proxy, SSL_CERT_FILE })).toEqual(
    everyWay(`http://api.localhost/a?b Basic ${btoa("ada:p@ss")}`),
  );
});

test("loopback is never proxied", async () => {
  const [api, proxy] = [await mockApi(() => [200, "direct"]), await mockApi(() => [200, "proxied"])];
  expect(await get(api.baseUrl, { HTTP_PROXY: proxy.baseUrl })).toEqual(everyWay("direct"));
});

test("a tunnel's far end must have a certificate for its name, and a proxy's refusal is told", async () => {
  const [api, proxy] = [await mockApi(() => [200, "hello"], TLS), await mockApi(() => [400])];
  proxy.server.on("connect", ({ headers }, socket) => {
    socket.on("error", () => {});
    if (!headers["proxy-authorization"]) return void socket.end("HTTP/1.1 407 Log In\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(api.port, "127.0.0.1").on("error", () => {})).pipe(socket);
  });
  const through = (login: string) =>
    get("https://api.localhost", { HTTPS_PROXY: `${login}127.0.0.1:${proxy.port}`, SSL_CERT_FILE });
  expect(await through("ada:secret@")).toEqual(everyWay(expect.stringMatching(/altname/i)));
  expect(await through("")).toEqual(everyWay(expect.stringMatching(/proxy .*407 Log In/i)));
});

test("a SOCKS5 proxy gets the login and the name", async () => {
  const api = await mockApi(({ url }) => [200, url]);
  const heard = new Set();
  const proxy = createServer(async (socket) => {
    socket.on("error", () => {});
    for (const answer of [
      [5, 2],
      [1, 0],
      [5, 0, 0, 1, 0, 0, 0, 0, 0, 0],
    ]) {
      heard.add(String(await once(socket, "data")));
      socket.write(Buffer.from(answer));
    }
    socket.pipe(connect(api.port, "127.0.0.1").on("error", () => {})).pipe(socket);
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  expect(
    await get("http://api.localhost/a", { HTTP_PROXY: `socks5://ada:pass@127.0.0.1:${proxy.address().port}` }),
  ).toEqual({
    ...everyWay("/a"),
    ...(process.versions.bun && { fetch: expect.stringContaining("cannot use a socks5") }),
  });
  expect([...heard]).toEqual(["\x05\x02\x00\x02", "\x01\x03ada\x04pass", "\x05\x01\x00\x03\x0dapi.localhost\x00P"]);
});
