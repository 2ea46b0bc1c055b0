import { SourceMap, type SourceMapping } from "node:module";

/** What Bun says of a place in its input. */
export interface BuildLog {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

// Bun's code for an assignment to a built-in method, which throws in machine code.
const READ_ONLY = "TS100014";

/** A warning for each place in the author's bundle that would throw only in machine code. */
export function aotWarnings(logs: readonly BuildLog[], providerMap: string): string[] {
  const assignments = logs.filter(({ message }) => message.includes(READ_ONLY));
  if (assignments.length === 0) return [];
  const map = new SourceMap(JSON.parse(providerMap));
  return assignments.flatMap(({ line = 0, column = 0 }) => {
    const found = map.findEntry(line - 1, Math.max(column - 1, 0)) as Partial<SourceMapping>;
    if (found.originalLine === undefined || found.generatedLine !== line - 1) return [];
    return `warning: ${found.originalSource}:${found.originalLine + 1} overwrites a built-in method, which throws with aot. If that line runs, build without aot.`;
  });
}
