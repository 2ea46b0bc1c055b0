/** A piece of TypeScript. Text from a description gets in only through `text`, `literal` and the keys of `object`. */
export type Code =
  | { readonly kind: "raw"; readonly source: string; readonly isNumber?: boolean }
  | { readonly kind: "call"; readonly callee: string; readonly parts: readonly Code[] }
  | { readonly kind: "array"; readonly parts: readonly Code[] }
  | { readonly kind: "object"; readonly entries: readonly Entry[]; readonly isOpen: boolean };

/** A property, or with no key a shorthand or a spread. */
export interface Entry {
  readonly key?: string;
  readonly value: Code;
}

/** Source that we wrote ourselves. */
export const raw = (source: string): Code => ({ kind: "raw", source });

export const call = (callee: string, ...parts: Code[]): Code => ({ kind: "call", callee, parts });

export const array = (parts: readonly Code[]): Code => ({ kind: "array", parts });

const escaped = (letter: string): string =>
  letter === "\n"
    ? "\\n"
    : letter
        .split("")
        .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
        .join("");

/** A string literal, in the quotes that need fewer escapes. What cannot be seen is escaped. */
export function quoted(value: string): string {
  const quote = value.split('"').length > value.split("'").length ? "'" : '"';
  const inner = value
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    // Linters take `${` in a string for a slip.
    .replace(/[\p{C}\p{Zl}\p{Zp}]|[^\S ]|\$(?=\{)/gu, escaped);
  return quote + inner + quote;
}

export const text = (value: string): Code => raw(quoted(value));

const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

const keyFor = (name: string): string =>
  name === "__proto__" ? '["__proto__"]' : isIdentifier(name) ? name : quoted(name);

/** An object of the properties that are not undefined. `isOpen` gives each a line of its own. */
export function object(properties: Iterable<readonly [string, Code | undefined] | Code>, isOpen = false): Code {
  const entries = [...properties].flatMap((property): Entry[] => {
    if ("kind" in property) return [{ value: property }];
    const [name, value] = property;
    if (value === undefined) return [];
    return value.kind === "raw" && value.source === name ? [{ value }] : [{ key: keyFor(name), value }];
  });
  return { kind: "object", entries, isOpen };
}

/** The same from a record whose keys are ours, or undefined if it would be empty. */
export function options(properties: Readonly<Record<string, Code | undefined>>): Code | undefined {
  return Object.values(properties).some(Boolean) ? object(Object.entries(properties)) : undefined;
}

/** JSON data as code. */
export function literal(value: unknown): Code {
  if (typeof value === "string") return text(value);
  if (typeof value === "number") return { kind: "raw", source: String(value).replace("e+", "e"), isNumber: true };
  if (typeof value === "bigint") return raw(`${value}n`);
  if (Array.isArray(value)) return array(value.map(literal));
  if (typeof value !== "object" || value === null) return raw(String(typeof value === "boolean" ? value : null));
  return object(
    Object.entries(value).map(([name, part]) => [name, part === undefined ? undefined : literal(part)] as const),
  );
}

/** `literal`, unless there is no value. */
export const maybe = (value: unknown): Code | undefined => (value === undefined ? undefined : literal(value));

/** A chain of property accesses. */
export const access = (start: string, names: readonly string[]): Code =>
  raw(start + names.map((name) => (isIdentifier(name) ? `.${name}` : `[${quoted(name)}]`)).join(""));
