import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { SYMPTOMS } from "../../runtime/diagnostics/symptoms.js";
import { adoptTests, folderInCheckout, pagesOf, selfContained, writeSnippets } from "../setup/snippets.js";
import { compile, ROOT } from "../types/compilers.js";

const pages = [...pagesOf(ROOT), "CONTRIBUTING.md"];
const folder = folderInCheckout("snippets");
const snippets = writeSnippets(ROOT, folder);

test("every TypeScript block in the README and the docs compiles", () => {
  expect(snippets.length).toBeGreaterThan(10);
  expect(compile("typescript", folder)).toEqual({ status: 0, output: "" });
});

adoptTests(selfContained(snippets));

test("each symptom that a message names is on the page", () => {
  const headings = readFileSync(`${ROOT}docs/symptoms.md`, "utf8").match(/(?<=^## ).*/gm);
  expect(headings).toEqual(expect.arrayContaining([...SYMPTOMS]));
});

test("every relative link in the README and the docs leads to a file, and to a heading in it", () => {
  const slug = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-");
  const broken = pages.flatMap((page) => {
    const prose = readFileSync(ROOT + page, "utf8").replace(/^```[\s\S]*?^```|`[^`\n]*`/gm, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(ROOT, dirname(page), file) : ROOT + page;
      if (!existsSync(target)) return [`${page}: ${link}`];
      const headings = anchor
        ? [...readFileSync(target, "utf8").matchAll(/^#+ (.*)$/gm)].map(([, text]) => slug(text))
        : [];
      return anchor && !headings.includes(anchor) ? [`${page}: ${link}`] : [];
    });
  });
  expect(broken).toEqual([]);
});
