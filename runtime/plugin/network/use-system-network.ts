import { syncBuiltinESMExports } from "node:module";
import { withBunOptions } from "./bun-fetch.js";
import { proxyNodeFetch } from "./node-fetch.js";
import { proxyAgents } from "./proxy-agents.js";
import { trustSystem } from "./trust.js";
import { noteInheritedVerification } from "./verification.js";

let installed = false;

function wrapFetch(hasProxy: boolean): void {
  const { fetch } = globalThis;
  const isBun = "bun" in process.versions;
  if (!isBun && !hasProxy) return;
  let isProxied = false;
  const wrapped: typeof fetch = async (input, init) => {
    if (isBun) return fetch(input, withBunOptions(input, init));
    if (!isProxied) proxyNodeFetch();
    isProxied = true;
    return fetch(input, init);
  };
  globalThis.fetch = Object.assign(wrapped, fetch);
}

/**
 * From now on, `fetch`, `node:http` and `node:https` use the environment's proxy, and TLS trusts the system's
 * certificates. This only puts functions in place: nothing is read or loaded until the first request.
 */
export function useSystemNetwork(): void {
  if (installed) return;
  installed = true;
  const { HTTPS_PROXY, HTTP_PROXY, https_proxy, http_proxy } = process.env;
  const hasProxy = Boolean(HTTPS_PROXY || HTTP_PROXY || https_proxy || http_proxy);
  noteInheritedVerification();
  trustSystem();
  if (hasProxy) proxyAgents();
  wrapFetch(hasProxy);
  syncBuiltinESMExports();
}
