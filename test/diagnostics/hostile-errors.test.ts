import { inspect } from "node:util";
import { attr, defineProvider, defineResource, log, ProviderError, t } from "tfsmith";
import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { captureLog } from "./logged.js";

const refuse = () => {
  throw new Error("getter");
};
const broken = (error: object, name: string) => Object.defineProperty(error, name, { get: refuse });

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function holdingItself(message?: string) {
  const error = new AggregateError([], message);
  error.errors.push(...Array(50).fill(error));
  return error;
}

function failing(fail: (context) => unknown) {
  const thing = defineResource({
    attributes: { id: attr.computed(t.string) },
    create(context) {
      context.save({ id: "t-1" });
      throw fail(context);
    },
    read: ({ state }) => state,
    delete() {},
  });
  return scenario(defineProvider({ name: "demo", resources: { thing } }), (steps) =>
    steps.resource("thing").apply({}, { allowErrors: true }),
  );
}

const parts = ["message", "name", "stack", "cause", "detail", "path", "errors"];
const kinds = [() => new Error("x"), () => new ProviderError("x"), () => new AggregateError([1], "x"), () => ({})];
const values = [7, Symbol("s"), Object.create(null), revoked(), { [inspect.custom]: refuse }, null];

test("whatever is thrown, the answer has an error and what was saved", async () => {
  captureLog();
  const throwers = [
    ...values.map((value) => () => value),
    holdingItself.bind(null, undefined),
    () => new Proxy(new Error("x"), { get: refuse }),
    ...kinds.flatMap((make) =>
      parts.flatMap((part) => [
        () => broken(make(), part),
        ...values.map((value) => () => Object.assign(make(), { [part]: value })),
      ]),
    ),
  ];
  for (const thrower of throwers) {
    const result = await failing(thrower);
    expect(result).toMatchObject({ tainted: true, state: { id: "t-1" } });
    expect(result.errors.length).toBeGreaterThan(0);
  }
});

test.each([
  [() => new ProviderError("Refused", { detail: { code: 7 } as never }), ["Refused|{ code: 7 }"]],
  [() => holdingItself("Loop"), ["Could not create demo_thing|Loop"]],
  [
    () => new AggregateError([new ProviderError("A")], "No replica answered"),
    ["Could not create demo_thing|No replica answered", "A|"],
  ],
  [() => new ProviderError("Long", { detail: "! ".repeat(1e6) }), [`Long|${"! ".repeat(50_000)}…`]],
])("what can be read of it is shown (%#)", async (fail, told) => {
  expect((await failing(fail)).errors.map(({ summary, detail }) => `${summary}|${detail}`)).toEqual(told);
});

test("a warning or a log line cannot fail either", async () => {
  captureLog();
  const { errors } = await failing(({ warn }) => {
    for (const value of values) {
      warn(value, { detail: value, path: 5 });
      log.info(value, { value });
      log.info("fields", value);
    }
    return new ProviderError("Reached");
  });
  expect(errors).toMatchObject([{ summary: "Reached" }]);
});
