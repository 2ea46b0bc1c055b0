import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createIdentity } from "../../../runtime/plugin/certificate.js";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { builtFor } from "../../../runtime/tools/packaging/executable/identify.js";
import { hostTarget } from "../../../runtime/tools/packaging/executable/targets.js";
import { folderWith, installingBy, succeed, tfsmith } from "../../cli/command-line.js";
import { mockApi } from "../../http/mock-api.js";

const ENTRY = `import { defineFunction, defineProvider, param, serve, t } from "tfsmith";
import { createClient } from "tfsmith/http";
import beside from "beside";
if (process.env.POLYFILL) Array.prototype.at = () => undefined;
const facts = defineFunction({
  parameters: [param(t.string)],
  returns: t.list(t.string),
  async run(baseUrl) {
    const line = new Error().stack.split("\\n")[1];
    return [line, process.env.NODE_ENV, beside, await (await fetch(baseUrl)).text(), await createClient({ baseUrl }).get("")];
  },
});
serve(defineProvider({ name: "a", functions: { facts } }));`;

test("machine code keeps source lines, the user's environment and certificates, and external packages", async () => {
  const { certificatePem: cert, keyPem: key } = createIdentity();
  const { baseUrl } = await mockApi(() => [200, "trusted"], { cert, key });
  const project = folderWith({
    "package.json": '{ "tfsmith": { "runtime": "bun", "aot": true, "external": ["beside"] } }',
    "node_modules/beside/package.json": '{ "name": "beside", "version": "1.0.0" }',
    "node_modules/beside/index.js": 'module.exports = "external";',
    "main.ts": ENTRY,
    "main.tf": `terraform {\n  required_providers { a = { source = "tfsmith.invalid/test/a" } }\n}
output "facts" { value = provider::a::facts("${baseUrl}") }`,
  });
  const [host, other] = [hostTarget().name, "windows_arm64"];
  const { exitCode, stderr } = await tfsmith(["build", "--out", "out", "--target", host, other], project);
  expect([exitCode, stderr]).toEqual([0, expect.stringContaining(`${host}, on Bun, as machine code`)]);
  expect(stderr).toContain(`${other}, on Bun, as bytecode`);
  expect(stderr.match(/warning: \S+ overwrites a built-in/g)).toEqual(["warning: main.ts:4 overwrites a built-in"]);
  expect(builtFor(readFileSync(join(project, "out", host, "terraform-provider-a")))).toEqual({
    target: host,
    runtime: "bun",
  });

  writeFileSync(join(project, "ca.pem"), cert);
  const override = installingBy(
    `dev_overrides { "tfsmith.invalid/test/a" = ${JSON.stringify(join(project, "out", host))} }`,
  );
  const env = { ...override, NODE_ENV: "mine", SSL_CERT_FILE: join(project, "ca.pem") };
  await succeed(findCli(), ["apply", "-auto-approve"], project, env);
  expect(JSON.parse(await succeed(findCli(), ["output", "-json", "facts"], project, env))).toEqual([
    expect.stringMatching(/[( ]main\.ts:9:\d+/),
    ...["mine", "external", "trusted", "trusted"],
  ]);
});

test.each([
  [["--aot"], {}, "--aot needs --runtime bun"],
  [[], { aot: true }, 'needs "runtime": "bun" beside it'],
])("on Node, %j with the settings %j is refused", async (flags, settings, message) => {
  const project = folderWith({ "package.json": JSON.stringify({ tfsmith: settings }), "main.ts": ENTRY });
  expect(await tfsmith(["build", "--out", "out", ...flags], project)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(message),
  });
});
