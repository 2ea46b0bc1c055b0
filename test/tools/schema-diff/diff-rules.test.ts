import {
  attr,
  block,
  defineAction,
  defineDataSource,
  defineEphemeralResource,
  defineFunction,
  defineListResource,
  defineProvider,
  defineProviderConfig,
  equivalence,
  fromEnv,
  nested,
  param,
  requiresReplace,
  requiresReplaceIf,
  requiresReplaceIfConfigured,
  t,
  useState,
  v,
} from "tfsmith";
import { describe, expect, test } from "vitest";
import { compareSchemas } from "../../../runtime/tools/schema-diff/compare-schemas.js";
import { saveSchema } from "../../../runtime/tools/schema-diff/save-schema.js";
import { savedSchema } from "../../../runtime/tools/schema-diff/saved-schema.js";
import { schemaText } from "../../../runtime/tools/schema-diff/schema-file.js";
import { fromStored } from "../../../runtime/values/conversion/stored.js";
import { toHandler } from "../../../runtime/values/conversion/to-handler.js";
import { terraformType } from "../../../runtime/values/types/type-node.js";
import { thing } from "../../setup/thing.js";

const { required, optional, computed, optionalComputed } = attr;
const saved = (options) =>
  savedSchema.parse(JSON.parse(schemaText(saveSchema(defineProvider({ name: "p", ...options })))));
const diff = (old, next) =>
  compareSchemas(saved(old), saved(next)).map(({ level, place, text }) => `${level} ${place} ${text}`);

/** A table of old, new, and what each reported line holds. */
function table(provide, rows) {
  test.each(rows.map(([name, old, next, ...lines]) => ({ name, old, next, lines })))(
    "$name",
    ({ old, next, lines }) => {
      expect(diff(provide(old), provide(next))).toEqual(lines.map((line) => expect.stringMatching(line)));
      expect(diff(provide(next), provide(next))).toEqual([]);
    },
  );
}

const bodyOf = (x) => (x === null ? {} : x.mode === "block" ? { blocks: { x } } : { attributes: { x } });
const inResource = (x) => ({ resources: { r: thing(bodyOf(x)) } });
const inProvider = (x) => ({ providerConfig: defineProviderConfig({ ...bodyOf(x), configure() {} }) });
const text = (options) => optional(t.string, options);
const inner = { attributes: { a: text() } };
const STORED = /^break .* may be stored as .* no upgrade/;
const always = { plan: [requiresReplace()] };
const when = (reason) => ({ plan: [requiresReplaceIf(() => true, reason)] });

// biome-ignore format: one case a line
describe("a resource's attributes and blocks", () => table(inResource, [
  ["removed", text(), null, /^break resource p_r: x was removed$/],
  ["added", null, text({ default: "a", ...always })],
  ["added and required", null, required(t.string), /^break .* is new and required/],
  ["an added block that must be written", null, block.list(inner, { minItems: 1 }), /^break .* is new and required/],
  ["required inside something new", null, block.list({ attributes: { a: required(t.string) } })],
  ["added and computed", null, computed(t.string), /^note .* read must fill it in/],
  ["added, computed and nullable", null, computed(t.nullable(t.string))],
  ["added with a default from the environment", null, text({ default: fromEnv("A", "a") }), /^note .* are updated/],
  ["the same, forcing replacement", null, text({ default: () => "a", ...always }), /^break .* are replaced/],
  ["no longer kept", computed(t.string, { plan: [useState()] }), computed(t.string), /^break .* unknown in every update/],
  ["now kept", computed(t.string), computed(t.string, { plan: [useState()] })],
  ["now required", text(), required(t.string), /^break .* is now required/],
  ["no longer required", required(t.string), text({ default: "a" })],
  ["no longer configurable", optionalComputed(t.string), computed(t.string), /^break .* can no longer be set/],
  ["now configurable", computed(t.string), optionalComputed(t.string)],
  ["no longer computed", optionalComputed(t.string), text(), /^break .* is no longer computed/],
  ["now computed", text(), optionalComputed(t.string), /^note .* is now computed/],
  ["a default for a computed value", optionalComputed(t.string), text({ default: "a" }), /^break .* now has a default/],
  ["a computed value for a default", text({ default: "a" }), optionalComputed(t.string), /^break .* instead of having a default/],
  ["now nullable", computed(t.string), computed(t.nullable(t.string)), /^break .* can now be null/],
  ["no longer nullable", computed(t.nullable(t.string)), computed(t.string)],
  ["retyped", text(), optional(t.int32), /^break .* from string to number/, STORED],
  ["retyped, with state that converts", optional(t.int32), text(), /^break .* from number to string/],
  ["list to set", optional(t.list(t.string)), optional(t.set(t.string)), /^break .* from list\(string\) to set\(string\)/],
  ["an enum narrowed", optional(t.enum(["a", "b"])), optional(t.enum(["a", "c"])), /^break .* no longer takes "b"/, STORED],
  ["an enum widened", optional(t.enum(["a"])), optional(t.enum(["b", "a"]))],
  ["a string to an enum", text(), optional(t.enum(["a"])), /^break .* now takes only "a"/, STORED],
  ["a computed enum widened", computed(t.enum(["a"])), computed(t.enum(["a", "b"])), /^note .* values that it never had/],
  ["a computed enum narrowed", computed(t.enum(["a", "b"])), computed(t.enum(["a"])), STORED],
  ["a range narrowed", optional(t.list(t.int64)), optional(t.list(t.float64)), /^break .* x\[\*\] was narrowed from int64/, STORED],
  ["a range widened", optional(t.int32), optional(t.int64)],
  ["elements no longer null", optional(t.list(t.nullable(t.bool))), optional(t.list(t.bool)), /^break .* no longer takes null/, STORED],
  ["a field added to an object", optional(t.object({ a: t.bool })), optional(t.object({ a: t.bool, b: t.bool })), /^break .* x.b is now required/, STORED],
  ["a nullable field added to a computed one", computed(t.object({ a: t.bool })), computed(t.object({ a: t.bool, b: t.nullable(t.bool) }))],
  ["objects to nested attributes", optional(t.list(t.object({ a: t.string }))), optional(nested.list(inner.attributes))],
  ["nested attributes to objects", optional(nested.list(inner.attributes)), optional(t.list(t.object({ a: t.nullable(t.string) }))), /^break .* x\[\*\].a is now required/],
  ["block to attribute", block.list(inner), optional(nested.list(inner.attributes)), /^break .* was a block/],
  ["attribute to block", optional(nested.single(inner.attributes)), block.single(inner), /^break .* is now a block/],
  ["another nesting", block.list(inner, { maxItems: 1 }), block.single(inner), /^break .* from list to single/, STORED],
  ["fewer blocks", block.set(inner, { minItems: 1 }), block.set(inner, { minItems: 2, maxItems: 3 }), /^break .* at least 2/, /^break .* at most 3/],
  ["more blocks", block.map(inner, { minItems: 2, maxItems: 3 }), block.map(inner, { minItems: 1 })],
  ["a block that must now be written", block.single(inner), block.single(inner, { required: true }), /^break .* is now required/],
  ["deep inside", block.map({ blocks: { y: block.single(inner) } }), block.map({ blocks: { y: block.single({}) } }), /^break resource p_r: x\[\*\].y.a was removed/],
  ["another key", block.set({ attributes: { a: required(t.string) } }), block.set({ attributes: { a: required(t.string) } }, { key: "a" }), /^note .* another key/],
  ["another default", text({ default: "a" }), text({ default: "b" }), /^break .* defaults to "b" instead of "a"/],
  ["a lost default", text({ default: "a" }), text(), /^break .* defaults to null instead of "a"/],
  ["a gained default", optional(t.bool), optional(t.bool, { default: false }), /^break .* defaults to false instead of null/],
  ["a default in another order", optional(t.set(t.map(t.int32)), { default: [{ a: 1, b: 2 }, {}] }), optional(t.set(t.map(t.int32)), { default: [{}, { b: 2, a: 1 }] })],
  ["another variable", text({ default: fromEnv("A") }), text({ default: fromEnv("B") }), /^break .* variable B instead of .* A$/],
  ["a variable before the same default", text({ default: "a" }), text({ default: fromEnv("A", "a") }), /^note .* variable A, or else "a"/],
  ["a function for a default", text({ default: "a" }), text({ default: () => "a" }), /^note .* works out instead of "a"/],
  ["now replacing", text(), text(always), /^break .* now forces replacement/],
  ["now always replacing", text({ plan: [requiresReplaceIfConfigured()] }), text(always), /^break .* now forces replacement/],
  ["now sometimes replacing", text(), text(when("it shrinks")), /^break .* if it shrinks$/],
  ["less often replacing", text(always), text(when("it shrinks"))],
  ["another condition", text(when("it shrinks")), text(when("it grows")), /^note .* if it grows$/],
  ["replacing inside what did", block.list(inner, always), block.list({ attributes: { a: text(always) } })],
  ["now sensitive", text(), text({ sensitive: true }), /^break .* x is now sensitive/],
  ["a block now sensitive", block.list(inner), block.list(inner, { sensitive: true }), /^break .* x\[\*\].a is now sensitive/],
  ["no longer sensitive", text({ sensitive: true }), text(), /^note .* plans show it/],
  ["now write-only", text(), text({ writeOnly: true }), /^break .* is now write-only/],
  ["no longer write-only", text({ writeOnly: true }), text(), /^break .* no longer write-only/],
  ["deprecated", text(), text({ deprecated: "No." }), /^note .* is now deprecated/],
  ["a lost equivalence", text({ equivalent: equivalence.json }), text(), /^note .* equivalence/],
  ["other words", text({ description: "a" }), text({ description: "b" })],
]));

// biome-ignore format: one case a line
describe("what users only write", () => table(inProvider, [
  ["may become a string", optional(t.int32), text()],
  ["may become dynamic", optional(t.list(t.bool)), optional(t.dynamic)],
  ["may become sensitive", text(), text({ sensitive: true })],
  ["may not become a number", text(), optional(t.number), /^break provider p: x changed its type/],
  ["may not lose its order", optional(t.list(t.bool)), optional(t.set(t.bool)), /^break .* changed its type/],
]));

const STRICTER = /^break .* stricter rule/;
// biome-ignore format: one case a line
describe("validators", () => table(([type, ...validators]) => inResource(optional(type, { validators })), [
  ["a narrower range", [t.number, v.between(-1.5, 10)], [t.number, v.between(-1.5, 9)], STRICTER],
  ["a wider range", [t.number, v.between(-1, 10)], [t.number, v.atLeast(-1.5), v.lessThan(1e30)]],
  ["a bound now excluded", [t.number, v.atLeast(0)], [t.number, v.greaterThan(0)], STRICTER],
  ["a bound now included", [t.number, v.lessThan(0)], [t.number, v.atMost(0)]],
  ["a bound past 2^53", [t.int64, v.atMost(9007199254740993n)], [t.int64, v.atMost(9007199254740992n)], STRICTER],
  ["shorter", [t.string, v.length({ max: 5 })], [t.string, v.length({ max: 1 })], STRICTER],
  ["longer", [t.string, v.length({ min: 1, max: 1 })], [t.string, v.length({ min: 0, max: 9 })]],
  ["another unit", [t.string, v.length({ max: 5 })], [t.string, v.length({ max: 5, unit: "bytes" })], STRICTER],
  ["fewer elements", [t.list(t.bool), v.size({ max: 5 })], [t.list(t.bool), v.size({ min: 1, max: 5 })], STRICTER],
  ["more elements", [t.list(t.bool), v.size({ min: 1, max: 5 })], [t.list(t.bool), v.size({ max: 6 })]],
  ["each narrower", [t.list(t.int32), v.each(v.atMost(5))], [t.list(t.int32), v.each(v.atMost(4))], STRICTER],
  ["each wider", [t.list(t.int32), v.each(v.atMost(5))], [t.list(t.int32), v.each(v.atMost(6))]],
  ["fewer choices", [t.string, v.oneOf(["a", "b"])], [t.string, v.oneOf(["a"])], STRICTER],
  ["more choices", [t.string, v.equals("a")], [t.string, v.oneOf(["b", "a"]), v.noneOf(["c"])]],
  ["more refused", [t.string, v.noneOf(["a"])], [t.string, v.noneOf(["a", "b"])], STRICTER],
  ["fewer refused", [t.string, v.noneOf(["a", "b"])], [t.string, v.notEquals("b")]],
  ["an enum as choices", [t.enum(["a", "b"])], [t.string, v.oneOf(["b", "a"])]],
  ["an enum as fewer choices", [t.enum(["a", "b"])], [t.string, v.oneOf(["b"])], STRICTER],
  // No validator looks at what `read` stores.
  ["choices as an enum", [t.string, v.oneOf(["a", "b"])], [t.enum(["a", "b"])], STORED],
  ["choices as a narrower enum", [t.string, v.oneOf(["a", "b"])], [t.enum(["a"])], /^break .* no longer takes "b"/, STORED],
  ["a new check", [t.string], [t.string, v.uuid()], STRICTER],
  ["a lost check", [t.string, v.uuid()], [t.string]],
  ["another pattern", [t.string, v.matches(/a/)], [t.string, v.matches(/b/)], /^note .* may refuse more/],
  ["a new warning", [t.string], [t.string, v.warn(v.uuid())], /^note .* new warning/],
]));

const step = (stored) => stored;
const ids = { attributes: { a: required(t.string, always), b: computed(t.string) } };
const identity = (attributes, more) => ({ ...ids, identity: { attributes, ...more } });
// biome-ignore format: one case a line
describe("state and identity", () => table((options) => ({ resources: { r: thing(options) } }), [
  ["upgraded", bodyOf(computed(t.enum(["a", "b"]))), { ...bodyOf(computed(t.enum(["a"]))), version: 1, upgrades: { 0: step } }],
  ["upgraded, but still another type", bodyOf(text()), { ...bodyOf(optional(t.bool)), version: 1, upgrades: { 0: step } }, /^break .* changed its type/],
  ["raised with no step", {}, { version: 2, upgrades: { 1: step } }, /^break .* no upgrade step from 0/],
  ["lowered", { version: 1 }, {}, /^break .* lowered its version from 1 to 0/],
  ["a step dropped", { version: 2, upgrades: { 0: step, 1: step } }, { version: 2, upgrades: { 1: step } }, /^break .* dropped its upgrade from version 0/],
  ["less time", { timeouts: { create: "1h", read: "1m" } }, { timeouts: { create: "59m", read: "90s" } }, /^break .* timeouts.create now defaults to 59m/],
  ["a first time limit", {}, { timeouts: { create: "1h" } }, /^note .* limits the operation to 1h/],
  ["no import", { import() {} }, {}, /^break .* no longer be imported/],
  ["no move", { moves: [{ type: "p_old", move() {} }] }, {}, /^break .* moved from p_old/],
  ["an identity gained", ids, identity({ a: t.string })],
  ["an identity lost", identity({ a: t.string }), ids, /^break resource p_r, identity was removed/],
  ["an identity changed", identity({ a: t.string }), identity({ a: t.string, b: t.nullable(t.string) }), /^break .* no upgrade for stored identities/],
  ["an identity upgraded", identity({ a: t.string }), identity({ a: t.string, b: t.nullable(t.string) }, { version: 1, upgrades: { 0: step } })],
  ["more needed to import", identity({ a: t.nullable(t.string) }), identity({ a: t.string }), /^break .* identity: a is now required for an import/],
  ["an identity raised with no step", identity({ a: t.string }), identity({ a: t.string }, { version: 1 }), /^break .* identity raised .* no upgrade step/],
]));

const a = (type = t.string, options = {}) => param(type, { name: "a", ...options });
const b = (type = t.string, options = {}) => param(type, { name: "b", ...options });
const takes = (...parameters) => ({ parameters });
// biome-ignore format: one case a line
describe("functions", () => table((options) => ({ functions: { f: defineFunction({ returns: t.string, run() {}, ...options }) } }), [
  ["one more argument", takes(a()), takes(a(), b()), /^break function f now needs 2 arguments instead of 1/],
  ["one more that is optional", takes(a()), takes(a(), b(t.bool, { default: true }))],
  ["one fewer", takes(a(), b()), takes(a()), /^break .* at most 1 argument$/],
  ["the last one variadic", takes(a(), b()), { ...takes(a()), variadic: b() }],
  ["no longer variadic", { variadic: a() }, takes(a(t.string, { default: "" })), /^break .* at most 1/],
  ["the variadic one retyped", { variadic: a() }, { variadic: a(t.bool) }, /^break function f, argument 1 \(a\) changed its type/],
  ["choices as an enum", takes(a(t.string, { validators: [v.oneOf(["x", "y"])] })), takes(a(t.enum(["x", "y"])))],
  ["renamed", takes(a()), takes(b())],
  ["swapped", takes(a(), b()), takes(b(), a()), /^break .* \(a\) is now argument 2/, /^break .* \(b\) is now argument 1/],
  ["widened", takes(a(t.int32), b(t.set(t.enum(["x"])))), takes(a(t.number, { allowNull: true }), b(t.list(t.string)))],
  ["narrowed", takes(a(t.number)), takes(a(t.int32)), /^break .* narrowed from number to int32/],
  ["no longer null", takes(a(t.string, { allowNull: true })), takes(a()), /^break .* no longer takes null/],
  ["null for the default", takes(a(t.string, { allowNull: true })), takes(a(t.string, { default: "x" })), /^break .* now takes null to mean its default/],
  ["no longer unknown", takes(a(t.string, { allowUnknown: true })), takes(a()), /^note .* unknown values/],
  ["another default", takes(a(t.int32, { default: 1 })), takes(a(t.int32, { default: 2 })), /^break .* defaults to 2 instead of 1/],
  ["an optional field added", takes(a(t.object({}))), takes(a(t.object({ x: t.optional(t.bool) })))],
  ["a field's default", takes(a(t.object({ x: t.optional(t.bool, true) }))), takes(a(t.object({ x: t.optional(t.bool, false) }))), /^break .*: x now defaults to false/],
  ["another result", {}, { returns: t.list(t.string) }, /^break function f, result changed its type/],
  ["a result that may be null", {}, { returns: t.nullable(t.string) }, /^break .* can now be null/],
  ["a narrower result", { returns: t.nullable(t.number) }, { returns: t.int32 }],
  ["a field lost from the result", { returns: t.object({ x: t.bool }) }, { returns: t.object({ y: t.bool }) }, /^break .* result: x was removed/],
]));

test("every kind is compared, and missed when it is gone", () => {
  const resource = thing(identity({ a: t.string }));
  const kinds = (attributes) => ({
    providerConfig: defineProviderConfig({ attributes, meta: attributes, configure() {} }),
    resources: { r: resource },
    dataSources: { d: defineDataSource({ attributes, read() {} }) },
    ephemeralResources: { e: defineEphemeralResource({ attributes, open() {} }) },
    listResources: { r: defineListResource({ resource, attributes, list() {} }) },
    actions: { a: defineAction({ attributes, invoke() {} }) },
  });
  const others = ["data source p_d", "ephemeral resource p_e", "list resource p_r", "action p_a"];
  const old = kinds({ x: text() });
  expect(diff(old, kinds({ x: required(t.string) }))).toEqual(
    ["provider p", "provider_meta", ...others].map((place) => `break ${place}: x is now required`),
  );
  expect(diff(old, {})).toEqual(
    ["provider p: x", "provider_meta", "resource p_r", ...others].map((place) => `break ${place} was removed`),
  );
});

test("a provider that is newly deprecated is noted", () => {
  const deprecated = { providerConfig: defineProviderConfig({ deprecated: "Use q.", configure() {} }) };
  expect(diff({}, deprecated)).toEqual(["note provider p is now deprecated"]);
  expect(diff(deprecated, deprecated)).toEqual([]);
});

test("names that every object has are ordinary names", () => {
  const named = (attributes) => ({ resources: { r: thing({ attributes }) } });
  expect(diff(named({ constructor: text() }), named({}))).toEqual(["break resource p_r: constructor was removed"]);
  expect(diff(named({}), named({ constructor: text() }))).toEqual([]);
});

test("state that the engine would refuse is always reported", () => {
  // biome-ignore format: a table
  const stored = [
    [t.string, "x"], [t.bool, true], [t.int32, 2 ** 30], [t.int64, 2 ** 40], [t.float64, 1e300], [t.float32, 0.5],
    [t.enum(["a", "b"]), "b"], [t.enum(["a"]), "a"], [t.dynamic, { type: "bool", value: true }],
    [t.list(t.string), ["x"]], [t.set(t.int32), [1]], [t.list(t.nullable(t.string)), [null]], [t.map(t.string), { k: "x" }],
    [t.tuple([t.string]), ["x"]], [t.tuple([t.int32, t.bool]), [1, true]],
    [t.object({ k: t.string }), { k: "x" }], [t.object({ k: t.string, l: t.bool }), { k: "x", l: true }],
  ];
  const refuses = (type, value) => {
    try {
      toHandler(type, fromStored(terraformType(type), value));
      return false;
    } catch {
      return true;
    }
  };
  const refused = stored.flatMap(([old, value]) =>
    stored.filter(([next]) => refuses(next, value)).map(([next]) => [old, next]),
  );
  expect(refused.length).toBeGreaterThan(200);
  for (const [old, next] of refused)
    expect(diff(inResource(computed(old)), inResource(computed(next)))).toContainEqual(expect.stringMatching(STORED));
});

const imported = (form) => ({ resources: { r: thing({ attributes: { a: text(), b: text() }, import: form }) } });

// biome-ignore format: one case a line
describe("the import id", () => table(imported, [
  ["another order", "{a}/{b}", "{b}/{a}", /^break .* imported by {b}\/{a} instead of {a}\/{b}/],
  ["another separator", "{a}/{b}", "{a}:{b}", /^break/],
  ["a part that may now hold the separator", "{a}/{b}", "{a}/{b...}"],
  ["and no longer", "{a}/{b...}", "{a}/{b}", /^break/],
  ["a handler", "{a}", () => ({}), /^note .* still takes {a}/],
]));

test.each([{}, { default: "a" }])("a rename of an attribute with %j breaks nothing, at any depth", (options) => {
  const both = (attributes) => ({
    resources: { r: thing({ attributes: { ...attributes, in: optional(nested.list(attributes)) } }) },
  });
  expect(diff(both({ old: text(options) }), both({ now: text({ ...options, renamedFrom: "old" }) }))).toEqual([
    "note resource p_r: in[*].old is now deprecated",
    "note resource p_r: old is now deprecated",
  ]);
});

test("a rename changes no import id, and leaves nothing for read to fill in", () => {
  const resource = (attributes, form) => ({ resources: { r: thing({ attributes, import: form }) } });
  const old = resource({ a: text(), id: computed(t.string) }, "{a}/{id}");
  const renamed = { b: text({ renamedFrom: "a" }), uid: computed(t.string, { renamedFrom: "id" }) };
  expect(diff(old, resource(renamed, "{b}/{uid}"))).toEqual([
    "note resource p_r: a is now deprecated",
    "note resource p_r: id is now deprecated",
  ]);
  expect(diff(old, resource(renamed, "{uid}/{b}")).join()).toContain("imported by {uid}/{b} instead of {b}/{uid}");
});
