import { didYouMean } from "../../values/nearest-name.js";
import { checkAtLeast } from "../backoff.js";

const SHARED = ["headers", "attempts", "timeout", "maxBytes"];

/** The names of `ClientOptions`. */
export const CLIENT_OPTIONS = [
  ...SHARED,
  "baseUrl",
  "servers",
  "gone",
  "auth",
  "tls",
  "idempotencyHeader",
  "requestsPerSecond",
  "concurrency",
];

/** The names of `RequestOptions`. */
export const REQUEST_OPTIONS = [...SHARED, "server", "path", "query", "body", "schema", "idempotent", "signal"];

const LEAST = { attempts: 1, timeout: 1, maxBytes: 1, maxPages: 1, concurrency: 1, requestsPerSecond: 0.001 };

/** Refuses an option that is not among `names`, such as a body that was passed in place of the options. */
export function checkOptions(options: object, names: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!names.includes(name))
      throw new TypeError(
        `There is no option "${name}".${didYouMean(name, names) || ` There are: ${names.join(", ")}.`}`,
      );
    if (name in LEAST) checkAtLeast(name, value, LEAST[name as keyof typeof LEAST]);
  }
}
