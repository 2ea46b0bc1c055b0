import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { cliInfo } from "tfsmith/testing";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { REQUIREMENT } from "../../runtime/tools/script-functions/install.js";
import { folderWith, tfsmith, writeFiles } from "../cli/command-line.js";
import { callsAnywhere, scriptProject } from "../scripts/script-project.js";

// Elsewhere the user's folder of providers cannot be moved by one variable.
if (process.platform !== "linux") throw new Error("This test needs Linux.");

describe.each(["node", "bun"])("the installed provider, on %s", { timeout: 120_000 }, (runtime) => {
  const home = folderWith();
  const cwd = join(scriptProject(), "infra");
  const install = () => tfsmith(["functions", "install", "--runtime", runtime], home, { XDG_DATA_HOME: home });

  const running = [];
  afterEach(() => {
    for (const end of running.splice(0)) end();
  });

  /** Starts the CLI as a terminal would, in a process group of its own. There is no Node on its PATH. */
  function start(args: string[], input = "", seconds = "") {
    const env = { HOME: home, XDG_DATA_HOME: home, PATH: home, TZ: "Asia/Tokyo", CHECKPOINT_DISABLE: "1" };
    Object.assign(env, { TFSMITH_FUNCTION_SECONDS: seconds });
    const child = spawn(cliInfo().path, [...args, "-no-color"], { cwd, env, detached: true });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    child.stdin.end(input);
    // A provider that hangs must not outlive a test that failed.
    const endGroup = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
    running.push(endGroup);
    return { child, ended: once(child, "close").then(() => output.replace(/\s+/g, " ")) };
  }

  function validate(value: string, seconds = "") {
    writeFiles(cwd, { "more.tf": `output "o" { value = ${value} }` });
    return start(["validate"], "", seconds);
  }

  const late = (kind: number) => `[for n in range(1000) : provider::ts::spin(n == 999 ? ${kind} : 0)][999]`;

  beforeAll(async () => {
    expect(await install()).toMatchObject({ exitCode: 0, stdout: REQUIREMENT });
    expect(await start(["init"]).ended).toContain("successfully initialized");
  }, 300_000);

  test("it works in console, whatever the time zone, and a second install keeps it", async () => {
    const line = `"\${provider::ts::slug("A B")} \${provider::ts::size({ bits = 3 })} \${${late(5)}}"\n`;
    if (!callsAnywhere()) writeFiles(cwd, { "more.tf": `locals {\nline = ${line}}` });
    expect(await start(["console"], callsAnywhere() ? line : "local.line\n").ended).toContain('"a-b 8 3000000"');
    expect((await install()).stderr).toContain("Kept");
  });

  test("recursion and allocation end at their limits", async () => {
    const output = await validate("[provider::ts::spin(3), provider::ts::spin(4)]").ended;
    expect(output).toContain("nest past the limit");
    expect(output).toContain("256 MiB");
  });

  test.each([
    ["a loop that catches", "provider::ts::spin(1)"],
    ["a loop in a built-in function", "provider::ts::spin(2)"],
  ])("%s ends at the time limit", async (_, value) => {
    expect(await validate(value, "1.5").ended).toContain(
      "naming.tf.ts:6: the function was stopped: it ran past the limit of 1.5 seconds",
    );
  });

  test("a file that hangs in a built-in function as it loads ends at the time limit", async () => {
    const hang = '"a".repeat(4e6).indexOf("a".repeat(2e6) + "b");';
    writeFiles(cwd, { "hang.tf.ts": `${hang}\nexport const hung = (): string => "";` });
    expect(await validate("provider::ts::hung()", "1.5").ended).toMatch(
      /hang\.tf\.ts.*ran past the limit of 1.5 seconds/,
    );
  });

  test.each([1, 2])("Ctrl-C ends a loop before its limit (%d)", async (kind) => {
    const began = performance.now();
    await validate("provider::ts::spin(0)").ended;
    const untilCall = performance.now() - began;
    const { child, ended } = validate(`provider::ts::spin(${kind})`, "60");
    await setTimeout(untilCall + 1500);
    process.kill(-child.pid, "SIGINT");
    expect(await ended).toContain("it was interrupted");
  });
});
