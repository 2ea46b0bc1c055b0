import { once } from "node:events";
import type { Socket } from "node:net";
import { errorText } from "../../diagnostics/error-text.js";
import { node } from "./built-ins.js";
import { authority, type Endpoint, type ProxyServer, proxyHeaders } from "./proxy-rules.js";

const HANDSHAKE_MS = 30_000;
const MAX_HEAD_BYTES = 65_536;

/** Takes exactly `count` bytes, and leaves what follows for the connection's next user. */
async function take(socket: Socket, count: number, closed: AbortSignal): Promise<Buffer> {
  for (;;) {
    const bytes: Buffer | null = socket.read(count);
    if (bytes?.length === count) return bytes;
    await once(socket, "readable", { signal: closed }).catch((error: unknown) => {
      throw closed.aborted ? closed.reason : error;
    });
  }
}

type Take = (count: number) => Promise<Buffer>;

async function askHttp(socket: Socket, next: Take, proxy: ProxyServer, target: Endpoint): Promise<void> {
  const headers = Object.entries({ host: authority(target), ...proxyHeaders(proxy) }).map((pair) => pair.join(": "));
  socket.write([`CONNECT ${authority(target)} HTTP/1.1`, ...headers, "", ""].join("\r\n"));
  let head = "";
  while (!/\n\r?\n$/.test(head.slice(-3)) && head.length < MAX_HEAD_BYTES) head += (await next(1)).toString("latin1");
  const status = /^HTTP\/1\.\d (\d{3}[ -~]{0,100})/.exec(head)?.[1];
  if (!status?.startsWith("2")) throw new Error(status ? `it answered ${status}` : "its answer is not HTTP");
}

// RFC 1928, and RFC 1929 for the login. The proxy resolves the name, as it does for Go.
async function askSocks(socket: Socket, next: Take, { login }: ProxyServer, { host, port }: Endpoint): Promise<void> {
  const counted = (text: string): number[] => [Buffer.byteLength(text), ...Buffer.from(text)];
  const ask = async (bytes: number[], answerLength: number): Promise<Buffer> => {
    socket.write(Buffer.from(bytes));
    return next(answerLength);
  };
  const [version, method] = await ask(login ? [5, 2, 0, 2] : [5, 1, 0], 2);
  if (version !== 5) throw new Error("its answer is not SOCKS5");
  const refusal =
    login && method === 2 ? (await ask([1, ...counted(login.username), ...counted(login.password)], 2))[1] : method;
  if (refusal !== 0) throw new Error("it wants another login");
  const address = node.net.isIPv4(host) ? [1, ...host.split(".").map(Number)] : [3, ...counted(host)];
  const [, code, , kind, length = 0] = await ask([5, 1, 0, ...address, port >> 8, port & 255], 5);
  if (code !== 0) throw new Error(`it answered with SOCKS5 error ${code}`);
  await next((kind === 1 ? 3 : kind === 4 ? 15 : length) + 2);
}

/** Whether requests for the target go to the proxy as they are, with a whole URL, and not through a tunnel. */
export function isForwarded(proxy: ProxyServer, target: Endpoint): boolean {
  return !target.secure && !proxy.socks;
}

/** The name that a TLS client gives for a host. An address has none. */
export function serverName(host: string): string {
  return node.net.isIP(host) ? "" : host;
}

/** A connection on which to speak to the target. TLS with the target, if any, is for the caller to start. */
export async function connectThrough(proxy: ProxyServer, target: Endpoint): Promise<Socket> {
  const { host, port, secure } = proxy;
  if (/[^!-~]/.test(target.host)) throw new Error(`${JSON.stringify(target.host)} is not the name of a host`);
  const socket = secure ? node.tls.connect({ host, port, servername: serverName(host) }) : node.net.connect(port, host);
  const timer = setTimeout(() => socket.destroy(new Error("it did not answer in time")), HANDSHAKE_MS);
  const closed = new AbortController();
  socket.on("error", (error) => closed.abort(error));
  socket.once("close", () => closed.abort(new Error("it closed the connection")));
  try {
    await once(socket, secure ? "secureConnect" : "connect");
    const next: Take = (count) => take(socket, count, closed.signal);
    if (!isForwarded(proxy, target)) await (proxy.socks ? askSocks : askHttp)(socket, next, proxy, target);
    return socket.setNoDelay(true);
  } catch (error) {
    socket.destroy();
    const message = `Could not reach ${authority(target)} through the proxy ${authority(proxy)}: ${errorText(error)}`;
    throw Object.assign(new Error(message), { code: (error as NodeJS.ErrnoException).code });
  } finally {
    clearTimeout(timer);
  }
}
