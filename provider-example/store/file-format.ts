import type { NameRule } from "./names.js";

/** The version of the files that this provider writes, and the newest that it reads. */
export const FORMAT = 1;

/** How one kind of object is kept in a file. `Found` is the record together with what else reading can tell. */
export interface FileFormat<Content, Found extends Content = Content> {
  /** What messages call the object. */
  readonly kind: string;
  readonly folder: string;
  readonly extension: string;
  /** Which names an object may have, if not those of `isName`. */
  readonly names?: NameRule;
  /** It may hold the only copy of a private key. Only its owner may read it. */
  readonly secret?: boolean;
  /** Throws `Damage` or `NewerFormat`. */
  readonly parse: (text: string, name: string) => Found;
  readonly render: (content: Content, name: string) => string;
}

/** Why a file cannot be read. The message never quotes the file, which may hold a key. */
export class Damage extends Error {}

/** The file is of a later version than `FORMAT`. */
export class NewerFormat extends Error {}

/** Refuses a version that this provider does not know. */
export function checkVersion(version: unknown): void {
  if (typeof version === "number" && version > FORMAT)
    throw new NewerFormat(`It has format ${version}, and this provider reads format ${FORMAT}.`);
  if (version !== FORMAT) throw new Damage("its format version is missing or invalid");
}

/** The first line of a file whose format has comments. */
export const HEADER = `# netkit format ${FORMAT}. Managed by Terraform: the next apply undoes edits.`;

/** The version that a text's header names, if it has one. */
export function headerVersion(text: string): number | undefined {
  const digits = /^[ \t]*#\s*netkit\s+format\s+(\d+)/im.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
