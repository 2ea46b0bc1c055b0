import { type Zippable, zipSync } from "fflate";

/** A file in an archive. */
export interface Member {
  readonly name: string;
  readonly data: Uint8Array;
  readonly mode: number;
}

const UNIX = 3;
const REGULAR_FILE = 0o100000;

/** Zips files so that the same files give the same bytes, which Node's zlib does not promise across versions. */
export function archive(members: readonly Member[]): Uint8Array {
  // A zip holds local time, so a date that is made from local parts is stored alike in every zone.
  const mtime = new Date(2000, 0, 1, 12);
  const entries: Zippable = {};
  for (const { name, data, mode } of members) {
    entries[name] = [data, { mtime, os: UNIX, attrs: (REGULAR_FILE | mode) * 0x10000 }];
  }
  return zipSync(entries, { level: 6 });
}
