import { expect } from "vitest";
import { folderWith, tfsmith } from "../../cli/command-line.js";

export const SOURCE = "tfsmith.invalid/test/traveller";

const ENTRY = `import { createSocket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { attr, defineFunction, defineProvider, defineResource, param, serve, t } from "tfsmith";

console.log("printed before the handshake");

const facts = defineFunction({
  parameters: [],
  returns: t.map(t.string),
  run: () => ({
    machine: process.platform + " " + process.arch,
    runtime: process.versions.bun ? "bun" : "node",
    libc: (existsSync("/proc/self/maps") && /\\/.*libc\\.so\\.6/.exec(readFileSync("/proc/self/maps", "utf8"))?.[0]) || "",
    stack: new Error("here").stack,
  }),
});

// It is its own name server, which gives every name the address 127.0.0.9.
const resolve = defineFunction({
  parameters: [param(t.string)],
  returns: t.string,
  async run(name) {
    const server = createSocket("udp4", (query, { port, address }) => {
      const answer = Buffer.concat([query.subarray(0, query.indexOf(0, 12) + 5), Buffer.from("c00c000100010000003c00047f000009", "hex")]);
      answer.write("81800001000100000000", 2, "hex");
      server.send(answer, port, address);
    });
    await new Promise((done) => server.bind(53, "127.0.0.1", done));
    return (await lookup(name, 4).finally(() => server.close())).address;
  },
});

// Under Wine, Bun's writeFileSync fails on a relative path.
const write = ({ planned }) => (writeFileSync(process.cwd() + "/note.txt", planned.text), planned);
const note = defineResource({
  attributes: { text: attr.required(t.string) },
  create: write,
  read: () => ({ text: readFileSync("note.txt", "utf8") }),
  update: write,
  delete: () => rmSync("note.txt"),
});

serve(defineProvider({ name: "traveller", functions: { facts, resolve }, resources: { note } }));
`;

/** A module with one resource and one function call. */
export const MODULE = `terraform {
  required_providers {
    traveller = { source = "${SOURCE}" }
  }
}
variable "text" { default = "one" }
resource "traveller_note" "a" { text = var.text }
output "facts" { value = provider::traveller::facts() }
`;

/** A project whose provider tells where it runs. */
export const travellerProject = (settings = {}) =>
  folderWith({ "package.json": JSON.stringify({ version: "1.0.0", tfsmith: settings }), "main.ts": ENTRY });

/** Releases it for one target, and gives the mirror and the zip in it. */
export async function released(runtime, target) {
  const project = travellerProject({ runtime, alpine: true });
  const args = ["--out", "release", "--unsigned", "--target", target, "--mirror", "mirror", "--source", SOURCE];
  expect(await tfsmith(["release", ...args], project)).toMatchObject({ exitCode: 0 });
  const mirror = `${project}/mirror`;
  return { mirror, zip: `${mirror}/${SOURCE}/terraform-provider-traveller_1.0.0_${target}.zip` };
}

/** Creates, updates and destroys the resource of `MODULE` with `cli`, which gives stdout. Returns the provider's facts. */
export async function lifecycle(cli) {
  expect(await cli("apply", "-auto-approve")).toContain("1 added");
  const facts = JSON.parse(await cli("output", "-json", "facts"));
  expect(facts.stack).toMatch(/^Error: here\n +at .*\bmain\.ts:15:/);
  expect(await cli("apply", "-auto-approve", "-var=text=two")).toMatch(/"one" -> "two"[\s\S]*1 changed/);
  expect(await cli("destroy", "-auto-approve")).toMatch(/"two" -> null[\s\S]*1 destroyed/);
  return facts;
}
