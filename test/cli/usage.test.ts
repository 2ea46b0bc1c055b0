import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeSchema } from "../../runtime/tools/schema-diff/write-schema.js";
import { folderWith, tfsmith } from "./command-line.js";

const ENTRY = 'import { defineProvider, serve } from "tfsmith"; serve(defineProvider({ name: "demo" }));';

test.each([
  [["release", "--out", "r", "--passphrase=it's SECRET"], 1, "unknown option '--passphrase'"],
  [["release", "--out", "r", "-----BEGIN PGP PRIVATE KEY BLOCK-----\nSECRET"], 1, "unknown option '-----BEGIN'"],
  [["build", "--out", ""], 1, "--out is empty"],
  [["new", "acme", ""], 1, "<folder> is empty"],
  [["diff", "a", "b", "--provider", ""], 2, "--provider is empty"],
  [["build", "--out", "o", "--target", "host", "main.ts"], 1, "Put the entry before --target"],
  [["build", "main.ts/x", "--out", "o"], 1, "The entry main.ts/x does not exist"],
  [["schema", "--out", "main.ts"], 1, "main.ts exists, and is not a file from tfsmith schema"],
])("refuses %j, changing nothing and repeating no secret", async (args, exitCode, message) => {
  const folder = folderWith({ "main.ts": ENTRY });
  const result = await tfsmith(args, folder);
  expect(result).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toContain("SECRET");
  expect(readdirSync(folder)).toEqual(["main.ts"]);
  expect(readFileSync(join(folder, "main.ts"), "utf8")).toBe(ENTRY);
});

test("a schema replaces only an earlier one, or an empty file", async () => {
  const folder = folderWith({
    empty: "",
    earlier: Buffer.from('\uFEFF{\r\n  "tfsmithSchema": 1\r\n}', "utf16le"),
    "package.json": '{ "name": "a" }',
    "folder/a": "",
  });
  for (const name of ["empty", "earlier", "new"]) {
    await writeSchema(join(folder, name), "next");
    expect(readFileSync(join(folder, name), "utf8")).toBe("next");
  }
  for (const name of ["package.json", "folder"])
    await expect(writeSchema(join(folder, name), "next")).rejects.toThrow("Choose another --out");
});

test("docs finds the project's pages and examples from a folder inside it", async () => {
  const folder = folderWith({ "package.json": "{}", "src/main.ts": ENTRY, "examples/provider/provider.tf": "# Mine" });
  expect(await tfsmith(["docs"], join(folder, "src"))).toMatchObject({ exitCode: 0 });
  expect(readFileSync(join(folder, "docs/index.md"), "utf8")).toContain("# Mine");
  expect(existsSync(join(folder, "src/docs"))).toBe(false);
});
