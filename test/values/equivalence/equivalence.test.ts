import fc from "fast-check";
import { Big, equivalence, t } from "tfsmith";
import { expect, test } from "vitest";
import { equivalentValues } from "../../../runtime/values/equivalence/equivalent-values.js";

const deep = (inner) => `${"[".repeat(50_000)}${inner}${"]".repeat(50_000)}`;

// Each inner list is one meaning: its texts are equivalent to each other, and to no other.
test.each([
  ["caseInsensitive", [["Abc", "aBC"], ["ΟΔΟΣ", "οδοσ", "οδος"], ["ß"], ["ss"], ["abc "]]],
  [
    "json",
    [
      ['{"a":1,"b":[true,null]}', '{ "b": [true, null],\r\n "\\u0061": 1.0 }'],
      ["100", "1e2", "1.00E+2", "1000e-1"],
      ["0", "-0.0", "0e5"],
      ["9007199254740993"],
      ["9007199254740992"],
      ["1e400"],
      ["1e401"],
      ['"100"'],
      ['"n1e2"'],
      ["[1,2]"],
      ["[2,1]"],
      ['{"__proto__":1}'],
      ["{}"],
      ['["a\\\\",1]', '["a\\\\", 1.0]'],
      ["{a}"],
      ["{ a}"],
    ],
  ],
  [
    "rfc3339",
    [
      ["2030-01-01T00:00:00Z", "2030-01-01T01:00:00.000+01:00", "2029-12-31T23:30:00-00:30"],
      ["2030-01-01T00:00:00.0000000001Z"],
      ["2030-03-02T00:00:00Z"],
      ["2030-02-30T00:00:00Z"],
    ],
  ],
  ["duration", [["90m", "1h30m", "1.5h"], ["0", "0s"], ["-90m"], ["1d"], ["24h"], ["=0"], [""]]],
  ["ipAddress", [["2001:DB8::1", "2001:db8:0:0:0:0:0:0001"], ["0.0.0.1"], ["::1"], ["::ffff:0.0.0.1"], ["0.0.0.01"]]],
  ["cidr", [["fd00::/8", "FD00:0::/8"], ["fd00::/9"], ["10.0.0.0/8"], ["10.0.0.1/8"], ["x"], ["X"]]],
])("%s", (name, meanings) => {
  const same = equivalence[name];
  const texts = meanings.flatMap((spellings, meaning) => spellings.map((text) => ({ text, meaning })));
  for (const a of texts) {
    for (const b of texts) {
      const answers = [same(a.text, b.text), same.canonical(a.text) === same.canonical(b.text)];
      expect(answers, `${a.text.slice(0, 40)} and ${b.text.slice(0, 40)}`).toEqual(
        Array(2).fill(a.meaning === b.meaning),
      );
    }
  }
  expect(same.description).toMatch(/^[A-Z].+\.$/);
});

test("any JSON is equivalent to itself laid out differently, and not to a list of itself", () => {
  const holds = (data) => {
    const text = JSON.stringify(data);
    return equivalence.json(text, ` ${JSON.stringify(data, null, 2)}`) && !equivalence.json(text, `[${text}]`);
  };
  fc.assert(fc.property(fc.jsonValue(), holds), { seed: 1 });
});

test("JSON that is nested too deeply is equivalent only to itself", () => {
  expect([equivalence.json(deep("1"), deep("1")), equivalence.json(deep("1"), deep("1.0"))]).toEqual([true, false]);
});

test("unordered counts repeats, when called and in the engine", () => {
  const { unordered } = equivalence;
  expect(unordered([{ a: 1n, b: new Big("1.0") }, "x"], ["x", { b: new Big(1), a: 1n }])).toBe(true);
  expect(unordered(["a", "a", "b"], ["a", "b", "b"])).toBe(false);
  expect(unordered([new URL("http://a")], [new URL("http://b")])).toBe(false);
  expect(unordered([new Map([[1, 1]])], [new Map()])).toBe(false);
  const type = { ...t.list(t.custom({ base: t.string, equivalent: equivalence.duration })), equivalent: unordered };
  expect(equivalentValues(type, ["1h", "1m"], ["60s", "60m"])).toBe(true);
  expect(equivalentValues(type, ["1h", "1h"], ["60s", "60m"])).toBe(false);
});

test("by compares canonical forms", () => {
  const trimmed = equivalence.by((text) => text.trim(), "Spaces are ignored.");
  expect([trimmed("a ", " a"), trimmed("a", "b"), trimmed.canonical(" a")]).toEqual([true, false, "a"]);
  expect(trimmed.description).toBe("Spaces are ignored.");
});
