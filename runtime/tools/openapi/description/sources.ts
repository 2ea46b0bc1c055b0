import { realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { errorText } from "../../../diagnostics/error-text.js";
import { createClient } from "../../../http/client/create-client.js";
import { CommandError } from "../../shared/command-error.js";
import { readText } from "../../shared/read-text.js";
import { parseText } from "./parse-text.js";

const MAX_MEBIBYTES = 64;

/** Where a description is, from the path or URL that the user typed. */
export const locate = (given: string): URL =>
  /^https?:\/\//i.test(given) && URL.canParse(given) ? new URL(given) : pathToFileURL(given);

/** A source as messages name it: without a login or a query, which may hold secrets. */
export function shown(url: URL): string {
  if (url.protocol !== "file:") return `${url.protocol}//${url.host}${url.pathname}`;
  const near = relative(process.cwd(), fileURLToPath(url));
  return near === "" || near.startsWith("..") ? fileURLToPath(url) : near;
}

/** Whether the source is in the description's folder, or below it. A link that leads out is not. */
export async function isInside(url: URL, root: URL): Promise<boolean> {
  if (url.protocol !== root.protocol || url.host !== root.host) return false;
  if (url.protocol !== "file:") return url.pathname.startsWith(new URL(".", root).pathname);
  const real = (path: string): Promise<string> => realpath(path).catch(() => path);
  const way = relative(await real(dirname(fileURLToPath(root))), await real(fileURLToPath(url)));
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

async function download(url: URL): Promise<unknown> {
  const client = createClient({ baseUrl: url.href, attempts: 2, maxBytes: MAX_MEBIBYTES * 2 ** 20 });
  const { body } = await client.request("GET", "", { headers: { accept: "application/json, */*" } }).catch((cause) => {
    throw new CommandError(`Cannot fetch ${shown(url)}: ${errorText(cause)}`, { cause });
  });
  return typeof body === "string" ? parseText(body, shown(url)) : body;
}

/** The data in a file, or at a URL. */
export async function readSource(url: URL): Promise<unknown> {
  if (url.protocol !== "file:") return download(url);
  const place = shown(url);
  const refusal = new CommandError(`${place} is larger than the limit of ${MAX_MEBIBYTES} MiB.`);
  if (((await stat(url).catch(() => undefined))?.size ?? 0) > MAX_MEBIBYTES * 2 ** 20) throw refusal;
  return parseText(await readText(place), place);
}
