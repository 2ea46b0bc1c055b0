import { expect, test } from "vitest";
import { endpointOf, proxyFor } from "../../../runtime/plugin/network/proxy-rules.js";

const route = (url: string, env) => proxyFor(endpointOf(new URL(url)), env);

test.each([
  [{ HTTPS_PROXY: "proxy:3128" }, { host: "proxy", port: 3128, secure: false }],
  [{ https_proxy: "https://[::1]" }, { host: "::1", port: 443, secure: true }],
  [{ HTTPS_PROXY: "upper", https_proxy: "lower" }, { host: "upper" }],
  [{ HTTPS_PROXY: "", https_proxy: "lower" }, { host: "lower" }],
  [{ HTTPS_PROXY: "ada:p%40ss%@proxy" }, { login: { username: "ada", password: "p@ss%" } }],
  [{ HTTPS_PROXY: "socks5h://proxy" }, { socks: true, port: 1080 }],
])("%j names a proxy", (env, proxy) => {
  expect(route("https://api.test", env)).toMatchObject(proxy);
  expect(route("http://api.test", env)).toBeUndefined();
});

test.each([
  ["", ["localhost", "127.9.0.1", "[::1]", "proxy:80"], ["api.test", "a.localhost"]],
  ["*", ["api.test"], []],
  [" other , API.test,", ["api.test", "a.api.test:8443"], ["myapi.test"]],
  [".api.test,*.b.test", ["a.api.test", "a.b.test"], ["api.test", "b.test"]],
  ["api.test:443", ["api.test"], ["api.test:8443"]],
  ["10.0.0.0/8,2001:db8::/32,1.1.1.1/99", ["10.1.2.3", "[2001:db8::5]"], ["11.0.0.1", "[2001:db9::]", "1.1.1.1"]],
  [
    "192.0.2.1,2001:DB8:0::1,[2001:db8::2]:8443",
    ["192.0.2.1", "[2001:db8::1]", "[2001:db8::2]:8443"],
    ["[2001:db8::2]"],
  ],
  ["2.1,bücher.test", ["xn--bcher-kva.test"], ["192.0.2.1"]],
])("with NO_PROXY=%j, %j are reached directly and %j are not", (no_proxy, direct, proxied) => {
  const isDirect = (host: string) => !route(`https://${host}`, { HTTPS_PROXY: "proxy", no_proxy });
  expect([...direct, ...proxied].filter(isDirect)).toEqual(direct);
});

test("a proxy that cannot be used is an error that names the variable and not its value", () => {
  expect(() => route("https://api.test", { HTTPS_PROXY: "ftp://ada:hunter2@proxy" })).toThrow(
    /^HTTPS_PROXY is not [^@]*$/,
  );
});
