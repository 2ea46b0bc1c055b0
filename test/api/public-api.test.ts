import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, beforeAll, expect, test } from "vitest";
import { compile, ROOT } from "../types/compilers.js";

// A program written against a release must keep working. If one of these fails, read the difference: where it only
// adds, accept it with `npx vitest run test/api --update`.

let directory = "";

beforeAll(() => {
  mkdirSync(`${ROOT}.cache`, { recursive: true });
  directory = mkdtempSync(`${ROOT}.cache/api-`);
  const flags = ["--emitDeclarationOnly", "--outDir", directory];
  expect(compile("typescript", "tsconfig.build.json", ...flags)).toEqual({ status: 0, output: "" });
});

afterAll(() => rmSync(directory, { recursive: true }));

/** Every declaration that can be reached from the entry, exported or not, without comments. */
function declarations(entry: string): string {
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: `${ROOT}package.json`,
    configObject: {
      projectFolder: directory,
      mainEntryPointFilePath: `${directory}/${entry}`,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            target: "es2023",
            skipLibCheck: true,
            types: ["node"],
            typeRoots: [`${ROOT}node_modules/@types`],
          },
          files: [entry],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: "report",
        reportFolder: directory,
        reportTempFolder: `${directory}/temp`,
        includeForgottenExports: true,
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const [, code = ""] = /```ts\n([\s\S]*)```/.exec(readFileSync(`${directory}/report.api.md`, "utf8")) ?? [];
  return code.replace(/^\s*\/\/.*\n/gm, "").trimStart();
}

test.each([
  ["tfsmith", "index.d.ts"],
  ["tfsmith-http", "http/index.d.ts"],
  ["tfsmith-testing", "testing/index.d.ts"],
])("the public declarations of %s are those that were released", async (name, entry) => {
  await expect(declarations(entry)).toMatchFileSnapshot(`${name}.api.txt`);
});
