import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, start, succeed, writeFiles } from "../../cli/command-line.js";
import { packedTarball, QUIET_NPM } from "../../cli/package-copy.js";
import { codeBlocks } from "../../setup/code-blocks.js";

const page = readFileSync(`${ROOT}docs/getting-started.md`, "utf8");
const steps = ["sh", "text", "ts", "hcl", "diff"]
  .flatMap((language) => codeBlocks(page, language).map((block) => ({ ...block, language })))
  .sort((a, b) => a.line - b.line);

function patched(text: string, diff: string) {
  const side = (hunk: string, other: string) =>
    hunk
      .split("\n")
      .filter((line) => line && !line.startsWith(other) && !line.startsWith("#"))
      .map((line) => line.slice(1))
      .join("\n");
  return diff.split("@@").reduce((before, hunk) => {
    expect(before).toContain(side(hunk, "+"));
    return before.replace(side(hunk, "+"), side(hunk, "-"));
  }, text);
}

test("every step of docs/getting-started.md works, from a packed tarball", { timeout: 1_200_000 }, async () => {
  expect(steps).toHaveLength((page.match(/^```\w/gm) ?? []).length);
  const env = { ...QUIET_NPM, TFSMITH: await packedTarball() };
  let folder = folderWith();
  let output = "";
  for (const { language, code, file } of steps) {
    if (language === "sh") {
      output = await succeed("sh", ["-ec", `${code}echo; pwd`], folder, env);
      folder = output.trim().split("\n").at(-1);
    } else if (language === "text") {
      for (const line of code.trim().split("\n")) expect(output).toContain(line);
    } else {
      const text = language === "diff" ? patched(readFileSync(join(folder, file), "utf8"), code) : code;
      writeFiles(folder, { [file]: text });
    }
  }
  expect(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).devDependencies.tfsmith).toBe(
    `file:${env.TFSMITH}`,
  );
  const byHand = await start(join(folder, "build/terraform-provider-acme"), [], "/", { PATH: "" }).result;
  expect(byHand.stderr).toContain("This is the acme provider");
});
