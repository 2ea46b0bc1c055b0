import { attr, defineResource, requiresReplace, type StateOf, t } from "tfsmith";
import { mergePatch } from "tfsmith/http";
import { z } from "zod";
import { ONLY_NEW, providerConfig } from "./provider-config.js";

const attributes = {
  id: attr.required(t.string, { plan: [requiresReplace()] }),
  quota: attr.optional(t.int64),
  labels: attr.optional(t.map(t.string)),
  readers: attr.optional(t.set(t.string), { default: [] }),
  // Kinto adds whoever makes a change.
  writers: attr.optional(t.set(t.string), { default: [], ignoreAdded: (who) => who.startsWith("basicauth:") }),
};

const data = z.object({
  id: z.string(),
  quota: z.union([z.int(), z.bigint()]).nullable().default(null),
  labels: z.record(z.string(), z.string()).nullable().default(null),
});
const principals = z.array(z.string()).default([]);
const schema = z
  .object({ data, permissions: z.object({ read: principals, write: principals }) })
  .transform(({ data, permissions }) => ({ ...data, readers: permissions.read, writers: permissions.write }));

const bodyOf = ({ readers, writers, ...data }: StateOf<typeof attributes>) => ({
  data,
  permissions: { read: readers, write: writers },
});

export const bucket = defineResource({
  providerConfig,
  attributes,
  create: ({ client, planned }) =>
    client.put("/buckets/{id}", {
      path: { id: planned.id },
      headers: ONLY_NEW,
      body: mergePatch({}, bodyOf(planned)),
      schema,
    }),
  read: ({ client, state: { id } }) => client.get("/buckets/{id}", { path: { id }, schema }),
  update: ({ client, prior, planned }) =>
    client.patch("/buckets/{id}", {
      path: { id: prior.id },
      headers: { "Content-Type": "application/merge-patch+json" },
      body: mergePatch(bodyOf(prior), bodyOf(planned)),
      schema,
    }),
  delete: ({ client, state: { id } }) => client.delete("/buckets/{id}", { path: { id } }),
  import: "{id}",
});
