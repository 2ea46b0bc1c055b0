import { join } from "node:path";
import { attr, defineProvider, t, v } from "tfsmith";
import { expect, test } from "vitest";
import { diffFiles } from "../../../runtime/tools/schema-diff/diff-files.js";
import { saveSchema } from "../../../runtime/tools/schema-diff/save-schema.js";
import { schemaText } from "../../../runtime/tools/schema-diff/schema-file.js";
import { folderWith } from "../../cli/command-line.js";
import { sample } from "../../cli/docs-sample.js";
import { thing } from "../../setup/thing.js";

const textOf = (attributes) =>
  schemaText(saveSchema(defineProvider({ name: "p", resources: { r: thing({ attributes }) } })));
const fromCli = (provider_schemas) => JSON.stringify({ format_version: "1.0", provider_schemas });
const withX = (x) => ({ resource_schemas: { p_r: { version: 0, block: { attributes: { x } } } } });

function diff(old, next, provider) {
  const folder = folderWith({ old, next });
  return diffFiles([join(folder, "old"), join(folder, "next")], provider);
}

const own = schemaText(saveSchema(sample));
const SAME = { report: "No breaking changes found.\n", breaking: false };

test("a schema file is ASCII, and does not depend on the order of declarations", async () => {
  const [a, b] = [attr.optional(t.enum(["é", "😀"]), { default: "😀" }), attr.computed(t.bool)];
  const text = textOf({ a, b });
  expect(text).toBe(textOf({ b, a: attr.optional(t.enum(["😀", "é"]), { default: "😀" }) }));
  expect(text).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(text)).toMatchObject({
    tfsmithSchema: 2,
    resources: { p_r: { members: { a: { type: { values: ["é", "😀"] } } } } },
  });
});

test.each([
  ["with a byte order mark and CRLF", `\ufeff\r\n${own.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", Buffer.from(`\ufeff${own}`, "utf16le")],
  ["in UTF-16 with no mark", Buffer.from(own, "utf16le")],
  ["in big-endian UTF-16", Buffer.from(own, "utf16le").swap16()],
])("a file saved %s is the same file", async (_, content) => {
  expect(await diff(content, own)).toEqual(SAME);
});

test.each([
  ["", /next is empty/],
  [own.slice(0, 500), /cut short/],
  ['password = "hunter2"', /^(?!.*hunter2).*does not start with \{/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /not text in UTF-8 or UTF-16/],
  ["null", /holds no provider's schema/],
  ['{"format_version":"1.2","planned_values":{}}', /holds no provider's schema/],
  ['{"format_version":"2.0","provider_schemas":{}}', /format version "2.0", which needs a later tfsmith/],
  [fromCli({}), /holds no provider\./],
  ['{"tfsmithSchema":3}', /format version 3, which needs a later tfsmith/],
  [own.replace('"version": 1', '"version": "1"'), /damaged at resources\.demo_server\.version/],
  [fromCli({ demo: withX({ type: "text" }) }), /damaged at resource_schemas\.p_r\.block\.attributes\.x/],
  ["[".repeat(5000) + "]".repeat(5000), /nested more than/],
])("bad input is refused with its cause: %#", async (content, message) => {
  await expect(diff(own, content)).rejects.toMatchObject({
    name: "CommandError",
    message: expect.stringMatching(message),
  });
});

test("of several providers, the one that is named or that the other file holds is compared", async () => {
  const x = { type: "string", optional: true };
  const several = fromCli({ "example.com/a/p": withX(x), "example.com/a/q": {} });
  expect((await diff(several, textOf({}))).report).toContain("resource p_r: x was removed.");
  await expect(diff(several, several)).rejects.toThrow("holds example.com/a/p, example.com/a/q. Name one");
  expect(await diff(several, several, "A/P")).toMatchObject({ breaking: false });
  expect(await diff(several, textOf({}), "a/p")).toMatchObject({ breaking: true });
  await expect(diff(several, textOf({}), "q")).rejects.toThrow(/next holds p\./);
});

test("a kind that a CLI does not list is a note, and another name a break", async () => {
  const { report } = await diff(own, fromCli({ "example.com/a/other": {} }));
  const [breaks, notes] = report.split("To check:");
  expect(breaks).toContain("provider demo is now called other.");
  expect(breaks).toContain("resource demo_server was removed.");
  expect(notes).toContain("action demo_reboot is not listed");
});

test("a file of format 1 has its limits read from its sentences, and what it lacks is named", async () => {
  const x = {
    configurable: true,
    nullable: true,
    type: { kind: "int32" },
    rules: [{ text: "Must be between 1 and 10." }],
  };
  const bounded = (max) => textOf({ x: attr.optional(t.int32, { validators: [v.atMost(max)] }) });
  const old = {
    ...JSON.parse(bounded(1)),
    tfsmithSchema: 1,
    resources: { p_r: { version: 0, upgrades: [], members: { x } } },
  };
  expect(await diff(JSON.stringify(old), bounded(10))).toEqual({
    report: expect.stringContaining("does not hold import ids"),
    breaking: false,
  });
  expect((await diff(JSON.stringify(old), bounded(9))).report).toContain("has a stricter rule");
});

test("limits are compared as data, whatever their sentences say", async () => {
  const bounded = (max) => textOf({ x: attr.optional(t.int32, { validators: [v.atMost(max)] }) });
  const reworded = (max) => bounded(max).replace("Must be at most", "No more than");
  expect(await diff(reworded(10), bounded(11))).toEqual(SAME);
  expect((await diff(reworded(10), bounded(9))).breaking).toBe(true);
});

test("a state store is not passed over", async () => {
  const old = fromCli({ p: { ...withX({ type: "string", optional: true }), state_store_schemas: { p_store: {} } } });
  const { report, breaking } = await diff(old, textOf({ x: attr.optional(t.string) }));
  expect([report, breaking]).toEqual([expect.stringContaining("state store p_store cannot be served"), true]);
});
