import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { createProject, providerName } from "../../runtime/tools/new-project/create-project.js";
import { originOf } from "../../runtime/tools/new-project/own-origin.js";
import { TARGETS } from "../../runtime/tools/packaging/executable/targets.js";
import { folderWith } from "./command-line.js";

test("takes a provider's name or its repository's, and nothing else", () => {
  expect(["my-cloud", "terraform-provider-acme"].map(providerName)).toEqual(["my-cloud", "acme"]);
  for (const name of ["", "Acme", "a_b", "../x", 'a"b', "1st"]) expect(() => providerName(name)).toThrow("cannot name");
  for (const name of ["terraform", "terraform-x"]) expect(() => providerName(name)).toThrow("Choose another name");
});

test("writes a project beside other files, with a workflow that builds every target", async () => {
  const folder = folderWith({ "src/mine.ts": "mine" });
  const spec = 'file:/a "b"/$&%NAME%.tgz';
  await createProject("my-cloud", folder, spec);
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  expect(read("src/mine.ts")).toBe("mine");
  expect(read(".gitignore")).toContain("node_modules");
  expect(JSON.parse(read("package.json")).devDependencies.tfsmith).toBe(spec);
  const { include } = parse(read(".github/workflows/release.yml")).jobs.build.strategy.matrix;
  expect(include.map(({ target }) => target)).toEqual(TARGETS.map(({ name }) => name));
});

test("writes nothing if anything is in the way", async () => {
  const dangling = folderWith();
  symlinkSync("nowhere", join(dangling, "README.md"));
  for (const folder of [folderWith({ "tsconfig.json": "mine" }), folderWith({ src: "a file" }), dangling]) {
    await expect(createProject("acme", folder, "1")).rejects.toThrow("Nothing was written");
    expect(readdirSync(folder)).toHaveLength(1);
  }
});

test("depends on tfsmith as the installation that runs it does", () => {
  const origin = (files: Record<string, object>, at = "node_modules/tfsmith") => {
    const folder = folderWith(Object.fromEntries(Object.entries(files).map(([k, v]) => [k, JSON.stringify(v)])));
    return originOf(join(folder, at)).replace(folder, "FOLDER");
  };
  const declaring = (tfsmith: string) => ({ "package.json": { devDependencies: { tfsmith } } });
  expect(origin(declaring("file:vendor/t.tgz"))).toBe("file:FOLDER/vendor/t.tgz");
  expect(origin(declaring("git+file:///repo#v1"), "node_modules/.pnpm/x/node_modules/tfsmith")).toBe(
    "git+file:///repo#v1",
  );
  expect(origin(declaring("git+https://me:secret@example.com/t.git"))).toBe("git+https://example.com/t.git");
  expect(origin(declaring("git+ssh://git@example.com/t.git"))).toBe("git+ssh://git@example.com/t.git");
  expect(origin(declaring("git+ssh://git:secret@example.com:22/t"))).toBe("git+ssh://git@example.com:22/t");
  const lock = { packages: { "node_modules/tfsmith": { resolved: "file:t.tgz" } } };
  expect(origin({ "node_modules/.package-lock.json": lock })).toBe("file:FOLDER/t.tgz");
  expect(origin({}, "checkout")).toBe("file:FOLDER/checkout");
  expect(() => origin({})).toThrow("--tfsmith");
});
