import { members as util } from "./node-util.js";
import { refusing, unavailable } from "./outside.js";

class AssertionError extends Error {
  override readonly name = "AssertionError";
  readonly code = "ERR_ASSERTION";
}

function fail(message: unknown = "Failed"): never {
  throw message instanceof Error ? message : new AssertionError(String(message));
}

type Test = (actual: unknown, expected: unknown) => unknown;

const comparing =
  (test: Test, holds: boolean, usual: string) =>
  (actual: unknown, expected: unknown, message: unknown = usual): void => {
    if (Boolean(test(actual, expected)) !== holds) fail(message);
  };

// biome-ignore lint/suspicious/noDoubleEquals: that is what the legacy mode means.
const loosely: Test = (a, b) => a == b || Object.is(a, b);
const matches: Test = (text, pattern) => (pattern as RegExp).test(text as string);

const STRICT = {
  strictEqual: comparing(Object.is, true, "Expected values to be strictly equal"),
  notStrictEqual: comparing(Object.is, false, "Expected values to be strictly unequal"),
  deepStrictEqual: comparing(util.isDeepStrictEqual, true, "Expected values to be strictly deep-equal"),
  notDeepStrictEqual: comparing(util.isDeepStrictEqual, false, "Expected values not to be strictly deep-equal"),
  match: comparing(matches, true, "The input did not match the regular expression"),
  doesNotMatch: comparing(matches, false, "The input was expected to not match the regular expression"),
};

function assertWith(own: object): object {
  const ok = (value: unknown, message: unknown = "The expression evaluated to a falsy value"): void => {
    if (!value) fail(message);
  };
  return Object.assign(ok, { ok, fail, AssertionError, ...STRICT, ...own });
}

/** `node:assert/strict`. */
export const strict: object = assertWith({
  equal: STRICT.strictEqual,
  notEqual: STRICT.notStrictEqual,
  deepEqual: STRICT.deepStrictEqual,
  notDeepEqual: STRICT.notDeepStrictEqual,
});

/** `node:assert`. */
export const members: object = assertWith({
  equal: comparing(loosely, true, "Expected values to be loosely equal"),
  notEqual: comparing(loosely, false, "Expected values to be loosely unequal"),
  deepEqual: refusing(unavailable("assert.deepEqual")),
  strict,
});
