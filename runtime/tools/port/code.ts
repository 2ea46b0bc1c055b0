/** TypeScript that is laid out when it is printed: text, or items between brackets. */
export type Code = string | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  /** It gets a line for each item even if all would fit on one. */
  readonly tall?: boolean;
}

/** The entries of an object. Those that are undefined or false are left out. */
export type Entries = Readonly<Record<string, Code | undefined | false>>;

const WIDTH = 120;

/** A string literal. Nothing in it can end a line, or change how an editor shows one. */
export const literal = (text: string): string =>
  JSON.stringify(text).replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** The code with text in front of it. */
export const prefixed = (text: string, code: Code): Code =>
  typeof code === "string" ? text + code : { ...code, open: text + code.open };

/** A call. An argument that is undefined is left out. */
export function call(callee: string, ...args: readonly (Code | undefined)[]): Code {
  const items = args.filter((arg) => arg !== undefined);
  const last = items.at(-1);
  const before = items.slice(0, -1);
  if (typeof last !== "object" || before.some((arg) => typeof arg !== "string"))
    return items.every((arg) => typeof arg === "string")
      ? `${callee}(${items.join(", ")})`
      : { open: `${callee}(`, items, close: ")" };
  // The last argument's brackets stay on the call's own lines.
  return {
    ...last,
    open: `${callee}(${before.map((arg) => `${arg}, `).join("")}${last.open}`,
    close: `${last.close})`,
  };
}

export const array = (items: readonly Code[]): Code => ({ open: "[", items, close: "]" });

function keyText(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^([A-Za-z_]\w*|0|[1-9]\d*)$/.test(key) ? key : literal(key);
}

/** An object literal, or undefined if it would be empty. */
export function object(entries: Entries, tall = false): Code | undefined {
  const items = Object.entries(entries).flatMap(([key, code]) => {
    if (code === undefined || code === false) return [];
    return code === key && code !== "true" ? key : prefixed(`${keyText(key)}: `, code);
  });
  return items.length > 0 ? { open: "{ ", items, close: " }", tall } : undefined;
}

function flat(code: Code): string | undefined {
  if (typeof code === "string") return code;
  const items = code.tall ? [undefined] : code.items.map(flat);
  return items.includes(undefined) ? undefined : `${code.open}${items.join(", ")}${code.close}`;
}

/** The text of the code, which starts at this indentation. */
export function print(code: Code, indent = ""): string {
  if (typeof code === "string") return code;
  const line = flat(code);
  if (line !== undefined && indent.length + line.length < WIDTH) return line;
  const items = code.items.map((item) => `${indent}  ${print(item, `${indent}  `)},\n`);
  return `${code.open.trimEnd()}\n${items.join("")}${indent}${code.close.trimStart()}`;
}
