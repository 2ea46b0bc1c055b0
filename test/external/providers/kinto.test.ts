import { readdirSync, readFileSync } from "node:fs";
import { createClient } from "tfsmith/http";
import { afterAll, expect, test } from "vitest";
import { startKinto } from "../servers/kinto.js";
import { buildProvider, moduleFor } from "./run-provider.js";

const folder = `${import.meta.dirname}/kinto`;
const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")]));
const { url, username, password, headers, call, stop } = await startKinto();
afterAll(stop);

const mainTf = (bucket: string, members: string) => ({
  "main.tf": `
    resource "kinto_bucket" "shop" {
      id = "shop"
      ${bucket}
    }
    resource "kinto_group" "staff" {
      bucket  = kinto_bucket.shop.id
      id      = "staff"
      members = ${members}
    }`,
});

test("a provider manages a real Kinto", async () => {
  const cli = moduleFor("kinto", await buildProvider(files), { url, username, password });
  const [BUCKET, GROUP] = ["/buckets/shop", "/buckets/shop/groups/staff"];

  cli.write(mainTf('quota = 9007199254740993\nlabels = { a = "1", b = "2" }\nreaders = ["z", "a"]', '["z", "a"]'));
  await cli.apply("2 added, 0 changed, 0 destroyed");
  expect(await (await fetch(`${url}/v1${BUCKET}`, { headers })).text()).toContain("9007199254740993");
  const made = await call("GET", BUCKET);
  expect([made.data.labels, made.permissions.read.sort()]).toEqual([{ a: "1", b: "2" }, ["a", "z"]]);
  expect((await call("GET", GROUP)).data.members.sort()).toEqual(["a", "z"]);

  cli.write(mainTf('labels = { a = "1" }\nwriters = ["account:bob"]', '["b"]'));
  await cli.apply("0 added, 2 changed, 0 destroyed");
  const expectChanged = async () => {
    const { data, permissions } = await call("GET", BUCKET);
    expect([data.quota, data.labels, permissions.read]).toEqual([undefined, { a: "1" }, undefined]);
    expect(permissions.write.sort()).toEqual(["account:bob", expect.stringMatching(/^basicauth:/)]);
    expect((await call("GET", GROUP)).data.members).toEqual(["b"]);
  };
  await expectChanged();

  await call("PATCH", BUCKET, {
    data: { labels: { c: "3" } },
    permissions: { read: ["system.Everyone"], write: ["account:eve"] },
  });
  await call("PATCH", GROUP, { data: { members: [] } });
  await cli.apply("0 added, 2 changed, 0 destroyed");
  await expectChanged();

  await call("DELETE", GROUP);
  await cli.apply("1 added, 0 changed, 0 destroyed");
  await expectChanged();
  await call("DELETE", BUCKET);
  await cli.apply("2 added, 0 changed, 0 destroyed");
  await expectChanged();

  const whole = () => Promise.all([call("GET", BUCKET), call("GET", GROUP)]);
  const before = await whole();
  cli.forget();
  expect(await cli.run(["apply", "-auto-approve"], 1)).toContain("answered 412 Precondition Failed");
  expect(await whole()).toEqual(before);
  cli.imports({ "kinto_bucket.shop": "shop", "kinto_group.staff": "shop/staff" });
  await cli.apply("2 imported, 0 added, 0 changed, 0 destroyed");
  expect(await whole()).toEqual(before);

  await cli.run(["destroy", "-auto-approve"]);
  expect((await call("GET", "/buckets")).data).toEqual([]);
});

test("the client follows Kinto's pages, and its 307 for a missing slash", async () => {
  const api = createClient({ baseUrl: `${url}/v1`, auth: { username: "grace", password } });
  for (const id of "abcde") await api.put("/buckets/{id}", { path: { id } });
  let ids = "";
  const pages = { query: { _sort: "id" }, items: (page) => page.data, next: { header: "Next-Page" } };
  for await (const { id } of api.list("/buckets", pages)) ids += id;
  expect(ids).toBe("abcde");
  expect(await api.get("")).toMatchObject({ project_name: "kinto" });
});
