import type { Document } from "./document.js";
import { arrayIn, objectIn, type Raw, textIn, Unusable } from "./raw.js";

/** A way to log in that the provider offers. */
export type Login =
  | { readonly kind: "bearer" | "basic" }
  | { readonly kind: "header" | "query"; readonly name: string }
  | { readonly kind: "client"; readonly tokenUrl: string };

/** Where the API is, and how to get in. */
export interface Access {
  readonly title: string | undefined;
  /** The description's own server, if it is a public one. */
  readonly endpoint: string | undefined;
  /** The path that comes between a server's address and the description's paths. */
  readonly basePath: string;
  readonly logins: readonly Login[];
}

const LOCAL = /^(localhost|[\d.]+|\[.*\]|[^.]*|(.*\.)?(example(\.(com|org|net))?|local|localhost|test|invalid))$/;

function serverUrl(root: Raw): string {
  const server = objectIn(arrayIn(root["servers"])[0]);
  const variable = (whole: string, name: string): string =>
    textIn(objectIn(objectIn(server["variables"])[name])["default"]) ?? whole;
  const host = textIn(root["host"]);
  const scheme = arrayIn(root["schemes"]).includes("https") ? "https" : "http";
  const old = `${host ? `${scheme}://${host}` : ""}${textIn(root["basePath"]) ?? ""}`;
  return textIn(server["url"])?.replace(/\{([^{}]*)\}/g, variable) ?? old;
}

function loginsFor(scheme: Raw): Login[] {
  const [type, place, name] = [scheme["type"], scheme["in"], textIn(scheme["name"])];
  const http = textIn(scheme["scheme"])?.toLowerCase();
  if (type === "basic" || http === "basic") return [{ kind: "basic" }];
  if (type === "apiKey") return name && (place === "header" || place === "query") ? [{ kind: place, name }] : [];
  const flow = scheme["flow"] === "application" ? scheme : objectIn(objectIn(scheme["flows"])["clientCredentials"]);
  const tokenUrl = textIn(flow["tokenUrl"]);
  if (tokenUrl) return [{ kind: "bearer" }, { kind: "client", tokenUrl }];
  return type === "oauth2" || type === "openIdConnect" || http === "bearer" ? [{ kind: "bearer" }] : [];
}

/** Reads the description's first server, and the first login of each kind. */
export function readAccess({ root, follow }: Document): Access {
  const text = serverUrl(root);
  const url = URL.canParse(text, "http://localhost") ? new URL(text, "http://localhost") : undefined;
  const isPublic = url?.protocol === "https:" && !LOCAL.test(url.hostname) && !/[{}]/.test(text);
  const basePath = url?.pathname.replace(/\/+$/, "") ?? "";
  const schemes = objectIn(objectIn(root["components"])["securitySchemes"] ?? root["securityDefinitions"]);
  const all = Object.values(schemes).flatMap((scheme) => {
    try {
      return loginsFor(follow(scheme));
    } catch (error) {
      if (error instanceof Unusable) return [];
      throw error;
    }
  });
  const sort = ({ kind }: Login): string => (kind === "query" ? "header" : kind);
  return {
    title: textIn(objectIn(root["info"])["title"]),
    endpoint: isPublic ? url.origin + basePath : undefined,
    basePath,
    logins: all.filter((login) => all.find((other) => sort(other) === sort(login)) === login),
  };
}
