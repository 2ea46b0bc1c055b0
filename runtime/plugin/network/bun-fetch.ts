import { authority, endpointOf, proxyFor } from "./proxy-rules.js";
import { systemTrust, trustIn } from "./trust.js";
import { verificationOptions } from "./verification.js";

/** What Bun's `fetch` takes beyond the standard. */
interface BunInit extends RequestInit {
  readonly proxy?: unknown;
  readonly unix?: string;
  readonly tls?: object;
}

function proxyUrl(url: URL): string | false {
  const proxy = proxyFor(endpointOf(url));
  if (!proxy) return false;
  const { login, socks, secure } = proxy;
  if (socks) throw new Error("On Bun, fetch cannot use a socks5 proxy. tfsmith/http and node:https can.");
  const user = login ? `${encodeURIComponent(login.username)}:${encodeURIComponent(login.password)}@` : "";
  return `${secure ? "https" : "http"}://${user}${authority(proxy)}`;
}

/** The options that give a request of Bun's `fetch` the environment's proxy and the system's certificates. */
export function withBunOptions(input: string | URL | Request, init: BunInit | undefined): BunInit | undefined {
  const url = new URL(input instanceof Request ? input.url : input);
  if (!/^https?:$/.test(url.protocol) || init?.unix) return init;
  const own = init instanceof Request ? { method: init.method, headers: init.headers, body: init.body } : init;
  const verification =
    url.protocol === "https:" && !(init?.tls && "rejectUnauthorized" in init.tls) && verificationOptions();
  const tls = { ...trustIn(systemTrust()), ...verification, ...init?.tls };
  return { ...own, proxy: init?.proxy ?? proxyUrl(url), tls };
}
