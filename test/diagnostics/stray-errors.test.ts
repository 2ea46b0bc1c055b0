import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

// The test runner traps unhandled errors itself, so this needs a process of its own.
test("an unhandled error or process.exit fails the call that caused it, no other, and never the process", () => {
  const fixture = fileURLToPath(new URL("stray-errors.fixture.ts", import.meta.url));
  const env = { ...process.env, TF_LOG: "trace" };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", "tsx", fixture], {
    encoding: "utf8",
    env,
  });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    rejected: ["The provider left an error unhandled: forgot await"],
    thrown: ["The provider left an error unhandled: in a callback"],
    innocent: [],
    exits: [
      ...["3", "4", ""].map((code) => [`The provider, or a library that it uses, called process.exit(${code}).`]),
      [],
    ],
    late: [],
    unowned: [["late (sensitive value)"], []],
  });
  expect(stderr).toContain("stray-errors.fixture.ts");
  expect(stderr).not.toContain("hunter2");
});
