import type { LoginCorrection } from "../../../rest/corrections.js";
import { attributesIn } from "../../../rest/route.js";
import { CorrectionError } from "../corrections/correction-error.js";
import type { Layers } from "../corrections/layers.js";
import type { Operation } from "../description/operations.js";
import { objectIn, textIn } from "../description/raw.js";
import { type Requirement, readSchemes, type Scheme } from "../description/security.js";
import { mainServer, type Server } from "../description/servers.js";
import { ROLES } from "./context.js";
import type { Survey } from "./infer-provider.js";
import type { ObjectModel } from "./model.js";
import { claim, snakeCase } from "./names.js";
import { serverName } from "./server-names.js";

const MAX_LOGINS = 12;
const OWN_SETTINGS = [
  "endpoint",
  "headers",
  "token",
  "token_url",
  "username",
  "password",
  "client_id",
  "client_secret",
  "alias",
  "version",
];

type Way = Scheme | ({ readonly kind: "request" } & Extract<LoginCorrection, { login: string }>);

/** One way to prove who the caller is, and the settings that it takes. */
export interface Credential {
  readonly scheme: Way;
  readonly settings: readonly string[];
}

/** Where the API is, and how to get in. */
export interface Access {
  readonly title: string | undefined;
  readonly main: Server;
  /** By name, the servers that some paths have of their own. */
  readonly servers: ReadonlyMap<string, Server | string>;
  /** The alternatives, each of which needs all its credentials. The first whose settings are given is used. */
  readonly logins: readonly (readonly Credential[])[];
  readonly idempotencyHeader: string | undefined;
  readonly unhonoured: readonly string[];
}

const idOf = (way: Way): string => ("name" in way ? `${way.kind} ${way.name}` : "login" in way ? way.login : way.kind);

const distinct = <T>(all: readonly T[], id: (one: T) => string): T[] =>
  [...new Map(all.toReversed().map((one) => [id(one), one])).values()].sort((a, b) => all.indexOf(a) - all.indexOf(b));

const loginId = (ways: readonly Way[]): string => ways.map(idOf).sort().join();

/** Each way to take one from every list. */
const product = (lists: readonly (readonly Way[][])[]): Way[][] =>
  lists.reduce<Way[][]>(
    (all, list) =>
      all.flatMap((some) => list.map((more) => distinct([...some, ...more], idOf))).slice(0, 10 * MAX_LOGINS),
    [[]],
  );

/** Only one credential can have the Authorization header. */
const canGoTogether = (ways: readonly Way[]): boolean =>
  ways.filter((way) =>
    "name" in way ? way.kind === "header" && /^authorization$/i.test(way.name) : way.kind !== "request",
  ).length <= 1;

function wayFor(given: LoginCorrection): Way {
  if (typeof given === "string") return { kind: given };
  if ("login" in given) return { kind: "request", ...given };
  if ("tokenUrl" in given) return { kind: "client", tokenUrl: given.tokenUrl, scopes: given.scopes ?? [] };
  return "header" in given
    ? { kind: "header", name: given.header }
    : "query" in given
      ? { kind: "query", name: given.query }
      : { kind: "cookie", name: given.cookie };
}

/** The logins that the operations ask for. Where none says, each scheme is one. */
function describedLogins(
  { document, operations }: Survey,
  used: readonly Operation[],
  unhonoured: Set<string>,
): Way[][] {
  const schemes = readSchemes(document);
  const isSilent = operations.every(({ security }) => security === undefined);
  const each = [...schemes.keys()].map((name): Requirement => [[name, []]]);
  const demands = distinct(
    isSilent ? [each] : used.flatMap(({ security }) => (security?.length ? [security] : [])),
    JSON.stringify,
  );
  const scopesOf = (name: string): string[] =>
    [...new Set(demands.flat(2).flatMap(([other, scopes]) => (other === name ? scopes : [])))].sort();
  const waysFor = (name: string): Way[][] => {
    const ways = schemes.get(name) ?? [];
    if (ways.length === 0)
      unhonoured.add(
        `security: the scheme ${name} is of no kind that the client has, so users must give it in the setting headers`,
      );
    return ways.map((way) => ["scopes" in way ? { ...way, scopes: scopesOf(name) } : way]);
  };
  const met = demands
    .map((alternatives) =>
      alternatives.flatMap((requirement) => {
        const lists = requirement.map(([name]) => waysFor(name)).filter(({ length }) => length > 0);
        const logins = product(lists).filter(canGoTogether);
        if (logins.length === 0)
          unhonoured.add(
            `security: ${requirement.map(([name]) => name).join(" and ")} all need the Authorization header, so only one is sent`,
          );
        return (logins.length > 0 ? logins : lists.flat()).filter(({ length }) => length > 0);
      }),
    )
    .filter(({ length }) => length > 0);
  // Where operations ask for different logins, one that meets them all has a part of each.
  const meetsAll = (ways: readonly Way[]): boolean =>
    met.every((logins) => logins.some((login) => login.every((way) => ways.some((one) => idOf(one) === idOf(way)))));
  const joint = met.flat().some(meetsAll) ? [] : product(met).filter(canGoTogether);
  return [...joint, ...met.flat()];
}

function settingsFor(way: Way, keyNames: ReadonlyMap<string, string>): string[] {
  if (way.kind === "bearer") return ["token"];
  if (way.kind === "client") return ["client_id", "client_secret"];
  if (way.kind === "basic" || way.kind === "password") return ["username", "password"];
  if (way.kind === "request") return [...new Set([way.login, ...Object.values(way.body ?? {})].flatMap(attributesIn))];
  return [keyNames.get(idOf(way)) ?? "api_key"];
}

/** One key is `api_key`. Each of several is named as the API names it, but for one that `isKept` as `api_key`. */
function nameKeys(ways: readonly Way[], isKept: (way: Way) => boolean): Map<string, string> {
  const order = (way: Way): string => `${Number(!isKept(way))} ${Number(way.kind !== "header")} ${idOf(way)}`;
  const keys = distinct(ways, idOf)
    .filter((way) => "name" in way)
    .sort((a, b) => (order(a) < order(b) ? -1 : 1));
  const taken = new Set(OWN_SETTINGS);
  return new Map(
    keys.map((way) => {
      const own = keys.length === 1 || isKept(way) ? "api_key" : snakeCase(way.name.replace(/^x-/i, ""), "key");
      return [idOf(way), claim(taken.has(own) ? `${own}_${way.kind}` : own, taken)];
    }),
  );
}

/** Works out the servers and the logins of the operations that the objects use. */
export function accessOf(survey: Survey, objects: readonly ObjectModel[], { corrections, kept }: Layers): Access {
  const { root } = survey.document;
  const used = objects.flatMap(({ group, operations }) =>
    ROLES.flatMap((role) => (operations[role] && group[role]) ?? []),
  );
  const unhonoured = new Set<string>();
  const earlier: Way[] = kept.flatMap(({ login }) => login ?? []);
  const given = (corrections.auth ?? []).map((login) => [login].flat().map(wayFor));
  const described = describedLogins(survey, used, unhonoured);
  const hasBasic = [...given, ...described, earlier].flat().some(({ kind }) => kind === "basic");
  const offered = [...given, ...described.filter((ways) => !hasBasic || ways.every(({ kind }) => kind !== "password"))];
  // Users may give the other part of a login in the setting headers.
  const parts = [...offered.flat(), ...earlier].map((way) => [way]);
  const logins = distinct([...offered.toSorted((a, b) => b.length - a.length).slice(0, MAX_LOGINS), ...parts], loginId);
  const keyNames = nameKeys(logins.flat(), (way) => earlier.some((one) => idOf(one) === idOf(way)));

  const servers = new Map<string, Server | string>(
    used.flatMap(({ server }) => (server ? [[serverName(server), server]] : [])),
  );
  for (const [name, url] of Object.entries(corrections.servers ?? {})) servers.set(name, url);
  for (const { foundAs, operations } of objects) {
    const stray = Object.values(operations).find((one) => one?.server !== undefined && !servers.has(one.server));
    if (stray)
      throw new CorrectionError(
        ["resources", foundAs],
        `names the server "${stray.server}", which servers does not have.`,
      );
  }
  const posts = used.filter(({ method }) => method === "POST");
  const keys = posts.map(
    ({ parameters }) => parameters.find((one) => one.in === "header" && /idempotency.?key/i.test(one.name))?.name,
  );
  return {
    title: textIn(objectIn(root["info"])["title"]),
    main: mainServer(root),
    servers,
    logins: logins.map((ways) => ways.map((scheme) => ({ scheme, settings: settingsFor(scheme, keyNames) }))),
    // With it the client repeats a POST, which is safe only if each of them takes the key.
    idempotencyHeader: new Set(keys).size === 1 ? keys[0] : undefined,
    unhonoured: [...unhonoured],
  };
}
