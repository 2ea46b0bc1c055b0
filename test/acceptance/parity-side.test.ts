import { defineProvider } from "tfsmith";
import { expect, onTestFinished, test } from "vitest";
import { Sandbox } from "../../runtime/testing/cli/sandbox.js";
import { callQuestion } from "../../runtime/testing/parity/questions.js";
import { Side } from "../../runtime/testing/parity/side.js";

test("an infinite result, which fails the CLI's whole plan, is laid at its own call", async () => {
  const sandbox = await Sandbox.open(defineProvider({ name: "demo" }), {});
  onTestFinished(() => sandbox.close());
  const outcomes = await new Side(sandbox, "").plan([-1, Infinity, 2].map((number) => callQuestion("abs", [number])));
  expect(outcomes).toMatchObject([
    { status: "done" },
    { status: "broken", error: expect.stringContaining("infinity") },
    { status: "done" },
  ]);
});
