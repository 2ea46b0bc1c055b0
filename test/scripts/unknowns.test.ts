import { Dynamic, unknown } from "tfsmith";
import { call, checkFunction } from "tfsmith/testing";
import { expect, test } from "vitest";
import { plain, script } from "./script.js";

const NET = "interface Net { name: string; vpc: string; zone?: string; tags: Record<string, string>; ids: string[] }";
const net = { name: "a", vpc: unknown, zone: "z", tags: { env: "dev", id: unknown }, ids: ["x", unknown] };

const using = (body: string) => script(`${NET}\nexport function f(net: Net) { ${body} }`);

test.each([
  ["return net.name + net.tags.env + net.ids[0] + net.ids.length;", "adevx2"],
  ["return [Object.keys(net.tags), 'vpc' in net, Object.hasOwn(net, 'vpc')];", [["env", "id"], true, true]],
  ["return { [net.name]: net };", { a: net }],
  ["return [net.tags, net.ids];", [net.tags, net.ids]],
  [
    "return { ...net, name: 'b', tags: { team: 't', ...net.tags } };",
    { ...net, name: "b", tags: { team: "t", ...net.tags } },
  ],
  ["return Object.assign({}, net.tags, { env: 'prod' });", { env: "prod", id: unknown }],
  ["return { ...net.tags, id: 'fixed' }.id;", "fixed"],
  ["net.vpc = 'set'; delete net.tags.id; return [net.vpc, net.tags];", ["set", { env: "dev" }]],
  ["console.debug(net); return Promise.resolve(net.tags);", net.tags],
])("a function that reads no unknown: %s", async (body, expected) => {
  expect(plain(await call(using(body), net))).toEqual(expected);
  await checkFunction(using(body), { runs: 30 });
});

test.each([
  "return { id: net.vpc };",
  "try { return typeof net.vpc; } catch { return 'caught'; } finally { return 'finally'; }",
  "return Promise.resolve().then(() => net.vpc).catch(() => 'caught');",
  "return JSON.stringify(net);",
  "return Object.values(net.tags).length;",
  "return net.ids.includes('y');",
  "return { ...net }.vpc === undefined;",
  "return Object.assign({}, net).vpc ?? 'none';",
  "return Object.assign({ set id(_) {} }, net.tags);",
  "const { name, ...rest } = net; return name;",
  "return structuredClone(net).name;",
  "return 'value' in Object.getOwnPropertyDescriptor(net, 'vpc');",
  "return Object.getOwnPropertyDescriptors(net).vpc.value;",
  "return require('node:util').inspect(net);",
])("a function that reads one: %s", async (body) => expect(plain(await call(using(body), net))).toBe(unknown));

test("an optional field that is unknown may turn out to be absent", async () => {
  const given = { ...net, vpc: "v", zone: unknown };
  const result = async (body: string, zone = unknown) => plain(await call(using(body), { ...given, zone }));
  for (const body of [
    "return 'zone' in net;",
    "return Object.keys(net);",
    "return net;",
    "return Object.keys({ ...net, zone: 'z' });",
  ])
    expect(await result(body), body).toBe(unknown);
  expect(await result("return { ...net }.name;")).toBe("a");
  expect(await result("return 'zone' in net;", unknown.refine({ notNull: true }))).toBe(true);
  const typed = script(`${NET}\nexport const f = (net: Net): Net => ({ ...net, name: "b" });`);
  expect(await call(typed, given)).toEqual({ ...given, name: "b" });
  await checkFunction(typed, { runs: 60 });
});

test("a set that holds an unknown has an unknown size, and a map has not", async () => {
  const sizes = script(
    "export const f = (x: { set: Set<string>; map: Map<string, string> }, key: string) => x[key].size;",
  );
  const given = { set: ["a", unknown], map: { a: "1", b: unknown } };
  expect(plain(await call(sizes, given, "set"))).toBe(unknown);
  expect(plain(await call(sizes, given, "map"))).toBe(2);
  const loose = script("export const f = (x: any) => x.all.length;");
  expect(plain(await call(loose, { all: new Dynamic(["set", "string"], ["a", unknown]) }))).toBe(unknown);
  const map = script(
    'export const f = (x: Map<string, string>, key: string): Map<string, string> => x.set("c", x.get(key));',
  );
  expect(await call(map, given.map, "a")).toEqual({ ...given.map, c: "1" });
  expect(plain(await call(map, given.map, "b"))).toBe(unknown);
});

test("a union whose member an unknown decides is unknown, unless all would agree", async () => {
  const f = script(
    'export const f = (x: { kind: "a"; n: string } | { kind: "b"; n: number } | { kind: "c"; m: 1 }) => typeof x.n;',
  );
  expect(plain(await call(f, { kind: unknown, n: 1 }))).toBe(unknown);
  expect(plain(await call(f, { kind: unknown, m: 1 }))).toBe("undefined");
});

const MERGE = `const UNKNOWN = Symbol.for("tfsmith.unknown");
  const isMap = (x: unknown): x is Record<string, unknown> => typeof x === "object" && x !== null && !Array.isArray(x);
  function both(a: unknown, b: unknown): unknown {
    if (a === UNKNOWN && isMap(b)) return UNKNOWN;
    if (!isMap(a) || !isMap(b)) return b;
    return { ...a, ...Object.fromEntries(Object.keys(b).map((key) => [key, Object.hasOwn(a, key) ? both(a[key], b[key]) : b[key]])) };
  }
  /** Merges. @allowUnknown */
  export function f(...layers: unknown[]): unknown { return layers.reduce(both, {}); }`;

test("with @allowUnknown, a function sees them, and checkFunction holds it to what it promises", async () => {
  const merged = await call(script(MERGE), { a: { x: unknown, y: 1 }, b: unknown }, { a: { z: 2 }, b: 3 });
  expect(plain(merged)).toEqual({ a: { x: unknown, y: 1, z: 2 }, b: 3 });
  await checkFunction(script(MERGE));
  const careless = script(MERGE.replace("if (a === UNKNOWN && isMap(b)) return UNKNOWN;", ""));
  await expect(checkFunction(careless, { runs: 1000 })).rejects.toThrow("contradicts");
  const inventing = script('export const f = (): unknown => Symbol.for("tfsmith.unknown");');
  await expect(call(inventing)).rejects.toThrow(
    "a.tf.ts:1: the result holds an unknown, though every argument is known",
  );
});
