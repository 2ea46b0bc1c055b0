import fc from "fast-check";
import { Big, t } from "tfsmith";
import { expect, test } from "vitest";
import { redact, redactedStart } from "../../runtime/diagnostics/redaction.js";
import { secret } from "../../runtime/diagnostics/secret.js";
import { nodeOf } from "../../runtime/values/types/type-node.js";
import { SEEDED } from "../values/arbitraries.js";

const HIDDEN = "(sensitive value)";
const hiding = (value: string) => [{ type: nodeOf(t.sensitive(t.string)), value }];
const hex = (text: string, digits: number) => text.charCodeAt(0).toString(16).padStart(digits, "0");
const json = (text: string) => JSON.stringify(text).slice(1, -1);
const html = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "'": "&#039;", é: "&eacute;", "/": "&#x2F;" };

const ESCAPERS = [
  json,
  (text) => json(text).replace(/[&<>]|[^ -~]/g, (unit) => `\\u${hex(unit, 4)}`),
  (text) => json(text).replaceAll("/", "\\/"),
  (text) => text.replace(/./gs, (unit) => `\\u${hex(unit, 4).toUpperCase()}`),
  (text) => encodeURIComponent(text).replace(/%../g, (written) => written.toLowerCase()),
  (text) => String(new URLSearchParams({ "": text })).slice(1),
  (password) => Object.assign(new URL("https://ada@example.com"), { password }).password,
  (text) => text.replace(/[&<"'é/]/g, (unit) => html[unit]),
  (text) => text.replace(/\W/gu, (character) => `&#${character.codePointAt(0)};`),
];
const escapers = (maxLength: number) => fc.array(fc.constantFrom(...ESCAPERS), { maxLength });
const through = (text: string, layers) => layers.reduce((inner, layer) => layer(inner), text);
const unit = fc.constantFrom(..."abn4 \"'\\/&<=+%;~é😀\t", "%41", "&lt;", "\\n");
const secrets = fc.string({ unit, maxLength: 10 }).map((middle) => `XX${middle}ZZ`);

test("a secret is hidden under any three layers of escapes, and the text around it stays", () => {
  const property = fc.property(secrets, escapers(3), (value, layers) => {
    expect(redact(`got: ${through(value, layers)}, sorry`, hiding(value))).toBe(`got: ${HIDDEN}, sorry`);
  });
  fc.assert(property, { ...SEEDED, numRuns: 2000 });
});

test("a secret is hidden in base64 at any offset, with escapes inside and outside", () => {
  const alphabet = fc.constantFrom("base64", "base64url");
  const property = fc.property(secrets, escapers(1), escapers(1), fc.nat(5), alphabet, (value, inner, outer, n, as) => {
    const encoded = Buffer.from(`${"u".repeat(n)}:${through(value, inner)}`).toString(as);
    const shown = redact(`${"k".repeat(n)}${through(encoded.replace(/=+$/, ""), outer)}`, hiding(value));
    expect(shown.endsWith(HIDDEN), shown).toBe(true);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test("base64 that is wrapped in lines, or encoded twice, is read too", () => {
  const wrapped = btoa(`${"x".repeat(51)}hunter2-hunter2`).replace(/.{76}/, "$&\r\n");
  expect(redact(wrapped, hiding("hunter2-hunter2"))).toBe(wrapped.slice(0, 68) + HIDDEN);
  expect(redact(btoa(`{"auth":"${btoa("ada:hunter2")}"}`), hiding("hunter2"))).toContain(HIDDEN);
});

test("secret returns its argument, and hides every text and number in it from then on", () => {
  const given = { token: "fetched-1", more: [90210555n, new Big("31337.25"), Buffer.from("raw-bytes")], self: {} };
  given.self = given;
  expect(secret(given)).toBe(given);
  expect(redact("token fetched%2D1 90210555 31337.25 raw-bytes")).toBe(`token${` ${HIDDEN}`.repeat(4)}`);
  expect(() => secret(Promise.resolve("x"))).toThrow("secret(await");
});

test("no cut leaves half of a secret", () => {
  const long = secret(Array.from({ length: 1000 }, (_, at) => `QZ${at}`).join(""));
  for (const length of [10, 8000]) expect(redactedStart(`a ${long.repeat(30)}`, length)).not.toContain("QZ");
});
