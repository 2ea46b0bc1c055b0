import {
  attr,
  attributesOf,
  block,
  DefinitionError,
  defineAction,
  defineDataSource,
  defineListResource,
  defineProvider,
  defineProviderConfig,
  derivedFrom,
  equivalence,
  fromEnv,
  nested,
  requiresReplace,
  requiresReplaceIf,
  requiresReplaceIfConfigured,
  t,
  useState,
} from "tfsmith";
import { describe, expect, test } from "vitest";
import { thing } from "../setup/thing.js";

function problems(options) {
  try {
    defineProvider({ name: "test", ...options });
    return [];
  } catch (error) {
    if (error instanceof DefinitionError) return error.problems;
    throw error;
  }
}

const inResource = (options) => problems({ resources: { thing: thing(options) } });
const text = attr.required(t.string);
const fixed = attr.required(t.string, { plan: [requiresReplace()] });
const x = (member) => ({ attributes: { x: member } });
const secret = attr.optional(t.string, { writeOnly: true });

test.each([
  [{ attributes: { x: text }, blocks: { x: block.list({}) } }, '"x", is both an attribute and a block'],
  [{ attributes: { count: text } }, '"count", has a name that is reserved'],
  [{ attributes: { timeouts: text }, timeouts: { create: "1m" } }, '"timeouts", has a name that is reserved'],
  [x(attr.required(nested.single({ camelCase: text }))), '"x.camelCase", has an invalid name'],
  [x(t.string), "was not made with attr"],
  [x(attr.required(t.list())), "a part of its type is missing"],
  [x(attr.required(nested.single({ y: block.list({}) }))), '"x.y", is a block'],
  [x(attr.required(t.string, { default: "a" })), 'the option "default", which has no effect'],
  [x(attr.required(t.string, { sensitve: true })), 'Did you mean "sensitive"?'],
  [x(attr.optional(t.int32, { default: 1.5 })), "has a default that must be a whole number"],
  [x(attr.optional(t.enum(["a"]), { default: fromEnv("X", "b") })), "has a default that must"],
  [x(attr.optional(t.list(t.string), { default: fromEnv("X") })), "only holds text"],
  [x(attr.optional(nested.single({ y: text }), { default: {} })), "has a default that at y is missing"],
  [x(attr.optional(nested.set({ y: text }), { equivalent: equivalence.unordered })), 'the option "equivalent"'],
  [x(attr.optional(nested.list({ y: text }), { equivalent: equivalence.json })), "not equivalence.unordered"],
  [x(attr.optional(t.bool, { absent: "zero" })), "has absent, but no default"],
  [x(attr.optional(t.enum(["a"]), { default: "a", absent: "zero" })), "its type has no zero"],
  [x(attr.optional(t.list(t.string), { ignoreAdded: true })), "is not a map, a set or an unordered list"],
  [x(attr.optional(t.string, { renamedFrom: "x" })), "still in use"],
  [x(attr.optional(t.string, { renamedFrom: "count" })), "a name that no attribute can have"],
  [x(attr.optional(t.string, { allowUnknown: true })), 'the option "allowUnknown"'],
  [{ blocks: { b: block.list({}, { computed: true, minItems: 1 }) } }, "users need not write it"],
  [{ ...x(text), import: "{y}" }, 'names "y", which is not a stored'],
  [{ ...x(text), import: "x" }, "is not of the form"],
  [{ attributes: { x: text, y: text }, import: "{x}{y}" }, "nothing between them"],
  [{ portedFrom: "framework" }, "portedFrom"],
  [{ consistentWithin: "soon" }, "consistentWithin"],
  [x(attr.required(t.string, { plan: [useState()] })), "uses useState(), but is not computed"],
  [x(attr.computed(t.string, { plan: [useState] })), "with the parentheses"],
  [
    { attributes: { name: text, x: attr.computed(t.string, { plan: [derivedFrom(["nmae"])] }) } },
    'Did you mean "name"?',
  ],
  [x(attr.required(nested.list({ name: text }, { key: "nmae" }))), 'Did you mean "name"?'],
  [
    x(attr.required(nested.list({ id: attr.computed(t.string) }, { key: "id" }))),
    "must be a plain required or optional",
  ],
  [x(attr.required(nested.set({ y: attr.required(t.dynamic) }))), "is dynamic inside"],
  [x(attr.required(t.object({ y: t.optional(t.string) }))), "uses t.optional"],
  [x(attr.computed(nested.list({ id: attr.computed(t.string, { plan: [useState()] }) }))), "planned as a whole"],
  [{ attributes: { secret, x: attr.computed(t.string, { plan: [derivedFrom(["secret"])] }) } }, "Name its trigger"],
  [x(attr.required(t.string, { echoed: true })), "is echoed but not sensitive"],
  [x(attr.required(nested.set({ secret }))), "is write-only inside a set"],
  [x(attr.optional(t.string, { writeOnly: true, plan: [requiresReplace()] })), "put requiresReplace() on its trigger"],
  [
    { attributes: { version: text, x: attr.optional(t.string, { writeOnly: { trigger: "verison" } }) } },
    'Did you mean "version"?',
  ],
  [{ blocks: { x: block.list({}, { minItems: 3, maxItems: 2 }) } }, "item counts"],
  [{ blocks: { x: block.map({}, { key: "a" }) } }, 'the option "key"'],
  [{ read: undefined }, "has no read function"],
  [{ timeouts: { create: "ten minutes" } }, "not a positive duration"],
  [{ timeouts: { update: "1m" }, update: undefined }, 'timeout for "update"'],
  [{ version: 3, upgrades: { 0: (state) => state, 2: (state) => state } }, "no upgrade from version 1 to 2"],
  [{ upgrades: { 0: (state) => state } }, "Raise version"],
  [{ ...x(text), identity: { attributes: { x: t.string } } }, "would change the identity"],
  [{ ...x(fixed), identity: { attributes: { x: t.int32 } } }, "is not a number attribute"],
  [{ ...x(attr.computed(t.string, { sensitive: true })), identity: { attributes: { x: t.string } } }, "is a secret"],
  [{ identity: { attributes: { x: t.map(t.string) }, of: () => ({}) } }, "must be a primitive"],
  [{ providerConfig: defineProviderConfig({ configure() {} }) }, "not the provider's"],
])("a resource is refused: %#", (options, problem) => {
  expect(inResource(options).join("\n")).toContain(problem);
});

describe("a resource with no update", () => {
  const changeable = (options) =>
    inResource({ ...options, update: undefined }).map(
      (problem) => /, "(.*)", can change/.exec(problem)?.[1] ?? problem,
    );

  test.each([
    [{ attributes: { a: fixed, b: attr.computed(t.string), secret } }, []],
    [{ attributes: { a: fixed, b: text } }, ["b"]],
    [x(attr.required(t.int32, { plan: [requiresReplaceIf(() => true, "")] })), ["x"]],
    [x(attr.optional(t.string, { plan: [requiresReplaceIfConfigured()] })), ["x"]],
    [x(attr.optionalComputed(t.string, { plan: [requiresReplaceIfConfigured()] })), []],
    [x(attr.required(nested.list({ text }), { plan: [requiresReplace()] })), []],
    [x(attr.optional(nested.single({ fixed, text }))), ["x.text"]],
    [x(attr.optional(nested.single({ fixed }))), []],
    [{ blocks: { x: block.set({ attributes: { fixed } }) } }, []],
    [
      {
        blocks: {
          x: block.set({ attributes: { a: attr.required(t.string, { plan: [requiresReplaceIfConfigured()] }) } }),
        },
      },
      ["x"],
    ],
    // A new order changes none of the children.
    [{ blocks: { x: block.list({ attributes: { fixed } }) } }, ["x"]],
    [{ blocks: { x: block.single({}) } }, ["x"]],
  ])("must replace on every change: %#", (options, paths) => expect(changeable(options)).toEqual(paths));
});

test("every problem of every kind is listed at once, each with its place", () => {
  const plain = thing({});
  expect(
    problems({
      name: "Bad_Name",
      providerConfig: defineProviderConfig({
        attributes: { alias: text, id: attr.computed(t.string) },
        configure() {},
      }),
      resources: { plain, "no-dash": thing({}), wrong: defineAction({ invoke() {} }) },
      dataSources: { d: defineDataSource({ attributes: { fixed }, read() {} }) },
      listResources: {
        plain: defineListResource({ resource: plain, list: () => [] }),
        other: defineListResource({ resource: plain, list: () => [] }),
      },
    }).map((problem) => problem.split(". ")[0]),
  ).toEqual([
    "the provider has an invalid name",
    'providerConfig, "alias", has a name that is reserved here',
    'providerConfig, "id", is computed, but nothing is returned here',
    'resource "no-dash" has an invalid name',
    'resource "wrong" was not made with defineResource',
    'data source "d", "fixed", has the option "plan", which has no effect here',
    'list resource "plain" lists a resource that has no identity',
    'list resource "other" must list the resource "other"',
  ]);
});

test("attributesOf refuses a name that the resource lacks", () => {
  expect(() => attributesOf(thing({ attributes: { name: text } }), { required: ["nmae"] })).toThrow(
    'Did you mean "name"?',
  );
});
