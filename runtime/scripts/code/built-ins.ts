import { isBuiltin } from "node:module";

/** Those of Node's modules that an author's file may import. A package may import any, and use what is pure in it. */
export const OFFERED_BUILT_INS: readonly string[] = [
  ...["assert", "assert/strict", "buffer", "crypto", "events", "net"],
  ...["path", "path/posix", "querystring", "url", "util"],
];

/** Bun counts these among Node's, though they are packages. */
const BUNS_OWN = /^(bun(:.*)?|ws|undici|node-fetch)$/;

/** The name of the module of Node's that an import means, if it means one. */
export function builtInName(specifier: string): string | undefined {
  if (specifier.startsWith("node:")) return specifier.slice("node:".length);
  return isBuiltin(specifier) && !BUNS_OWN.test(specifier) ? specifier : undefined;
}
