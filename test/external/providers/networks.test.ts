import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { hostTarget } from "../../../runtime/tools/packaging/executable/targets.js";
import { ROOT } from "../../cli/command-line.js";
import { mockApi } from "../../http/mock-api.js";
import { everyWay } from "../../plugin/network/ways.js";
import { behindProxy } from "../servers/private-network.js";
import { buildProvider, moduleFor } from "./run-provider.js";

const FILES = {
  "ways.ts": `// @ts-nocheck\n${readFileSync(`${ROOT}test/plugin/network/ways.ts`, "utf8")}`,
  "main.ts": `
    import { defineFunction, defineProvider, param, serve, t } from "tfsmith";
    import { getEveryWay } from "./ways.js";
    const run = async (url: string) => JSON.stringify(await getEveryWay(url));
    const get = defineFunction({ parameters: [param(t.string, { name: "url" })], returns: t.string, run });
    serve(defineProvider({ name: "probe", functions: { get } }));`,
};

const target = ["--target", hostTarget().name];

test.each([
  ["a script", []],
  ["Node", [...target, "--runtime", "node"]],
  ["Bun", [...target, "--runtime", "bun"]],
])("built as %s, a provider goes through a real proxy and trusts a private CA", async (_, flags) => {
  const network = await behindProxy((await mockApi(() => [200, "hello"])).port);
  onTestFinished(network.stop);
  const cli = moduleFor("probe", await buildProvider(FILES, flags), {}, network.env);
  const calls = [network.url, network.plainUrl].map((url) => `jsondecode(provider::probe::get("${url}"))`);
  cli.write({ "main.tf": `output "got" { value = [${calls}] }` });
  await cli.run(["apply", "-auto-approve"]);
  expect(JSON.parse(cli.read("terraform.tfstate")).outputs.got.value).toEqual([everyWay("hello"), everyWay("hello")]);
  for (const line of [`CONNECT ${new URL(network.url).host}`, `GET ${network.plainUrl}`])
    expect(network.output()).toContain(line);
});
