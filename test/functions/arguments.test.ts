import { Big, defineFunction, defineProvider, param, t, v } from "tfsmith";
import { call } from "tfsmith/testing";
import { expect, test } from "vitest";

const showing = (type, options = {}) =>
  defineFunction({
    parameters: [param(type, { name: "x", ...options })],
    returns: t.string,
    run: (x) => JSON.stringify(x, (_, part) => (typeof part === "number" ? `#${part}` : part)),
  });

test("a cross-field error names its parameter", async () => {
  const type = t.object({ a: t.optional(t.string), b: t.optional(t.string) });
  const either = showing(type, { validators: [v.inside(v.exactlyOneOf("a", "b"))] });
  await expect(call(either, {})).rejects.toThrow(/^in x, exactly one of .*a.*b.* must be set/);
});

test("elements of a set that defaults make equal merge, before validators count them", async () => {
  const ports = t.set(t.object({ port: t.optional(t.int32, 443) }));
  const one = showing(ports, { validators: [v.size({ max: 1 })] });
  expect(await call(one, [{}, { port: 443 }])).toBe('[{"port":"#443"}]');
  expect(await call(showing(t.set(ports)), [[{}, { port: 443 }], [{}]])).toBe('[[{"port":"#443"}]]');
  expect(JSON.parse(await call(showing(ports), [{}, { port: 80 }]))).toHaveLength(2);
});

test.each([
  [t.float64, Infinity, '"#Infinity"'],
  [t.float32, -Infinity, '"#-Infinity"'],
  [t.list(t.number), [new Big(1), Infinity], '["1","#Infinity"]'],
  [t.dynamic, Infinity, '{"type":"number","value":"#Infinity"}'],
  [t.dynamic, { a: [Infinity] }, '"value":{"a":["#Infinity"]}'],
])("infinity needs allowInfinity (%#)", async (type, given, shown) => {
  expect(await call(showing(type, { allowInfinity: true }), given)).toContain(shown);
  await expect(call(showing(type), given)).rejects.toThrow(/^x.* must be a finite number, .*allowInfinity$/);
});

test("validators judge infinity, and it can be a default", async () => {
  const bounded = showing(t.number, { allowInfinity: true, validators: [v.atLeast(0.5)] });
  expect(await call(bounded, Infinity)).toBe('"#Infinity"');
  await expect(call(bounded, -Infinity)).rejects.toThrow("x must be at least 0.5");
  expect(await call(showing(t.float64, { allowInfinity: true, default: Infinity }))).toBe('"#Infinity"');
});

test("allowInfinity is refused where it could do nothing", () => {
  const functions = { f: showing(t.int32, { allowInfinity: true }) };
  expect(() => defineProvider({ name: "demo", functions })).toThrow("has allowInfinity, but its type cannot hold it");
});
