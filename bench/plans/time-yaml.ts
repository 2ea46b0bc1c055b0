import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { REQUIREMENT } from "../../runtime/tools/script-functions/install.js";
import { vendorPackages } from "../../runtime/tools/script-functions/vendor.js";
import { silence } from "../../runtime/tools/shared/progress.js";
import type { Contender } from "../contenders.js";
import { ENVIRONMENT, freshFolder, NODE, run } from "../setting.js";
import { type Effort, interleave } from "../statistics.js";
import { compared, type Table } from "../table.js";

// Keys are in order, so that every way prints the same JSON.
const SERVICES = Array.from({ length: 820 }, (_, n) => ({
  name: `service-${1000 + n}`,
  image: `registry.example.com/app:${n}`,
  replicas: n % 7,
}));
const YAML = SERVICES.map(
  ({ name, image, replicas }) =>
    `${name}:\n  image: ${image}\n  labels:\n    team: core\n    tier: "web"\n  ports: [80, 443]\n  replicas: ${replicas}\n`,
).join("");
const DATA = SERVICES.map(({ name, image, replicas }) => [
  name,
  { image, labels: { team: "core", tier: "web" }, ports: [80, 443], replicas },
]);
const DIGEST = createHash("sha256")
  .update(JSON.stringify(Object.fromEntries(DATA)))
  .digest("hex");

const ON_NODE = `import { createHash } from "node:crypto"; import { readFileSync } from "node:fs"; import { parse } from "yaml";
console.log(createHash("sha256").update(JSON.stringify(parse(readFileSync("data.yaml", "utf8")))).digest("hex"));`;

function folderWith(name: string, files: Readonly<Record<string, string>>): string {
  const path = freshFolder("plans", "yaml", name);
  for (const [file, text] of Object.entries({ "data.yaml": YAML, ...files })) writeFileSync(join(path, file), text);
  return path;
}

const outputOf = (parser: string): string =>
  `output "result" { value = sha256(jsonencode(${parser}(file("data.yaml")))) }`;

const plan =
  (cwd: string, env: NodeJS.ProcessEnv = {}) =>
  (): string =>
    run(findCli(), ["plan", "-no-color"], { cwd, env: { ...ENVIRONMENT, ...env } });

async function scriptPlan({ name, executable }: Contender): Promise<() => string> {
  const path = folderWith(name, {
    "main.tf": REQUIREMENT + outputOf("provider::ts::decode"),
    "decode.tf.ts": 'import { parse } from "yaml";\nexport const decode = (text: string): unknown => parse(text);',
    "cli.tfrc": `provider_installation {\n dev_overrides {\n "tfsmith.invalid/tfsmith/ts" = ${JSON.stringify(dirname(executable))}\n }\n}\n`,
  });
  await vendorPackages(path, silence);
  return plan(path, { TF_CLI_CONFIG_FILE: join(path, "cli.tfrc") });
}

/** Times a plan that reads 100 KB of YAML with the yaml package, beside one with `yamldecode`, and that package on Node. */
export async function timeYaml(providers: readonly Contender[], effort: Effort): Promise<Table> {
  const cwd = folderWith("plain", { "main.tf": outputOf("yamldecode"), "parse.mjs": ON_NODE });
  const ways = [
    plan(cwd),
    () => run(NODE, ["parse.mjs"], { cwd, env: ENVIRONMENT }),
    ...(await Promise.all(providers.map(scriptPlan))),
  ];
  const samples = await interleave(ways, effort, (way) => {
    const start = performance.now();
    const output = way();
    assert.ok(output.includes(DIGEST), `A wrong result: ${output}`);
    return (performance.now() - start) / 1000;
  });
  return [
    [
      "A heavy function",
      "plan with `yamldecode`",
      "one run on Node",
      ...providers.map(({ name }) => `plan with a script, ${name}`),
    ],
    ["100 KB of YAML", ...compared(samples, "s", effort.runs)],
  ];
}
