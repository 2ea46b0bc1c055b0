import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";

export const TOKEN = "right-token-4f1c9a";

const PAGE_SIZE = 2;

type Answer = [status: number, body?: unknown, headers?: Record<string, string>];

/** The API of the provider in edge/, which throttles, lags and loses answers on demand, on a loopback port. */
export async function startApi() {
  const balancers = new Map();
  const answered = new Map<string, Answer>();
  const requests: { method: string; path: string; agent: string; status: number; at: number }[] = [];
  const faults = {
    /** How many reads of a new balancer find nothing, and how many more find it pending. */
    hidden: 1,
    pending: 1,
    /** Requests that match are answered 429, as many times as it says. */
    throttle: { matching: /^$/, times: 0 },
    /** Runs after a request took effect and before it is answered. */
    beforeAnswer: (_request: IncomingMessage): unknown => undefined,
  };
  let serial = 0;

  const stored = (listeners, before = []) =>
    listeners
      .map(({ port, protocol, host }) => {
        const id = before.find((each) => each.port === port)?.id ?? `l${++serial}`;
        return { id, port, protocol, host: host.toUpperCase() };
      })
      .sort((a, b) => b.port - a.port);

  function add(name: string, listeners = [], { hidden = 0, pending = 0 } = {}) {
    const balancer = { id: `b${++serial}`, name: name.toLowerCase(), listeners: stored(listeners), hidden, pending };
    balancers.set(balancer.id, balancer);
    return balancer;
  }

  const named = (name: string) => [...balancers.values()].filter((each) => each.name === name);
  const shown = ({ hidden, pending, ...rest }) => ({ ...rest, status: pending > 0 ? "pending" : "ready", etag: "1" });

  function answer({ method, url, headers }: IncomingMessage, body): Answer {
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, { error: `Not valid: ${headers.authorization}` }];
    if (faults.throttle.matching.test(`${method} ${url}`) && faults.throttle.times-- > 0)
      return [429, { error: "Slow down" }, { "retry-after": "1" }];
    if (body?.listeners.some((each) => "id" in each)) return [400, { error: "The API chooses the ids" }];
    const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
    if (method === "POST") {
      const key = String(headers["idempotency-key"]);
      if (answered.has(key)) return answered.get(key);
      if (named(body.name.toLowerCase()).length > 0) return [409, { error: "The name is taken" }];
      answered.set(key, [201, shown(add(body.name, body.listeners, faults))]);
      return answered.get(key);
    }
    if (pathname === "/balancers") {
      const start = Number(searchParams.get("cursor")?.replace("at+", "") ?? 0);
      const end = start + PAGE_SIZE;
      const items = [...balancers.values()].slice(start, end).map(shown);
      return [200, { items, next: end < balancers.size ? `at+${end}` : null }];
    }
    const balancer = balancers.get(pathname.split("/")[2]);
    if (!balancer || (method === "GET" && balancer.hidden-- > 0)) return [404, { error: "Not found" }];
    if (method === "DELETE") {
      balancers.delete(balancer.id);
      return [204];
    }
    if (method === "PUT") balancer.listeners = stored(body.listeners, balancer.listeners);
    const view = shown(balancer);
    balancer.pending--;
    return [200, view];
  }

  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => "");
    const [status, body, headers] = answer(request, sent ? JSON.parse(sent) : undefined);
    requests.push({
      method: request.method,
      path: request.url,
      agent: request.headers["user-agent"],
      status,
      at: performance.now(),
    });
    await faults.beforeAnswer(request);
    response.writeHead(status, headers).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    balancers,
    requests,
    faults,
    add,
    named,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
