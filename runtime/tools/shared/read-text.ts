import { createReadStream } from "node:fs";
import { CommandError } from "./command-error.js";

const MAX_MEBIBYTES = 256;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The bytes of a file or a pipe. */
export async function readBytes(path: string): Promise<Buffer> {
  const limit = MAX_MEBIBYTES * 2 ** 20;
  const chunks: Buffer[] = await createReadStream(path, { end: limit, highWaterMark: 2 ** 20 })
    .toArray()
    .catch((cause) => {
      throw new CommandError(`Cannot read ${path}: ${REASONS[cause.code] ?? cause.message}.`, { cause });
    });
  const bytes = Buffer.concat(chunks);
  if (bytes.length > limit) throw new CommandError(`${path} is larger than the limit of ${MAX_MEBIBYTES} MiB.`);
  return bytes;
}

/** The text with plain line feeds. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Decodes UTF-8 or UTF-16. Bytes that are neither throw if `fatal`, and otherwise become U+FFFD. */
export function decodeText(bytes: Buffer, fatal: boolean): string {
  // Without a byte order mark, UTF-16 shows in the zero half of its first ASCII character.
  const mark = bytes.toString("hex", 0, 2);
  const encoding = /^(fffe|..00)$/.test(mark) ? "utf-16le" : /^(feff|00..)$/.test(mark) ? "utf-16be" : "utf-8";
  return withLineFeeds(new TextDecoder(encoding, { fatal }).decode(bytes));
}

/** A file's text with plain line feeds, however a shell or an editor saved it. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  const refusal = `${path} is not text in UTF-8 or UTF-16. Save it as UTF-8.`;
  let text: string;
  try {
    text = decodeText(bytes, true);
  } catch (cause) {
    throw new CommandError(refusal, { cause });
  }
  if (text.includes("\0")) throw new CommandError(refusal);
  return text;
}
