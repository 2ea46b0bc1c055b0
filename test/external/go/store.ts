import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attr, defineProviderConfig, t } from "tfsmith";

/** The client of the API in providers/store. */
export const providerConfig = defineProviderConfig({
  attributes: { directory: attr.required(t.string) },
  configure({ config }) {
    const path = (id) => join(config.directory, `${id}.json`);
    return {
      put: (id, object) => writeFileSync(path(id), JSON.stringify(object)),
      get: (id) => (existsSync(path(id)) ? JSON.parse(readFileSync(path(id), "utf8")) : null),
      remove: (id) => rmSync(path(id)),
    };
  },
});
