import { Big, defineFunction, defineProviderConfig, FuncError, isUnknown, param, t, unknown } from "tfsmith";
import { call, checkFunction, withClient } from "tfsmith/testing";
import { expect, test } from "vitest";
import { netkit } from "../../../provider-example/provider.js";

const ofText = (run, more = {}) => defineFunction({ parameters: [param(t.string)], returns: t.string, run, ...more });
const ofMaybe = (run, returns = t.string) =>
  ofText(run, { parameters: [param(t.string, { allowUnknown: true })], returns });

test.each(Object.entries(netkit.options.functions))("netkit's %s passes", async (_, definition) => {
  const { examples, results } = await checkFunction(definition);
  expect(examples).toBeGreaterThan(0);
  expect(results).toBeGreaterThan(50);
});

test("an example that lies fails", async () => {
  const check = (example) => checkFunction(ofText((text) => text, { examples: [{ arguments: ["a"], ...example }] }));
  await expect(check({ result: "b" })).rejects.toThrow('Example 1 promises "b", but ("a") gives "a".');
  await expect(check({ error: "no" })).rejects.toThrow('promises an error with "no"');
  await expect(check({})).rejects.toThrow("needs either a result or an error");
  expect(await check({ result: "a" })).toEqual({ examples: 1, results: 200, refusals: 0 });
});

test("it finds a result that differs between calls", async () => {
  let count = 0;
  await expect(checkFunction(ofText(() => String(count++)))).rejects.toThrow(/\(""\) gives "\d+", and then "\d+"/);
});

test("it finds a stray throw, and shrinks the arguments", async () => {
  const second = defineFunction({
    parameters: [param(t.list(t.int32))],
    returns: t.int32,
    run(list) {
      if (list.length > 1) throw new RangeError("too long");
      return 0;
    },
  });
  await expect(checkFunction(second)).rejects.toThrow("([0, 0]) throws something that is no FuncError: too long");
});

test("it finds a result of the wrong type", () =>
  expect(checkFunction(ofText((text) => text[0]))).rejects.toThrow('("") gives a result of the wrong type'));

test.each([
  ["a known result", ofMaybe((text) => (isUnknown(text) ? "" : text))],
  ["a prefix", ofMaybe((text) => (isUnknown(text) ? unknown.refine({ prefix: "a" }) : text))],
  [
    "a bound",
    ofMaybe(
      (text) => (isUnknown(text) ? unknown.refine({ min: { value: new Big(0), inclusive: false } }) : text.length),
      t.int32,
    ),
  ],
  ["a length", ofMaybe((text) => (isUnknown(text) ? [unknown] : text.split(",")), t.list(t.string))],
])("it finds %s that is contradicted later", (_, definition) =>
  expect(checkFunction(definition, { runs: 1000 })).rejects.toThrow(/\(unknown.*\) gives .* contradicts/),
);

test("a refinement that holds passes", async () => {
  const prefixed = ofMaybe((text) => (isUnknown(text) ? unknown.refine({ notNull: true, prefix: "x-" }) : `x-${text}`));
  expect((await checkFunction(prefixed)).results).toBe(200);
});

test("a function that refuses everything has not been checked", () => {
  const refusing = ofText(() => {
    throw new FuncError("no");
  });
  return expect(checkFunction(refusing)).rejects.toThrow("nothing was checked");
});

test("a configured function is given a client", async () => {
  const configured = ofText(
    function (text) {
      return this.client + text;
    },
    { providerConfig: defineProviderConfig({ configure: () => "" }) },
  );
  expect(await call(withClient(configured, "eu-"), "a")).toBe("eu-a");
  await expect(call(configured, "a")).rejects.toThrow("Terraform never configures");
  await expect(checkFunction(configured)).rejects.toThrow("withClient");
});

test("it mutates the examples, and so finds a fault behind the check of a format", async () => {
  const database = (text) => {
    if (!text.startsWith("postgres://") || !URL.canParse(text)) throw FuncError.argument(0, "is no PostgreSQL URL");
    return decodeURIComponent(new URL(text).pathname.slice(1));
  };
  const examples = [{ arguments: ["postgres://h/app"], result: "app" }];
  await expect(checkFunction(ofText(database, { examples }))).rejects.toThrow(
    /\("postgres:\/\/h\/%"\) throws something that is no FuncError: URI malformed/,
  );
});

test("a mutated example that the CLI itself would refuse is no fault", async () => {
  const padded = defineFunction({
    parameters: [param(t.string), param(t.int32, { default: 2 }), param(t.string, { default: " " })],
    returns: t.string,
    run: (text, width, fill) => text.padStart(Math.min(width, 9), fill),
    examples: [{ arguments: ["7", 3, "0"], result: "007" }],
  });
  expect(await checkFunction(padded)).toMatchObject({ examples: 1, refusals: 0 });
});
