import {
  attr,
  defineProvider,
  defineProviderConfig,
  defineResource,
  nested,
  requiresReplace,
  t,
  useState,
} from "tfsmith";
import { createClient, restApi } from "tfsmith/http";
import type { Habits } from "./habits.js";

/** All that an author who knows the API's habits would declare. Its faults nobody declares. */
function declarations(habits: Habits, path: string) {
  const { work, version, gone, nulls, update, mergesMaps } = habits;
  const ends = { field: "status", done: ["done"], failed: ["failed"], error: "error" };
  const isJob = ["location", "operation-location", "id"].includes(work);
  const job = isJob ? { job: { ...ends, ...(work === "id" && { route: "GET /jobs/{id}" }) } } : {};
  const cleared = update === "PATCH" && nulls !== "clear" ? { cleared: "empty" } : {};
  return {
    create: {
      route: "POST /things",
      // With no list, only a declaration tells the id in a 202 from a job's.
      ...(work === "accepted" && habits.key === "id" && !habits.hasList && { key: "id" }),
      ...(isJob && { job: { ...job.job, ...(habits.key === "id" && { key: "made" }) } }),
    },
    update: { route: `${update} ${path}`, body: habits.body, ...cleared, ...job },
    delete: { route: `DELETE ${path}`, ...job },
    ...(habits.envelope && { answer: "data" }),
    ...(version === "field" && { version: { read: habits.envelope ? "data.version" : "version", sent: "version" } }),
    ...(version === "cas" && { version: { read: habits.envelope ? "data.version" : "version", sent: "options.cas" } }),
    ...(work === "status" && { status: { field: "state", done: ["active"], failed: ["broken"] } }),
    ...(gone !== "buried" && { gone: gone === "null" ? [404, "empty"] : [gone] }),
    fields: {
      ...(gone === "buried" && { state: { gone: ["expired"] } }),
      ...(update === "PATCH" && mergesMaps && { labels: { cleared: "keys" } }),
      ...(nulls !== "clear" && update === "PATCH" && { size: { cleared: { to: 10 } } }),
    },
  };
}

/** The provider for a mock API. */
export function providerFor(habits: Habits, baseUrl: string) {
  const { key, isDeclared, paging } = habits;
  const attributes = {
    id: attr.computed(t.nullable(t.string), { plan: [useState()] }),
    name: attr.required(t.string, key === "name" ? { plan: [requiresReplace()] } : {}),
    state: attr.computed(t.nullable(t.string)),
    note: attr.optional(t.string),
    size: attr.optionalComputed(t.nullable(t.int32), { plan: [useState()] }),
    tags: attr.optional(t.list(t.string)),
    labels: attr.optional(t.map(t.string)),
    rules: attr.optional(nested.list({ port: attr.required(t.int32), action: attr.optional(t.string) })),
    settings: attr.optional(t.dynamic),
    token: attr.optionalComputed(t.nullable(t.string), { sensitive: true, plan: [useState()] }),
    password: attr.optional(t.string, { sensitive: true, masked: habits.showsPassword === "masked" }),
    pin: attr.optional(t.string, { writeOnly: true }),
  };
  const path = `/things/{${key}}`;
  const next = { link: undefined, offset: { offset: "from" }, cursor: { cursor: "from", from: "next" } }[paging];
  const list = {
    route: "GET /things",
    items: "items",
    next,
    ...(isDeclared && habits.emptyListIs404 && { empty: [404] }),
  };
  const api = restApi(attributes, {
    ...{ create: "POST /things", read: `GET ${path}`, update: `${habits.update} ${path}`, delete: `DELETE ${path}` },
    ...(habits.hasList && { list }),
    ...(isDeclared && declarations(habits, path)),
  });
  const providerConfig = defineProviderConfig({ configure: () => createClient({ baseUrl, attempts: 1 }) });
  // What never ends must end soon, and what does end must not be cut short on a busy machine.
  const timeouts = { default: habits.isHonest ? "2m" : "1500ms" };
  const thing = defineResource({ providerConfig, attributes, ...api.handlers, import: `{${key}}`, timeouts });
  const dataSources = habits.hasList ? { things: api.listDataSource(providerConfig) } : {};
  return defineProvider({ name: "mock", providerConfig, resources: { thing }, dataSources });
}
