import { workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { instancesIn, said, stateOf } from "../acceptance/kinds-support.js";
import { vault } from "../provider/vault.js";
import { installTerraform } from "../setup/install-terraform.js";

const APPLY = ["apply", "-auto-approve", "-json"];

const config = (login, more = "") => `
resource "vault_user" "a" {
  login = "${login}"
  ${more}
}
data "vault_region" "r" {}
output "loud" { value = provider::vault::shout("\${vault_user.a.uid} \${data.vault_region.r.name}") }
`;

test("Terraform 1.8.4 runs a provider that also has every newer feature", async () => {
  const { provider, users, add, log } = vault();
  await workspace(provider, { cli: installTerraform("1.8.4") }, async (w) => {
    expect(w.cli.version).toBe("1.8.4");
    expect((await w.apply(config("ada", 'keys = [{ name = "k" }]\nsmtp {}'))).outputs).toEqual({ loud: "U1 NORTH" });
    expect((await w.run(["plan", "-detailed-exitcode"])).exitCode).toBe(0);
    expect((await w.apply(config("ada", 'role = "admin"'))).stdout).toContain("0 added, 1 changed, 0 destroyed");
    users.get("ada").role = "drifted";
    expect((await w.apply()).stdout).toContain("0 added, 1 changed, 0 destroyed");
    const replaced = await w.apply(`${config("al")}resource "vault_account" "old" { name = "bob" }`);
    expect(replaced.stdout).toContain("2 added, 0 changed, 1 destroyed");

    for (const login of ["bob", "cy"]) add(login);
    const adopted = await w.apply(`${config("al")}
resource "vault_user" "bob" { login = "bob" }
moved {
  from = vault_account.old
  to   = vault_user.bob
}
resource "vault_user" "cy" { login = "cy" }
import {
  to = vault_user.cy
  id = "cy"
}`);
    expect(adopted.stdout).toContain("1 imported, 0 added, 0 changed, 0 destroyed");
    expect(Object.keys(instancesIn(stateOf(w))).sort()).toEqual(["a", "bob", "cy", "r"]);
  });
  expect([users.size, log.length]).toEqual([0, 4]);
});

test("Terraform 1.8.4 is refused a write-only value, known or not, and stores nothing", async () => {
  const { provider, log } = vault();
  const refusal = (path) =>
    `Write-only attribute not supported: ${path} is write-only, which needs Terraform 1.11 or OpenTofu 1.11. Upgrade the CLI, or remove it.`;
  await workspace(provider, { cli: installTerraform("1.8.4"), destroy: false }, async (w) => {
    w.write(config("ada", 'password = "hush"\nkeys = [{ name = "k", secret = "hush" }]\nsmtp { secret = "hush" }'));
    expect(said(await w.run(APPLY)).sort()).toEqual(["keys[0].secret", "password", "smtp.secret"].map(refusal));
    expect(() => w.read("terraform.tfstate")).toThrow("has no file");

    w.write(`resource "terraform_data" "d" {}\n${config("ada", "password = terraform_data.d.id")}`);
    expect(said(await w.run(APPLY))).toEqual([
      expect.stringContaining("not supported: password is write-only, and may get a value at apply"),
    ]);
    expect(() => w.read("terraform.tfstate")).toThrow("has no file");
    expect(log).toEqual([]);

    await w.apply(`variable "unset" { default = null }\n${config("ada", "password = var.unset")}`);
    expect(log).toEqual(["create north/ada"]);
  });
});
