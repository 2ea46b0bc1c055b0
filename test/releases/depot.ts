import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/**
 * The API that the frozen generated project manages, on loopback. It lower-cases a region, sorts labels and adds its
 * own, chooses a size, and never gives a password back. `servers` is its data, by id.
 */
export async function startDepot(servers = {}) {
  const writes = [];
  const shown = ({ password: _, ...rest }) => rest;
  const stored = (server) => ({
    size: 2,
    ...server,
    region: server.region.toLowerCase(),
    labels: [...new Set([...(server.labels ?? []), "managed"])].sort(),
  });
  const answer = (method, id, body) => {
    if (!id && method === "GET") return [200, Object.values(servers).map(shown)];
    if (!id && method === "POST") {
      const made = `s${Object.keys(servers).length + 1}`;
      servers[made] = stored({ ...body, id: made });
      return [201, shown(servers[made])];
    }
    if (!servers[id]) return [404, { message: "no such server" }];
    if (method === "DELETE") return delete servers[id] && [204];
    if (method === "PATCH") servers[id] = stored({ ...servers[id], ...body });
    return [200, shown(servers[id])];
  };
  const listener = createServer(async (request, response) => {
    const [sent, [, collection, id]] = [await text(request), request.url.split("?")[0].split("/")];
    const body = sent ? JSON.parse(sent) : undefined;
    if (request.method !== "GET") writes.push({ method: request.method, id, body });
    const [status, data] = collection === "servers" ? answer(request.method, id, body) : [404, {}];
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(data));
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  const stop = () => listener.close().closeAllConnections();
  return { url: `http://127.0.0.1:${listener.address().port}`, servers, writes, stop };
}
