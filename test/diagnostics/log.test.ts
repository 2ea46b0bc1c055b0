import { Big, log, t } from "tfsmith";
import { expect, onTestFinished, test, vi } from "vitest";
import { holdSecrets } from "../../runtime/diagnostics/redaction.js";
import { nodeOf } from "../../runtime/values/types/type-node.js";
import { captureLog } from "./logged.js";

test("a line is one JSON object as the CLI wants it", () => {
  const lines = captureLog();
  const loop: unknown[] = [];
  loop.push(loop);
  log.warn("two\nlines \ud800", { n: 1, ok: true, none: null, big: new Big("1.5"), nan: 0 / 0, loop, "@level": 5 });
  log.info(7 as never);
  expect(lines[0]).toMatch(/^[^\n]+\n$/);
  expect(JSON.parse(lines[0] ?? "")).toEqual({
    "@level": "warn",
    "@message": "two\nlines \ufffd",
    "@timestamp": expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/),
    ...{ n: 1, ok: true, none: null, big: "1.5", nan: "NaN", loop: expect.stringContaining("Circular"), _level: 5 },
  });
  expect(JSON.parse(lines[1] ?? "")["@message"]).toBe("7");
});

test("no line reaches the CLI's limit of 64 KiB", () => {
  const lines = captureLog();
  const huge = "\x01".repeat(100_000);
  log.error(huge, { a: huge, b: huge });
  expect(Buffer.byteLength(lines[0] ?? "")).toBeLessThan(65_536);
  expect(JSON.parse(lines[0] ?? "").fields).toBe("(too large to log)");
});

test("secrets are hidden in the message, the keys and the values, even where a text is cut", () => {
  const lines = captureLog();
  const type = nodeOf(t.sensitive(t.tuple([t.string, t.number])));
  onTestFinished(holdSecrets([{ type, value: ["hunter2's", 424242] }]));
  const text = "hunter2's";
  log.debug(text, { [text]: 424242, deep: { a: [text] }, error: new Error(text), cut: "x".repeat(7993) + text });
  expect(lines).toHaveLength(1);
  expect(lines[0]).not.toMatch(/hunter|424242"|:424242/);
});

test("nothing is written when nobody reads it", () => {
  const lines = captureLog();
  for (const name of ["TF_LOG", "TF_LOG_PROVIDER", "TF_PLUGIN_MAGIC_COOKIE"]) vi.stubEnv(name, "");
  log.error("unread");
  expect(lines).toEqual([]);
});
