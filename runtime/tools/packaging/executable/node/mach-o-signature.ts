import { createHash } from "node:crypto";
import { commandsOf, HEADER_SIZE, segment } from "./mach-o.js";

const LC_CODE_SIGNATURE = 0x1d;
const SIGNATURE_COMMAND_SIZE = 16;
const SEGMENT_ALIGNMENT = 0x4000;

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;
const HASH_SIZE = 32;
const INDEX_SIZE = 20;
const DIRECTORY_SIZE = 88;

const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;

/** Adds the load command that points at a signature, and stretches the last segment over it. */
function announceSignature(file: Buffer, offset: number, size: number): void {
  const at = HEADER_SIZE + file.readUInt32LE(20);
  const isFree = file.subarray(at, at + SIGNATURE_COMMAND_SIZE).every((byte) => byte === 0);
  if (!isFree || commandsOf(file, LC_CODE_SIGNATURE).length > 0) {
    throw new Error("The macOS executable has no room for a new signature.");
  }
  for (const [index, word] of [LC_CODE_SIGNATURE, SIGNATURE_COMMAND_SIZE, offset, size].entries()) {
    file.writeUInt32LE(word, at + 4 * index);
  }
  file.writeUInt32LE(file.readUInt32LE(16) + 1, 16);
  file.writeUInt32LE(file.readUInt32LE(20) + SIGNATURE_COMMAND_SIZE, 20);

  const last = segment(file, "__LINKEDIT");
  const length = offset + size - last.offset;
  file.writeBigUInt64LE(BigInt(roundUp(length, SEGMENT_ALIGNMENT)), last.at + 32);
  file.writeBigUInt64LE(BigInt(length), last.at + 48);
}

/**
 * Signs an unsigned 64-bit Mach-O executable ad hoc, as a linker does: with the hash of each page, and no identity.
 * Apple silicon runs nothing unsigned, and `codesign` exists only on macOS.
 */
export function signAdHoc(unsigned: Buffer, identifier: string): Buffer {
  const codeSize = roundUp(unsigned.length, 16);
  const pages = Math.ceil(codeSize / PAGE_SIZE);
  const hashesAt = DIRECTORY_SIZE + Buffer.byteLength(identifier) + 1;
  const directorySize = hashesAt + pages * HASH_SIZE;
  const signatureSize = INDEX_SIZE + directorySize;
  const file = Buffer.concat([unsigned], codeSize + signatureSize);
  // The header is among the pages, so it has to be final before they are hashed.
  announceSignature(file, codeSize, signatureSize);

  const text = segment(file, "__TEXT");
  const index = { magic: 0xfade0cc0, length: signatureSize, count: 1, slot: 0, offset: INDEX_SIZE };
  const directory = {
    magic: 0xfade0c02,
    length: directorySize,
    version: 0x20400,
    // Ad hoc, and linker-signed, which lets `codesign` replace it. Without the hardened runtime V8 needs no entitlement.
    flags: 0x20002,
    hashesAt,
    identifierAt: DIRECTORY_SIZE,
    specialSlots: 0,
    pages,
    codeSize,
    // One byte each: the hash's size, its kind (SHA-256), the platform, and the page size.
    hashing: (HASH_SIZE << 24) | (2 << 16) | PAGE_BITS,
  };
  for (const [position, word] of [...Object.values(index), ...Object.values(directory)].entries()) {
    file.writeUInt32BE(word, codeSize + 4 * position);
  }
  const start = codeSize + INDEX_SIZE;
  const isMainExecutable = 1;
  for (const [position, word] of [text.offset, text.size, isMainExecutable].entries()) {
    file.writeBigUInt64BE(BigInt(word), start + 64 + 8 * position);
  }
  file.write(identifier, start + DIRECTORY_SIZE);
  for (let page = 0; page < pages; page++) {
    const bytes = file.subarray(page * PAGE_SIZE, Math.min((page + 1) * PAGE_SIZE, codeSize));
    file.set(createHash("sha256").update(bytes).digest(), start + hashesAt + page * HASH_SIZE);
  }
  return file;
}
