import { pack, unpack } from "../sandbox/transfer.js";

type Options = Record<string, unknown> | undefined;
type Formatter = Record<string, (...args: unknown[]) => unknown>;
type Constructor = (new (
  locales: unknown,
  options: Options,
) => Formatter) & {
  supportedLocalesOf(locales: unknown, options: Options): string[];
};

const FORMATTERS =
  /^(Collator|DateTimeFormat|DisplayNames|DurationFormat|ListFormat|NumberFormat|PluralRules|RelativeTimeFormat|Segmenter)$/;
const METHODS = /^(format(Range)?(ToParts)?|of|resolvedOptions|segment|select(Range)?)$/;
const LOCALE_METHODS = /^(maximize|minimize|get[A-Z]\w+)$/;
const LOCALE_FIELDS = ["baseName", "language", "script", "region", "calendar", "caseFirst", "collation"].concat([
  "hourCycle",
  "numberingSystem",
  "numeric",
]);
const MAX_KEPT = 200;

/** The machine's own locale is the fallback for one that is not named or not known, so ours comes before it. */
const withDefault = (locales: readonly string[]): string[] => [...locales, "en-US"];

const inUtc = (options: Options): Options => ({ timeZone: "UTC", ...options });

function constructorOf(kind: string): Constructor {
  const found = FORMATTERS.test(kind) && (Intl as unknown as Record<string, Constructor>)[kind];
  if (found) return found;
  throw new TypeError(`Intl.${kind} is not a constructor`);
}

const kept = new Map<string, Formatter>();

/** `recipe` is JSON of the kind, the locales and the options. Making a formatter costs far more than using it. */
function formatterFor(recipe: string): Formatter {
  let formatter = kept.get(recipe);
  if (formatter) return formatter;
  const [kind, locales, options] = JSON.parse(recipe);
  formatter = new (constructorOf(kind))(withDefault(locales), kind === "DateTimeFormat" ? inUtc(options) : options);
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(recipe, formatter);
  return formatter;
}

/** ICU puts a narrow space before AM and PM, which V8 replaces with a plain one. */
const withPlainSpaces = (text: string): string => text.replaceAll("\u202f", " ");

function callFormatter(recipe: string, method: string, packed: unknown): unknown {
  const formatter = formatterFor(recipe);
  const args = unpack(packed) as unknown[];
  const isDate = formatter instanceof Intl.DateTimeFormat;
  // Without a time, the host would take the present one.
  if (isDate && method !== "resolvedOptions" && typeof args[0] !== "number") throw new RangeError("Invalid time value");
  if (!METHODS.test(method) || !formatter[method]) throw new TypeError(`${method} is not a function`);
  const result = formatter[method](...args);
  if (method === "segment") return Array.from(result as Intl.Segments, ({ input: _, ...segment }) => segment);
  return isDate && method === "format" ? withPlainSpaces(result as string) : result;
}

function describeLocale(tag: string, options: Options, method: string | null): unknown {
  const locale = new Intl.Locale(tag, options ?? undefined) as unknown as Formatter;
  if (method === null)
    return pack({ tag: String(locale), ...Object.fromEntries(LOCALE_FIELDS.map((name) => [name, locale[name]])) });
  if (!LOCALE_METHODS.test(method)) throw new TypeError(`${method} is not a function`);
  // Before Node 24, `getWeekInfo()` was the field `weekInfo`.
  const field = method.replace(/^get./, (start) => start.slice(3).toLowerCase());
  const result = locale[method] ? locale[method]() : locale[field];
  return result instanceof Intl.Locale ? String(result) : result;
}

/** What `guest/libraries/intl.ts` asks for. */
export const INTL = {
  "intl new": (recipe: string): void => void formatterFor(recipe),
  "intl call": callFormatter,
  "intl compare": (recipe: string, a: string, b: string): unknown => formatterFor(recipe)["compare"]?.(a, b),
  "intl supported": (kind: string, locales: string[]): string[] =>
    constructorOf(kind).supportedLocalesOf(locales, undefined),
  "intl canonical": (locales: string[]): string[] => Intl.getCanonicalLocales(locales),
  "intl values": (key: "timeZone"): string[] => Intl.supportedValuesOf(key),
  "intl locale": describeLocale,
  "intl case": (text: string, toUpper: boolean, locales: string[]): string =>
    String(text)[toUpper ? "toLocaleUpperCase" : "toLocaleLowerCase"](withDefault(locales)),
};
