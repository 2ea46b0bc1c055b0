import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe } from "vitest";
import { ROOT } from "../types/compilers.js";
import { codeBlocks } from "./code-blocks.js";

/** A folder that lasts for the test file. It is inside the checkout, so that its files find the packages. */
export function folderInCheckout(name: string) {
  mkdirSync(`${ROOT}.cache`, { recursive: true });
  const folder = mkdtempSync(`${ROOT}.cache/${name}-`);
  afterAll(() => rmSync(folder, { recursive: true }));
  const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false, moduleDetection: "force" };
  const project = { extends: "../../tsconfig.json", compilerOptions, include: ["."] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  return folder;
}

/** The pages of the manual in a checkout. */
export const pagesOf = (root: string) => [
  "README.md",
  "provider-example/README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
];

/** Writes each TypeScript block of the manual as a file, in a folder for its page. */
export function writeSnippets(root: string, into: string) {
  return pagesOf(root).flatMap((page) =>
    codeBlocks(readFileSync(join(root, page), "utf8"), "ts").map(({ file, line, code }) => {
      const path = join(into, page, file ?? `line-${line}.ts`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, code);
      return { page, line, code, path };
    }),
  );
}

// The tests on these pages need a Go provider, a server or a built executable.
const NEEDS_OTHER_PROGRAMS = /from-go|parity|openapi|http|runtimes/;

/** The snippets whose tests run with nothing set up. */
export const selfContained = (snippets: ReturnType<typeof writeSnippets>) =>
  snippets.filter(({ page }) => !NEEDS_OTHER_PROGRAMS.test(page));

/** Makes the tests that the snippets hold tests of this file. Each runs in its page's folder. */
export function adoptTests(snippets: ReturnType<typeof writeSnippets>) {
  for (const { page, line, path } of snippets.filter(holdsTests))
    describe(`${page}:${line}`, async () => {
      beforeAll(() => {
        process.chdir(dirname(path));
        return () => process.chdir(ROOT);
      });
      await import(path);
    });
}

export const holdsTests = ({ code }: { code: string }) => code.includes('from "vitest"');
