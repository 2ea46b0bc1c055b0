import { attr, defineProviderConfig, t } from "tfsmith";
import { createClient } from "tfsmith/http";

export const providerConfig = defineProviderConfig({
  attributes: {
    url: attr.required(t.string),
    username: attr.required(t.string),
    password: attr.required(t.string, { sensitive: true }),
  },
  // Kinto does not tell a bucket that is deleted from one that is forbidden.
  configure: ({ config: { url, ...auth } }) => createClient({ baseUrl: `${url}/v1`, auth, gone: [403, 404] }),
});

/** Without it, a PUT overwrites an object that exists, and a POST answers with it. */
export const ONLY_NEW = { "If-None-Match": "*" };
