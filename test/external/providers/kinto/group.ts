import { attr, defineResource, requiresReplace, t } from "tfsmith";
import { z } from "zod";
import { ONLY_NEW, providerConfig } from "./provider-config.js";

const GROUP = "/buckets/{bucket}/groups/{id}";
const schema = z.object({ data: z.object({ members: z.array(z.string()) }) });

export const group = defineResource({
  providerConfig,
  attributes: {
    bucket: attr.required(t.string, { plan: [requiresReplace()] }),
    id: attr.required(t.string, { plan: [requiresReplace()] }),
    members: attr.optional(t.set(t.string), { default: [] }),
  },
  async create({ client, planned: { members, ...path } }) {
    return {
      ...path,
      ...(await client.put(GROUP, { path, headers: ONLY_NEW, body: { data: { members } }, schema })).data,
    };
  },
  async read({ client, state: { members, ...path } }) {
    const found = await client.get(GROUP, { path, schema });
    return found && { ...path, ...found.data };
  },
  async update({ client, planned: { members, ...path } }) {
    return { ...path, ...(await client.patch(GROUP, { path, body: { data: { members } }, schema })).data };
  },
  delete: ({ client, state: { bucket, id } }) => client.delete(GROUP, { path: { bucket, id } }),
  import: "{bucket}/{id}",
});
