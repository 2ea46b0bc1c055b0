import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import { createClient } from "tfsmith/http";

function byNode(url: string, options: (library) => object) {
  const library = url.startsWith("https") ? https : http;
  return new Promise((resolve, reject) =>
    library.get(url, options(library), (answer) => resolve(text(answer))).on("error", reject),
  );
}

/** Gets the URL in each way that a provider might, and gives each answer's text, or the error. */
export async function getEveryWay(url: string): Promise<Record<string, unknown>> {
  const ways = {
    fetch: async () => (await fetch(url)).text(),
    node: () => byNode(url, () => ({})),
    agent: () => byNode(url, ({ Agent }) => ({ agent: new Agent({ keepAlive: true }) })),
    rawHeaders: () => byNode(url, () => ({ headers: ["Host", new URL(url).host] })),
    client: () => createClient({ baseUrl: url, attempts: 1 }).get(""),
  };
  const results = {};
  for (const [name, get] of Object.entries(ways))
    results[name] = await Promise.resolve()
      .then(get)
      .catch((error) => `${error.message}: ${error.cause?.message}`);
  return results;
}

/** What `getEveryWay` gives if every way has this result. */
export const everyWay = (result: unknown) =>
  Object.fromEntries(["fetch", "node", "agent", "rawHeaders", "client"].map((name) => [name, result]));
