import { formatPath } from "../values/paths/path.js";
import type { Diagnostic } from "./diagnostic.js";
import { asText } from "./error-text.js";
import { ownPhrase } from "./own-words.js";
import { redactedStart } from "./redaction.js";

// The CLI refuses an answer that is too large, and with it the state that the answer carries.
const MAX_MESSAGE = 100_000;

const redacted = (text: string): string => redactedStart(asText(text), MAX_MESSAGE);

/** A diagnostic as the user may see it. `task` is what the call was to do. */
export function redactedDiagnostic(found: Diagnostic, task: string): Diagnostic {
  const { severity, path } = found;
  const failure = ownPhrase(`Could not ${task}`);
  // Our details start with the attribute's name, which may well be the secret: `password`.
  const holdsOnlyNames = path.length > 0 && path.every((step) => typeof step !== "object");
  const detail = asText(found.detail);
  const subject = holdsOnlyNames && detail.startsWith(`${formatPath(path)} `) ? formatPath(path) : "";
  return {
    severity,
    summary: redacted(found.summary) || (severity === "error" ? failure : "Warning"),
    detail: subject + redacted(detail.slice(subject.length)),
    path,
  };
}
