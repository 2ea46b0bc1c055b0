import type { Agent, ClientRequest } from "node:http";
import type { Socket } from "node:net";
import { node } from "./built-ins.js";
import { authority, type Endpoint, type ProxyServer, proxyFor, proxyHeaders } from "./proxy-rules.js";
import { connectThrough, isForwarded } from "./tunnel.js";

interface Options {
  readonly host?: string;
  readonly port?: number | string;
  readonly socketPath?: string;
  readonly socket?: Socket;
}

type Connected = (error: unknown, socket?: Socket) => void;

/** The methods by which Node's agents work, which its types leave out. */
interface Workings {
  readonly options?: { readonly proxyEnv?: unknown };
  createConnection(options: Options, done?: Connected): Socket | undefined;
  addRequest(request: ClientRequest, options: Options, ...rest: unknown[]): void;
}

const workings = (agent: Agent): Workings => agent as unknown as Workings;

function routeOf(agent: Workings, options: Options, secure: boolean): [ProxyServer, Endpoint] | undefined {
  // With `proxyEnv`, a newer Node finds the proxy itself.
  if (!options.host || options.socketPath || options.socket || agent.options?.proxyEnv) return undefined;
  const target = { host: options.host, port: Number(options.port ?? (secure ? 443 : 80)), secure };
  const proxy = proxyFor(target);
  return proxy && [proxy, target];
}

function connectByProxy(prototype: Workings, secure: boolean): void {
  const direct = prototype.createConnection;
  prototype.createConnection = function (this: Workings, ...args): Socket | undefined {
    const [options, done] = args;
    const route = typeof done === "function" && routeOf(this, options, secure);
    if (!route) return direct.apply(this, args);
    connectThrough(...route)
      .then((socket) => (secure ? direct.call(this, { ...options, socket }) : socket))
      .then((socket) => done(null, socket), done);
    return undefined;
  };
}

/**
 * Makes `node:http` and `node:https` use the environment's proxy. SDKs make agents of their own, for keep-alive, so
 * this changes the classes and not the global agents. An agent that makes its own connections is left alone.
 */
export function proxyAgents(): void {
  const plain = workings(node.http.Agent.prototype);
  connectByProxy(plain, false);
  connectByProxy(workings(node.https.Agent.prototype), true);
  const { addRequest, createConnection } = plain;
  plain.addRequest = function (this: Workings, request, options, ...rest): void {
    const route = this.createConnection === createConnection && routeOf(this, options, false);
    if (route && isForwarded(...route) && request.path.startsWith("/")) {
      const origin = `http://${authority(route[1])}`;
      const headers = Object.entries(proxyHeaders(route[0]));
      // With `Expect`, or with headers in an array, Node has already written the head, though not sent it.
      const written = request as { _header?: string | null; outputData?: { data: unknown }[] };
      const head = written._header;
      if (head) {
        const added = headers.map((pair) => `${pair.join(": ")}\r\n`).join("");
        written._header = head.replace(" /", () => ` ${origin}/`).replace("\r\n", () => `\r\n${added}`);
        for (const output of written.outputData ?? []) if (output.data === head) output.data = written._header;
      } else {
        for (const [name, value] of headers) request.setHeader(name, value);
      }
      request.path = origin + request.path;
    }
    addRequest.call(this, request, options, ...rest);
  };
}
