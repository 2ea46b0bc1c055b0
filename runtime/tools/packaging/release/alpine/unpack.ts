import { once } from "node:events";
import { posix } from "node:path";
import { Parser } from "tar";
import xz from "xz-decompress";

const MAGIC_SIZE = 8;
const HEADER_SIZE = 60;

/** A .deb is an `ar` archive, in which each member has a header of text and starts at an even offset. */
function dataOf(deb: Buffer): Buffer {
  for (let at = MAGIC_SIZE; at < deb.length; ) {
    const start = at + HEADER_SIZE;
    const size = Number(deb.toString("latin1", at + 48, at + 58));
    if (deb.toString("latin1", at, start).startsWith("data.tar.xz")) return deb.subarray(start, start + size);
    at = start + size + (size % 2);
  }
  throw new Error("The Debian package holds no data.tar.xz.");
}

/** Unpacks a Debian package in memory, and returns the function that gives its regular file of some name. */
export async function unpack(deb: Buffer): Promise<(name: string) => Buffer> {
  const stream = new xz.XzReadableStream(new Blob([dataOf(deb)]).stream());
  const tar = Buffer.from(await new Response(stream).arrayBuffer());
  const files = new Map<string, Buffer[]>();
  const parser = new Parser({
    filter: (_, entry) => "type" in entry && entry.type === "File",
    onReadEntry(entry): void {
      const chunks: Buffer[] = [];
      files.set(posix.basename(entry.path), chunks);
      entry.on("data", (chunk: Buffer) => chunks.push(chunk));
    },
  });
  const ended = once(parser, "end");
  parser.end(tar);
  await ended;
  return (name) => {
    const chunks = files.get(name);
    if (!chunks) throw new Error(`The Debian package holds no ${name}.`);
    return Buffer.concat(chunks);
  };
}
