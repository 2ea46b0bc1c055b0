import { dataText } from "../formats/data-text.js";
import { parseGoDuration } from "../formats/go-duration.js";
import { parseCidr, parseIpAddress } from "../formats/ip-address.js";
import { canonicalJson } from "../formats/json.js";
import { foldCase } from "../formats/letter-case.js";
import { parseRfc3339 } from "../formats/rfc3339.js";
import type { Equivalence } from "./equivalence-function.js";

/** The ready-made equivalences. Text that does not parse is equivalent only to itself. */
export interface Equivalences {
  /** Ignores letter case. */
  readonly caseInsensitive: Equivalence<string>;
  /** JSON with the same data, whatever its spacing, key order, escapes and spelling of numbers. No digit is lost. */
  readonly json: Equivalence<string>;
  /** RFC 3339 times of the same instant, in any offset. */
  readonly rfc3339: Equivalence<string>;
  /** Go durations of the same length: `90m` and `1h30m`. */
  readonly duration: Equivalence<string>;
  /** Spellings of one IP address. An IPv4 address is not its IPv6 mapping. */
  readonly ipAddress: Equivalence<string>;
  /** Spellings of one address and prefix length. Host bits count: `10.0.0.1/8` is not `10.0.0.0/8`. */
  readonly cidr: Equivalence<string>;
  /** Lists with the same elements, each as many times, in any order. */
  readonly unordered: Equivalence<readonly unknown[]>;
  /** Values for which `canonical` gives the same text. `description` is a sentence for the docs. */
  by<T = string>(canonical: (value: T) => string, description?: string): Equivalence<T>;
}

function by<T>(
  canonical: (value: T) => string,
  description = "Different spellings of one value are no change.",
): Equivalence<T> {
  return Object.assign((a: T, b: T) => a === b || canonical(a) === canonical(b), { description, canonical });
}

function byParsing(parse: (text: string) => unknown, description: string): Equivalence<string> {
  return by((text: string) => {
    const parsed = parse(text);
    if (parsed === undefined) return `!${text}`;
    return `=${typeof parsed === "string" ? parsed : dataText(parsed)}`;
  }, description);
}

const bag = (list: readonly unknown[]): string => list.map(dataText).sort().join();

/**
 * Ready-made values for the `equivalent` option: `{ equivalent: equivalence.json }`.
 *
 * @example
 * ```ts
 * import { attr, equivalence, t } from "tfsmith";
 *
 * // From "Web" to "web" plans no change, whether the user or the API respells it.
 * const name = attr.required(t.string, { equivalent: equivalence.caseInsensitive });
 * ```
 */
export const equivalence: Equivalences = {
  caseInsensitive: by(foldCase, "Letter case is ignored."),
  json: byParsing(canonicalJson, "JSON is compared by its data, so spacing and key order are ignored."),
  rfc3339: byParsing(parseRfc3339, "Times are compared as instants, whatever their offset."),
  duration: byParsing(parseGoDuration, "Durations are compared by length, whatever their units."),
  ipAddress: byParsing(parseIpAddress, "Different spellings of one IP address are no change."),
  cidr: byParsing(parseCidr, "Different spellings of one CIDR are no change."),
  unordered: Object.assign((a: readonly unknown[], b: readonly unknown[]) => bag(a) === bag(b), {
    description: "The order of the elements is ignored.",
    unordered: true,
  }),
  by,
};
