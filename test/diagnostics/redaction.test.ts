import { inspect } from "node:util";
import fc from "fast-check";
import { t } from "tfsmith";
import { expect, test } from "vitest";
import { holdSecrets, redact } from "../../runtime/diagnostics/redaction.js";
import type { Type } from "../../runtime/values/types/type.js";
import { nodeOf } from "../../runtime/values/types/type-node.js";
import { SEEDED } from "../values/arbitraries.js";
import { toEngine } from "../values/conversion/converters.js";

const HIDDEN = "(sensitive value)";
const secret = t.sensitive(t.string);
const source = (type: Type, input: unknown) => [{ type: nodeOf(type), value: toEngine(type, input) }];

test("a secret is hidden however it is commonly spelt", () => {
  const unit = fc.constantFrom(..."ab \"'`\\/&=+!~é😀\t\x01\x7f");
  const spellings = [
    String,
    JSON.stringify,
    inspect,
    encodeURIComponent,
    encodeURI,
    (text: string) => String(new URLSearchParams({ key: text })),
    (text: string) => text.normalize("NFD"),
  ];
  const property = fc.property(fc.string({ unit, maxLength: 12 }), (middle) => {
    const text = `XX${middle}ZZ`;
    for (const spell of spellings) expect(redact(`got ${spell(text)}`, source(secret, text))).not.toMatch(/XX|ZZ/);
  });
  fc.assert(property, SEEDED);
  expect(redact(`Basic ${btoa("me:hunter2")}`, source(secret, "me:hunter2"))).toBe(`Basic ${HIDDEN}==`);
});

test("secrets are found at any depth, and their siblings stay readable", () => {
  const type = t.object({
    users: t.set(t.object({ login: t.string, pin: t.sensitive(t.int32) })),
    blob: t.sensitive(t.dynamic),
    key: t.custom({ base: secret, equivalent: () => false }),
  });
  const sources = source(type, { users: [{ login: "root", pin: 4711 }], blob: { a: ["deep"] }, key: "wrapped" });
  expect(redact("root 4711 deep wrapped", sources)).toBe(`root ${HIDDEN} ${HIDDEN} ${HIDDEN}`);
});

test.each([
  [["a"], "a bad name", `${HIDDEN} bad name`],
  [["", " "], "a b", "a b"],
  [["abcd", "cdef"], "<abcdef>", `<${HIDDEN}>`],
  [["-----\r\nfirst-line\r\nsecond-line\r\n"], "bad second-line", `bad ${HIDDEN}`],
  [["value"], `was ${HIDDEN}`, `was ${HIDDEN}`],
  [["$&.*"], "is $&.*!", `is ${HIDDEN}!`],
])("%j in %j", (secrets, text, redacted) => {
  expect(redact(text, source(t.list(secret), secrets))).toBe(redacted);
});

test("held secrets are hidden until they are released", () => {
  const release = holdSecrets(source(secret, "hunter2"));
  expect(redact("hunter2")).toBe(HIDDEN);
  release();
  expect(redact("hunter2")).toBe("hunter2");
});

test.each([
  ["splits into lines", "user: admin-of-the-whole-place\npin: QZ\nhost: some.rather.long.host.name.example.com\nQZ!"],
  ["cuts short", Array.from({ length: 3000 }, (_, index) => `QZ${index}`).join("")],
  ["cuts short in its second line", `first\n${Array.from({ length: 3000 }, (_, index) => `QZ${index}`).join("")}`],
])("a secret is hidden in an object that console.log %s", (_, text) => {
  for (const options of [{}, { breakLength: Number.POSITIVE_INFINITY }, { maxStringLength: null }])
    expect(redact(inspect({ text }, options), source(secret, text)).includes("QZ")).toBe(false);
});
