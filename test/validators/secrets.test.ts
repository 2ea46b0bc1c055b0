import { type } from "arktype";
import { attr, defineFunction, nested, ProviderError, param, t, unknown, v } from "tfsmith";
import { call } from "tfsmith/testing";
import * as valibot from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { diagnose, judge } from "./validate.js";

const SECRET = "Hunter2-qwxz";
const { pipe, string } = valibot;
const reversed = (text) => [...text].reverse().join("");
const complain = (text) => Promise.reject(new ProviderError("Refused", { detail: `${text} is taken` }));
const keyed = t.map(t.int32);

async function refusal(type, rule, value) {
  const parameters = [param(type, { name: "x", allowUnknown: true, validators: [rule] })];
  const checked = defineFunction({ parameters, returns: t.bool, run: () => true });
  return call(checked, value).then(String, (error) => error.text);
}

test.each([
  [t.string, v.length({ max: 3 }), SECRET, "x must have at most 3 characters"],
  [t.string, v.ipAddress(), SECRET, "x must be an IP address"],
  [t.string, v.json(), SECRET, "x must be valid JSON"],
  [t.string, v.oneOf(["Hunter3", "b"]), SECRET, 'x must be one of "Hunter3", "b"'],
  [t.string, v.noneOf([SECRET]), SECRET, "x has a value that is not allowed"],
  [t.string, v.any(v.json(), v.ipAddress()), SECRET, "x must be valid JSON, or must be an IP address"],
  [t.string, v.check((text) => JSON.parse(text) > 0, "must be positive"), SECRET, "x must be positive"],
  [t.string, v.schema(z.string().refine((text) => JSON.parse(text))), SECRET, "x is not valid"],
  [t.string, v.check(complain, "must be free"), SECRET, "x must be free"],
  [t.int32, v.atMost(5), 271828, "x must be at most 5"],
  [keyed, v.keys(v.ipAddress()), { [SECRET]: 1 }, "x has a key that must be an IP address"],
  [keyed, v.each(v.atMost(0)), { [SECRET]: 1 }, "x[*] must be at most 0"],
  [keyed, v.unique(), { [SECRET]: 1, b: 1 }, "x[*] must be unique, but repeats another"],
  [t.string, v.schema(z.email()), SECRET, "x is not valid: Invalid email address"],
  [t.string, v.schema(z.email()), "a", "x is not valid: Invalid email address"],
  [t.string, v.schema(pipe(string(), valibot.email())), SECRET, "x is not valid: Invalid email"],
  [
    t.string,
    v.schema(pipe(string(), valibot.transform(reversed), valibot.email())),
    SECRET,
    "x is not valid: Invalid email",
  ],
  [t.string, v.schema(type("string.email")), SECRET, "x must be an email address"],
  [keyed, v.schema(z.strictObject({})), { [SECRET]: 1 }, "x is not valid"],
  [keyed, v.schema(type({ "[string]": "number < 1" })), { [SECRET]: 1 }, "x[*] is not valid"],
  [
    t.string,
    v.schema(
      z.string().refine(() => false, { error: ({ input }) => `${input.toUpperCase().slice(2)} is bad` }),
      "must be good",
    ),
    SECRET,
    "x must be good",
  ],
])("neither a secret nor an argument is shown: %#", async (type, rule, value, message) => {
  expect(await refusal(type, rule, value)).toBe(message);
  expect(await judge(type, rule, value, { sensitive: true })).toEqual([`${message}.`]);
});

test("arktype's list of unmet demands is shown without the value", async () => {
  const text = await refusal(t.string, v.schema(type("string.email & string.uuid & string < 3")), SECRET);
  expect(text).toMatch(/^x must be/);
  expect(text).not.toMatch(/hunter|qwxz/i);
});

test("a rule on another attribute, or on the parent, does not show one either", async () => {
  const schema = {
    attributes: {
      pin: attr.optional(t.int32, { sensitive: true }),
      a: attr.optional(t.int32, {
        validators: [v.allowedIf("pin", 1), v.requiresValue("pin", 1), v.equalsSumOf("pin", "b")],
      }),
      b: attr.optional(t.int32),
    },
    validators: [v.schema(valibot.object({ pin: pipe(valibot.number(), valibot.maxValue(1)) }))],
  };
  expect(await diagnose(schema, { pin: 271828, a: 2, b: 1 })).toEqual([
    "pin: pin is not valid: Invalid value: Expected <=1.",
    "a: a can be set only when pin is 1.",
    "pin: pin must be 1 when a is set.",
    "a: a must equal the sum of pin and b, but is 2.",
  ]);
});

test("rules between the fields of an argument work", async () => {
  const options = t.object({ a: t.optional(t.string), b: t.optional(t.string) });
  const rule = v.inside(v.exactlyOneOf("a", "b"));
  expect(await refusal(options, rule, { a: SECRET, b: null })).toBe("true");
  expect(await refusal(options, rule, { a: SECRET, b: "" })).toBe(
    "in x, exactly one of a and b must be set, but a and b are",
  );
});

test("they see the default of a field that was left out", async () => {
  const options = t.object({ size: t.optional(t.int64, 5), note: t.optional(t.string), rest: t.optional(t.bool) });
  const given = { size: null, note: null, rest: null };
  expect(await refusal(options, v.at("note", v.requiredIf("size", 5)), given)).toBe(
    "x.note is required with this value of size",
  );
  expect(await refusal(options, v.at("size", v.required(), v.equals(5)), given)).toBe("true");
  expect(
    await refusal(
      options,
      v.check(({ size }) => size !== 5n, "must not be small"),
      { ...given, rest: unknown },
    ),
  ).toBe("x must not be small");
});

test("they see it inside a whole value, and see the parts of a default", async () => {
  const server = t.object({ port: t.optional(t.int32, 443) });
  expect(await refusal(server, v.equals({ port: 443 }), {})).toBe("true");
  expect(await refusal(server, v.notEquals({ port: 443 }), {})).toBe("x has a value that is not allowed");
  expect(await refusal(t.list(server), v.unique(), [{}, { port: 443 }])).toBe(
    "x[1] must be unique, but repeats another",
  );
  const options = t.object({
    server: t.optional(server, {}),
    parts: t.optional(t.list(t.int32), [1, 2]),
    total: t.optional(t.int32),
  });
  expect(await refusal(options, v.at("total", v.requiredIf("server.port", 443)), {})).toBe(
    "x.total is required with this value of server.port",
  );
  expect(await refusal(options, v.at("total", v.equalsSumOf("parts[*]")), { total: 3 })).toBe("true");
  expect(await refusal(options, v.at("total", v.conflictsWith("server.port", "parts")), { total: 3 })).toBe("true");
});

test("a custom type does not show its secret base", async () => {
  const token = t.custom({ base: t.sensitive(t.string), parse: (text) => text, format: (text) => text });
  expect(await judge(token, v.uuid(), SECRET.repeat(20))).toEqual([expect.not.stringContaining("Hunter")]);
});

test("a refused value is not named if a part of it is a secret", async () => {
  const login = nested.single({ pin: attr.optional(t.int32, { sensitive: true }) });
  expect(await judge(login, v.notEquals({ pin: 12 }), { pin: 12 })).toEqual(["x has a value that is not allowed."]);
});
