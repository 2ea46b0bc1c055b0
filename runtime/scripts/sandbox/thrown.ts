import type { Program } from "../code/link.js";
import { type Frame, framesOf } from "./frames.js";
import type { Answer } from "./machine.js";

/** What a script threw, or why it was stopped. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  /** The author's own file and line, if they are known. */
  readonly place?: string | undefined;
  /** The error's `argument` property, which blames one by name or position. */
  readonly argument?: unknown;
  /** The engine or a package wrote the message, with no care for what may be a secret. */
  readonly isForeign?: boolean;
  /** It is of a kind that the engine throws for a mistake in the code, and did not come from a package or a service. */
  readonly isSlip?: boolean;
}

const ENGINE_ERRORS = /^(Type|Range|Syntax|Reference|URI|Internal|Eval)Error$/;

/** The author's innermost file and line in a stack. */
export function placeIn({ files }: Program, frames: readonly Frame[]): string | undefined {
  const own = frames.filter(({ owner, file, line }) => owner === "author" && line > 0 && files.has(file));
  // JavaScript beside the author's TypeScript is mostly a package that was bundled by hand.
  const frame = own.find(({ file }) => /ts$/i.test(file)) ?? own[0];
  return frame && `${files.get(frame.file)?.source.shown}:${frame.line}`;
}

function isAuthors({ files }: Program, name: string, [top]: readonly Frame[]): boolean {
  if (!top) return [...files.values()].every(({ source }) => /(ts|json)$/i.test(source.name));
  const source = files.get(top.file)?.source;
  if (top.owner !== "author" || !source || !/ts$/i.test(source.name)) return false;
  // The engine's own errors start at the author's line too, but that line does not name them.
  return !ENGINE_ERRORS.test(name) || (source.text.split("\n")[top.line - 1]?.includes(`${name}(`) ?? false);
}

/** Reads what the guest says was thrown. */
export function thrownIn(program: Program, thrown: NonNullable<Answer["thrown"]>): Thrown {
  const [name, message] = [String(thrown.name), String(thrown.message)];
  const frames = framesOf(String(thrown.stack));
  const place = placeIn(program, frames);
  if (name === "Refusal" || name === "ScriptError") return { name: "Error", message, place };
  const isOfferedCheck = frames[0]?.owner === "package" || /^<(?!input)/.test(frames[0]?.file ?? "");
  const isSlip = (name === "TypeError" || name === "ReferenceError") && !isOfferedCheck;
  return { name, message, place, argument: thrown.argument, isForeign: !isAuthors(program, name, frames), isSlip };
}
