import { writeFile } from "node:fs/promises";
import { constants } from "node:http2";
import { join } from "node:path";
import { runTool } from "../../../shared/run-tool.js";
import { PARTS } from "../../embedded/parts.js";
import type { Program } from "../program.js";

const compile = (source: string): string => `const { runInThisContext } = require("node:vm");
const main = runInThisContext(${source}, { filename: "${PARTS.runtime}" });`;

const ARGUMENTS = 'runInThisContext("(id) => process.getBuiltinModule(id)"), "/"';

const PLAIN_MAIN = [compile(`require("node:sea").getAsset("${PARTS.runtime}", "utf8")`), `main(${ARGUMENTS});`].join(
  "\n",
);

// Node names this script by its absolute path. Nothing may keep it in the snapshot, so it defines no function, and is
// not on the stack of an error that a library makes as it loads.
const SNAPSHOT_MAIN = [
  // The snapshot then holds the bytecode of all of the runtime, which each start would otherwise compile as it goes.
  'require("node:v8").setFlagsFromString("--no-lazy");',
  compile(`require("node:fs").readFileSync("${PARTS.runtime}", "utf8")`),
  'require("node:v8").setFlagsFromString("--lazy");',
  `setImmediate(main, ${ARGUMENTS});`,
].join("\n");

// These make a snapshot the same each time. A process that starts from it seeds its hashes and Math.random anew.
const SNAPSHOT_FLAGS = ["--predictable", "--random-seed=1", "--no-warnings"];

/** Has `node` write the blob that a single executable runs into `folder`, and returns its path. */
export async function writeBlob(node: string, program: Program, snapshot: boolean, folder: string): Promise<string> {
  const scripts = { [PARTS.runtime]: program.runtime.code, [PARTS.provider]: program.provider.code };
  const maps = { [`${PARTS.runtime}.map`]: program.runtime.map, [`${PARTS.provider}.map`]: program.provider.map };
  const held = Object.fromEntries(
    Object.entries(program.provider.files).map(([name, data]) => [`file-${name}`, Buffer.from(data, "base64")]),
  );
  const config = {
    main: "main.js",
    output: "blob",
    disableExperimentalSEAWarning: true,
    // NODE_OPTIONS is meant for the user's own Node programs.
    execArgvExtension: "none",
    // Left alone, V8 lets its young generation take 190 MiB under load.
    execArgv: ["--max-semi-space-size=8"],
    useSnapshot: snapshot,
    assets: Object.fromEntries(
      Object.keys({ ...(!snapshot && scripts), ...maps, ...held }).map((name) => [name, name]),
    ),
  };
  const files = {
    ...scripts,
    ...maps,
    ...held,
    [PARTS.http2Constants]: JSON.stringify(constants),
    "main.js": snapshot ? SNAPSHOT_MAIN : PLAIN_MAIN,
    "config.json": JSON.stringify(config),
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  await runTool(
    `${node} could not prepare the provider. On Linux it needs glibc 2.28 or later, which Alpine lacks.${snapshot ? " If it did start, try --no-snapshot." : ""}`,
    node,
    [...(snapshot ? SNAPSHOT_FLAGS : []), "--experimental-sea-config", "config.json"],
    // With no environment and no name, there is none for a snapshot to keep.
    { cwd: folder, env: {}, argv0: "node" },
  );
  return join(folder, "blob");
}
