import { t, unknown } from "tfsmith";
import { describe, expect, test } from "vitest";
import { didYouMean } from "../../../runtime/values/nearest-name.js";
import { addressablePath, formatPath } from "../../../runtime/values/paths/path.js";
import { lookUpPath, type PathExpression, parsePathExpression } from "../../../runtime/values/paths/path-expression.js";
import { showValue } from "../../../runtime/values/paths/show-value.js";
import { Site } from "../../../runtime/values/paths/site.js";
import type { Type } from "../../../runtime/values/types/type.js";
import { nodeOf } from "../../../runtime/values/types/type-node.js";
import { toEngine } from "../conversion/converters.js";

const rule = t.object({ port: t.int32, token: t.sensitive(t.string) });
const keyed = (...key: string[]) => ({ ...t.set(rule), field: { key } }) as Type;
const type = t.object({
  name: t.string,
  disks: t.list(t.object({ size: t.int32, tags: t.nullable(t.map(t.string)) })),
  rules: keyed("port"),
  byToken: keyed("token"),
  vault: t.sensitive(t.map(rule)),
  blob: t.sensitive(t.dynamic),
  key: t.custom({ base: t.sensitive(t.string), equivalent: () => false }),
  later: t.list(rule),
});
const web = { port: 80, token: "hunter2" };
const given = {
  name: "n",
  disks: [{ size: 1, tags: { é: "x" } }, { size: 2 }],
  rules: [web],
  byToken: [web],
  vault: { hunter2: web },
  blob: [{ hunter2: 1 }],
  key: "hunter2",
  later: unknown,
};
const root = Site.root(nodeOf(type), toEngine(type, given, { unknown: true }));
const select = (text: string, from = root) => from.select(parsePathExpression(text) as PathExpression);
const shown = (sites: Site[]) => sites.map((site) => `${formatPath(site.path)} = ${showValue(site)}`);

describe("a path expression", () => {
  test.each([
    ["disks[*].size", ["disks[0].size = 1", "disks[1].size = 2"]],
    ['disks[*].tags["e\u0301"]', ['disks[0].tags["é"] = "x"', 'disks[1].tags["é"] = null']],
    ["disks[5].size", ["disks[5].size = null"]],
    ["rules[*].token", ["rules[port = 80].token = (sensitive value)"]],
    ["later[*].port", ["later[*].port = (known after apply)"]],
  ])("%s leads to its sites", (text, sites) => expect(shown(select(text))).toEqual(sites));

  test("starts at a sibling, an enclosing object or the root", () => {
    const disk = root.child("disks").child(1);
    expect(shown(["size", "../name", "/name"].flatMap((text) => select(text, disk)))).toEqual([
      "disks[1].size = 2",
      'name = "n"',
      'name = "n"',
    ]);
  });

  test.each(["", ".a", "a.", "a..b", "a[0]b", "a[-1]", "a[b]", "/../a", "[0]", "a b"])("%j is not one", (text) => {
    expect(lookUpPath(text, [root.type]).problem).toMatch(/is not well formed/);
  });

  test.each([
    ["nmae", 'Did you mean "name"?'],
    ["disks[0].constructor", "There are: size, tags."],
    ["disks.size", 'Use "[*]" for its elements.'],
    ["rules[0]", "does not fit the set"],
    ["../name", "climbs above the root."],
  ])("%s is refused when it is declared", (text, problem) => {
    expect(lookUpPath(text, [root.type]).problem).toContain(problem);
  });

  test("knows the type that it leads to", () => {
    expect(lookUpPath('/disks[*].tags["a"]', [root.type, nodeOf(rule)])).toEqual({ type: t.string });
  });
});

test("no path or rendering of any site shows a secret, be it a value, a key or a label", () => {
  const all = (site: Site): Site[] => [site, ...site.children().flatMap(all)];
  expect(shown(all(root)).join("\n")).not.toContain("hunter2");
  const [port] = select("vault[*].port");
  expect(formatPath(port?.path ?? [])).toBe("vault[*].port");
  expect(addressablePath(port?.path ?? [])).toEqual(["vault"]);
});

test("a list has no part named length", () => {
  expect(root.child("disks").child("length").value).toBeNull();
});

test("a value that the user did not write stays unwritten", () => {
  expect(Site.root(nodeOf(t.string), "default", { written: null }).written).toBeNull();
});

test("a rendering is short and on one line", () => {
  const show = (input: unknown) => showValue(Site.root(nodeOf(t.dynamic), toEngine(t.dynamic, input)));
  expect(show({ "a\nb": "c\nd", n: 1e21 })).toBe('{"a\\nb" = "c\\nd", n = 1000000000000000000000}');
  expect(show(new Array(10).fill(1))).toBe("[1, 1, 1, 1, 1, 1, 1, 1, and 2 more]");
  expect(show(`a${"😀".repeat(50)}`)).toBe(`"a${"😀".repeat(39)}\ufffd…"`);
});

test("only a close name is suggested", () => {
  expect(didYouMean("alowNull", ["allowUnknown", "allowNull"])).toBe(' Did you mean "allowNull"?');
  expect(didYouMean("colour", ["allowNull"])).toBe("");
});
