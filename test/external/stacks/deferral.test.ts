import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { hcl } from "tfsmith/testing";
import { expect, test } from "vitest";
import { folderWith } from "../../cli/command-line.js";
import { openStack, providerCache, SOURCE } from "./stack.js";

const REQUIRED = `terraform {\n  required_providers {\n    cloud = { source = "${SOURCE}" }\n  }\n}\n`;

const CONTENT = `${REQUIRED}
resource "cloud_page" "new" { name = "news" }
resource "cloud_page" "by_id" { name = "welcome" }
import {
  to = cloud_page.by_id
  id = "welcome"
}
resource "cloud_page" "by_identity" { name = "welcome" }
import {
  to       = cloud_page.by_identity
  identity = { name = "welcome" }
}
resource "cloud_post" "by_form" { name = "welcome" }
import {
  to = cloud_post.by_form
  id = "welcome"
}
data "cloud_page" "read" { name = "welcome" }
ephemeral "cloud_page" "opened" { name = "welcome" }
`;

const filesFor = (site, folder) => ({
  "main.tfcomponent.hcl": `
required_providers {
  cloud = { source = "${SOURCE}", version = "1.0.0" }
}
provider "cloud" "outer" {}
provider "cloud" "inner" {
  config { folder = ${folder} }
}
component "site" {
  source    = "./site"
  providers = { cloud = provider.cloud.outer }
}
component "content" {
  source    = "./content"
  providers = { cloud = provider.cloud.inner }
}
`,
  "site/main.tf": `${REQUIRED}${hcl.resource("cloud_site", "it", { name: site })}
output "folder" { value = cloud_site.it.folder }
`,
  "content/main.tf": CONTENT,
});

const MANAGED = ["cloud_page.new", "cloud_page.by_id", "cloud_page.by_identity", "cloud_post.by_form"];
const each = (addresses, what) => Object.fromEntries(addresses.map((address) => [address, what]));
const DONE = { "cloud_site.it": "no-op", ...each(MANAGED, "import"), "cloud_page.new": "create" };

const cache = await providerCache();

test("Stacks puts off what needs a provider whose configuration is unknown, and does it in the next round", async () => {
  const site = join(folderWith(), "site");
  const round = await openStack(cache, filesFor(site, "component.site.folder"));
  const waiting = each([...MANAGED, "data.cloud_page.read"], "deferred: provider unknown");
  expect(await round()).toEqual({ plan: { "cloud_site.it": "create", ...waiting }, problems: [] });
  expect(await round()).toMatchObject({ plan: DONE, problems: [] });
  expect(readFileSync(join(site, "news"), "utf8")).toBe("new");
});

test("Stacks puts off what a handler defers, and keeps an object whose read is deferred", async () => {
  const site = join(folderWith(), "site");
  const round = await openStack(cache, filesFor(site, hcl.value(site)));
  const waiting = each([...MANAGED, "data.cloud_page.read"], "deferred: absent prerequisite");
  expect(await round()).toEqual({ plan: { "cloud_site.it": "create", ...waiting }, problems: [] });
  expect(await round()).toMatchObject({ plan: DONE, problems: [] });
  renameSync(site, `${site} away`);
  expect(await round()).toMatchObject({ plan: waiting, problems: [] });
  renameSync(`${site} away`, site);
  expect(await round()).toMatchObject({ plan: each(MANAGED, "no-op"), problems: [] });
});
