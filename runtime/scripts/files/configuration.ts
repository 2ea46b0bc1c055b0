import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const CONFIGURATION = /^[^.].*\.(tf|tofu)(\.json)?$/;
const TESTS = /^[^.].*\.(tf|tofu)test\.(hcl|json)$/;

/** The names and texts of some of a folder's files. What cannot be read, the CLI reports. */
function filesIn(folder: string, pattern: RegExp): [name: string, text: string][] {
  const attempt = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  return attempt(() => readdirSync(folder))
    .filter((name) => pattern.test(name))
    .flatMap((name) => attempt((): [string, string][] => [[name, readFileSync(join(folder, name), "utf8")]]));
}

/** HCL's tokens, as far as they bear on where a block starts. Any other character is skipped. */
const IN_CODE = /(?:#|\/\/).*|\/\*[\s\S]*?\*\/|<<-?([\p{ID_Continue}-]+)\r?\n|["{}]|[\p{ID_Continue}-]+/gu;
const IN_STRING = /\\.|\$\$\{|%%\{|[$%]\{|"/g;

/** The words and plain strings of a file that lie outside every block, and each `{` that opens one. */
function topTokens(text: string): string[] {
  const tokens: string[] = [];
  /** The braces and strings that are open, each by the position after its start. */
  const open: { readonly isString: boolean; readonly start: number }[] = [];
  for (let at = 0; ; ) {
    const pattern = open.at(-1)?.isString ? IN_STRING : IN_CODE;
    pattern.lastIndex = at;
    const [token, heredoc] = pattern.exec(text) ?? [];
    if (token === undefined) return tokens;
    at = pattern.lastIndex;
    if (heredoc) {
      const end = new RegExp(`^[ \\t]*${heredoc}[ \\t]*\\r?$`, "gmu");
      end.lastIndex = at;
      at = end.test(text) ? end.lastIndex : text.length;
    } else if (token === "}") open.pop();
    else if (token === '"' && pattern === IN_STRING) {
      const start = open.pop()?.start;
      if (open.length === 0) tokens.push(text.slice(start, at - 1));
    } else if (/^("|[$%]?\{)$/.test(token)) {
      if (open.length === 0 && token === "{") tokens.push(token);
      open.push({ isString: token === '"', start: at });
    } else if (open.length === 0 && !/^[#/]/.test(token)) tokens.push(token);
  }
}

function callsInHcl(text: string): string[] {
  const tokens = text.includes("module") ? topTokens(text) : [];
  const startsBlock = (at: number): boolean => at === 0 || tokens[at - 1] === "{";
  return tokens.flatMap((token, at) => (token === "module" && startsBlock(at) ? (tokens[at + 1] ?? []) : []));
}

function callsInJson(text: string): string[] {
  try {
    // At each level there may be one object, or an array of them.
    const blocks = [JSON.parse(text.replace(/^\ufeff/, ""))].flat().flatMap((body) => body.module ?? []);
    return blocks.flatMap((labelled) => Object.keys(labelled));
  } catch {
    return [];
  }
}

/** The labels of the `module` blocks in a module's folder. */
export function moduleCalls(folder: string): Set<string> {
  const files = filesIn(folder, CONFIGURATION);
  return new Set(files.flatMap(([name, text]) => (name.endsWith(".json") ? callsInJson(text) : callsInHcl(text))));
}

/** The names of the providers' functions that the configuration, or the tests, in a folder seem to call. */
export function calledNames(folder: string, kind: "configuration" | "tests"): string[] {
  const files =
    kind === "tests"
      ? [folder, join(folder, "tests")].flatMap((path) => filesIn(path, TESTS))
      : filesIn(folder, CONFIGURATION);
  const calls = files.flatMap(([, text]) => [...text.matchAll(/\bprovider::(?:[\w-]+::){1,2}([A-Za-z_]\w*)/g)]);
  return calls.map(([, name]) => name as string);
}
