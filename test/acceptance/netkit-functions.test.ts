import { cpSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cliInfo } from "tfsmith/testing";
import { expect, test } from "vitest";
import { netkit } from "../../provider-example/provider.js";
import { planErrors, savePlan, useBuiltNetkit } from "../provider-example/built-netkit.js";
import { REQUIRE_NETKIT } from "../provider-example/workspace.js";

const open = useBuiltNetkit();
const outputs = (expressions) =>
  expressions
    .map((text, n) => `output "o${n}" {\n  value = ${text.replace(/\$(?=\w)/g, "provider::netkit::")}\n}\n`)
    .join("");

test("every function runs, with no directory, and the plan knows what it can", async () => {
  const cases = [
    ['$cidr_contains("10.0.0.0/8", "10.1.2.3")', true],
    ['$cidr_contains("10.0.0.0/8", "::/0")', false],
    ['tostring($cidr_size("::/0") + 1)', String(2n ** 128n + 1n)],
    ['$cidr_merge(["::/0", "10.0.1.0/24", "10.0.0.0/24"]...)', ["10.0.0.0/23", "::/0"]],
    ["$cidr_merge()", []],
    ['$cidr_exclude("10.0.0.0/22", "10.0.1.0/24")', ["10.0.0.0/24", "10.0.2.0/23"]],
    [
      '$cidr_parse("FD00::5/120")',
      { version: 6, network: "fd00::/120", prefix_length: 120, first: "fd00::", last: "fd00::ff" },
    ],
    [
      '$deep_merge({ a = tomap({ x = 1 }), b = [1], c = 1 }, tomap(null), { a = { y = "2" }, b = [], c = null })',
      { a: { x: 1, y: "2" }, b: [], c: null },
    ],
    ['$deep_merge({ s = toset(["a"]) }, { n = 1 / 3 }) == { s = toset(["a"]), n = 1 / 3 }', true],
    ["$deep_merge({ a = 1 }, true ? null : { a = 2 }, tostring(null))", { a: 1 }],
    // OpenTofu makes no call with a null of no type, as the function's description says.
    ["$deep_merge(null, { a = 1 })", cliInfo().flavor === "opentofu" ? undefined : { a: 1 }],
    ['$first_set(null, "a", timestamp())', "a"],
    ['$first_set(timestamp(), "a")', undefined],
    ["$deep_merge({ a = timestamp() })", undefined],
  ];
  const workspace = open();
  delete workspace.env["NETKIT_DIR"];
  workspace.write(`${REQUIRE_NETKIT}provider "netkit" {}\n${outputs(cases.map(([text]) => text))}`);
  const { json } = await savePlan(workspace);
  expect(cases.map(([text], n) => [text, json.output_changes[`o${n}`].after ?? undefined])).toEqual(cases);
});

test("the CLI underlines the argument that is wrong", async () => {
  const workspace = open();
  const calls = [
    '$cidr_merge("10.0.0.0/8", "::/0", "third")',
    '$cidr_exclude("10.0.0.0/8", "10.0.0.0/9", "hole")',
    '$cidr_contains("10.0.0.0/8", "inner")',
    '$cidr_size("only")',
  ];
  workspace.write(REQUIRE_NETKIT + outputs(calls));
  const errors = await planErrors(workspace);
  expect(errors.map(({ underlined }) => underlined.replaceAll('"', "")).sort()).toEqual([
    "hole",
    "inner",
    "only",
    "third",
  ]);
  for (const { text } of errors) expect(text).toMatch(/not a valid (IP address or )?CIDR/);
});

test("every example applies, and each function's gives what its page says", async () => {
  const examples = fileURLToPath(new URL("../../provider-example/examples", import.meta.url));
  const workspace = open();
  const files = readdirSync(examples, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".tf"));
  for (const file of files) cpSync(`${examples}/${file}`, `${workspace.directory}/${file.replace(/[\\/]/g, "-")}`);
  const checks = Object.keys(netkit.options.functions).flatMap((name) => {
    const page = readFileSync(`${examples}/../docs/functions/${name}.md`, "utf8");
    const shown = [...page.matchAll(/^# Result: (.*)\n.*\n {2}value = (.*)$/gm)];
    expect(shown, name).not.toEqual([]);
    return shown.map(([, expected, call]) => `jsonencode(${call}) == jsonencode(${expected})`);
  });
  workspace.write(`resource "terraform_data" "later" { input = "x" }\n${outputs([`[${checks.join(",\n")}]`])}`);
  await workspace.run("apply", "-auto-approve");
  expect(JSON.parse((await workspace.run("output", "-json", "o0")).stdout)).toEqual(checks.map(() => true));
});
