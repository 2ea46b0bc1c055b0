import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { SlowestFirst } from "./test/setup/slowest-first.js";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tfsmith$/, replacement: source("runtime/index.ts") },
      { find: /^tfsmith\/http$/, replacement: source("runtime/http/index.ts") },
      { find: /^tfsmith\/testing$/, replacement: source("runtime/testing/index.ts") },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    // Under Bun every ES module seems to be a converted CommonJS one, which would hide its named exports.
    deps: { interopDefault: !process.versions["bun"] },
    globalSetup: "test/setup/global-setup.ts",
    // By default one core is left idle, though most tests here wait for another process.
    maxWorkers: "100%",
    sequence: { sequencer: SlowestFirst },
    // These limits only end a hang. Speed belongs to the benchmark.
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
