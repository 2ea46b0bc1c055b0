import { layOut } from "../../code/layout.js";
import { array, type Code, literal, maybe, object, quoted, raw, text } from "../../code/syntax.js";
import { FORM } from "../description/operations.js";
import type { Access, Credential } from "../inference/access.js";

/** One of the provider's settings, all of which are optional texts. */
export interface Setting {
  readonly name: string;
  readonly description: string;
  readonly sensitive?: boolean;
  readonly default?: string | undefined;
}

const SETTINGS: Readonly<Record<string, Omit<Setting, "name">>> = {
  token: { description: "A bearer token.", sensitive: true },
  username: { description: "The name to log in with." },
  password: { description: "Its password.", sensitive: true },
  client_id: { description: "The id of an OAuth2 client." },
  client_secret: { description: "Its secret.", sensitive: true },
};

const TOKEN_URL = "new URL(config.token_url, config.endpoint ?? undefined).href";

function settingsOf({ scheme, settings }: Credential): Setting[] {
  const described = (name: string): Setting => ({
    name,
    ...("name" in scheme
      ? {
          description: `The key to send as ${scheme.kind === "cookie" ? "the cookie " : ""}${scheme.name}.`,
          sensitive: true,
        }
      : (Object.hasOwn(SETTINGS, name) && SETTINGS[name]) || {
          description: "For the login.",
          sensitive: !/^(user|email|login|realm|tenant)/.test(name),
        }),
  });
  if (!("tokenUrl" in scheme)) return settings.map(described);
  const url = { name: "token_url", description: "Where an OAuth2 client gets its token.", default: scheme.tokenUrl };
  return [url, ...[...settings, "client_id", "client_secret"].map(described)];
}

/** The settings of all logins. */
export function loginSettings({ logins }: Access): Setting[] {
  const all = logins.flat().flatMap(settingsOf);
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
}

/** A text in which each `{name}` is a setting. */
function template(source: string, encode: (setting: string) => string): Code {
  const parts = source.split(/\{([a-z_][a-z0-9_]*)\}/);
  if (parts.length === 1) return text(source);
  if (source === `{${parts[1]}}`) return raw(encode(`config.${parts[1]}`));
  const inner = parts.map((part, at) =>
    at % 2 ? `\${${encode(`config.${part}`)}}` : quoted(part).slice(1, -1).replaceAll("`", "\\`"),
  );
  return raw(`\`${inner.join("")}\``);
}

function authCode({ scheme, settings }: Credential): Code {
  const [first, second] = settings.map((name) => raw(`config.${name}`));
  if (scheme.kind === "bearer") return object([["bearer", first]]);
  if (scheme.kind === "basic") return object(Object.entries({ username: first, password: second }));
  if ("name" in scheme)
    return object([
      [scheme.kind, text(scheme.name)],
      ["key", first],
    ]);
  if (scheme.kind === "request") {
    const { kind: _, login, body, ...rest } = scheme;
    const fields = Object.entries(body ?? {}).map(([name, value]) => [name, template(value, String)] as const);
    const options = Object.entries(rest).map(([name, value]) => [name, literal(value)] as const);
    return object(
      [
        ["login", template(login, (setting) => `encodeURIComponent(${setting})`)],
        ["body", body && object(fields)],
        ...options,
      ],
      true,
    );
  }
  if (!("tokenUrl" in scheme)) throw new TypeError(`No code for a login of the kind ${scheme.kind}.`);
  const scope = scheme.scopes.length > 0 ? scheme.scopes.join(" ") : undefined;
  if (scheme.kind === "client")
    return object(
      Object.entries({
        tokenUrl: raw(TOKEN_URL),
        clientId: first,
        clientSecret: second,
        params: maybe(scope && { scope }),
      }),
      true,
    );
  const client = ["client_id", "client_secret"].map((name) => [name, raw(`config.${name} ?? undefined`)] as const);
  const body = object(
    [["grant_type", text("password")], ["username", first], ["password", second], ...client, ["scope", maybe(scope)]],
    true,
  );
  const form = {
    headers: literal({ "content-type": FORM }),
    token: text("access_token"),
    expiresIn: text("expires_in"),
  };
  return object(Object.entries({ login: raw(`\`POST \${${TOKEN_URL}}\``), body, ...form }), true);
}

/** The function that gives the first login whose settings are all there. */
export function authFunction({ logins }: Access): string {
  const lines = logins.map((login) => {
    const needed = [...new Set(login.flatMap(({ settings }) => settings))].map((name) => `config.${name} !== null`);
    const auth = array(login.map(authCode));
    if (needed.length === 0) return layOut("  return ", auth, ";");
    const condition = `  if (${needed.join(" && ")})`;
    const line = layOut(`${condition} return `, auth, ";");
    if (!line.includes("\n")) return line;
    const opening = condition.length + 2 <= 120 ? condition : `  if (\n    ${needed.join(" &&\n    ")}\n  )`;
    return `${opening} {\n${layOut("    return ", auth, ";")}\n  }`;
  });
  const last = lines.findIndex((line) => line.startsWith("  return"));
  const body = last < 0 ? [...lines, "  return [];"] : lines.slice(0, last + 1);
  const parameter = body.some((line) => line.includes("config.")) ? "config" : "_";
  return [`function authFor(${parameter}: ConfigOf<typeof attributes>): Auth[] {`, ...body, "}"].join("\n");
}
