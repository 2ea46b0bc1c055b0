import { importLines } from "../../code/imports.js";
import { layOut } from "../../code/layout.js";
import { type Code, call, literal, maybe, object, options, quoted, raw, text } from "../../code/syntax.js";
import type { Server } from "../description/servers.js";
import type { Access } from "../inference/access.js";
import { summary } from "../inference/wording.js";
import { authFunction, loginSettings, type Setting } from "./login-code.js";

/** The start of the names of a provider's environment variables. */
export const variablePrefix = (name: string): string => name.toUpperCase().replaceAll("-", "_");

/**
 * Where a path's own server is, unless its setting says. On the endpoint's host it follows the endpoint. On another it
 * is used only beside the described endpoint, so that a test server's credentials never reach production.
 */
function serverCode(name: string, server: Server | string, main: Server): Code {
  const setting = `config.${name}_endpoint`;
  if (typeof server === "string") return raw(`${setting} ?? ${quoted(server)}`);
  if ((server.origin ?? main.origin) === main.origin) return raw(`${setting} ?? ${quoted(server.basePath || "/")}`);
  return server.publicUrl && main.publicUrl ? call("elsewhere", raw(setting), text(server.publicUrl)) : raw(setting);
}

/** provider-config.ts: the provider's settings, and its client. */
export function configFile(name: string, access: Access, gone: readonly number[] | undefined): string {
  const { main, servers, logins, idempotencyHeader } = access;
  const endpoint = main.publicUrl;
  const setting = ({ name: key, description, sensitive, default: usual }: Setting): readonly [string, Code] => {
    const variable = text(`${variablePrefix(name)}_${key.toUpperCase()}`);
    const given = {
      description: maybe(summary(description)),
      sensitive: maybe(sensitive || undefined),
      default: call("fromEnv", variable, ...(usual ? [text(usual)] : [])),
    };
    return [key, call("attr.optional", raw("t.string"), object(Object.entries(given)))];
  };
  const urlOf = (server: Server | string): string =>
    typeof server === "string" ? server : (server.publicUrl ?? `https://api.example.com${server.basePath}`);
  const headers = literal({ description: "Headers to send with every request.", sensitive: true });
  const attributes = object(
    [
      setting({ name: "endpoint", description: `The API's URL, such as ${urlOf(main)}.`, default: endpoint }),
      ["headers", call("attr.optional", raw("t.map(t.string)"), headers)],
      ...[...servers].map(([key, server]) =>
        setting({
          name: `${key}_endpoint`,
          description: `The URL of the part of the API that is at ${urlOf(server)}.`,
        }),
      ),
      ...loginSettings(access).map(setting),
    ],
    true,
  );
  const hasAuth = logins.length > 0;
  const others = [...servers].map(([key, server]) => [key, serverCode(key, server, main)] as const);
  const client = options({
    baseUrl: raw("config.endpoint"),
    servers: others.length > 0 ? object(others, true) : undefined,
    headers: raw("config.headers"),
    auth: hasAuth ? raw("authFor(config)") : undefined,
    gone: maybe(gone),
    idempotencyHeader: maybe(idempotencyHeader),
  });
  const refusal = call(
    "new ProviderError",
    text(`Set endpoint, or ${variablePrefix(name)}_ENDPOINT`),
    literal({ path: "endpoint" }),
  );
  const imports = importLines([
    [
      "tfsmith",
      [
        "attr",
        "defineProviderConfig",
        "fromEnv",
        "t",
        ...(endpoint ? [] : ["ProviderError"]),
        ...(hasAuth ? ["type ConfigOf"] : []),
      ],
    ],
    ["tfsmith/http", ["createClient", ...(hasAuth ? ["type Auth"] : [])]],
  ]);
  const elsewhere = [
    "    // Another endpoint's credentials are not for the described servers.",
    `    const isDescribed = config.endpoint === ${quoted(endpoint ?? "")};`,
    "    const elsewhere = (given: string | null, described: string) => given ?? (isDescribed ? described : null);",
  ];
  const definition = [
    "export const providerConfig = defineProviderConfig({",
    "  attributes,",
    "  configure({ config }) {",
    ...(endpoint ? [] : ["    if (config.endpoint === null) {", layOut("      throw ", refusal, ";"), "    }"]),
    ...(others.some(([, code]) => code.kind === "call") ? elsewhere : []),
    layOut("    return ", call("createClient", client ?? raw("{}")), ";"),
    "  },",
    "});",
  ].join("\n");
  return `${[imports, layOut("const attributes = ", attributes, ";"), ...(hasAuth ? [authFunction(access)] : []), definition].join("\n\n")}\n`;
}
