import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { codeBlocks } from "../setup/code-blocks.js";
import { compile, ROOT } from "../types/compilers.js";
import { scratchProject } from "../types/scratch-project.js";

const examples = readdirSync(`${ROOT}runtime`, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .flatMap((path) => {
    const comments = readFileSync(`${ROOT}runtime/${path}`, "utf8").replace(/^ \* ?/gm, "");
    const blocks = comments.includes("\n@example\n") ? codeBlocks(comments, "ts") : [];
    return blocks.map(({ line, code }) => [path.replace(/\.ts$/, `-${line}.ts`), code]);
  });
const project = scratchProject(Object.fromEntries(examples));

test("every @example in the source compiles", () => {
  expect(examples.length).toBeGreaterThan(20);
  expect(compile("typescript", project)).toEqual({ status: 0, output: "" });
});
