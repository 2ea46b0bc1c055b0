import { Big, defineFunction, FuncError, ProviderError, type ProviderFunction, param, t, unknown, v } from "tfsmith";
import { call } from "tfsmith/testing";
import { describe, expect, test, vi } from "vitest";
import { Operation, PROVIDER_BUG } from "../../runtime/diagnostics/operation.js";
import { functionModel } from "../../runtime/functions/function-model.js";
import { runFunction } from "../../runtime/functions/run-function.js";
import type { Type } from "../../runtime/values/types/type.js";
import type { Value } from "../../runtime/values/value.js";
import { captureLog } from "../diagnostics/logged.js";
import { row } from "../values/arbitraries.js";
import { toEngine } from "../values/conversion/converters.js";

/** Sends the arguments as they are, as a host that checks nothing would. */
const send = (definition: ProviderFunction, ...args: Value[]) =>
  runFunction(functionModel(definition), args, new Operation("call the function"));

const url = t.custom({
  base: t.string,
  name: "URL",
  parse(text) {
    if (!/^https?:\/\//.test(text)) throw new Error("expected an http or https URL");
    return new URL(text);
  },
  format: (value) => value.href,
});

describe("arguments", () => {
  const run = vi.fn(() => true);
  const checked = defineFunction({
    parameters: [
      param(url, { name: "site", validators: [v.check((site) => site.protocol === "https:", "must use https")] }),
      param(t.list(t.object({ port: t.int32 }))),
    ],
    variadic: param(t.string, {
      validators: [v.length({ max: 1 }), v.check((text) => text !== "bad", "must be good")],
    }),
    returns: t.bool,
    run,
  });

  test("all are checked before the body runs, a custom type first, and the first bad one is blamed", async () => {
    const ports = [row({ port: 0.5 }), row({ port: 1 }), null];
    const { error } = await send(checked, "http:/x", ports, "a", "bad");
    expect(error?.position).toBe(0);
    expect(error?.text.split("\n")).toEqual([
      "site is not a valid URL: expected an http or https URL",
      "param2[0].port must be a whole number",
      "param2[2] must not be null",
      expect.stringMatching(/^varparam\[1\] must .*at most 1/),
      "varparam[1] must be good",
    ]);
    await expect(call(checked, "http://a.test", [])).rejects.toEqual(FuncError.argument(0, "site must use https"));
    await expect(call(checked, "https://a.test", [], "a", "b", "cc")).rejects.toMatchObject({ position: 4 });
    expect(run).not.toHaveBeenCalled();
  });

  test("a predicate that throws blames its own argument, and the others are still checked", async () => {
    const broken = v.check(() => Promise.reject(new ProviderError("No answer", { cause: "timed out" })), "must exist");
    const parameters = [param(t.string), param(t.string, { validators: [broken] }), param(t.int32)] as const;
    const lookUp = defineFunction({ parameters, returns: t.bool, run });
    await expect(call(lookUp, "a", "b", 0.5)).rejects.toEqual(
      FuncError.argument(1, "No answer: timed out\nparam3 must be a whole number"),
    );
  });

  test("the body gets no null or unknown that it did not ask for, whatever the host sends", async () => {
    expect(await send(checked, null, [])).toEqual({ error: FuncError.argument(0, "site must not be null") });
    expect(await send(checked, "https://a.test", [row({ port: unknown })])).toEqual({ result: unknown });
    expect(await send(checked, unknown, [], unknown)).toEqual({ result: unknown });
    expect((await send(checked, unknown, [], "cc")).error?.position).toBe(2);
    expect(await send(checked)).toEqual({ error: new FuncError("the function needs at least 2 arguments, but got 0") });
    expect(run).not.toHaveBeenCalled();
  });

  test("a flood of problems is cut short", async () => {
    const { error } = await send(checked, "https://a.test", new Array(1000).fill(null));
    expect(error?.text.split("\n").slice(49)).toEqual(["param2[49] must not be null", "and 950 more problems"]);
  });

  test("allowNull and allowUnknown let them through", async () => {
    const first = defineFunction({
      parameters: [param(t.list(t.string), { allowNull: true, allowUnknown: true })],
      returns: t.nullable(t.string),
      run: (list) => (Array.isArray(list) ? list[0] : list),
    });
    expect(await call(first, ["a", unknown])).toBe("a");
    expect(await call(first, null)).toBeNull();
    expect(await call(first, [unknown.refine({ prefix: "i-" })])).toEqual(unknown.refine({ prefix: "i-" }));
    expect(await call(first, unknown.refine({ notNull: true, minLength: 1 }))).toEqual(
      unknown.refine({ notNull: true }),
    );
  });

  test.each<[Type, unknown, string]>([
    [t.enum(["hunter1"]), "hunter2", 'x must be one of "hunter1"'],
    [t.map(t.object({ n: t.int32 })), { hunter2: { n: 0.5 } }, "x[*].n must be a whole number"],
    [t.int32, 2 ** 40, "x must be between -2147483648 and 2147483647"],
    [t.custom({ base: t.string, parse: BigInt, format: String }), "hunter2", "x is not valid"],
  ])("our messages never repeat one (%#)", async (type, given, text) => {
    const lines = captureLog();
    const parameters = [param(type, { name: "x" })] as const;
    const definition = defineFunction({ parameters, returns: t.bool, run: () => true });
    await expect(call(definition, given)).rejects.toEqual(FuncError.argument(0, text));
    expect(lines).toEqual([]);
  });

  test("a parser that refuses a value only once still stops the call", async () => {
    const parse = vi.fn(String).mockImplementationOnce(() => new URL("").href);
    const flaky = t.custom({ base: t.string, parse, format: String });
    const definition = defineFunction({ parameters: [param(flaky)], returns: t.bool, run });
    await expect(call(definition, "x")).rejects.toMatchObject({ position: 0 });
  });
});

describe("optional parameters", () => {
  const pad = defineFunction({
    parameters: [
      param(t.string, { name: "text" }),
      param(t.int32, { name: "width", default: 0, validators: [v.between(1, 9)] }),
      param(t.string, { name: "fill", default: ".", allowNull: true, description: "What to pad with." }),
      param(t.bool, { name: "left", default: null }),
    ],
    returns: t.string,
    run: (...args) => JSON.stringify(args),
  });

  test("primitives of several types travel as strings", async () => {
    expect(functionModel(pad).wire.variadic).toEqual({
      ...{ name: "width_or_fill_or_left", type: "string", constraint: "string", allowNull: true, allowUnknown: false },
      docs: { description: "width (optional)\nfill (optional): What to pad with.\nleft (optional)" },
    });
    expect(await send(pad, "a")).toEqual({ result: '["a",0,".",null]' });
    expect(await send(pad, "a", "5", "5", "true")).toEqual({ result: '["a",5,"5",true]' });
    expect(await send(pad, "a", null, null, null)).toEqual({ result: '["a",0,null,null]' });
    expect(await call(pad, "a", 5, "-", false)).toBe('["a",5,"-",false]');
  });

  test("each is checked under its own type and name", async () => {
    expect(await send(pad, "a", "wide", "-", "7")).toEqual({
      error: FuncError.argument(1, "width must be a number\nleft must be a bool"),
    });
    expect((await send(pad, "a", "0")).error).toMatchObject({ position: 1, text: expect.stringMatching(/^width /) });
    expect(await send(pad, "a", "1", "-", "true", "more")).toEqual({
      error: FuncError.argument(4, "the function takes at most 4 arguments, but got 5"),
    });
  });

  const options = t.object({ host: t.string, port: t.optional(t.int32, 80), tags: t.optional(t.map(t.int32)) });
  const connect = defineFunction({
    parameters: [param(options, { name: "options", default: { host: "local" } })],
    variadic: param(t.int64, { name: "ids", allowUnknown: true }),
    returns: t.string,
    run(given, ...ids) {
      const text = `${given.host}:${given.port} ${JSON.stringify(given.tags)} ${ids}`;
      Object.assign(given, { host: "changed" });
      return text;
    },
  });
  const dynamic = (input: unknown) => toEngine(t.dynamic, input, { unknown: true });

  test("other types travel as dynamic, and fields may be left out", async () => {
    expect(functionModel(connect).wire.variadic?.type).toBe("dynamic");
    for (const _ of [1, 2]) expect(await call(connect)).toBe("local:80 null ");
    expect(await call(connect, { host: "h", port: null, tags: { a: 1 } }, 2n, unknown)).toBe(
      'h:80 {"a":1} 2,(known after apply)',
    );
    expect(await send(connect, dynamic({ host: unknown }))).toEqual({ result: unknown });
  });

  test.each([
    [{ port: 1 }, "options.host is missing"],
    [{ host: "h", tags: { hunter2: "x" } }, "options.tags[*] must be a number"],
  ])("%j is refused by its place", async (given, text) => {
    expect(await send(connect, dynamic(given))).toEqual({ error: FuncError.argument(0, text) });
  });
});

describe("results", () => {
  const returning = (returns: Type, result: unknown) =>
    defineFunction({ variadic: param(t.dynamic, { allowUnknown: true }), returns, run: async () => result });

  test("numbers are exact", async () => {
    const add = defineFunction({
      parameters: [param(t.number), param(t.number)],
      returns: t.number,
      run: (a, b) => a.plus(b),
    });
    expect(await call(add, 0.1, 0.2)).toEqual(new Big("0.3"));
    expect(await call(add, 2n ** 64n, 1)).toEqual(new Big("18446744073709551617"));
  });

  test.each<[Type, unknown, string]>([
    [t.string, undefined, "is missing"],
    [t.string, null, "must not be null"],
    [t.string, unknown, "must be known"],
    [
      t.object({ token: t.map(t.int32) }),
      { token: { a: "1" } },
      'at token["a"] must be a number, but is of type string',
    ],
    [t.map(t.bool), { "key-hunter2": null }, "at [*] must not be null"],
    [t.dynamic, { token: Number.NaN }, "at [*] must be a finite number"],
    [t.list(t.dynamic), [1, "a"], "must have elements of one type; use a tuple or an object for mixed ones"],
  ])("a bad one is the provider's bug, at its path (%#)", async (type, result, problem) => {
    await expect(call(returning(type, result), { token: "hunter2" })).rejects.toEqual(
      new FuncError(`the function's result ${problem}. ${PROVIDER_BUG.slice(0, -1)}`),
    );
  });

  test("one may be unknown if an argument is", async () => {
    expect(await call(returning(t.list(t.string), ["a", unknown]), [unknown])).toEqual(["a", unknown]);
  });
});

describe("errors", () => {
  const throwing = (thrown: unknown) =>
    defineFunction({ variadic: param(t.int32), returns: t.bool, run: () => Promise.reject(thrown) });

  test.each<[unknown, FuncError]>([
    [FuncError.argument(1, "no."), FuncError.argument(1, "no")],
    [new FuncError("wait..."), new FuncError("wait...")],
    [new FuncError(" \n"), new FuncError("the function failed, and gave no reason")],
    [new ProviderError("A", { detail: "b." }), new FuncError("A: b")],
    [new AggregateError([new Error("a"), FuncError.argument(1, "b")]), FuncError.argument(1, "a\nb")],
    ["text \ud800", new FuncError("text \ufffd")],
  ])("whatever is thrown becomes a FuncError (%#)", async (thrown, error) => {
    await expect(call(throwing(thrown), 1, 2)).rejects.toEqual(error);
  });

  test.each([-1, 2, 0.5, Number.NaN, "0"])("the position %s never reaches the CLI", async (position) => {
    const lines = captureLog();
    await expect(call(throwing(FuncError.argument(position as number, "no")), 1, 2)).rejects.toEqual(
      new FuncError("no"),
    );
    expect(lines.join()).toContain("blamed an argument that was not passed");
  });

  test("an unexpected error's stack goes to the log only", async () => {
    const lines = captureLog();
    await expect(call(throwing(new TypeError("oops")))).rejects.toEqual(new FuncError("oops"));
    expect(lines.join()).toContain("run-function.test.ts");
  });

  test("an interrupt reaches the body", async () => {
    const waiting = defineFunction({
      returns: t.bool,
      run() {
        return this.signal.aborted;
      },
    });
    const operation = new Operation("call the function", [AbortSignal.abort()]);
    expect(await runFunction(functionModel(waiting), [], operation)).toEqual({ result: true });
    expect(await call(waiting)).toBe(false);
  });
});
