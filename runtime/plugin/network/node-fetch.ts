import { once } from "node:events";
import type { Socket } from "node:net";
import { node } from "./built-ins.js";
import { endpointOf, proxyFor, proxyHeaders } from "./proxy-rules.js";
import { connectThrough, isForwarded, serverName } from "./tunnel.js";

interface Dispatch {
  readonly origin: string | URL;
  readonly path: string;
  readonly headers?: object | readonly string[] | null;
}

interface Dispatcher {
  dispatch(request: Dispatch, handler: unknown): boolean;
}

type Connect = (to: { protocol: string; host: string }, done: (error: unknown, socket?: Socket) => void) => void;

async function connect(origin: URL): Promise<Socket> {
  const target = endpointOf(origin);
  const proxy = proxyFor(target);
  if (!proxy) throw new Error("The proxy settings changed while a request was being made");
  const socket = await connectThrough(proxy, target);
  if (!target.secure) return socket;
  const { host } = target;
  const secured = node.tls.connect({ socket, host, servername: serverName(host), ALPNProtocols: ["http/1.1"] });
  await once(secured, "secureConnect");
  return secured;
}

function forwarded(request: Dispatch, origin: URL, added: Record<string, string>): Dispatch {
  const { headers, path } = request;
  const all = Array.isArray(headers) ? [...headers, ...Object.entries(added).flat()] : { ...headers, ...added };
  return { ...request, path: origin.origin + path, headers: all };
}

/**
 * Makes Node's `fetch` use the environment's proxy. It borrows the `Agent` class of the undici inside Node, since a
 * copy of our own would add a megabyte to what every provider parses as it starts.
 */
export function proxyNodeFetch(): void {
  // Node loads undici, which makes the global dispatcher, when one of its classes is first used.
  new Headers();
  const slots = globalThis as unknown as Record<symbol, Dispatcher | undefined>;
  const global = slots[Symbol.for("undici.globalDispatcher.2")] ?? slots[Symbol.for("undici.globalDispatcher.1")];
  // Any other kind is the author's own choice of a route.
  if (!global || !/^_?Agent\d*$/.test(global.constructor.name)) return;
  const proxied = new (global.constructor as new (options: { connect: Connect }) => Dispatcher)({
    connect: ({ protocol, host }, done) =>
      void connect(new URL(`${protocol}//${host}`)).then((socket) => done(null, socket), done),
  });
  const direct = global.dispatch.bind(global);
  global.dispatch = (request, handler) => {
    const origin = new URL(request.origin);
    const target = endpointOf(origin);
    const proxy = proxyFor(target);
    if (!proxy) return direct(request, handler);
    return proxied.dispatch(
      isForwarded(proxy, target) ? forwarded(request, origin, proxyHeaders(proxy)) : request,
      handler,
    );
  };
}
