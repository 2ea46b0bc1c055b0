import { createHash } from "node:crypto";
import { attr, equivalence, nested, t } from "tfsmith";
import { describe, expect, test } from "vitest";
import { optional, required, storing, told, withThings } from "./things.js";

const texts = (options = {}) => attr.optional(t.list(t.string), options);
const labels = (options = {}) => attr.optional(t.map(t.string), options);
const answering = (x) => storing((thing) => ({ ...thing, x }));

test.each([
  [" Ada ", "ada"],
  ["1.50", "1.5"],
  ["2031-01-01T03:00:00.25+01:00", "2031-01-01 02:00:00"],
  ['{"a":1,"b":2}', '{ "b": 2, "a": 1.0 }'],
  ["90m", "1h30m"],
])("%j is surely %j, so nothing is said", (x, answer) =>
  withThings({ attributes: { x: optional }, habit: answering(answer) }, async (thing) =>
    expect(told(await thing.apply({ x }))).toBe(""),
  ),
);

describe.each([
  [
    "another sign",
    optional,
    "-5",
    "5",
    /"-5".*"5".*`equivalent`/,
    attr.optional(t.string, { equivalent: equivalence.by((x) => x.replace("-", "")) }),
  ],
  [
    "a field that is lacking",
    optional,
    "a",
    undefined,
    /`returned: false`/,
    attr.optional(t.string, { returned: false }),
  ],
  ["a mask", optional, "a", "***", /`sensitive: true`/, attr.optional(t.string, { sensitive: true })],
  [
    "another order",
    texts(),
    ["b", "a"],
    ["a", "b"],
    /equivalence.unordered/,
    texts({ equivalent: equivalence.unordered }),
  ],
  [
    "an added element",
    texts(),
    ["a"],
    ["a", "z"],
    /"z".*`ignoreAdded`/,
    texts({ equivalent: equivalence.unordered, ignoreAdded: true }),
  ],
  [
    "an added entry",
    labels(),
    { a: "1" },
    { a: "1", z: "2" },
    /`ignoreAdded`/,
    labels({ ignoreAdded: (key) => key === "z" }),
  ],
  ["an entry in what is unset", labels(), null, { z: "2" }, /`ignoreAdded`/, labels({ ignoreAdded: true })],
])("%s", (_, x, value, answer, warning, declared) => {
  const habit = answering(answer);

  test("converges, with one warning that names the declaration", () =>
    withThings({ attributes: { x, n: required }, habit }, async (thing) => {
      expect(told(await thing.apply({ x: value, n: "1" }))).toMatch(warning);
      expect(told(await thing.apply({ x: value, n: "2" }))).toBe("");
    }));

  test("gets no warning once it is declared", () =>
    withThings({ attributes: { x: declared, n: required }, habit }, async (thing) =>
      expect(told(await thing.apply({ x: value, n: "1" }))).toBe(""),
    ));
});

test("a key tells which element is which, whatever the order and the spelling", () => {
  const rule = { name: required, note: required, secret: attr.optional(t.string, { sensitive: true }) };
  const x = attr.required(nested.list(rule, { key: "name" }), { equivalent: equivalence.unordered });
  const habit = storing((thing) => ({
    ...thing,
    x: thing.x.toReversed().map(({ name, note }) => ({ name, note: note.toUpperCase() })),
  }));
  const config = { x: ["a", "b"].map((name) => ({ name, note: "same", secret: `secret-${name}` })) };
  return withThings({ attributes: { x }, habit }, async (thing, api) => {
    expect(told(await thing.apply(config))).toBe("");
    api.things.get("t1").x[0].note = "edited";
    expect((await thing.refresh()).state.x).toEqual([config.x[0], { ...config.x[1], note: "edited" }]);
  });
});

test("elements that differ only in a list that the API sorts are told apart", () => {
  const x = attr.required(nested.list({ kind: required, ports: attr.required(t.list(t.int32)) }));
  const habit = storing((thing) => ({
    ...thing,
    x: thing.x.map((rule) => ({ ...rule, ports: rule.ports.toSorted() })).reverse(),
  }));
  const rules = [
    [3, 1],
    [4, 2],
  ].map((ports) => ({ kind: "tcp", ports }));
  return withThings({ attributes: { x }, habit }, async (thing) =>
    expect((await thing.apply({ x: rules })).state.x).toEqual(rules),
  );
});

test("thousands of reordered and respelt elements converge", () => {
  const x = Array.from({ length: 3000 }, (_, at) => `Item-${at}`);
  const habit = storing((thing) => ({ ...thing, x: thing.x.map((item) => item.toLowerCase()).reverse() }));
  return withThings({ attributes: { x: texts() }, habit }, async (thing) =>
    expect((await thing.apply({ x })).state.x).toEqual(x),
  );
});

test("another value is an error that blames the server, and the state has the server's", () =>
  withThings({ attributes: { x: required }, habit: answering("small") }, async (thing) => {
    const result = await thing.apply({ x: "large" }, { error: 'The server accepted "large", but holds "small"' });
    expect([result.state.x, result.tainted, /bug|provider/i.test(told(result))]).toEqual(["small", true, false]);
  }));

test.each([
  [optional, "CPU > 90", "CPU < 90"],
  [texts(), ["b", "c", "a"], ["a", "b", "c"]],
  [labels(), { a: "1", b: "2" }, { a: "1" }],
  [attr.optional(t.dynamic), { a: "1", b: "2" }, { a: "1" }],
  [attr.optional(nested.list({ rule: required })), [{ rule: "a > 1" }], [{ rule: "a < 1" }]],
])("an update that left the answer as it was is an error: %#", (x, first, second) =>
  withThings({ attributes: { x }, habit: answering(first) }, async (thing) => {
    await thing.apply({ x: first });
    const { state } = await thing.apply({ x: second }, { error: "but ignored it" });
    expect(state.x.value ?? state.x).toEqual(first);
  }),
);

test.each([
  [{}, "error", "kept"],
  [{ update: "PATCH /things/{id}" }, "warning", null],
])("a value that is not cleared, with %j, is told as %s", (rest, severity, x) =>
  withThings({ attributes: { x: optional }, habit: answering("kept"), rest }, async (thing) => {
    await thing.apply({ x: "kept" });
    const result = await thing.apply({}, { allowErrors: true });
    expect([told(result), result.state.x]).toEqual([
      expect.stringContaining(`${severity}: The API still has a value for x`),
      x,
    ]);
  }),
);

test("an envelope is pointed to at each plan, and once declared shows drift", async () => {
  const habit = ({ method }, _, usual) =>
    method === "GET" ? [usual()[0], { result: { data: usual()[1] } }] : undefined;
  const given = { attributes: { policy: required }, habit };
  await withThings({ ...given, rest: { list: undefined } }, async (thing) => {
    for (const step of ["apply", "plan"])
      expect(told(await thing[step]({ policy: "read" }))).toContain('`answer: "result.data"`');
  });
  await withThings({ ...given, rest: { list: undefined, answer: "result.data" } }, async (thing, api) => {
    expect(told(await thing.apply({ policy: "read" }))).toBe("");
    api.things.get("t1").policy = "sudo";
    expect((await thing.plan({ policy: "read" })).action).toBe("update");
  });
});

test.each([
  [attr.optional(t.dynamic), { host: "h" }, {}],
  [optional, '{"host":"h"}', { x: { json: true } }],
])("a default that the server adds later to a free-form value converges: %#", (x, value, fields) => {
  const habit = ({ method }, api, usual) => {
    const answer = usual();
    if (api.later && method !== "DELETE") api.things.get("t1").x.region = "north";
    return answer;
  };
  return withThings({ attributes: { x }, habit, rest: { fields } }, async (thing, api) => {
    await thing.apply({ x: value });
    api.later = true;
    expect(told(await thing.apply({ x: value }))).toContain('{"region":"north"}');
  });
});

describe("private state", () => {
  const KEY = "tfsmith/http";
  const unsalted = (value) => createHash("sha256").update(JSON.stringify(value)).digest("base64").slice(0, 16);
  const attributes = {
    name: required,
    pin: attr.optional(t.string, { writeOnly: true }),
    password: attr.optional(t.string, { sensitive: true }),
    keys: attr.optional(t.map(t.string), { sensitive: true }),
    box: attr.optionalComputed(nested.single({ inner: attr.optionalComputed(t.string) }), { sensitive: true }),
  };

  test("holds nothing of a secret", () => {
    const habit = storing((thing) => ({
      ...thing,
      password: "pass-word",
      keys: { "key-name": "key-value" },
      box: { inner: "in-box" },
    }));
    return withThings({ attributes, habit, rest: { fields: { pin: { sent: "update" } } } }, async (thing) => {
      await thing.apply({ name: "a", pin: "pin-code", password: "PASS-WORD", keys: { "key-name": "KEY-VALUE" } });
      expect(thing.privateState(KEY)).toEqual({ format: 2 });
    });
  });

  test("of format 1 opens, tells what it had accepted, and loses what it should not hold", () =>
    withThings({ attributes: { ...attributes, tags: texts() } }, async (thing, api) => {
      api.things.set("t1", { id: "t1", name: "a.", password: "hashed-password", tags: ["a", "b", "own"] });
      const config = { name: "a", password: "pass-word", tags: ["b", "a"] };
      const notes = {
        answered: [
          ["name", unsalted("a.")],
          ["password", unsalted("hashed-password")],
          ["pin", unsalted("pin-code")],
        ],
        rearranged: [["tags", [unsalted("own")]]],
        chosen: [
          ["pin", "pin-code"],
          ["box.inner", "in-box"],
        ],
      };
      await thing.upgrade({ version: 0, state: { id: "t1", ...config }, privateState: { [KEY]: notes } });
      const first = await thing.refresh();
      expect([first.changedPaths, told(first)]).toEqual([[], expect.stringMatching(/"a".*"a\.".*`equivalent`/)]);
      expect(Object.keys(thing.privateState(KEY))).toEqual(["format", "habits", "salt"]);
      expect(JSON.stringify(thing.privateState(KEY))).not.toContain(unsalted("hashed-password"));
      expect(await thing.plan(config)).toMatchObject({ action: "no-op", diagnostics: [] });
      api.things.get("t1").password = "another-hash";
      expect((await thing.plan(config)).action).toBe("update");
    }));

  test("of a newer format is refused", () =>
    withThings({ attributes }, async (thing) => {
      await thing.upgrade({ version: 0, state: { id: "t1", name: "a" }, privateState: { [KEY]: { format: 3 } } });
      expect(told(await thing.plan({ name: "a" }, { allowErrors: true }))).toContain("newer provider");
    }));
});

test.each([
  ["a hash", (x) => createHash("sha256").update(x).digest("hex"), /^error.*but ignored it/],
  ["the old one, trimmed", (x) => x.trim(), /^error.*but ignored it/],
  ["a placeholder", () => "$encrypted$", /^warning: The API hides x/],
])("a new secret whose answer stays %s", (_, shown, words) =>
  withThings(
    { attributes: { x: attr.required(t.string, { sensitive: true }) }, habit: answering(shown("first-secret\n")) },
    async (thing) => {
      await thing.apply({ x: "first-secret\n" });
      expect(told(await thing.apply({ x: "second-secret\n" }, { allowErrors: true }))).toMatch(words);
    },
  ),
);
