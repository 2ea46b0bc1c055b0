import { afterAll, expect, test } from "vitest";
import { moduleFor } from "../providers/run-provider.js";
import { startKinto } from "../servers/kinto.js";
import { generateFrom, stateOf } from "./generated.js";

const CORRECTIONS = `
export const corrections = {
  only: ["bucket", "collection", "group"],
  resources: { group: { next: { header: "Next-Page" } } },
};`;

const { url, username, password, headers, call, stop } = await startKinto();
afterAll(stop);

const mainTf = (...bodies: string[]) => ({
  "main.tf": ["bucket", "collection", "group"]
    .map((type, at) => {
      const parent = at > 0 ? "bucket_id = kinto_bucket.it.id" : "";
      return `resource "kinto_${type}" "it" {\nid = "shop"\n${parent}\n${bodies[at]?.replaceAll(";", "\n") ?? ""}\n}`;
    })
    .join("\n"),
});

test("a provider from Kinto's own description manages its buckets, collections and groups", async () => {
  const { built } = await generateFrom("kinto", {
    description: `${url}/v1/__api__`,
    headers,
    corrections: CORRECTIONS,
    learnAt: `${url}/v1`,
  });
  const cli = moduleFor("kinto", built, { endpoint: `${url}/v1`, username, password });
  const PATHS = ["/buckets/shop", "/buckets/shop/collections/shop", "/buckets/shop/groups/shop"];
  const onServer = () => Promise.all(PATHS.map((path) => call("GET", path)));

  cli.write(
    mainTf(
      'permissions = { read = ["z", "a", "m"], write = ["account:bob"] }',
      'cache_expires = 60; schema = { type = "object" }',
      'members = ["z", "a"]',
    ),
  );
  await cli.apply("3 added, 0 changed, 0 destroyed");

  const changed = mainTf(
    'permissions = { read = ["b"] }',
    'cache_expires = 5; schema = { title = "T" }',
    'members = ["b"]',
  );
  cli.write(changed);
  await cli.apply("0 added, 3 changed, 0 destroyed");
  const expectChanged = async () => {
    const [bucket, collection, group] = await onServer();
    expect(bucket.permissions).toEqual({ read: ["b"], write: [expect.stringMatching(/^basicauth:/)] });
    expect([collection.data.cache_expires, collection.data.schema, group.data.members]).toEqual([
      5,
      { title: "T" },
      ["b"],
    ]);
  };
  await expectChanged();

  await call("PATCH", PATHS[0], { permissions: { read: ["b", "system.Everyone"] } });
  await call("PATCH", PATHS[1], { data: { cache_expires: 1 } });
  await call("PATCH", PATHS[2], { data: { members: [] } });
  await cli.apply("0 added, 3 changed, 0 destroyed");
  await expectChanged();

  cli.write(mainTf());
  await cli.apply("0 added, 3 changed, 0 destroyed");
  const [bucket, { data }, group] = await onServer();
  expect([bucket.permissions.read, data.cache_expires, data.schema, group.data.members]).toEqual([
    undefined,
    undefined,
    undefined,
    [],
  ]);

  await call("DELETE", PATHS[0]);
  cli.write(changed);
  await cli.apply("3 added, 0 changed, 0 destroyed");

  cli.forget();
  expect(await cli.run(["apply", "-auto-approve"], 1)).toContain("This object exists already");
  cli.imports({ "kinto_bucket.it": "shop", "kinto_collection.it": "shop/shop", "kinto_group.it": "shop/shop" });
  await cli.apply("3 imported, 0 added, 0 changed, 0 destroyed");

  for (const id of "abcd") await call("PUT", `/buckets/shop/groups/${id}`, { data: { members: [] } });
  cli.write({ "data.tf": 'data "kinto_groups" "all" { bucket_id = kinto_bucket.it.id }' });
  await cli.run(["apply", "-auto-approve"]);
  expect(
    stateOf(cli, "kinto_groups", "data")
      .items.map(({ id }) => id)
      .sort(),
  ).toEqual([..."abcd", "shop"]);

  await cli.run(["destroy", "-auto-approve"]);
  expect((await call("GET", "/buckets")).data).toEqual([]);
});
