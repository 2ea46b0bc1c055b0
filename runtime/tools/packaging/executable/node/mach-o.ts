/** The size of a 64-bit Mach-O header, which the load commands follow. */
export const HEADER_SIZE = 32;

const LC_SEGMENT_64 = 0x19;
const LC_DYLD_CHAINED_FIXUPS = 0x80000034;
const FIXUPS_HEADER_SIZE = 28;

/** The offsets of the load commands of a kind. */
export function commandsOf(file: Buffer, kind: number): number[] {
  const found: number[] = [];
  for (let at = HEADER_SIZE, left = file.readUInt32LE(16); left > 0; left--, at += file.readUInt32LE(at + 4)) {
    if (file.readUInt32LE(at) === kind) found.push(at);
  }
  return found;
}

/** Where a segment's load command is, and where its bytes are. */
export function segment(file: Buffer, name: string): { at: number; offset: number; size: number } {
  const at = commandsOf(file, LC_SEGMENT_64).find((at) =>
    file.toString("latin1", at + 8, at + 24).startsWith(`${name}\0`),
  );
  if (at === undefined) throw new Error(`The macOS executable has no ${name} segment.`);
  return { at, offset: Number(file.readBigUInt64LE(at + 40)), size: Number(file.readBigUInt64LE(at + 48)) };
}

/**
 * Lists the segment that postject has added in the table of chained fixups, which must have an entry for each.
 * The table grows backwards, into the padding after its header, so that nothing else has to move.
 */
export function listAddedSegment(file: Buffer): Buffer {
  const [command] = commandsOf(file, LC_DYLD_CHAINED_FIXUPS);
  if (command === undefined) return file;
  const fixups = file.subarray(file.readUInt32LE(command + 8));
  const table = fixups.readUInt32LE(4);
  const count = fixups.readUInt32LE(table);
  const missing = commandsOf(file, LC_SEGMENT_64).length - count;
  if (missing === 0) return file;
  if (missing !== 1 || table - 4 < FIXUPS_HEADER_SIZE)
    throw new Error("The macOS executable has no room for a segment.");
  // Entries count from the table's start. Zero means no fixups, as for the new segment and __LINKEDIT after it.
  const entries = Array.from({ length: count }, (_, index) => fixups.readUInt32LE(table + 4 + 4 * index));
  const words = [count + 1, ...entries.map((entry) => entry && entry + 4), 0];
  for (const [index, word] of words.entries()) fixups.writeUInt32LE(word, table - 4 + 4 * index);
  fixups.writeUInt32LE(table - 4, 4);
  return file;
}
