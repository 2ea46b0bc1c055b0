import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, type Shape } from "../description/shape.js";
import { snakeCase } from "./names.js";
import { summary } from "./wording.js";

const MAX_SEARCHED = 500;

const KEYS = `api private secret access signing encryption license shared master root unseal recovery auth account
  admin app application client hmac integration routing service session subscription`.split(/\s+/);
const WORDS = `[a-z]*password [a-z]*passwd pwd pass bindpass passphrase passcode secret token credential creds
  secret_id connection_?(string|str|uri|url) conn_?(string|str) database_ur[il] dsn psk jwt totp_seed pin pem_bundle
  kubeconfig authorization (${KEYS.join("|")})_?key`.split(/\s+/);
const SECRET = new RegExp(`(^|_)(${WORDS.join("|")})s?(_(value|hash|pem|base64|b64|data|json|string))?$`);
const NO_SECRET = /(^|_)(page|next|continuation|sync|public|idempotency|max|num|total|input|output)_(token|key)s?$/;
const CONTENT = /^(value|data|key|content|payload|plaintext|string_data)$/;
const STORE = /(^|_)(secret|credential|password|token)s?$/;
const SUGGESTIVE =
  /(^|_)(secret|token|key|password|credential|private|cert|certificate|signature|salt|seed|webhook)s?(_|$)/;

/** Whether the value is free text, or a collection that can hold it. */
function holdsText(shape: Shape, shapeOf: ShapeOf, depth = 0): boolean {
  const { kind, facts, element } = shape;
  if (kind === "string") return !facts["enum"] && !/^(date|duration|u?int)/.test(String(facts["format"]));
  if (kind === "array" || (kind === "object" && !hasFields(shape)))
    return depth < 2 && holdsText(shapeOf(element), shapeOf, depth + 1);
  return kind === "any" || kind === "mixed";
}

/** Whether a field is a secret: by its format, its name, its description, or the name of what it is `inside`. */
export function isSecret(name: string, shapes: readonly Shape[], shapeOf: ShapeOf, inside = ""): boolean {
  const word = snakeCase(name);
  return shapes.some((shape) => {
    const { facts, kind } = shape;
    if (facts["format"] === "password" || facts["x-sensitive"] === true || facts["x-secret"] === true) return true;
    if (!holdsText(shape, shapeOf)) return false;
    if (SECRET.test(word) && !NO_SECRET.test(word)) return true;
    if (kind === "string" && facts["writeOnly"] === true) return true;
    return CONTENT.test(word) && (STORE.test(inside) || isSaidSecret(shape));
  });
}

const isSaidSecret = ({ facts, kind }: Shape): boolean =>
  kind === "string" && /\b(secret|private key)\b/i.test(summary(facts["description"]) ?? "");

/** Whether a field that is not marked as a secret has a name that a reader should think about. */
export const isNearSecret = (name: string, shape: Shape, shapeOf: ShapeOf): boolean =>
  (SUGGESTIVE.test(snakeCase(name)) || SECRET.test(snakeCase(name))) && holdsText(shape, shapeOf);

const searched = new WeakMap<Shape, boolean>();

/** Whether a secret is described anywhere inside the value. */
export function holdsSecret(shape: Shape, shapeOf: ShapeOf): boolean {
  if (!searched.has(shape)) searched.set(shape, findsSecret(shape, shapeOf));
  return searched.get(shape) === true;
}

function findsSecret(shape: Shape, shapeOf: ShapeOf): boolean {
  const seen = new Map([[shape, ""]]);
  for (const [{ properties, element }, inside] of seen) {
    if (seen.size > MAX_SEARCHED) break;
    if (!seen.has(shapeOf(element))) seen.set(shapeOf(element), inside);
    for (const [name, schema] of properties) {
      if (isSecret(name, [shapeOf(schema)], shapeOf, inside)) return true;
      if (!seen.has(shapeOf(schema))) seen.set(shapeOf(schema), snakeCase(name));
    }
  }
  return false;
}
