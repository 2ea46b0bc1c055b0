import { createRequire } from "node:module";
import fc from "fast-check";
import { Big, t } from "tfsmith";
import { expect, test } from "vitest";
import { type EngineNumber, numberText, parseNumber } from "../../../runtime/values/numbers/numbers.js";
import type { Type } from "../../../runtime/values/types/type.js";
import { SEEDED } from "../arbitraries.js";
import { refusal, toAuthor, toEngine } from "../conversion/converters.js";

const sent = (type: Type, input: unknown) => numberText(toEngine(type, input) as EngineNumber);
const THIRD = `0.${"3".repeat(154)}5`;

test.each(["9007199254740993", "18446744073709551616", "123456789012345678901234567890.123456789", THIRD, "-0.5"])(
  "%s passes through t.number unchanged",
  (text) => expect(sent(t.number, toAuthor(t.number, parseNumber(text)))).toBe(text),
);

test.each<[unknown, string]>([
  [new Big("0.1").plus("0.2"), "0.3"],
  [0.1, "0.1"],
  [-0, "0"],
  [new Big("-0"), "0"],
  [2 ** 64, "18446744073709551616"],
  [1e23, `1${"0".repeat(23)}`],
  [2n ** 128n, "340282366920938463463374607431768211456"],
  [new (createRequire(import.meta.url)("big.js"))("1e30"), `1${"0".repeat(30)}`],
])("a returned number means what its author wrote (%#)", (input, text) => expect(sent(t.number, input)).toBe(text));

test("every double and every float32 survives the way out and back", () => {
  const finite = { noNaN: true, noDefaultInfinity: true };
  const back = (type: Type, value: number) => toAuthor(type, parseNumber(sent(type, value))) as number;
  fc.assert(
    fc.property(fc.double(finite), fc.float(finite), (double, single) => {
      expect(back(t.float64, double)).toBe(double + 0);
      expect(Math.fround(back(t.float32, single))).toBe(single + 0);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test.each<[Type, string, unknown]>([
  [t.int32, "-2147483648", -2147483648],
  [t.int32, "2147483647", 2147483647],
  [t.int32, "1.0e3", 1000],
  [t.int64, "-9223372036854775808", -(2n ** 63n)],
  [t.int64, "9223372036854775807", 2n ** 63n - 1n],
  [t.float64, THIRD, 1 / 3],
  [t.float32, THIRD, 0.33333334],
  [t.float32, "16777217", 16777216],
])("a ranged type takes what fits (%#)", (type, text, seen) => expect(toAuthor(type, parseNumber(text))).toBe(seen));

test.each<[Type, string, string]>([
  [t.int32, "2147483648", "must be between -2147483648 and 2147483647"],
  [t.int32, "-1e4000", "must be between -2147483648 and 2147483647"],
  [t.int32, `1.${"0".repeat(40)}1`, "must be a whole number"],
  [t.int64, "9223372036854775808", "must be between -9223372036854775808 and 9223372036854775807"],
  [t.int64, "0.5", "must be a whole number"],
  [t.float64, "1e309", "is too large for a 64-bit float"],
  [t.float64, "1e-400", "is too close to zero for a 64-bit float"],
  [t.float32, "1e39", "is too large for a 32-bit float"],
  [t.float32, "-1e-46", "is too close to zero for a 32-bit float"],
])("a ranged type refuses the rest, both ways (%#)", (type, text, problem) => {
  expect(refusal(() => toAuthor(type, parseNumber(text)))).toBe(`it ${problem}`);
  expect(refusal(() => toEngine(type, new Big(text)))).toBe(`it ${problem}`);
});

test.each<Type>([t.number, t.int32, t.int64, t.float32, t.float64, t.dynamic])(
  "NaN and infinity are refused (%#)",
  (type) => {
    expect(refusal(() => toEngine(type, Number.NaN))).toBe("it must be a finite number");
    expect(refusal(() => toEngine(type, -1 / 0))).toBe("it must be a finite number");
    expect(refusal(() => toAuthor(type, 1 / 0))).toMatch(/^it (must|is too large)/);
  },
);

test("4096 digits and exponents of ±4096 are the limit", () => {
  for (const text of ["7".repeat(4096), "1e4096", `0.${"0".repeat(4095)}${"7".repeat(4096)}`, "0e999999999"]) {
    expect(new Big(text).eq(parseNumber(text))).toBe(true);
  }
  for (const text of ["7".repeat(4097), "1e4097", "1e-4097", "1e999999999", `1e${"9".repeat(400)}`, "1".repeat(1e6)]) {
    expect(refusal(() => parseNumber(text))).toMatch(/at most 4096 digits/);
  }
  expect(refusal(() => toEngine(t.number, new Big("1e999999999")))).toMatch(/at most 4096 digits/);
  expect(refusal(() => toEngine(t.number, 10n ** 5000n))).toMatch(/at most 4096 digits/);
});

test.each(["", " 1", "1\n", "0x10", "1_000", "Infinity", "NaN", ".", "1e", "--1"])("%j is no number", (text) => {
  expect(refusal(() => parseNumber(text))).toBe("it must be a number");
});
