import { unescape as percentDecoded } from "node:querystring";
import { secret } from "../../diagnostics/secret.js";
import { node } from "./built-ins.js";

/** Where a connection goes. An IPv6 address has no brackets. */
export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
}

/** A proxy that the environment names. */
export interface ProxyServer extends Endpoint {
  readonly socks: boolean;
  readonly login: { readonly username: string; readonly password: string } | undefined;
}

const PORTS: Readonly<Record<string, number>> = { "http:": 80, "https:": 443, "socks5:": 1080, "socks5h:": 1080 };

const bare = (host: string): string => host.replace(/^\[(.*)\]$/, "$1").toLowerCase();

/** Where a URL leads. */
export function endpointOf({ hostname, port, protocol }: URL): Endpoint {
  return { host: bare(hostname), port: Number(port || PORTS[protocol]), secure: protocol === "https:" };
}

/** `host:port`, as a URL or a request line has it. */
export function authority({ host, port }: Endpoint): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function parseProxy(name: string, text: string): ProxyServer {
  const address = text.includes("://") ? text : `http://${text}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // The text is not shown, since it may hold a password.
  if (!url?.hostname || !(url.protocol in PORTS))
    throw new Error(`${name} is not the URL of an http, https or socks5 proxy, such as http://proxy.example.com:3128`);
  const login = { username: percentDecoded(url.username), password: secret(percentDecoded(url.password)) };
  return { ...endpointOf(url), socks: url.protocol.startsWith("socks"), login: url.username ? login : undefined };
}

function inRange(host: string, address: string, bits?: number): boolean {
  const { BlockList, isIP } = node.net;
  const family = (text: string): "ipv4" | "ipv6" => (isIP(text) === 4 ? "ipv4" : "ipv6");
  const most = isIP(address) === 4 ? 32 : 128;
  if (!isIP(host) || !isIP(address) || (bits ?? 0) > most) return false;
  const range = new BlockList();
  range.addSubnet(address, bits ?? most, family(address));
  return range.check(host, family(host));
}

function exempts(entry: string, { host, port }: Endpoint): boolean {
  if (entry === "*") return true;
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return inRange(host, network, Number(bits));
  const [, written = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (onlyPort && Number(onlyPort) !== port) return false;
  const name = bare(written).replace(/^\*\./, ".");
  if (node.net.isIP(name) || node.net.isIP(host)) return inRange(host, name);
  const ascii = /[^ -~]/.test(name) && URL.canParse(`http://${name}`) ? new URL(`http://${name}`).hostname : name;
  return ascii.startsWith(".") ? host.endsWith(ascii) : ascii !== "" && `.${host}`.endsWith(`.${ascii}`);
}

/** The proxy through which to reach the target, by the rules of Go's `net/http`. */
export function proxyFor(given: Endpoint, env: NodeJS.ProcessEnv = process.env): ProxyServer | undefined {
  const read = (name: string): string => (env[name] || env[name.toLowerCase()] || "").trim();
  const name = given.secure ? "HTTPS_PROXY" : "HTTP_PROXY";
  if (!read(name)) return undefined;
  const target = { ...given, host: bare(given.host) };
  const entries = ["127.0.0.0/8", "::1", ...read("NO_PROXY").split(",")];
  if (target.host === "localhost" || entries.some((entry) => exempts(entry.trim(), target))) return undefined;
  const proxy = parseProxy(name, read(name));
  // A library that reads these variables itself, as axios does, is on its way to the proxy already.
  return authority(proxy) === authority(target) ? undefined : proxy;
}

/** The header that logs in to an HTTP proxy, if it has a login. */
export function proxyHeaders({ login }: ProxyServer): Record<string, string> {
  if (!login) return {};
  return { "proxy-authorization": `Basic ${Buffer.from(`${login.username}:${login.password}`).toString("base64")}` };
}
