import { importLines } from "../../code/imports.js";
import { layOut } from "../../code/layout.js";
import { type Code, call, literal, maybe, object, options, raw, text } from "../../code/syntax.js";
import type { Access, Login } from "../description/access.js";

/** The start of the names of a provider's environment variables. */
export const variablePrefix = (name: string): string => name.toUpperCase().replaceAll("-", "_");

interface Offer {
  /** Each setting's name and description. The last is the secret. */
  readonly settings: readonly (readonly [string, string])[];
  readonly auth: Code;
}

function offerFor(login: Login): Offer {
  switch (login.kind) {
    case "bearer":
      return { settings: [["token", "A bearer token."]], auth: object([["bearer", raw("token")]]) };
    case "basic":
      return {
        settings: [
          ["username", "The name to log in with."],
          ["password", "Its password."],
        ],
        auth: object([raw("username"), raw("password")]),
      };
    case "client": {
      const tokenUrl = raw("new URL(config.token_url, config.endpoint ?? undefined).href");
      return {
        settings: [
          ["client_id", "The id of an OAuth2 client."],
          ["client_secret", "Its secret."],
        ],
        auth: object(
          [
            ["tokenUrl", tokenUrl],
            ["clientId", raw("client_id")],
            ["clientSecret", raw("client_secret")],
          ],
          true,
        ),
      };
    }
    default:
      return {
        settings: [["api_key", `The key to send as ${login.name}.`]],
        auth: object([
          [login.kind, text(login.name)],
          ["key", raw("api_key")],
        ]),
      };
  }
}

function authFunction(offers: readonly Offer[]): string {
  const names = offers.flatMap(({ settings }) => settings.map(([name]) => name));
  const returns = offers.map(({ settings, auth }) => {
    const condition = `  if (${settings.map(([name]) => `${name} !== null`).join(" && ")})`;
    const line = layOut(`${condition} return `, auth, ";");
    return line.includes("\n") ? `${condition} {\n${layOut("    return ", auth, ";")}\n  }` : line;
  });
  return [
    "function authFor(config: ConfigOf<typeof attributes>): Auth | null {",
    `  const { ${names.join(", ")} } = config;`,
    ...returns,
    "  return null;",
    "}",
  ].join("\n");
}

/** provider-config.ts: the provider's settings, and its client. */
export function configFile(
  name: string,
  { endpoint, basePath, logins }: Access,
  gone: readonly number[] | undefined,
): string {
  const variable = (setting: string): Code => text(`${variablePrefix(name)}_${setting.toUpperCase()}`);
  const setting = (type: Code, given: Record<string, Code | undefined>): Code =>
    call("attr.optional", type, options(given) ?? raw("{}"));
  const offers = logins.map(offerFor);
  const attributes = object(
    [
      [
        "endpoint",
        setting(raw("t.string"), {
          description: text(`The API's URL, such as ${endpoint ?? `https://api.example.com${basePath}`}.`),
          default: call("fromEnv", variable("endpoint"), ...(endpoint ? [text(endpoint)] : [])),
        }),
      ],
      [
        "headers",
        setting(raw("t.map(t.string)"), {
          description: text("Headers to send with every request."),
          sensitive: raw("true"),
        }),
      ],
      ...logins.flatMap((login) =>
        login.kind !== "client"
          ? []
          : [
              [
                "token_url",
                setting(raw("t.string"), {
                  description: text("Where an OAuth2 client gets its token."),
                  default: call("fromEnv", variable("token_url"), text(login.tokenUrl)),
                }),
              ] as const,
            ],
      ),
      ...offers.flatMap(({ settings }) =>
        settings.map(
          ([key, description], at) =>
            [
              key,
              setting(raw("t.string"), {
                description: text(description),
                sensitive: maybe(at === settings.length - 1 || undefined),
                default: call("fromEnv", variable(key)),
              }),
            ] as const,
        ),
      ),
    ],
    true,
  );
  const hasAuth = offers.length > 0;
  const client = options({
    baseUrl: raw("config.endpoint"),
    headers: raw("config.headers"),
    auth: hasAuth ? raw("authFor(config)") : undefined,
    gone: maybe(gone),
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
  const definition = [
    "export const providerConfig = defineProviderConfig({",
    "  attributes,",
    "  configure({ config }) {",
    ...(endpoint ? [] : ["    if (config.endpoint === null) {", layOut("      throw ", refusal, ";"), "    }"]),
    layOut("    return ", call("createClient", client ?? raw("{}")), ";"),
    "  },",
    "});",
  ].join("\n");
  return `${[imports, layOut("const attributes = ", attributes, ";"), ...(hasAuth ? [authFunction(offers)] : []), definition].join("\n\n")}\n`;
}
