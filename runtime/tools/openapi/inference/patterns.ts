const MAX_LENGTH = 300;
// Other dialects read these otherwise, and compilers or linters refuse them.
const FOREIGN = /[^ -~]|\[:\w+:\]|\(\?[^:=!]|\[\^?\]| {2}|&&|\{,/;
const PIECE = /\\.|\[\^?(?:\\.|[^\]\\])*\]|./g;

function inClass(piece: string): string | undefined {
  if (/\\[^dDwWsS\W_]|\\[dDwWsS]-[^\]]|[^\\[^]-\\[dDwWsS]/.test(piece.replaceAll("\\\\", "."))) return undefined;
  return piece.replace(/\\(.)/g, (whole, letter: string, at: number) => {
    const isEdge = at === (piece[1] === "^" ? 2 : 1) || at === piece.length - 3;
    return /[dDwWsS\\\]]/.test(letter) || (letter === "-" && !isEdge) || (letter === "^" && at === 1) ? whole : letter;
  });
}

function outside(piece: string): string | undefined {
  if (piece === "/") return "\\/";
  if (!piece.startsWith("\\")) return piece;
  const letter = piece.slice(1);
  if (/[AzZ]/.test(letter)) return letter === "A" ? "^" : "$";
  if (/[dDwWsSbB^$\\.*+?()[\]{}|/]/.test(letter)) return piece;
  return /[a-z\d]/i.test(letter) ? undefined : letter;
}

/** A description's pattern as a literal, or undefined if JavaScript might read it otherwise than the server does. */
export function patternLiteral(pattern: string): string | undefined {
  if (pattern.length > MAX_LENGTH || pattern === "" || FOREIGN.test(pattern) || /^\/.*\/\w*$/.test(pattern))
    return undefined;
  const pieces = (pattern.match(PIECE) ?? []).map((piece) => (/^\[./.test(piece) ? inClass(piece) : outside(piece)));
  if (pieces.includes(undefined)) return undefined;
  try {
    // The stricter syntax refuses what the looser would take as plain letters.
    return `/${new RegExp(pieces.join(""), "u") && pieces.join("")}/`;
  } catch {
    return undefined;
  }
}
