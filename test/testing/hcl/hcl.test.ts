import { Big, unknown } from "tfsmith";
import { hcl } from "tfsmith/testing";
import { expect, test } from "vitest";

test("writes blocks, and joins them", () => {
  const body = {
    name: `\${a} %{b} "c"\n`,
    skipped: undefined,
    none: null,
    tags: { a: [1, 2n ** 64n, new Big("1e-9")], for: hcl.raw("var.x"), "b c": {} },
    rule: hcl.blocks({ on: true, inner: hcl.labelledBlocks({ x: {} }) }),
  };
  expect(hcl.join(hcl.provider("demo"), false, hcl.resource("demo_a", "b", body), null)).toBe(`provider "demo" {}

resource "demo_a" "b" {
  name = "$\${a} %%{b} \\"c\\"\\n"
  none = null
  tags = { a = [1, 18446744073709551616, 0.000000001], "for" = var.x, "b c" = {} }
  rule {
    on = true
    inner "x" {}
  }
}
`);
});

test("refuses what HCL cannot say", () => {
  const cycle = [];
  cycle.push(cycle);
  expect(() => hcl.data("a", "b", { "x = 1\ny": 2 })).toThrow("cannot be the name of an argument");
  expect(() => hcl.block("a {", [])).toThrow("cannot be the name");
  expect(() => hcl.provider("a", { n: [Number.NaN] })).toThrow("The argument n at [0] must be a finite number");
  expect(() => hcl.value(unknown)).toThrow("holds an unknown");
  expect(() => hcl.value([hcl.blocks({})])).toThrow("only be an entry of a body");
  expect(() => hcl.value(new Date())).toThrow(TypeError);
  expect(() => hcl.value(cycle)).toThrow("contains itself");
});
