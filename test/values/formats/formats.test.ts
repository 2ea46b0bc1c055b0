import { isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseGoDuration } from "../../../runtime/values/formats/go-duration.js";
import { parseCidr, parseIpAddress } from "../../../runtime/values/formats/ip-address.js";
import { parseRfc3339 } from "../../../runtime/values/formats/rfc3339.js";

// What Go 1.26's time.ParseDuration answers.
test.each([
  ["0", 0n],
  ["-0", 0n],
  ["+1h30m", 5_400_000_000_000n],
  ["1s1h", 3_601_000_000_000n],
  [".5s", 500_000_000n],
  ["5.s", 5_000_000_000n],
  ["300\u00b5s", 300_000n],
  ["300\u03bcs", 300_000n],
  ["0.9ns", 0n],
  ["0.3333333333333333333h", 1_200_000_000_000n],
  ["9223372036854775807ns", 2n ** 63n - 1n],
  ["2562047h47m16.854775807s", 2n ** 63n - 1n],
  ["-9223372036854775808ns", -(2n ** 63n)],
  ["9223372036854775808ns9223372036854775808ns", 0n],
])("%s is a duration", (text, nanoseconds) => {
  expect(parseGoDuration(text)).toBe(nanoseconds);
});

test("these are no durations", () => {
  const texts = ["", "-", "00", "0.0", "1", "s", ".s", "1d", "1S", " 1s", "1s ", "1h-1m", "1e3s", "1..5s"];
  texts.push("9223372036854775808ns", "2562047h47m16.854775808s");
  expect(texts.filter((text) => parseGoDuration(text) !== undefined)).toEqual([]);
});

test("an address is what Node takes for one", () => {
  const damaged = fc
    .tuple(fc.oneof(fc.ipV4(), fc.ipV6()), fc.nat(40), fc.nat(1), fc.constantFrom("", ":", "::", ".", "0", "f", " "))
    .map(([text, at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut));
  const agrees = (text) => void expect(parseIpAddress(text)?.version ?? 0).toBe(isIP(text));
  fc.assert(fc.property(damaged, agrees), { seed: 1, numRuns: 2000 });
});

test("addresses and ranges have their bits", () => {
  expect(parseIpAddress("::ffff:255.0.0.1")).toEqual({ version: 6, bits: 0xffff_ff00_0001n });
  expect(parseCidr("10.0.0.1/8")).toEqual({ version: 4, bits: 0x0a00_0001n, prefix: 8 });
  const texts = ["10.0.0.0/", "10.0.0.0/08", "10.0.0.0/8/8", "010.0.0.0/8", "::/129", "fe80::1%eth0/64", "::/+1"];
  expect(texts.filter(parseCidr)).toEqual([]);
});

test("a time is an exact instant", () => {
  expect(parseRfc3339("1970-01-01T01:00:01.0000000000010+01:00")).toEqual({ seconds: 1, fraction: "000000000001" });
  const days = ["1900-02-29", "2024-04-31", "2024-13-01", "2024-00-10", "2024-1-01"].map((day) => `${day}T00:00:00Z`);
  const times = ["T24:00:00Z", "T23:59:60Z", "t00:00:00z", " 00:00:00Z", "T00:00:00", "T00:00:00.Z", "T00:00:00+24:00"];
  expect([...days, ...times.map((time) => `2024-01-01${time}`)].filter(parseRfc3339)).toEqual([]);
});
