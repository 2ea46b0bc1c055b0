import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bigAndEmptyAcls, hundredRules, rule } from "../provider-example/acl-config.js";
import { planErrors, savePlan, useBuiltNetkit } from "../provider-example/built-netkit.js";
import { dummyKey, handFile } from "../provider-example/in-directory.js";
import { REQUIRE_NETKIT } from "../provider-example/workspace.js";

const open = useBuiltNetkit();
const fileOf = (workspace, name) => handFile(workspace.env["NETKIT_DIR"], name);
const ADDRESSES = ["netkit_pool.lan", "netkit_subnet.web", "netkit_acl.web", "netkit_tunnel.hub"];
const each = (...actions) => Object.fromEntries(ADDRESSES.map((address, n) => [address, actions[n] ?? actions[0]]));

const network = ({ cidr = "10.0.0.0/22", note = "first", port = 22 } = {}) => `${REQUIRE_NETKIT}
resource "netkit_pool" "lan" {
  name = "lan"
  cidr = "${cidr}"
}
resource "netkit_subnet" "web" {
  pool          = netkit_pool.lan.id
  prefix_length = 24
  description   = "${note}"
}
resource "netkit_acl" "web" {
  name = "web"
  ${rule({ number: 1, cidr: "netkit_subnet.web.cidr", port })}
  ${rule({ number: 2, cidr: '"2001:db8::/32"', protocol: "icmp" })}
}
resource "netkit_tunnel" "hub" {
  name        = "hub"
  listen_port = ${port}
  peer {
    public_key    = "${dummyKey(1)}"
    preshared_key = "${dummyKey(2)}"
    endpoint      = "vpn.example.com:${port}"
  }
}
`;

test("create, update, replace, repair, import and destroy, each with an empty plan after it", async () => {
  const workspace = open();
  const step = async (actions) => {
    const plan = await savePlan(workspace);
    expect(plan.actions).toEqual(actions);
    expect(plan.text + (await workspace.apply("saved.tfplan")).text).not.toContain(dummyKey(2));
    return plan;
  };
  const [pool, acl, tunnel] = ["pools/lan.json", "acls/web.nft", "tunnels/hub.conf"].map((name) =>
    fileOf(workspace, name),
  );

  workspace.write(network());
  expect((await step(each("create"))).text).toMatch(/vpn\.example\.com:22.*preshared_key = \(sensitive value\)/);

  workspace.write(network({ cidr: "10.0.0.0/16", note: "second", port: 23 }));
  await step(each("update"));
  expect(acl.text()).toContain("ip saddr 10.0.0.0/24 tcp dport 23 accept");

  const moved = network({ cidr: "172.16.0.0/24", port: 23 });
  workspace.write(moved);
  await step(each("delete+create", "delete+create", "update", "no-op"));
  expect(acl.text()).toContain("ip saddr 172.16.0.0/24 ");

  const before = [pool, acl, tunnel].map((file) => file.text());
  pool.edit("first", "edited");
  acl.edit("\t}", "udp dport 53 accept\n}");
  tunnel.edit(/(PresharedKey|PrivateKey).*/g, "");
  await step(each("no-op", "update", "update", "update"));
  expect([pool, acl, tunnel].map((file) => file.text())).toEqual(before);

  rmSync(join(workspace.directory, "terraform.tfstate"));
  const ids = ["lan", `lan/${JSON.parse(pool.text()).subnets[0].name}`, "web", "hub"];
  workspace.write(moved + ADDRESSES.map((to, n) => `import {\n  to = ${to}\n  id = "${ids[n]}"\n}\n`).join(""));
  expect((await step(each("no-op"))).text).toContain("4 to import, 0 to add, 0 to change, 0 to destroy");

  workspace.write(moved);
  writeFileSync(acl.path, before[1].slice(0, -4));
  expect(await planErrors(workspace)).toMatchObject([{ text: expect.stringContaining(acl.path) }]);
  rmSync(acl.path);
  await workspace.run("apply", "-refresh-only", "-auto-approve");
  await step(each("no-op", "no-op", "create", "no-op"));

  await workspace.run("destroy", "-auto-approve");
  expect(readdirSync(workspace.env["NETKIT_DIR"], { recursive: true }).sort()).toEqual(["acls", "pools", "tunnels"]);
});

test("a rule inserted among 100 is all that the plan shows", async () => {
  const workspace = open();
  const rules = hundredRules();
  const write = () => workspace.write(bigAndEmptyAcls(rules));
  write();
  await workspace.run("apply", "-auto-approve");
  rules.splice(50, 0, rule({ number: 495, port: 8443 }));
  write();
  const { stdout, text } = await savePlan(workspace);
  expect(stdout.match(/^ {4,}[-+~] .*/gm).map((line) => line.trim().replace(/ +/g, " "))).toEqual([
    ...["+ rule {", '+ action = "allow"', '+ cidr = "10.0.0.0/8"', "+ id = (known after apply)"],
    ...["+ number = 495", "+ port = 8443", '+ protocol = "tcp"'],
  ]);
  expect(text).toContain("100 unchanged blocks hidden");
  await workspace.apply("saved.tfplan");
});

test("two CLIs that allocate from one pool at once never overlap", async () => {
  const [owner, first, second] = [open(), open(), open()];
  owner.write(`${REQUIRE_NETKIT}resource "netkit_pool" "p" {\n  name = "shared"\n  cidr = "10.0.0.0/17"\n}\n`);
  await owner.run("apply", "-auto-approve");
  for (const workspace of [first, second]) {
    workspace.env["NETKIT_DIR"] = owner.env["NETKIT_DIR"];
    workspace.write(`${REQUIRE_NETKIT}
resource "netkit_subnet" "s" {\n  count = 64\n  pool = "shared"\n  prefix_length = 24\n}
output "cidrs" { value = netkit_subnet.s[*].cidr }\n`);
  }
  const allocate = async (workspace) => {
    await workspace.apply();
    return JSON.parse((await workspace.run("output", "-json", "cidrs")).stdout);
  };
  const cidrs = (await Promise.all([first, second].map(allocate))).flat();
  expect(cidrs.sort()).toEqual(Array.from({ length: 128 }, (_, n) => `10.0.${n}.0/24`).sort());
  expect((await owner.attempt("destroy", "-auto-approve")).text).toContain('The pool "shared" still has subnets');
  await Promise.all([first, second].map((workspace) => workspace.run("destroy", "-auto-approve")));
  expect(JSON.parse(fileOf(owner, "pools/shared.json").text()).subnets).toEqual([]);
});

test("bad names and a missing directory stop the plan", async () => {
  const workspace = open();
  workspace.write(network().replace('"lan"\n', '"../lan"\n').replace(dummyKey(2), "hunter2-hunter2"));
  const errors = await planErrors(workspace);
  expect(errors).toContainEqual({ underlined: '"../lan"', text: expect.stringContaining("lower-case letters") });
  expect(errors.map(({ text }) => text)).toContainEqual(expect.stringContaining("must be a WireGuard key"));
  expect(errors.map(({ text }) => text).join()).not.toContain("hunter2");
  workspace.write(network());
  delete workspace.env["NETKIT_DIR"];
  expect((await planErrors(workspace))[0].text).toContain("NETKIT_DIR");
});
