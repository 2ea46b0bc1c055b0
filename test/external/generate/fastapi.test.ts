import { afterAll, expect, test } from "vitest";
import { moduleFor } from "../providers/run-provider.js";
import { startShop } from "../servers/shop.js";
import { generateFrom, outcomeOf, stateOf } from "./generated.js";

const [{ url, token, headers, call, stop }, trial] = await Promise.all([startShop(), startShop()]);
afterAll(trial.stop);
afterAll(stop);
const { built, source, learnt } = await generateFrom("shop", {
  description: `${url}/openapi.json`,
  headers,
  learnAt: trial.url,
});

const mainTf = (parts: Record<string, string>) => ({
  "main.tf": Object.entries(parts)
    .map(([type, body]) => `resource "shop_${type}" "it" {\n${body.replaceAll(";", "\n")}\n}`)
    .join("\n"),
});

const BARE = {
  project: 'name = "Web"',
  alert_rule: 'project_id = shop_project.it.id; display_name = "Slow"; threshold = 1 / 3',
  database: 'name = "main"; engine = "postgres"',
  key: 'label = "ci"',
  flag: 'name = "dark"; value = true',
};
const full = (word: string, count: number) => ({
  project: `${BARE.project}; description = "${word}"; tier = "pro"; quota = ${count}; tags = ["z", "${word}"]
    labels = { ${word} = "1", both = "${word}" }; settings = { ${word} = [1, "a"], deep = tomap({ n = ${count} }) }
    expires_at = "2031-01-0${count}T03:00:00+01:00"; archived = true`,
  alert_rule: `${BARE.alert_rule}; alert_rule_count = ${count}
    channels = [{ kind = "webhook", target_url = "https://${word}.example" }, { kind = "email", address = "${word}" }]
    condition = { any_of = [{ metric = "${word}" }, { anyOf = [{ metric = "b" }] }] }`,
  database: `${BARE.database}; host = "${word}"; password = "pass-${word}"; options = jsonencode({ b = ${count}, a = [] })`,
  key: BARE.key,
  flag: `name = "dark"; value = { ${word} = ${count} }; note = "${word}"`,
});

test("a FastAPI service needs no correction by hand", async () => {
  const cli = moduleFor("shop", built, { endpoint: url, headers });
  const paths = () => {
    const [project, rule, key] = ["project", "alert_rule", "key"].map((type) => stateOf(cli, `shop_${type}`).id);
    return {
      project: `/projects/${project}`,
      alert_rule: `/projects/${project}/alert_rules/${rule}`,
      database: "/databases/main",
      key: `/keys/${key}`,
      flag: "/flags/dark",
    };
  };
  const onServer = async () =>
    Object.fromEntries(
      await Promise.all(Object.entries(paths()).map(async ([type, path]) => [type, await call("GET", path)])),
    );

  cli.write(mainTf(full("one", 2)));
  await cli.apply("5 added, 0 changed, 0 destroyed");
  expect(stateOf(cli, "shop_alert_rule").id).toBe("9007199254740993");
  expect((await onServer()).project).toMatchObject({ archived: true, slug: "web", tags: ["one", "z"] });
  const shownOnce = stateOf(cli, "shop_key").token;
  expect(shownOnce).toHaveLength(32);

  cli.write(mainTf(full("two", 3)));
  await cli.apply("0 added, 4 changed, 0 destroyed");
  const changed = {
    project: { description: "two", quota: 3, tags: ["two", "z"], settings: { two: [1, "a"], deep: { n: 3 } } },
    alert_rule: { count: 3, channels: [{ targetUrl: "https://two.example", maxRetries: 3 }, { address: "two" }] },
    database: { host: "two", password: "***" },
    flag: { value: { two: 3 }, note: "two" },
  };
  expect(await onServer()).toMatchObject(changed);
  expect((await onServer()).project.labels).toEqual({ two: "1", both: "two" });

  await call("PATCH", paths().project, { description: "TWO", tags: ["two", "z", "more"] });
  await call("PUT", paths().alert_rule, { displayName: "Slow", threshold: 1 });
  await call("PATCH", paths().database, { engine: "postgres", options: '{"b": 4}' });
  await call("PUT", paths().flag, { value: [] });
  await cli.apply("0 added, 4 changed, 0 destroyed");
  expect(await onServer()).toMatchObject(changed);

  cli.write(mainTf(BARE));
  await cli.apply("0 added, 4 changed, 0 destroyed");
  const cleared = {
    project: {
      description: null,
      tier: "free",
      quota: null,
      tags: [],
      settings: null,
      expires_at: null,
      archived: false,
    },
    alert_rule: { count: 1, channels: [], condition: null },
    database: { host: "", password: null, options: "" },
    flag: { value: true, note: null },
  };
  expect(await onServer()).toMatchObject(cleared);
  expect((await onServer()).project.labels).toEqual({});
  expect(stateOf(cli, "shop_key").token).toBe(shownOnce);

  for (const path of Object.values(paths()).reverse()) await call("DELETE", path);
  const { project, ...rest } = full("one", 2);
  cli.write(mainTf({ ...rest, project: project.replace('"z", "one"', '"one", "z"'), alert_rule: BARE.alert_rule }));
  await cli.apply("5 added, 0 changed, 0 destroyed");

  const ids = Object.entries(paths()).map(([type, path]) => [
    `shop_${type}.it`,
    path.replace(/\/[a-z_]+\//g, "/").slice(1),
  ]);
  cli.forget();
  cli.imports(Object.fromEntries(ids));
  // No import can recover the database's password.
  await cli.apply("5 imported, 0 added, 1 changed, 0 destroyed");

  const left = Object.values(paths());
  await cli.run(["destroy", "-auto-approve"]);
  for (const path of left) await expect(call("GET", path)).rejects.toThrow("404");
});

test("its data sources find one object, and follow each kind of paging", async () => {
  const names = ["a", "b", "c"];
  const projects = [];
  for (const name of names) {
    projects.push(await call("POST", "/projects/", { name, settings: { [name]: 1 } }));
    await call("POST", `/projects/${projects[0].id}/alert_rules`, { displayName: name, threshold: 1 });
    await call("POST", "/databases", { name, engine: "x" });
    await call("POST", "/keys", { label: name });
  }
  const cli = moduleFor("shop", built, { endpoint: url, token });
  cli.write({
    "main.tf": `
      data "shop_project" "it" { id = "${projects[1].id}" }
      data "shop_projects" "it" {}
      data "shop_alert_rules" "it" { project_id = "${projects[0].id}" }
      data "shop_databases" "it" {}
      data "shop_keys" "it" {}`,
  });
  await cli.apply("0 added, 0 changed, 0 destroyed");
  const listed = (type: string, field: string) =>
    stateOf(cli, `shop_${type}`, "data")
      .items.map((item) => item[field])
      .sort();
  expect(stateOf(cli, "shop_project", "data")).toMatchObject({ name: "b", settings: { value: { b: 1 } } });
  expect(listed("projects", "settings")).toEqual(['{"a":1}', '{"b":1}', '{"c":1}']);
  expect([listed("alert_rules", "display_name"), listed("databases", "name"), listed("keys", "label")]).toEqual([
    names,
    names,
    names,
  ]);
});

test("its generated tests pass, and leave untested only a value that they cannot guess", async () => {
  const outcome = await outcomeOf(source, "shop", { ENDPOINT: url, HEADERS: JSON.stringify(headers) });
  expect(outcome).toEqual(
    Object.fromEntries(["alert_rule", "database", "flag", "key", "project"].map((name) => [name, "passed"])),
  );
  expect(learnt.filter(({ correction }) => correction.values?.length === 0)).toMatchObject([
    { resource: "database", attribute: "options", evidence: expect.stringContaining("must be JSON") },
  ]);
});
