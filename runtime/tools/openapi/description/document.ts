import { errorText } from "../../../diagnostics/error-text.js";
import { CommandError } from "../../shared/command-error.js";
import { isRaw, objectIn, type Raw, textIn, Unusable } from "./raw.js";
import { isInside, locate, readSource, shown } from "./sources.js";

const MAX_FILES = 10_000;
const MAX_HOPS = 100;

/** A description, in one file or several. */
export interface Document {
  readonly root: Raw;
  readonly location: URL;
  /** What an object's `$ref` leads to. */
  target(reference: Raw): unknown;
  /** The value, or what it refers to at the end of any chain of `$ref`s. */
  follow(value: unknown): Raw;
}

/** Each object in the data that has a `$ref`. It uses no recursion, and aliases may make the data a graph. */
function* referencesIn(data: unknown): Generator<Raw> {
  const seen = new Set<unknown>([data]);
  for (const node of seen) {
    if (isRaw(node) && typeof node["$ref"] === "string") yield node;
    for (const part of Object.values(Object(node))) if (typeof part === "object" && part !== null) seen.add(part);
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function checkVersion(root: unknown, place: string): asserts root is Raw {
  const { openapi, swagger } = objectIn(root);
  const version = [openapi, swagger].find((given) => typeof given === "string" || typeof given === "number");
  if (version === undefined)
    throw new CommandError(`${place} is not an OpenAPI description: it has no "openapi" or "swagger" version.`);
  if (!/^[23](\.|$)/.test(String(version)))
    throw new CommandError(`${place} is of version ${JSON.stringify(version)}. Swagger 2 and OpenAPI 3 can be read.`);
  if (!isRaw(objectIn(root)["paths"])) throw new CommandError(`${place} has no "paths" object.`);
}

/**
 * Reads a description and the files that it refers to. A file that cannot be had is an error only once a reference to
 * it is followed, since examples and extensions have references too.
 */
export async function loadDocument(given: string, allowRefs: boolean): Promise<Document> {
  const location = locate(given);
  const root = await readSource(location);
  checkVersion(root, shown(location));
  const files = new Map<string, unknown>([[location.href, root]]);
  const homes = new WeakMap<Raw, string>();
  const fileOf = (reference: Raw): string => {
    const [file = ""] = String(reference["$ref"]).split("#");
    const home = homes.get(reference) ?? location.href;
    return file === "" ? home : URL.canParse(file, home) ? new URL(file, home).href : "";
  };

  async function load(href: string, from: string): Promise<unknown> {
    if (!/^(file|https?):/.test(href)) throw new Error("it is neither a file nor an http URL.");
    if (href.startsWith("file:") && !from.startsWith("file:")) throw new Error("a URL may not refer to a local file.");
    if (!allowRefs && !(await isInside(new URL(href), location)))
      throw new Error("it is outside the description's folder. Add --allow-refs to follow it.");
    return readSource(new URL(href));
  }

  for (const [home, data] of files) {
    for (const reference of data instanceof Error ? [] : referencesIn(data)) {
      if (home !== location.href) homes.set(reference, home);
      const href = fileOf(reference);
      if (files.has(href)) continue;
      if (files.size >= MAX_FILES) throw new CommandError(`${shown(location)} refers to more than ${MAX_FILES} files.`);
      files.set(href, await load(href, home).catch((cause) => new Error(cause?.message ?? errorText(cause))));
    }
  }

  function target(reference: Raw): unknown {
    const text = String(reference["$ref"]);
    const place = (): string =>
      `The $ref ${JSON.stringify(text)} in ${shown(new URL(homes.get(reference) ?? location))}`;
    let found = files.get(fileOf(reference));
    if (found instanceof Error) throw new CommandError(`${place()} cannot be followed: ${found.message}`);
    const [first, ...steps] = decoded(text.split("#")[1] ?? "").split("/");
    for (const step of steps.map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~")))
      found = Object.hasOwn(Object(found), step) ? Object(found)[step] : undefined;
    if (found === undefined || first !== "") throw new Unusable(`${place()} leads nowhere`);
    return found;
  }

  function follow(value: unknown): Raw {
    let found = objectIn(value);
    for (let hops = 0; textIn(found["$ref"]) !== undefined; hops++) {
      if (hops > MAX_HOPS) throw new Unusable(`The $ref ${JSON.stringify(found["$ref"])} goes round in a loop`);
      found = objectIn(target(found));
    }
    return found;
  }

  return { root, location, target, follow };
}
