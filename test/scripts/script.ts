import { join } from "node:path";
import { call, scriptFunction } from "tfsmith/testing";
import { folderWith } from "../cli/command-line.js";

/** The function `f` of a file with this text, beside the other files. */
export const script = (text: string | Uint8Array, files = {}) =>
  scriptFunction(join(folderWith({ "a.tf.ts": text, ...files }), "a.tf.ts"), "f");

/** Calls it once. */
export const run = (text: string | Uint8Array, ...args: unknown[]) => call(script(text), ...args);
