import { t } from "tfsmith";
import { expect, test } from "vitest";
import type { Type } from "../../../runtime/values/types/type.js";
import { refusal, toAuthor, toEngine } from "../conversion/converters.js";

/** What a user is told when a parser refuses their secret with this message. */
function told(input: unknown, message: (value: never) => string, base: Type = t.string): string {
  const parse = (value: unknown) => {
    throw new Error(message(value as never));
  };
  return refusal(() => toAuthor(t.custom({ base, parse, format: String }), toEngine(base, input), { secret: true }));
}

test.each<[unknown, string, Type?]>([
  ["http:/x", "expected an http or https URL"],
  ["http", "expected an http or https URL"],
  ["https://", "must start with https:// and a host"],
  ["a", "must be a number"],
  ["", "must not be empty"],
  ["10.0.0.0/33", "expected a network such as 10.0.0.0/8"],
  [0, "must be from 1 to 100", t.int32],
  [{ address: "x1" }, "the address is wrong", t.object({ address: t.string })],
])("a fixed message survives (%j)", (input, message, base) => {
  expect(told(input, () => `${message}.`, base)).toBe(`it is not valid: ${message}`);
});

test.each<[unknown, (value: never) => string, Type?]>([
  ["hunter2", (text: string) => `bad: ${text}`],
  ["ab", (text: string) => `bad: '${text}'`],
  ["1234", (text: string) => `bad pin${text}`],
  ["hunter2-and-much-more", (text: string) => `near ${text.slice(3, 12).toUpperCase()}`],
  ['a"b"c"d', (text: string) => JSON.stringify(text)],
  ["a b c d", (text: string) => encodeURIComponent(text)],
  ["!@#$%^&*", (text: string) => `bad: ${text}`],
  ["пароль-тут", (text: string) => `bad: ${text.toUpperCase()}`],
  ["10.0.0.0/33 !@#$%^&*", (text: string) => `expected 10.0.0.0/8, not ${text.slice(12)}`],
  [70000, (port: number) => `${port} is no port`, t.int32],
  [{ hunter2: true }, (map: object) => `unknown key ${Object.keys(map)}`, t.map(t.bool)],
  [[{ hunter2: true }], (value: object) => JSON.stringify(value), t.dynamic],
])("a message that quotes the value is withheld (%j)", (input, message, base) => {
  expect(told(input, message, base)).toBe("it is not valid");
});

test("the built-in parsers that quote their input are caught", () => {
  for (const parse of [JSON.parse, BigInt, RegExp]) {
    const type = t.custom({ base: t.sensitive(t.string), parse: (text): unknown => parse(text), format: String });
    expect(refusal(() => toAuthor(type, "(hunter2-and-much-more"))).toBe("it is not valid");
  }
});

test("a secret inside the base counts, and a value that is no secret may be quoted", () => {
  const parse = (value: object) => BigInt(JSON.stringify(value));
  const wrap = (token: Type) => t.custom({ base: t.object({ token }), parse, format: () => ({ token: "" }) });
  const value = toEngine(t.object({ token: t.string }), { token: "hunter2" });
  expect(refusal(() => toAuthor(wrap(t.sensitive(t.string)), value))).toBe("it is not valid");
  expect(refusal(() => toAuthor(wrap(t.string), value))).toContain("hunter2");
});
