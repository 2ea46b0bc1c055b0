import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { Big } from "tfsmith";
import { parseJson } from "tfsmith/http";
import { expect, test } from "vitest";
import { rulesetFile } from "../../provider-example/acl/ruleset-file.js";
import { formatAddress, parseAddress } from "../../provider-example/ip/address.js";
import { poolFile } from "../../provider-example/pool/pool-file.js";
import { Damage, NewerFormat } from "../../provider-example/store/file-format.js";
import { wireGuardFile } from "../../provider-example/tunnel/wireguard-file.js";
import { parseExactJson } from "../../runtime/values/formats/exact-json.js";
import { parseGoDuration } from "../../runtime/values/formats/go-duration.js";
import { parseIpAddress } from "../../runtime/values/formats/ip-address.js";
import { canonicalJson } from "../../runtime/values/formats/json.js";
import { ValueError } from "../../runtime/values/value-error.js";
import { mutations } from "./mutations.js";

const REFUSED = Symbol("refused");

/** The result, unless it throws one of the errors with which it may refuse. */
function attempt(read, ...refusals) {
  try {
    return read();
  } catch (error) {
    if (!refusals.some((refusal) => error instanceof refusal)) throw error;
    return REFUSED;
  }
}

function asDoubles(value) {
  if (value instanceof Big || typeof value === "bigint" || typeof value === "number") return Number(`${value}`) + 0;
  if (typeof value !== "object" || value === null) return value;
  return [Array.isArray(value), Object.entries(value).map(([key, part]) => [key, asDoubles(part)])];
}

test("our readers of JSON agree with V8's, but for rounding", () => {
  const samples = ['{"a":[1,-2.50e3,{"b":null}],"c":"\\u00e9\\\\\\"","7":true}', "[9007199254740993,0.1,-0]", '"1"'];
  for (const mutated of mutations(samples)) {
    const text = mutated.toWellFormed().replace(/^\ufeff+/, "");
    // Our limit on exponents has tests of its own.
    if (/e[+-]?\d{4}/i.test(text)) continue;
    const expected = asDoubles(attempt(() => JSON.parse(text), SyntaxError));
    expect(asDoubles(attempt(() => parseExactJson(Buffer.from(text)), ValueError)), text).toEqual(expected);
    expect(asDoubles(attempt(() => parseJson(text), SyntaxError)), text).toEqual(expected);
    const canonical = canonicalJson(text);
    expect(canonical === undefined, text).toBe(expected === REFUSED);
    if (canonical !== undefined) expect(canonicalJson(` ${text}\n`), text).toBe(canonical);
  }
});

test("our readers of addresses agree with Node's, and with each other", () => {
  for (const text of mutations([
    "10.0.0.1",
    "255.0.20.199",
    "2001:DB8::1",
    "::ffff:1.2.3.4",
    "1:2:3:4:5:6:7:8",
    "::",
  ])) {
    const [ours, netkits] = [parseIpAddress(text), parseAddress(text)];
    expect(ours?.version ?? 0, text).toBe(text.includes("%") ? 0 : isIP(text));
    expect(netkits?.value, text).toBe(ours?.bits);
    if (netkits) expect(parseAddress(formatAddress(netkits)), text).toEqual(netkits);
  }
});

test("a duration is the sum of its terms, or else it is refused", () => {
  const units = { ns: 1, us: 1e3, µs: 1e3, ms: 1e6, s: 1e9, m: 6e10, h: 36e11 };
  const term = /(\d+\.?\d*|\.\d+)(ns|us|µs|ms|s|m|h)/g;
  for (const text of mutations(["1h30m", "-1.5s", "300µs", "2562047h47m16s", "+.5ms2us7ns", "0"])) {
    const terms = [...text.matchAll(term)];
    const sum = terms.reduce((total, [, count, unit]) => total + Number(count) * units[unit], 0);
    const wellFormed = /^[+-]?0$/.test(text) || new RegExp(`^[+-]?(?:${term.source})+$`).test(text);
    const parsed = parseGoDuration(text);
    if (Math.abs(sum / 2 ** 63 - 1) < 1e-9) continue;
    expect(parsed !== undefined, text).toBe(wellFormed && sum < 2 ** 63);
    if (parsed) expect(Math.abs(Math.abs(Number(parsed)) - sum), text).toBeLessThan(terms.length + sum * 1e-12 + 1);
  }
});

test.each([
  [poolFile, "lan", ["lan", "six"]],
  [rulesetFile, "web", ["web"]],
  [wireGuardFile, "hub", ["hub", "branch"]],
])("netkit reads a file so that writing it loses nothing, or calls it damaged (%#)", (format, name, names) => {
  const folder = new URL(`../provider-example/fixtures/0.1.0/network/${format.folder}/`, import.meta.url);
  const samples = names.map((each) => readFileSync(new URL(each + format.extension, folder), "utf8"));
  let read = 0;
  for (const text of mutations(samples)) {
    const found = attempt(() => format.parse(text, name), Damage, NewerFormat);
    if (found === REFUSED) continue;
    read++;
    const { hand_edits: _, rule, ...content } = found;
    const sorted = rule && { rule: rule.toSorted((a, b) => a.number - b.number) };
    expect(format.parse(format.render(found, name), name), text).toMatchObject({ ...content, ...sorted });
  }
  expect(read).toBeGreaterThan(20);
});
