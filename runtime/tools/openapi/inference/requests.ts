import type { RestParameters, Route } from "../../../rest/options.js";
import { isJsonType, type Operation } from "../description/operations.js";
import type { Parameter } from "../description/parameters.js";
import { arrayIn, Unusable } from "../description/raw.js";
import type { Addressing } from "./addressing.js";
import { type Context, type Group, ROLES, type Role } from "./context.js";
import { snakeCase } from "./names.js";
import { parametersOf } from "./paths.js";
import { serverName } from "./server-names.js";

const IMPLIED_HEADERS = /^(accept|content-type|content-length|authorization|host|if-match)$/i;
const SCOPE =
  /^(namespace|ns|partition|dc|datacenter|(tenant|workspace|project|org|organization|account|subscription|environment|realm|team|space|region|zone|location|cluster)(_(id|name|slug|key))?)$/;
const SEPARATORS = { commaDelimited: ",", spaceDelimited: " ", pipeDelimited: "|", tabDelimited: "\t" };

const encoded = (text: string): string => encodeURIComponent(text.toWellFormed());

const inQuery = (operation: Operation | undefined): Parameter[] =>
  operation?.parameters.filter((one) => one.in === "query") ?? [];

/** A request as `restApi` takes it. */
export type Request = RestParameters & { readonly route: Route };

/** Writes a group's operations in the names of its attributes. */
export class Requests {
  private readonly group: Group;
  private readonly addressing: Addressing;
  private readonly context: Context;
  /** The query parameters that say where the object is, and so go on each of its requests. */
  private readonly scopes: readonly string[];

  /** `scopes` is what corrections say, if anything. */
  constructor(group: Group, addressing: Addressing, context: Context, scopes: readonly string[] | undefined) {
    this.group = group;
    this.addressing = addressing;
    this.context = context;
    const finder = group.read ?? group.delete;
    const likely = inQuery(finder).filter(
      ({ name, schema }) => SCOPE.test(snakeCase(name)) && /string|integer|any/.test(context.shapeOf(schema).kind),
    );
    this.scopes =
      scopes ?? likely.filter((one) => !one.required || this.constant(one) === undefined).map(({ name }) => name);
    for (const name of this.scopes) {
      const [operation, parameter] = this.requirer(name) ?? [];
      if (operation && parameter) addressing.needed(operation, parameter, false);
      else if (finder) addressing.scope(finder, name);
      if (!scopes) context.guess(`${name} says where it is, and goes on each of its requests`);
    }
  }

  /** An operation on one object that requires the query parameter. */
  private requirer(name: string): readonly [Operation, Parameter] | undefined {
    const all = ROLES.flatMap((role) => (role === "list" ? [] : (this.group[role] ?? [])));
    const pairs = all.flatMap((operation) => inQuery(operation).map((parameter) => [operation, parameter] as const));
    return pairs.find(([, one]) => one.name === name && one.required && this.constant(one) === undefined);
  }

  /** `version` is the API's where a read or a create needs it. Where only a change does, it is the object's. */
  private isApiVersion(name: string): boolean {
    if (this.context.keptParameters?.includes(name)) return false;
    if (/(^|_)api_?version$|^x_\w+_version$/.test(snakeCase(name))) return true;
    const needers = [this.group.create, this.group.read].flatMap((operation) => operation?.parameters ?? []);
    return /^(v|version)$/i.test(name) && needers.some((one) => one.name === name && one.in !== "path" && one.required);
  }

  /** The one value that a required parameter can or usually does have. */
  private constant({ name, schema, example }: Parameter): unknown {
    const { facts } = this.context.shapeOf(schema);
    const choices = arrayIn(facts["enum"]);
    const stated = facts["default"] ?? (choices.length === 1 ? choices[0] : undefined);
    if (stated !== undefined || !this.isApiVersion(name)) return stated;
    const version = choices.map(String).sort().at(-1) ?? example ?? facts["example"] ?? this.context.version;
    if (version === undefined) throw new Unusable(`It needs ${name}, whose value is not described`);
    this.context.guess(`${name} is ${String(version)}`);
    return version;
  }

  /** A constant as a query has it, in the parameter's style. */
  private written({ name, style, mediaType }: Parameter, value: unknown): string[] {
    const pair = (key: string, text: unknown): string => `${encoded(key)}=${encoded(String(text))}`;
    if (mediaType !== undefined && isJsonType(mediaType)) return [pair(name, JSON.stringify(value))];
    if (typeof value !== "object" || value === null) return [pair(name, value)];
    const separator = SEPARATORS[style as keyof typeof SEPARATORS];
    if (separator) return [pair(name, (Array.isArray(value) ? value : Object.entries(value).flat()).join(separator))];
    if (Array.isArray(value)) return value.map((element) => pair(name, element));
    return Object.entries(value).map(([key, part]) => pair(style === "deepObject" ? `${name}[${key}]` : key, part));
  }

  /** Whether every parameter that the operation requires has its attribute or its constant already. */
  knows(operation: Operation, given: RestParameters = {}): boolean {
    const isKnown = (one: Parameter): boolean =>
      this.addressing.called(one.name) !== undefined ||
      this.constant(one) !== undefined ||
      Object.hasOwn(given.query ?? {}, one.name);
    return (
      parametersOf(operation.path).every(({ place }) => this.addressing.at(place) !== undefined) &&
      inQuery(operation).every((one) => !one.required || isKnown(one))
    );
  }

  private path({ path, parameters }: Operation): string {
    const places = parametersOf(path);
    return path.replace(/\{[^{}]*\}/g, () => {
      const { name = "", place = "" } = places.shift() ?? {};
      const { style, allowReserved } = parameters.find((one) => one.name === name && one.in === "path") ?? {};
      const start = style === "label" ? "." : style === "matrix" ? `;${encoded(name)}=` : "";
      return `${start}{${this.addressing.at(place)}${allowReserved ? "..." : ""}}`;
    });
  }

  /** What is always in the query goes in the route, and what may be missing or many in `query`. */
  private query(
    operation: Operation,
    role: Role,
    given: RestParameters,
  ): { inRoute: string[]; query: Record<string, string> } {
    const [inRoute, query] = [[] as string[], new Map<string, string>()];
    const isOpen = (name: string): boolean => !Object.hasOwn(given.query ?? {}, name);
    for (const parameter of inQuery(operation).filter(({ name }) => isOpen(name) && !this.scopes.includes(name))) {
      const { name, required, schema, mediaType } = parameter;
      const constant = required ? this.constant(parameter) : undefined;
      // What one request on the object needs, the others that describe it are given.
      const shared = required || role === "list" ? undefined : this.requirer(name);
      if (constant !== undefined) inRoute.push(...this.written(parameter, constant));
      else if (required || (shared && this.addressing.called(name))) {
        const attribute = `{${this.addressing.needed(operation, parameter, role === "update" || role === "delete")}}`;
        if (mediaType) this.context.unhonoured(operation.route, `${name} is sent as plain text, not as ${mediaType}`);
        if (/array|object/.test(this.context.shapeOf(schema).kind)) query.set(name, attribute);
        else inRoute.push(`${encoded(name)}=${attribute}`);
      }
    }
    for (const name of this.scopes.filter(isOpen)) {
      const attribute = this.addressing.called(name) ?? "";
      if (operation.path.includes(`{${name}}`)) continue;
      if (this.addressing.scopes.includes(attribute)) query.set(name, `{${attribute}}`);
      else inRoute.push(`${encoded(name)}={${attribute}}`);
    }
    return { inRoute, query: { ...Object.fromEntries(query), ...given.query } };
  }

  private headers(operation: Operation, given: RestParameters): Record<string, string> {
    const own = Object.keys(given.headers ?? {}).map((name) => name.toLowerCase());
    const constants = (place: string): [string, string][] =>
      operation.parameters
        .filter(({ name, required, in: where }) => required && where === place && !IMPLIED_HEADERS.test(name))
        .flatMap((parameter): [string, string][] => {
          const { name } = parameter;
          if (own.includes(place === "cookie" ? place : name.toLowerCase())) return [];
          const constant = this.constant(parameter);
          if (constant !== undefined) return [[name, String(constant)]];
          this.context.unhonoured(
            operation.route,
            `it needs the ${place} ${name}, which users must give in the setting headers`,
          );
          return [];
        });
    const [headers, cookies] = [constants("header"), constants("cookie")];
    if (cookies.length > 0) headers.push(["Cookie", cookies.map((cookie) => cookie.join("=")).join("; ")]);
    const type = operation.body?.type.replace(/;.*/s, "").trim();
    if (type && type !== "application/json" && !type.includes("*") && !own.includes("content-type"))
      headers.push(["Content-Type", type]);
    return { ...Object.fromEntries(headers), ...given.headers };
  }

  /** An operation's route, query, headers and server. `given` is what corrections say of them. */
  request(operation: Operation, role: Role, given: RestParameters = {}): Request {
    const { inRoute, query } = this.query(operation, role, given);
    const headers = this.headers(operation, given);
    const server = given.server ?? (operation.server && serverName(operation.server));
    return {
      route: `${operation.method} ${this.path(operation)}${inRoute.length > 0 ? `?${inRoute.join("&")}` : ""}` as Route,
      ...(Object.keys(query).length > 0 && { query }),
      ...(Object.keys(headers).length > 0 && { headers }),
      ...(server !== undefined && { server }),
    };
  }
}
