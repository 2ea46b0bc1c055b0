import { SourceMap, type SourceMapping } from "node:module";

/** A bundle whose stack frames are to name source lines. */
export interface MappedScript {
  /** Each name that stack frames may have for it, or the end of one. */
  readonly names: readonly string[];
  /** Returns its source map as JSON. */
  readMap(): string;
}

/**
 * Makes stack traces name the source lines of a bundle, and returns the function that undoes this.
 * Node's own support parses the map at start-up; here it is read when the first stack is.
 */
export function showSourceLines(script: MappedScript): () => void {
  const previous = Error.prepareStackTrace;
  let map: SourceMap | undefined;

  const inSource = (stack: string, site: NodeJS.CallSite): string => {
    const [name, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
    if (!name || !line || !column || !script.names.some((known) => name === known || name.endsWith(`/${known}`)))
      return stack;
    map ??= new SourceMap(JSON.parse(script.readMap()));
    const found = map.findEntry(line - 1, column - 1) as SourceMapping;
    // The code around the modules has no source, and would otherwise get that of the last line before it.
    if (!found.originalSource || found.generatedLine !== line - 1) return stack;
    const place = `${found.originalSource}:${found.originalLine + 1}:${found.originalColumn + 1}`;
    // In machine code, a frame's text has a shorter name than its site.
    const inFrame = (frame: string): string =>
      frame.includes(`${name}:`)
        ? frame.replace(`${name}:${line}:${column}`, () => place)
        : frame.replace(/[^\s(]+:\d+:\d+/, () => place);
    return stack.replace(String(site), inFrame);
  };

  Error.prepareStackTrace = (error, sites) => {
    const stack = previous?.(error, sites) ?? [Error.prototype.toString.call(error), ...sites].join("\n    at ");
    try {
      return sites.reduce(inSource, stack);
    } catch {
      // The bundle may have been replaced since it was started. A plain trace is better than a second error.
      return stack;
    }
  };
  return () => {
    Error.prepareStackTrace = previous;
  };
}
