import { ValueError } from "../value-error.js";
import { scanJson } from "./json-numbers.js";
import { withoutTrailingZeros } from "./trailing-zeros.js";

const MAX_DEPTH = 1000;
const NUMBER = /(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/;

/** Whether the text is one JSON value. */
export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function exactNumber(text: string): string {
  const [, sign, whole = "", fraction = "", exponent = "0"] = NUMBER.exec(text) ?? [];
  if (exponent.length > 15) return text;
  const digits = (whole + fraction).replace(/^0+/, "");
  const significant = withoutTrailingZeros(digits);
  if (significant === "") return "0";
  return `${sign}${significant}e${Number(exponent) - fraction.length + digits.length - significant.length}`;
}

function sorted(data: unknown, numbers: readonly string[]): string {
  if (typeof data === "number") return exactNumber(numbers[data] as string);
  if (typeof data !== "object" || data === null) return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map((part) => sorted(part, numbers)).join()}]`;
  const entries = Object.entries(data).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${sorted(part, numbers)}`).join()}}`;
}

/** Text that is the same for two JSON documents exactly when they hold the same data; undefined for other text. */
export function canonicalJson(text: string): string | undefined {
  try {
    const { data, numbers } = scanJson(text, MAX_DEPTH);
    return sorted(data, numbers);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
