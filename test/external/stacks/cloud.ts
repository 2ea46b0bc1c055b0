// A provider whose API is a folder, which a `cloud_site` makes.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  attr,
  defineDataSource,
  defineEphemeralResource,
  defineProvider,
  defineProviderConfig,
  defineResource,
  requiresReplace,
  serve,
  t,
} from "../../../runtime/index.js";

const name = attr.required(t.string, { plan: [requiresReplace()] });

const providerConfig = defineProviderConfig({
  attributes: { folder: attr.optional(t.string) },
  configure: ({ config }) => config.folder,
});

function awaitSite({ client, defer }) {
  if (!existsSync(client)) defer("absent_prerequisite", "The site is not there yet");
}

const site = defineResource({
  attributes: { name, folder: attr.computed(t.string) },
  create({ planned: { name } }) {
    mkdirSync(name);
    writeFileSync(join(name, "welcome"), "hello");
    return { name, folder: name };
  },
  read: ({ state }) => state,
  delete() {},
});

function find(context, name) {
  awaitSite(context);
  return { name, text: readFileSync(join(context.client, name), "utf8") };
}

const pageWith = (options) =>
  defineResource({
    providerConfig,
    attributes: { name, text: attr.computed(t.string) },
    identity: { attributes: { name: t.string } },
    plan(context) {
      if (context.client) awaitSite(context);
    },
    create({ planned: { name }, client }) {
      writeFileSync(join(client, name), "new");
      return { name, text: "new" };
    },
    read: (context) => find(context, context.state.name),
    delete() {},
    ...options,
  });

const lookUp = { providerConfig, attributes: { name: attr.required(t.string), text: attr.computed(t.string) } };

serve(
  defineProvider({
    name: "cloud",
    providerConfig,
    resources: {
      site,
      page: pageWith({ import: (context) => find(context, context.id ?? context.identity.name) }),
      // It has no handler that could defer an import, so `read` does.
      post: pageWith({ import: "{name}" }),
    },
    dataSources: { page: defineDataSource({ ...lookUp, read: (context) => find(context, context.config.name) }) },
    ephemeralResources: {
      page: defineEphemeralResource({ ...lookUp, open: (context) => find(context, context.config.name) }),
    },
  }),
);
