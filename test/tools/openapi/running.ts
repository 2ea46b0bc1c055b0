import { join } from "node:path";
import { scenario } from "tfsmith/testing";
import { loadProvider } from "../../../runtime/tools/shared/load-provider.js";
import { mockApi } from "../../http/mock-api.js";
import { generate } from "./descriptions.js";

/** A server on loopback. `answer` gets each request with its `path`, its `query` and its parsed `body`. */
export async function serve(answer) {
  const writes = [];
  const { baseUrl, requests } = await mockApi(({ method, url, headers, body }) => {
    const { pathname: path, searchParams } = new URL(url, "http://127.0.0.1");
    const isForm = headers["content-type"]?.includes("form");
    const data = isForm ? Object.fromEntries(new URLSearchParams(body)) : body ? JSON.parse(body) : undefined;
    const asked = { method, url, path, query: Object.fromEntries(searchParams), headers, body: data };
    if (method !== "GET") writes.push(asked);
    return answer(asked);
  });
  return { endpoint: baseUrl, requests, writes };
}

/** An honest collection, at any path that ends in `/things`. `held` is its objects, by id. */
export function things(held = {}) {
  let count = 0;
  return ({ method, path, body }) => {
    const [, id] = /\/things(?:\/(.+))?$/.exec(path) ?? [undefined, "none"];
    if (!id && method === "GET") return [200, Object.values(held)];
    if (!id) {
      held[`t${++count}`] = { ...body, id: `t${count}` };
      return [201, held[`t${count}`]];
    }
    if (!held[id]) return [404, { error: "no such thing" }];
    if (method === "DELETE") return delete held[id] && [204];
    if (method !== "GET") held[id] = { ...(method === "PATCH" && held[id]), ...body, id };
    return [200, held[id]];
  };
}

/** Generates a provider, and runs a scenario of it against a mock. */
export async function run(
  description: object,
  answer,
  body,
  { config = {}, corrections = undefined as object | undefined } = {},
) {
  const generated = await generate(
    description,
    corrections && `export const corrections = ${JSON.stringify(corrections)};`,
  );
  const server = await serve(answer);
  const provider = await loadProvider(join(generated.out, "main.ts"));
  const settings = { endpoint: server.endpoint, ...(typeof config === "function" ? config(server) : config) };
  await scenario(provider, { config: settings, destroy: false }, (steps) => body(steps, { ...server, ...generated }));
}
