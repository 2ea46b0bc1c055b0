import { errorText } from "../diagnostics/error-text.js";
import type { Site } from "../values/paths/site.js";
import { quotesValue } from "../values/secrecy/quotes-value.js";
import { someNode, terraformType } from "../values/types/type-node.js";

// Each different message costs a search of the whole value, so those past this many are withheld unsearched.
const MAX_MESSAGES = 50;

/** The outermost secrets at and below the site. */
function secretsIn(site: Site): Site[] {
  if (site.secret) return [site];
  return someNode(site.type, (part) => part.sensitive === true) ? site.children().flatMap(secretsIn) : [];
}

/** Cuts off where valibot and arktype say what they were given, which may be a transformed secret. */
function withoutReceived(message: string): string {
  const listed = message.lastIndexOf(") must be...");
  if (listed >= 0) return message.slice(listed + 2);
  return message.split(/ \(was |: Received | but received /, 1)[0] ?? "";
}

/** Makes another library's messages about the site safe to show. One that cannot be made safe becomes undefined. */
export function echoFilter(site: Site): (message: string) => string | undefined {
  const secrets = secretsIn(site);
  if (secrets.length === 0) return (message) => message;
  const safe = new Map<string, boolean>();
  return (message) => {
    const shown = withoutReceived(message);
    const quoted = ({ type, value }: Site): boolean => quotesValue(shown, terraformType(type), value, () => undefined);
    if (!safe.has(shown) && safe.size < MAX_MESSAGES) safe.set(shown, !secrets.some(quoted));
    return safe.get(shown) ? shown : undefined;
  };
}

/** Whether an error that was thrown while the site was checked may quote a secret, as those of `JSON.parse` do. */
export function quotesSecret(site: Site, thrown: unknown): boolean {
  const text = errorText(thrown);
  return echoFilter(site)(text) !== text;
}
