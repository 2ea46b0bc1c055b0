import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, succeed, writeFiles } from "../../cli/command-line.js";
import { packedTarball, QUIET_NPM } from "../../cli/package-copy.js";
import { startShop } from "../servers/shop.js";

const CORRECTIONS = `import type { Corrections } from "tfsmith/http";
import type { Handlers } from "./handlers.js";

export const corrections = { only: ["key"], resources: { key: { name: "api_key" } } } satisfies Corrections;

export const handlers: Handlers = {
  api_key: (generated) => ({
    async delete(context) {
      await context.client.post("/v1/projects/", { body: { name: context.state.label } });
      await generated.delete(context);
    },
  }),
};
`;

test("a project from the packed package is generated, corrected, tested and run", { timeout: 600_000 }, async () => {
  const { url, headers, call, stop } = await startShop();
  onTestFinished(stop);
  const [above, description] = [folderWith(), `${url}/openapi.json`];
  const project = join(above, "shop");
  const command = ["--yes", "--package", await packedTarball(), "tfsmith", "new", "shop", "--openapi", description];
  expect(await succeed("npx", command, above, QUIET_NPM)).toContain("shop_alert_rule");
  await succeed("npm", ["install"], project, QUIET_NPM);
  expect(await succeed("npm", ["test"], project, { NO_COLOR: "1" })).toContain("5 skipped");

  writeFiles(project, { "src/corrections.ts": CORRECTIONS });
  const again = await succeed("npx", ["tfsmith", "generate", description, "--name", "shop", "--out", "src"], project);
  expect(again).toMatch(/breaking changes:.*shop_key/s);
  const server = { SHOP_TEST_ENDPOINT: url, SHOP_TEST_HEADERS: JSON.stringify(headers), NO_COLOR: "1" };
  expect(await succeed("npm", ["test"], project, server)).toContain("1 passed");
  expect((await call("GET", "/projects/")).total).toBeGreaterThan(0);

  writeFiles(project, { "examples/key.tf": 'resource "shop_api_key" "it" { label = "ci" }' });
  const plan = await succeed("npx", ["tfsmith", "dev", "--", "-chdir=examples", "plan"], project, {
    SHOP_ENDPOINT: url,
  });
  expect(plan).toContain("1 to add");
});
