import { fits } from "./layout.js";

const pieces = (name: string): string[] => name.match(/\d+|./g) ?? [];
const ORDER = "_-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

function rank(piece: string): number {
  if (/\d/.test(piece)) return 100 + Math.min(Number(piece), 1e9);
  if (!/[a-z]/i.test(piece)) return ORDER.indexOf(piece);
  return 2e9 + piece.toLowerCase().charCodeAt(0) * 2 + Number(piece === piece.toLowerCase());
}

/** The order in which Biome wants names and paths: numbers by value, and `A` before `a` before `B`. */
function naturally(a: string, b: string): number {
  const [left, right] = [a, b].map((name) => pieces(name.replace(/^type /, "")).map(rank)) as [number[], number[]];
  const at = left.findIndex((value, position) => value !== right[position]);
  return at < 0 || at >= right.length ? left.length - right.length : (left[at] ?? 0) - (right[at] ?? 0);
}

const distance = (from: string): number => (from.startsWith("../") ? 1 : from.startsWith("./") ? 2 : 0);

/** Import statements, in order. A module of which nothing is wanted is left out. */
export function importLines(modules: readonly (readonly [from: string, names: readonly string[]])[]): string {
  const used = modules.filter(([, names]) => names.length > 0);
  const lines = used
    .sort(([a], [b]) => distance(a) - distance(b) || naturally(a.replace(/\.js$/, ""), b.replace(/\.js$/, "")))
    .map(([from, given]) => {
      const onlyTypes = given.every((name) => name.startsWith("type "));
      const names = given.toSorted(naturally).map((name) => (onlyTypes ? name.slice("type ".length) : name));
      const start = onlyTypes ? "import type" : "import";
      const line = `${start} { ${names.join(", ")} } from "${from}";`;
      const isWhole: boolean = fits(line) || names.length === 1;
      return isWhole ? line : `${start} {\n${names.map((name) => `  ${name},\n`).join("")}} from "${from}";`;
    });
  return lines.join("\n");
}

/** Those of the names that the source uses, outside its strings and patterns. */
export function usedIn(source: string, names: readonly string[]): string[] {
  const bare = source.replace(
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<=v\.matches\(\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])*\//g,
    "",
  );
  return names.filter((name) => new RegExp(`(?<![\\w$]|[^.]\\.)${name}[.(]`).test(bare));
}
