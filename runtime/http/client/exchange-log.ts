import { errorText, orElse } from "../../diagnostics/error-text.js";
import { isLogWanted, log } from "../../diagnostics/log.js";
import type { HttpResponse } from "./options.js";
import type { Outgoing } from "./transport.js";

/** A successful answer may hold a secret that nobody has marked yet, so the log gets its fields and not their values. */
function outline(text: string): string {
  const blank = (_: string, value: unknown): unknown =>
    typeof value === "string" && value !== "" ? "…" : typeof value === "number" && value !== 0 ? "#" : value;
  return orElse(() => JSON.stringify(JSON.parse(text), blank), `(${text.length} characters)`);
}

/** Writes one line at debug level for an attempt and its outcome. `url` is what may be shown of the URL. */
export async function logged(
  { method, headers, bytes }: Outgoing,
  url: string,
  attempt: () => Promise<HttpResponse<string>>,
): Promise<HttpResponse<string>> {
  if (!isLogWanted()) return attempt();
  const start = performance.now();
  const write = (outcome: object): void => {
    const isText = /json|text|xml|urlencoded/i.test(headers["content-type"] ?? "");
    log.debug(`${method} ${url}`, {
      ms: Math.round(performance.now() - start),
      headers: Object.keys(headers).join(", "),
      ...(bytes && { sent: isText ? Buffer.from(bytes).toString() : `(${bytes.length} bytes)` }),
      ...outcome,
    });
  };
  try {
    const response = await attempt();
    const { status, body } = response;
    write({ status, answer: status >= 400 ? body : outline(body) });
    return response;
  } catch (error) {
    write({ error: errorText(error) });
    throw error;
  }
}
