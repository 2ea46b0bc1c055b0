const MACHINES: Readonly<Record<string, string>> = {
  "elf 3e": "linux_amd64",
  "elf b7": "linux_arm64",
  "mach-o 1000007": "darwin_amd64",
  "mach-o 100000c": "darwin_arm64",
  "pe 8664": "windows_amd64",
  "pe aa64": "windows_arm64",
};

// Each of these formats has its machine within this many bytes.
const HEADER_BYTES = 64;

function machinesOf(file: Buffer): string[] {
  if (file.length < HEADER_BYTES) return [];
  if (file.toString("latin1", 0, 4) === "\x7fELF") return [`elf ${file.readUInt16LE(18).toString(16)}`];
  if (file.readUInt32LE(0) === 0xfeedfacf) return [`mach-o ${file.readUInt32LE(4).toString(16)}`];
  // A universal file for macOS lists its parts, in 20 bytes each.
  if (file.readUInt32BE(0) === 0xcafebabe) return [8, 28].map((at) => `mach-o ${file.readUInt32BE(at).toString(16)}`);
  const header = file.readUInt32LE(0x3c);
  const isPe = file.toString("latin1", 0, 2) === "MZ" && header + 6 <= file.length;
  return isPe ? [`pe ${file.readUInt16LE(header + 4).toString(16)}`] : [];
}

/** The targets that an executable or a library was compiled for. */
export const targetsOf = (file: Buffer): string[] => machinesOf(file).flatMap((machine) => MACHINES[machine] ?? []);
