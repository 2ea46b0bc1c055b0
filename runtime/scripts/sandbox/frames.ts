import { VENDOR_FOLDER } from "../files/vendor-manifest.js";

/** A line of a stack trace from the engine. */
export interface Frame {
  readonly function: string;
  readonly file: string;
  readonly line: number;
  /** Whose code it is. That of the guest counts as the engine's. */
  readonly owner: "author" | "package" | "engine";
}

// Far more than the frames between a package's error and its caller, and little enough to search.
const MAX_STACK_LENGTH = 100_000;

function ownerOf(file: string): Frame["owner"] {
  if (file === "native" || file.startsWith("<")) return "engine";
  return file.split("/").includes(VENDOR_FOLDER) ? "package" : "author";
}

/** The frames of a stack, innermost first. */
export function framesOf(stack: string): Frame[] {
  return stack
    .slice(0, MAX_STACK_LENGTH)
    .split("\n")
    .flatMap((text) => {
      const found = text.length < 1000 && /^ +at (?:([^(]*) \()?(.+?)(?::(\d+)(?::\d+)?)?\)?$/.exec(text);
      if (!found) return [];
      const [, name = "", file = "", line = 0] = found;
      return { function: name, file, line: Number(line), owner: ownerOf(file) };
    });
}
