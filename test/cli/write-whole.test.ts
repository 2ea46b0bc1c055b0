import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeWhole } from "../../runtime/tools/shared/write-whole.js";
import { folderWith, ROOT, start } from "./command-line.js";

test("an exit in the middle of a write leaves the earlier file, and no draft", async () => {
  const folder = folderWith({ file: "earlier" });
  const script = `import { watch } from "node:fs";
    import { writeWhole } from "./runtime/tools/shared/write-whole.ts";
    watch(process.env.FOLDER, () => process.exit(130));
    await writeWhole(process.env.FOLDER + "/file", Buffer.alloc(2 ** 27));`;
  const args = ["--import=tsx", "--input-type=module", "--eval", script];
  expect(await start(process.execPath, args, ROOT, { FOLDER: folder }).result).toMatchObject({ exitCode: 130 });
  expect(readdirSync(folder)).toEqual(["file"]);
  expect(readFileSync(join(folder, "file"), "utf8")).toBe("earlier");
});

test("a write that fails says where, and leaves no draft", async () => {
  const folder = folderWith({ "taken/file": "" });
  await expect(writeWhole(join(folder, "taken"), "text")).rejects.toThrow(`Cannot write ${join(folder, "taken")}.`);
  expect(readdirSync(folder)).toEqual(["taken"]);
});
