import { arrayIn, objectIn, type Raw, textIn } from "./raw.js";

const LOCAL = /^(localhost|[\d.]+|\[.*\]|[^.]*|(.*\.)?(example(\.(com|org|net))?|local|localhost|test|invalid))$/;
const NOWHERE = "http://localhost";

/** Where requests go. */
export interface Server {
  /** Its scheme, host and port. A relative URL has none. */
  readonly origin: string | undefined;
  /** The path that comes between the origin and the description's paths. */
  readonly basePath: string;
  /** Its URL, if anyone can reach it there. */
  readonly publicUrl: string | undefined;
}

function serverAt(text: string): Server {
  const url = URL.canParse(text, NOWHERE) ? new URL(text, NOWHERE) : undefined;
  const isPublic = url?.protocol === "https:" && !LOCAL.test(url.hostname) && !/[{}]/.test(text);
  const basePath = url?.pathname.replace(/\/+$/, "") ?? "";
  const origin = /^([^/]*:)?\/\/[^/]*/.exec(text)?.[0].toLowerCase();
  return { origin, basePath, publicUrl: isPublic ? url.origin + basePath : undefined };
}

/** Each of the `servers` of a document, a path or an operation. */
export function serversIn(holder: Raw): Server[] {
  return arrayIn(holder["servers"]).flatMap((given) => {
    const { url, variables } = objectIn(given);
    const variable = (whole: string, name: string): string =>
      String(objectIn(objectIn(variables)[name])["default"] ?? whole);
    return typeof url === "string" ? [serverAt(url.replace(/\{([^{}]*)\}/g, variable))] : [];
  });
}

/** The document's first server. */
export function mainServer(root: Raw): Server {
  const host = textIn(root["host"]);
  const scheme = arrayIn(root["schemes"]).includes("https") ? "https" : "http";
  return serversIn(root)[0] ?? serverAt(`${host ? `${scheme}://${host}` : ""}${textIn(root["basePath"]) ?? ""}`);
}

/** The server of an operation or its path, unless it is also served where the rest of the document is. */
export function ownServer(root: Raw, item: Raw, operation: Raw): Server | undefined {
  const own = [serversIn(operation), serversIn(item)].find(({ length }) => length > 0) ?? [];
  const main = mainServer(root);
  const isMain = ({ origin = main.origin, basePath }: Server): boolean =>
    origin === main.origin && basePath === main.basePath;
  return own.some(isMain) ? undefined : own[0];
}
