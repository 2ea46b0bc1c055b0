import { collection, describing, listOf, object, operation, text, whole } from "./descriptions.js";

const NAMED = object({ name: text }, ["name"]);
const at = (fields: object, read = fields) => ({
  get: operation(undefined, read),
  post: operation(fields),
  delete: operation(),
});

const things = collection("/things", {
  ...object({
    名前: text,
    住所: text,
    Größe: whole,
    Straße: text,
    hosts: { ...listOf(text), uniqueItems: true },
    connection_string: text,
    count2: { ...whole, minimum: "1", default: "3" },
    burst: whole,
    quiet: whole,
  }),
  oneOf: [{ required: ["burst"] }, { required: ["quiet"] }],
});
const version = { name: "api-version", in: "query", required: true, schema: text };
Object.assign(things["/things/{id}"], { parameters: [{ name: "namespace", in: "query", schema: text }, version] });

/** What 984d789 read otherwise than we do. format-1.tar.gz is the folder that it generated, and that provider's schema. */
export const DESCRIPTION = describing(
  {
    ...things,
    ...collection("/sys/policy", NAMED),
    ...collection("/auth/policy", NAMED),
    ...collection("/sys/user", NAMED),
    ...collection("/auth/user", NAMED),
    ...collection("/alarms/v3", object({ title: text }), {
      read: object({ rights: object({ owner: text }), theRule: object({ id: text, title: text }) }),
    }),
    "/mounts/{path}": at(object({ description: text }), object({ uuid: text, description: text })),
    "/rekey/init": at(object({ shares: whole })),
    "/rekey/verify": at(object({ shares: whole })),
    "/features/{name}": { get: operation(undefined, object({ on: text })), put: operation(object({ on: text })) },
    "/teams/{team}/members": { get: operation(undefined, listOf(object({ id: text, name: text }))) },
    "/teams/{team}/members/{memberId}": { put: operation(), delete: operation() },
  },
  {},
  {
    security: [{ first: [], second: [] }],
    components: {
      securitySchemes: {
        second: { type: "apiKey", in: "header", name: "X-Second" },
        first: { type: "apiKey", in: "header", name: "X-First" },
        unused: { type: "http", scheme: "basic" },
      },
    },
  },
);
