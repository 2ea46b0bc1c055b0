import type { Layout, Snapshot } from "./heap.js";

/** Where things are in an engine's memory. */
export interface Addresses {
  readonly layout: Layout;
  readonly runtime: number;
  readonly context: number;
}

/** An engine that has loaded the guest. It is made with the build, since starting cold takes longer than a plan's calls. */
export interface Image extends Addresses {
  /** The guest's function that carries out commands. */
  readonly guest: number;
  readonly snapshot: Snapshot;
}

/** The image as a file: a line of JSON, and then the memory. */
export function writeImage({ snapshot: { statics, pages }, ...addresses }: Image): Buffer {
  const head = JSON.stringify({ ...addresses, sizes: [statics, ...pages].map(({ length }) => length) });
  return Buffer.concat([Buffer.from(`${head}\n`), statics, ...pages]);
}

/** The image in such a file. */
export function readImage(file: Buffer): Image {
  let at = file.indexOf("\n") + 1;
  const { sizes, ...addresses } = JSON.parse(file.toString("utf8", 0, at));
  const [statics, ...pages] = sizes.map((size: number) => {
    at += size;
    return file.subarray(at - size, at);
  });
  return { ...addresses, snapshot: { statics, pages, ownBytes: file.length } };
}
