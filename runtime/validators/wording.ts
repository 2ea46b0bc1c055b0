import { formatPath } from "../values/paths/path.js";
import { showValue } from "../values/paths/show-value.js";
import type { Site } from "../values/paths/site.js";

// A wildcard can lead to any number of places.
const MAX_NAMES = 8;

/** `a`, `a or b`, `a, b or c`. */
export function series(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2 ? words.join() : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** The paths of the sites, as a series. */
export function names(sites: readonly Site[], conjunction: "and" | "or" = "and"): string {
  const shown = sites.slice(0, MAX_NAMES).map((site) => formatPath(site.path));
  return series(sites.length > MAX_NAMES ? [...shown, `${sites.length - MAX_NAMES} more`] : shown, conjunction);
}

/** Text as Markdown code, whatever backticks it holds. */
export function code(text: string): string {
  let fence = "`";
  while (String(text).includes(fence)) fence += "`";
  return fence.length === 1 ? `\`${text}\`` : `${fence} ${text} ${fence}`;
}

/** A problem, such as "must be even", as a sentence for the docs. */
export function sentence(problem: string): string {
  return `${problem.charAt(0).toUpperCase()}${problem.slice(1)}${/[.?!]$/.test(problem) ? "" : "."}`;
}

/** A sentence for the docs as a part of a longer one. */
export function clause(description: string): string {
  return description.charAt(0).toLowerCase() + description.slice(1).replace(/\.$/, "");
}

/** Describes rules that apply to a part: "Each element: must be a UUID." */
export function prefixed(part: string): (descriptions: readonly string[]) => string {
  return (descriptions) => `${part}: ${descriptions.map(clause).join("; ")}.`;
}

/** A finding's `actual` that shows the value, unless it is a secret. */
export function actually(site: Site): string | undefined {
  return site.secret ? undefined : `is ${showValue(site)}`;
}

/** Someone else's message, worded to follow a name: as it is if it starts like "must be even", else after a colon. */
export function following(message: string): string {
  return /^(?:must|should|may|can|cannot|is|has|needs|does|requires)\b/.test(message)
    ? message
    : `is not valid: ${message}`;
}
