import { ask } from "../core.js";

type Pair = [name: string, value: string];
type Parts = Record<string, string>;

const textOf = (value: unknown): string => `${value}`.toWellFormed();

/** For the parameters of a URL, what tells it of a change. */
const owners = new WeakMap<URLSearchParams, (query: string) => void>();
let replacePairs: (parameters: URLSearchParams, query: string) => void;

function pairsOf(given: unknown): Pair[] {
  if (given === undefined) return [];
  if (Object(given) !== given) return ask("parse query", textOf(given));
  if (!(Symbol.iterator in (given as object)))
    return Object.entries(given as object).map(([name, value]) => [textOf(name), textOf(value)]);
  return Array.from(given as Iterable<Iterable<unknown>>, (pair) => {
    const parts = Object(pair) === pair ? Array.from(pair, textOf) : [];
    if (parts.length === 2) return parts as Pair;
    throw Object.assign(new TypeError("Each query pair must be an iterable [name, value] tuple"), {
      code: "ERR_INVALID_TUPLE",
    });
  });
}

/** The web platform's query. The host parses and prints it. */
export class URLSearchParams {
  #pairs: Pair[];

  static {
    replacePairs = (parameters, query) => {
      parameters.#pairs = pairsOf(query);
    };
  }

  constructor(given?: unknown) {
    this.#pairs = pairsOf(given);
  }

  get size(): number {
    return this.#pairs.length;
  }

  get [Symbol.toStringTag](): string {
    return "URLSearchParams";
  }

  append(name: unknown, value: unknown): void {
    this.#pairs.push([textOf(name), textOf(value)]);
    this.#changed();
  }

  delete(name: unknown, value?: unknown): void {
    const matches = this.#matcher(name, value);
    this.#pairs = this.#pairs.filter((pair) => !matches(pair));
    this.#changed();
  }

  get(name: unknown): string | null {
    return this.#pairs.find(this.#matcher(name))?.[1] ?? null;
  }

  getAll(name: unknown): string[] {
    return this.#pairs.filter(this.#matcher(name)).map((pair) => pair[1]);
  }

  has(name: unknown, value?: unknown): boolean {
    return this.#pairs.some(this.#matcher(name, value));
  }

  set(name: unknown, value: unknown): void {
    const matches = this.#matcher(name);
    const first = this.#pairs.find(matches);
    this.#pairs = this.#pairs.filter((pair) => pair === first || !matches(pair));
    if (first) first[1] = textOf(value);
    else this.#pairs.push([textOf(name), textOf(value)]);
    this.#changed();
  }

  sort(): void {
    this.#pairs.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
    this.#changed();
  }

  forEach(visit: (value: string, name: string, all: this) => void, self?: unknown): void {
    for (const [name, value] of this) visit.call(self, value, name, this);
  }

  *entries(): Generator<Pair> {
    // The list may be changed meanwhile.
    for (let at = 0; at < this.#pairs.length; at++) yield [...(this.#pairs[at] as Pair)];
  }

  *keys(): Generator<string> {
    for (const [name] of this) yield name;
  }

  *values(): Generator<string> {
    for (const [, value] of this) yield value;
  }

  [Symbol.iterator](): Generator<Pair> {
    return this.entries();
  }

  toString(): string {
    return ask("print query", this.#pairs);
  }

  #matcher(name: unknown, value?: unknown): (pair: Pair) => boolean {
    const [wantedName, wantedValue] = [textOf(name), value === undefined ? undefined : textOf(value)];
    return (pair) => pair[0] === wantedName && (wantedValue === undefined || pair[1] === wantedValue);
  }

  #changed(): void {
    owners.get(this)?.(this.toString());
  }
}

const parsed = (text: unknown, base: unknown): Parts | null =>
  ask("parse url", textOf(text), base === undefined ? null : textOf(base));

function invalid(input: unknown): never {
  throw Object.assign(new TypeError("Invalid URL"), { code: "ERR_INVALID_URL", input: `${input}` });
}

/** The web platform's URL. The host parses it. */
export class URL {
  declare href: string;
  #parts: Parts;
  #parameters: URLSearchParams | undefined;

  static {
    for (const name of "href origin protocol username password host hostname port pathname search hash".split(" ")) {
      const get = function (this: URL): unknown {
        return this.#parts[name];
      };
      const set = function (this: URL, value: unknown): void {
        if (name === "href") this.#parts = parsed(value, undefined) ?? invalid(value);
        else this.#parts = ask("change url", this.href, name, textOf(value));
        if (this.#parameters && (name === "href" || name === "search"))
          replacePairs(this.#parameters, this.#parts["search"] as string);
      };
      Object.defineProperty(URL.prototype, name, {
        get,
        ...(name !== "origin" && { set }),
        enumerable: true,
        configurable: true,
      });
    }
  }

  constructor(text: unknown, base?: unknown) {
    this.#parts = parsed(text, base) ?? invalid(text);
  }

  static canParse(text: unknown, base?: unknown): boolean {
    return parsed(text, base) !== null;
  }

  static parse(text: unknown, base?: unknown): URL | null {
    return URL.canParse(text, base) ? new URL(text, base) : null;
  }

  get searchParams(): URLSearchParams {
    if (!this.#parameters) {
      this.#parameters = new URLSearchParams(this.#parts["search"]);
      owners.set(this.#parameters, (query) => {
        this.#parts = ask("change url", this.href, "search", query);
      });
    }
    return this.#parameters;
  }

  get [Symbol.toStringTag](): string {
    return "URL";
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }
}
