import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ownRoot } from "../shared/own-package.js";
import type { Progress } from "../shared/progress.js";
import { writeWhole } from "../shared/write-whole.js";

const DECLARATIONS = "tfsmith-sandbox.d.ts";

// Without the types of Node and of browsers, an editor marks what the sandbox lacks.
const SETTINGS = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2024", "esnext.array", "esnext.collection", "esnext.iterator"],
    types: [],
    module: "preserve",
    strict: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["**/*.tf.ts", DECLARATIONS],
};

/** Writes the declarations of the sandbox's globals into a folder, and a tsconfig.json if it has none. */
export async function writeEditorTypes(folder: string, progress: Progress): Promise<void> {
  // Under its own ending, it would clash with Node's types in tfsmith's own build.
  await writeWhole(
    join(folder, DECLARATIONS),
    await readFile(join(ownRoot, "runtime/tools/script-functions/sandbox.d.txt")),
  );
  progress(`Wrote ${DECLARATIONS}`);
  const settings = `${JSON.stringify(SETTINGS, null, 2)}\n`;
  if (existsSync(join(folder, "tsconfig.json")))
    return progress(`Kept tsconfig.json. These settings match the sandbox:\n${settings}`);
  await writeWhole(join(folder, "tsconfig.json"), settings);
  progress("Wrote tsconfig.json");
}
