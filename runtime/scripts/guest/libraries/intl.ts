import { ask, define, now, pack, stringify, unpack } from "../core.js";

type Options = Record<string, unknown> | undefined;
type Segment = { readonly segment: string; readonly index: number };

function localesOf(given: unknown): string[] {
  if (given === undefined) return [];
  if (typeof given === "string" || given instanceof Locale) return [`${given}`];
  return Array.from(given as string[], String);
}

/** JSON would turn NaN into null, which is a valid value for some options. */
function optionsOf(given: Options): Options {
  if (given === undefined) return undefined;
  const options: Options = {};
  for (const name in given) {
    const value = given[name];
    if (value !== undefined) options[name] = typeof value === "boolean" || Number.isFinite(value) ? value : `${value}`;
  }
  return options;
}

/** All that the host needs to make a formatter. */
const recipeOf = (kind: string, locales: unknown, options: Options): string =>
  stringify(options === undefined ? [kind, localesOf(locales)] : [kind, localesOf(locales), optionsOf(options)]);

const call = <T>(recipe: string, method: string, args: unknown[]): T => ask("intl call", recipe, method, pack(args));

const numeric = (value: unknown): unknown => (/^(bigint|string)$/.test(typeof value) ? value : Number(value));
const time = (value: unknown): number => (value === undefined ? now() : Number(value));

function segmentsOf(recipe: string, input: string): object {
  const all = call<Segment[]>(recipe, "segment", [input]).map(({ segment, index, ...rest }) => ({
    segment,
    index,
    input,
    ...rest,
  }));
  return {
    [Symbol.iterator]: () => all.values(),
    containing: (at = 0) => all.find(({ segment, index }) => index <= at && at < index + segment.length),
  };
}

type Method = (recipe: string, ...args: unknown[]) => unknown;

/** Methods whose arguments are each turned into plain data by `convert`. */
const passing = (convert: (value: unknown) => unknown, ...names: string[]): Record<string, Method> =>
  Object.fromEntries(
    names.map((name): [string, Method] => {
      const count = name.includes("Range") ? 2 : 1;
      return [name, (recipe, first, second) => call(recipe, name, [first, second].slice(0, count).map(convert))];
    }),
  );

const FORMATS = ["format", "formatToParts"];
const RANGES = ["formatRange", "formatRangeToParts"];

const METHODS: Record<string, Record<string, Method>> = {
  Collator: { compare: (recipe, a, b) => ask("intl compare", recipe, `${a}`, `${b}`) },
  DateTimeFormat: passing(time, ...FORMATS, ...RANGES),
  DisplayNames: passing(String, "of"),
  DurationFormat: passing((duration) => ({ ...(duration as object) }), ...FORMATS),
  ListFormat: passing((list = []) => [...(list as string[])], ...FORMATS),
  NumberFormat: passing(numeric, ...FORMATS, ...RANGES),
  PluralRules: passing(Number, "select", "selectRange"),
  RelativeTimeFormat: Object.fromEntries(
    FORMATS.map((name): [string, Method] => [
      name,
      (recipe, value, unit) => call(recipe, name, [Number(value), `${unit}`]),
    ]),
  ),
  Segmenter: { segment: (recipe, text) => segmentsOf(recipe, `${text}`) },
};

const recipes = new WeakMap<object, string>();

function constructorOf(kind: string, methods: Record<string, Method>): object {
  // Not a class, since the oldest three may be called without `new`.
  function Formatter(locales?: unknown, options?: Options): object {
    const formatter = Object.create((new.target ?? Formatter).prototype);
    const recipe = recipeOf(kind, locales, options);
    ask("intl new", recipe);
    recipes.set(formatter, recipe);
    return formatter;
  }
  const all: Record<string, Method> = { ...methods, resolvedOptions: (recipe) => call(recipe, "resolvedOptions", []) };
  for (const [name, method] of Object.entries(all)) {
    // They are bound, as in `list.sort(collator.compare)`.
    Object.defineProperty(Formatter.prototype, name, {
      get() {
        const recipe = recipes.get(this) as string;
        return (first: unknown, second: unknown) => method(recipe, first, second);
      },
      set(value: unknown) {
        define(this, { [name]: value });
      },
      configurable: true,
    });
  }
  Object.defineProperty(Formatter, "name", { value: kind });
  Object.defineProperty(Formatter.prototype, Symbol.toStringTag, { value: `Intl.${kind}` });
  define(Formatter, { supportedLocalesOf: (locales: unknown) => ask("intl supported", kind, localesOf(locales)) });
  return Formatter;
}

class Locale {
  readonly #tag: string;

  constructor(given: unknown, options?: Options) {
    const { tag, ...fields } = unpack(ask("intl locale", `${given}`, optionsOf(options), null)) as { tag: string };
    this.#tag = tag;
    define(this, fields);
  }

  maximize(): Locale {
    return new Locale(ask("intl locale", this.#tag, null, "maximize"));
  }

  minimize(): Locale {
    return new Locale(ask("intl locale", this.#tag, null, "minimize"));
  }

  toString(): string {
    return this.#tag;
  }
}

for (const name of ["Calendars", "Collations", "HourCycles", "NumberingSystems", "TextInfo", "TimeZones", "WeekInfo"]) {
  const get = function (this: Locale): unknown {
    return ask("intl locale", `${this}`, null, `get${name}`);
  };
  define(Locale.prototype, { [`get${name}`]: get });
  Object.defineProperty(Locale.prototype, name.charAt(0).toLowerCase() + name.slice(1), { get });
}

/** `Intl`, computed by the host, with en-US and UTC where no other is named. */
const namespace: object = { [Symbol.toStringTag]: "Intl" };

export { namespace as Intl };

define(namespace, {
  ...Object.fromEntries(Object.entries(METHODS).map(([kind, methods]) => [kind, constructorOf(kind, methods)])),
  Locale,
  getCanonicalLocales: (locales: unknown) => ask("intl canonical", localesOf(locales)),
  supportedValuesOf: (key: unknown) => ask("intl values", `${key}`),
});

// What follows are the methods that `globals.ts` replaces.

const PLAIN_COLLATOR = recipeOf("Collator", undefined, undefined);

export function string_localeCompare(text: unknown, other: unknown, locales?: unknown, options?: Options): number {
  const recipe =
    locales === undefined && options === undefined ? PLAIN_COLLATOR : recipeOf("Collator", locales, options);
  return ask("intl compare", recipe, `${text}`, `${other}`);
}

export const string_toLocaleLowerCase = (text: unknown, locales?: unknown): string =>
  ask("intl case", `${text}`, false, localesOf(locales));

export const string_toLocaleUpperCase = (text: unknown, locales?: unknown): string =>
  ask("intl case", `${text}`, true, localesOf(locales));

export const number_toLocaleString = (number: number | bigint, locales?: unknown, options?: Options): string =>
  call(recipeOf("NumberFormat", locales, options), "format", [number.valueOf()]);

export const list_toLocaleString = (list: ArrayLike<number | null>, locales?: string, options?: Options): string =>
  Array.from(list, (item) => item?.toLocaleString(locales, options)).join();

const DATE = { style: "dateStyle", usual: ["year", "month", "day"], others: ["weekday"] };
const TIME = {
  style: "timeStyle",
  usual: ["hour", "minute", "second"],
  others: ["dayPeriod", "fractionalSecondDigits"],
};

/** A method that shows the usual fields of these parts, unless the options name a field of one of them. */
const dateMethod =
  (...parts: (typeof DATE)[]) =>
  (date: Date, locales?: unknown, given?: Options): string => {
    if (Number.isNaN(date.getTime())) return "Invalid Date";
    const options = optionsOf(given) ?? {};
    const unfit = [DATE, TIME].find((part) => !parts.includes(part) && part.style in options);
    if (unfit) throw new TypeError(`Invalid option : ${unfit.style}`);
    if (!parts.some(({ style, usual, others }) => [style, ...usual, ...others].some((name) => name in options)))
      for (const name of parts.flatMap(({ usual }) => usual)) options[name] = "numeric";
    return call(recipeOf("DateTimeFormat", locales, options), "format", [date.getTime()]);
  };

type DateMethod = ReturnType<typeof dateMethod>;

export const date_toLocaleString: DateMethod = dateMethod(DATE, TIME);
export const date_toLocaleDateString: DateMethod = dateMethod(DATE);
export const date_toLocaleTimeString: DateMethod = dateMethod(TIME);
