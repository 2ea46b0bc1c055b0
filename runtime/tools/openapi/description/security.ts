import type { Document } from "./document.js";
import { arrayIn, entriesIn, objectIn, orIfUnusable, type Raw, textIn } from "./raw.js";

/** One way to prove who the caller is. */
export type Scheme =
  | { readonly kind: "bearer" | "basic" }
  | { readonly kind: "header" | "query" | "cookie"; readonly name: string }
  | { readonly kind: "client" | "password"; readonly tokenUrl: string; readonly scopes: readonly string[] };

/** Schemes by their names, each with its scopes, that are all needed together. */
export type Requirement = readonly (readonly [name: string, scopes: readonly string[]])[];

/** The alternatives in a `security`, or undefined if there is none. */
export function requirementsIn({ security }: Raw): Requirement[] | undefined {
  if (!Array.isArray(security)) return undefined;
  return security.map((one) => entriesIn(one).map(([name, scopes]) => [name, arrayIn(scopes).map(String)] as const));
}

/** The ways to meet a scheme, of which OAuth2 has several. None if it is of a kind that the client lacks. */
function waysToMeet(scheme: Raw): Scheme[] {
  const [type, place, name] = [scheme["type"], scheme["in"], textIn(scheme["name"])];
  const http = textIn(scheme["scheme"])?.toLowerCase();
  if (type === "basic" || http === "basic") return [{ kind: "basic" }];
  if (type === "apiKey")
    return name && (place === "header" || place === "query" || place === "cookie") ? [{ kind: place, name }] : [];
  if (type !== "oauth2" && type !== "openIdConnect" && http !== "bearer") return [];
  const grant = (kind: "client" | "password", oldName: string, flowName: string): Scheme[] => {
    const flow = scheme["flow"] === oldName ? scheme : objectIn(objectIn(scheme["flows"])[flowName]);
    const tokenUrl = textIn(flow["tokenUrl"]);
    return tokenUrl ? [{ kind, tokenUrl, scopes: [] }] : [];
  };
  return [
    { kind: "bearer" },
    ...grant("client", "application", "clientCredentials"),
    ...grant("password", "password", "password"),
  ];
}

/** The ways to meet each of the document's schemes, by its name. */
export function readSchemes({ root, follow }: Document): Map<string, Scheme[]> {
  const schemes = entriesIn(objectIn(root["components"])["securitySchemes"] ?? root["securityDefinitions"]);
  return new Map(schemes.map(([name, scheme]) => [name, orIfUnusable(() => waysToMeet(follow(scheme)), [])]));
}
