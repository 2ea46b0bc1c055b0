import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CommandError } from "../shared/command-error.js";
import { readSourceAddress } from "../shared/source-address.js";

const CONFIG_FILE = /^[^.].*\.(tf|tofu)(\.json)?$/;

// A heredoc, a comment, a string, a word or a brace: enough to find a block in HCL and in JSON alike.
const TOKEN = /<<-?(\w+)\r?\n[\s\S]*?^\s*\1\r?$|#.*|\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|[\w-]+|[{}]/gm;

/** The values of `source` in a file's `required_providers` blocks. */
function sourcesIn(text: string): string[] {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^[#/<]/.test(token));
  const is = (index: number, word: string): boolean => tokens[index] === word || tokens[index] === `"${word}"`;
  const sources: string[] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token === "{" && (depth > 0 || is(index - 1, "required_providers"))) depth++;
    else if (token === "}" && depth > 0) depth--;
    else if (depth > 0 && is(index - 1, "source")) sources.push(token.slice(1, -1));
  }
  return sources;
}

/** The address under which the configuration in `folder` asks for the provider `name`; without one, the implied one. */
export function findSource(name: string, folder: string): string {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const files = (isFolder ? readdirSync(folder) : [])
    .filter((file) => CONFIG_FILE.test(file))
    .map((file) => join(folder, file))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  const addresses = files.flatMap((path) => sourcesIn(readFileSync(path, "utf8"))).map(readSourceAddress);
  const found = [...new Set(addresses.flatMap((address) => (address?.type === name ? address.text : [])))];
  if (found.length <= 1) return found[0] ?? `hashicorp/${name}`;
  throw new CommandError(`The configuration requires ${found.join(" and ")}. Say which is yours with --source.`);
}
