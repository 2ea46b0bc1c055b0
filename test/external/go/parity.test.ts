import { readdirSync } from "node:fs";
import { attr, defineFunction, isUnknown, param, requiresReplaceIf, t } from "tfsmith";
import { checkParity, later, ParityError } from "tfsmith/testing";
import { describe, expect, test } from "vitest";
import { legacy, server } from "./legacy.js";
import { modern, note } from "./modern.js";
import { built, freshStore } from "./originals.js";

const originals = { legacy: built("legacy"), modern: built("modern") };

const check = (port, options) =>
  checkParity(port, { original: originals[port.options.name], config: freshStore(), ...options });

async function failureOf(port, options) {
  const error = await check(port, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ParityError);
  return error;
}

// SDKv2 merges two such rules, which the port refuses.
const hasNoTwins = ({ rule }) => !Array.isArray(rule) || new Set(rule.map(({ action }) => action)).size === rule.length;

describe("a faithful port agrees with", () => {
  test("SDKv2 on a resource that stores zeros, and leaves no object behind", async () => {
    const config = freshStore();
    const configs = [{ name: "web", size: later(1), rule: [{ action: "allow" }], timeouts: { create: "1m" } }];
    const options = { resource: "server", config, configs, runs: 1, varies: ["id"], where: hasNoTwins };
    const { compared, refused } = await check(legacy(), options);
    expect(compared).toMatchObject({ apply: 4, import: 4 });
    expect(compared.plan).toBeGreaterThan(150);
    expect(refused).toBeGreaterThan(0);
    expect(readdirSync(config.directory)).toEqual(["last-delete.json"]);
  });

  test("SDKv2 on defaults and computed values inside blocks", async () => {
    const configs = [
      {
        domain: "a.test",
        ratio: 0.1,
        flags: { on: true, off: false },
        aliases: ["a", "b"],
        settings: [{}],
        route: [
          { target: "a", hops: [1] },
          { target: "b", weight: 0 },
        ],
      },
    ];
    // SDKv2 overlooks an unknown number in a block that had none.
    const where = ({ settings }) => !isUnknown(settings?.[0]?.mtu);
    const { compared } = await check(legacy(), { resource: "network", configs, runs: 0, varies: ["id"], where });
    expect(compared.plan).toBeGreaterThan(60);
  });

  test("SDKv2 on a resource that stores nulls, and has no import", async () => {
    const { compared } = await check(legacy(), { resource: "token", runs: 1, varies: ["id"] });
    expect(compared).toMatchObject({ apply: 2, import: 2 });
  });

  test("SDKv2 on a data source that is named as its provider", async () => {
    // SDKv2 answers null for an empty text.
    const { compared } = await check(legacy(), { dataSource: "", where: ({ text }) => text !== "" });
    expect(compared.read).toBeGreaterThan(10);
  });

  test("the framework on a resource", async () => {
    const configs = [{ title: "a", pages: 2, level: "ALERT" }];
    const { compared } = await check(modern(), { resource: "note", configs, runs: 0, varies: ["id"] });
    expect(compared).toMatchObject({ apply: 2, import: 2 });
  });

  test("the framework on a function, wherever that does not crash", async () => {
    expect((await check(modern(), { function: "sign" })).compared.call).toBeGreaterThan(30);
    const calls = [[0, "a"], [-1, "a"], [5]];
    expect(await check(modern(), { function: "pick", calls, runs: 0 })).toMatchObject({
      compared: { call: 2 },
      refused: 1,
      originalFailed: 1,
      originalErrors: [
        expect.stringMatching(/^Call provider::modern::pick\(-1, "a"\)\n(panic: .*out of range|.*rpc error)/),
      ],
    });
  });
});

describe("a difference is found and shrunk:", () => {
  const only = (...names) => ({
    runs: 0,
    varies: ["id"],
    where: (config) => names.every((name) => config[name] !== null),
  });

  test("a missing replacement, and a null element that is refused", async () => {
    const attributes = { ...note.attributes, title: attr.required(t.string), labels: attr.optional(t.map(t.string)) };
    const port = modern({ attributes });
    const configs = [{ title: "a", pages: 2, labels: { a: "b" } }];
    const { differences } = await failureOf(port, { resource: "note", configs, ...only() });
    expect(differences).toMatchObject([
      {
        kind: "plan",
        steps: ['Apply { title = "a" } with the port', expect.stringMatching(/^Plan \{ title = "\w*" \}$/)],
        original: expect.stringContaining("plans replace"),
        port: expect.stringContaining("plans update"),
      },
      {
        steps: [expect.any(String), expect.stringContaining("labels = { unset = null }")],
        port: expect.stringContaining("must not be null"),
      },
    ]);
  });

  test("another result, without the secret in the message", async () => {
    const create = (context) => ({ ...server.create(context), address: `${context.planned.password}!` });
    const configs = [{ name: "web", password: "hunter2-hunter2" }];
    const values = { password: ["hunter2-hunter2"] };
    const { differences, message } = await failureOf(legacy({ create }), {
      resource: "server",
      configs,
      values,
      ...only("password"),
    });
    expect(differences).toMatchObject([
      {
        kind: "apply",
        steps: ['Apply { name = "web", password = (sensitive value) }'],
        original: 'gives address = "web.test"',
      },
    ]);
    expect(message).not.toContain("hunter2");
  });

  test("a parameter that refuses infinity, and a wrong result", async () => {
    const sign = defineFunction({ parameters: [param(t.float64)], returns: t.int64, run: (n) => (n < 0 ? -1 : 1) });
    const { differences, report } = await failureOf(modern({}, { sign }), { function: "sign" });
    expect(differences).toMatchObject([
      { steps: ["Call provider::modern::sign(0)"], original: "gives 0", port: "gives 1" },
      {
        steps: ["Call provider::modern::sign(1 / 0)"],
        original: "gives 1",
        port: expect.stringMatching(/^refuses it/),
      },
    ]);
    expect(report.compared.call).toBeGreaterThan(30);
  });
});

test("a plan that the original would contradict at apply is its failure, not the port's", async () => {
  // The original reads the unknown as 0, and so promises an update. This port replaces.
  const pages = attr.optional(t.int32, {
    plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")],
  });
  const configs = [
    { title: "a", pages: -1 },
    { title: "a", pages: later(-5) },
  ];
  const where = (config, previous) => configs.includes(config) && previous !== configs[1];
  const port = modern({ attributes: { ...note.attributes, pages } });
  const { originalErrors } = await check(port, { resource: "note", configs, runs: 0, varies: ["id"], where });
  expect(originalErrors).toContainEqual(expect.stringMatching(/later\(-5\).*\nIts plan is inconsistent/));
});

test("a check in which nothing succeeds does not pass", async () => {
  await expect(check(modern(), { function: "pick", calls: [[5]], runs: 0 })).rejects.toThrow(
    /Could not compare provider::modern::pick.*too few choices/,
  );
  await expect(check(modern(), { resource: "note", config: {} })).rejects.toThrow(/directory/);
});
