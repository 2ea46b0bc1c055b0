import { asText, orElse } from "./error-text.js";
import { redactedStart } from "./redaction.js";

/** Extra keys and values for a log line. */
export type LogFields = Readonly<Record<string, unknown>>;

/** Writes lines that Terraform shows under `TF_LOG`. Sensitive values that the provider was given are hidden. */
export interface Logger {
  trace(message: string, fields?: LogFields): void;
  debug(message: string, fields?: LogFields): void;
  info(message: string, fields?: LogFields): void;
  warn(message: string, fields?: LogFields): void;
  error(message: string, fields?: LogFields): void;
}

// The CLI stops reading a line as JSON at 64 KiB, and escaping can make one character six bytes.
const MAX_LINE_BYTES = 60_000;
const MAX_TEXT = 8000;

let forced = false;

/** Writes log lines even without `TF_LOG`, for a provider whose stderr is a person's terminal. */
export function alwaysLog(): void {
  forced = true;
}

/** Whether someone has asked for the log. A line that is dear to make is left out otherwise. */
export function isLogWanted(): boolean {
  const { TF_LOG, TF_LOG_PROVIDER } = process.env;
  return forced || Boolean(TF_LOG || TF_LOG_PROVIDER);
}

function isRead(): boolean {
  return isLogWanted() || Boolean(process.env["TF_PLUGIN_MAGIC_COOKIE"]);
}

function field(value: unknown): string | number | boolean | null {
  if (value === null || typeof value === "boolean") return value;
  // Nothing is shortened or wrapped before it is redacted, or a part of a secret would get through.
  const text = value === undefined ? "undefined" : asText(value);
  const safe = redactedStart(text, MAX_TEXT);
  return safe === text && Number.isFinite(value) ? (value as number) : safe;
}

function writer(level: keyof Logger): Logger["info"] {
  return (message, fields = {}) => {
    if (!isRead()) return;
    // The CLI wants exactly six fractional digits, and panics if one of these three is not a string.
    const head = {
      "@level": level,
      "@message": String(field(message)),
      "@timestamp": new Date().toISOString().replace("Z", "000Z"),
    };
    const rest = Object.fromEntries(
      orElse(() => Object.entries(fields), []).map(([key, value]) => [
        String(field(key)).replace(/^@/, "_"),
        field(value),
      ]),
    );
    const line = JSON.stringify({ ...head, ...rest });
    const fits = Buffer.byteLength(line) <= MAX_LINE_BYTES;
    process.stderr.write(`${fits ? line : JSON.stringify({ ...head, fields: "(too large to log)" })}\n`);
  };
}

/** Writes lines that Terraform shows under `TF_LOG`: `log.info("created", { id })`. */
export const log: Logger = {
  trace: writer("trace"),
  debug: writer("debug"),
  info: writer("info"),
  warn: writer("warn"),
  error: writer("error"),
};
