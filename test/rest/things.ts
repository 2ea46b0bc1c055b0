import { attr, defineProvider, defineProviderConfig, defineResource, t, useState } from "tfsmith";
import { createClient, restApi } from "tfsmith/http";
import { scenario } from "tfsmith/testing";
import { mockApi } from "../http/mock-api.js";

export const LAX = { allowErrors: true, allowDiff: true };
export const required = attr.required(t.string);
export const optional = attr.optional(t.string);

/** All that a step has told the user. */
export const told = ({ diagnostics }) =>
  diagnostics.map(({ severity, summary, detail }) => `${severity}: ${summary}: ${detail}`).join("\n");

/**
 * Runs `steps` on a provider of things and an ordinary API, whose data is `api.things`. `habit` sees each request first,
 * and may answer it. `api.writes` lists what is no read.
 */
export async function withThings({ attributes: more, habit, rest, resource, client, by }, steps) {
  const api = { things: new Map(), writes: [], requests: [], serial: 0 };
  const usual = ({ method, path, body }) => {
    const [, collection, id] = path.split("/");
    if (collection !== "things" || method === "OPTIONS") return [404, {}];
    if (method === "GET" && !id) return [200, [...api.things.values()]];
    const key = id ?? `t${++api.serial}`;
    if (method !== "POST" && !api.things.has(key)) return [404, {}];
    if (method === "DELETE") return api.things.delete(key) && [204];
    if (method !== "GET") api.things.set(key, { ...(method === "PATCH" && api.things.get(key)), ...body, id: key });
    return [method === "POST" ? 201 : 200, api.things.get(key)];
  };
  const { baseUrl } = await mockApi(({ method, url, headers, body }) => {
    const { pathname: path, searchParams: query } = new URL(url, "http://api");
    const request = { method, url, path, query, headers, body: body ? JSON.parse(body) : undefined };
    api.requests.push(request);
    if (method !== "GET" && method !== "OPTIONS") api.writes.push(request);
    return habit?.(request, api, () => usual(request)) ?? usual(request);
  });
  const providerConfig = defineProviderConfig({ configure: () => createClient({ baseUrl, attempts: 1, ...client }) });
  const id = attr.computed(t.string, { plan: [useState()] });
  const attributes = Object.fromEntries(Object.entries({ id, ...more }).filter(([, member]) => member));
  const options = {
    ...{ create: "POST /things", read: "GET /things/{id}", delete: "DELETE /things/{id}", list: "GET /things" },
    update: { route: "PATCH /things/{id}", body: "changed" },
    ...rest,
  };
  const made = restApi(attributes, options);
  const imports = attributes.id ? { import: "{id}" } : {};
  const thing = defineResource({ providerConfig, attributes, ...made.handlers, ...imports, ...resource });
  const dataSources = {
    thing: made.dataSource(providerConfig, { by }),
    ...(options.list && { things: made.listDataSource(providerConfig) }),
  };
  const provider = defineProvider({ name: "acme", providerConfig, resources: { thing }, dataSources });
  await scenario(provider, { destroy: false }, (s) => steps(s.resource("thing"), api, s));
}

/** A habit by which the API stores each write with a change. */
export const storing = (change) => (request, api, usual) => {
  if (!request.body) return undefined;
  const [status, thing] = usual();
  api.things.set(thing.id, change(thing));
  return [status, api.things.get(thing.id)];
};
