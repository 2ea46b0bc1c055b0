import { expect, test } from "vitest";
import { PrivateStore } from "../../../runtime/resources/shared/private-state.js";

const storeOf = (text) => new PrivateStore(Buffer.from(text));

test("format version 1 is written, and read, byte for byte", () => {
  const stored = '{"etag":"eyJuIjoxfQ==",".tfsmith":"MQ=="}';
  const store = storeOf("");
  store.set("etag", { n: 1 });
  expect(Buffer.from(store.bytes).toString()).toBe(stored);
  expect(storeOf(stored).get("etag")).toEqual({ n: 1 });
});

test("what the Go libraries stored is read and kept", () => {
  const store = storeOf('{"key":"ImEi",".framework":"e30=","e2bfb730":{"create":60}}');
  store.set("__proto__", true);
  expect(store.get("key")).toBe("a");
  expect(JSON.parse(Buffer.from(store.bytes).toString())).toMatchObject({
    ".framework": "e30=",
    e2bfb730: { create: 60 },
  });
  expect(new PrivateStore(store.bytes).get("__proto__")).toBe(true);
  expect(storeOf("null").get("constructor")).toBeUndefined();
});

test("removing the last key leaves nothing", () => {
  const store = storeOf("");
  store.set("a", 1);
  store.set("a", undefined);
  expect(store.bytes).toHaveLength(0);
});

test.each([
  ["not json", "is not JSON"],
  ["[]", "is not a JSON object"],
  ['{".tfsmith":"Mg=="}', "newer provider"],
])("%s is refused when it is used, and otherwise passes through", (text, why) => {
  const store = storeOf(text);
  expect(() => store.set("a", 1)).toThrow(expect.objectContaining({ detail: expect.stringContaining(why) }));
  expect(Buffer.from(store.bytes).toString()).toBe(text);
});

test("keys that start with a dot are reserved", () => {
  expect(() => storeOf("").set(".tfsmith", 2)).toThrow("reserved");
});
