// Runs vitest on the Bun that self-contained builds carry. Providers that a test serves itself then run on it too.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runtimeFor } from "../../runtime/tools/packaging/executable/runtime-cache.js";
import { hostTarget } from "../../runtime/tools/packaging/executable/targets.js";
import { ownRoot } from "../../runtime/tools/shared/own-package.js";
import { printProgress } from "../../runtime/tools/shared/progress.js";

const bun = await runtimeFor("bun", hostTarget(), ownRoot, printProgress);
const vitest = join(ownRoot, "node_modules/vitest/vitest.mjs");
const args = process.argv.slice(2);
const { status } = spawnSync(bun, ["--no-install", vitest, "run", ...args.filter((arg) => arg !== "--aot")], {
  stdio: "inherit",
  env: {
    ...process.env,
    DO_NOT_TRACK: "1",
    TFSMITH_TEST_NODE: process.execPath,
    TFSMITH_TEST_AOT: args.includes("--aot") ? "1" : "",
  },
});
process.exitCode = status ?? 1;
