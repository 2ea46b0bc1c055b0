import { afterAll, expect, test } from "vitest";
import { moduleFor } from "../providers/run-provider.js";
import { startVault } from "../servers/vault.js";
import { generateFrom, outcomeOf, stateOf } from "./generated.js";
import { judge, type Life, orMissing } from "./judge.js";

const NAMES = ["acl_policy", "approle_role", "group", "mount", "pki_role", "secret_data", "user"];

const { url, headers, call, stop } = await startVault();
afterAll(stop);
const endpoint = `${url}/v1`;
// The one line only picks the resources.
const { built, source, learnt, report } = await generateFrom("vault", {
  description: `${endpoint}/sys/internal/specs/openapi`,
  headers,
  corrections: `export const corrections = { only: ${JSON.stringify(NAMES)} };`,
  learnAt: endpoint,
});

const at = (path: string, drifted: object, id = "web", write = path) => ({
  read: () => call("GET", path).then(({ data }) => data, orMissing),
  drift: () => call("POST", write, drifted),
  remove: () => call("DELETE", path),
  importId: () => id,
});
const rule = (what: string) => `path "secret/*" { capabilities = ["${what}"] }`;
const policy = (text: string) => [`policy = ${JSON.stringify(text)}`, { policy: text }] as const;

const LIVES: Record<string, Life> = {
  vault_acl_policy: {
    always: 'name = "web"',
    create: policy(rule("read")),
    change: policy(rule("list")),
    clear: policy("# nothing"),
    ...at("/sys/policies/acl/web", { policy: rule("sudo") }),
  },
  vault_approle_role: {
    always: 'role_name = "web"',
    create: [
      'token_policies = ["web"]; token_ttl = "1h"; token_num_uses = 3',
      { token_policies: ["web"], token_ttl: 3600, token_num_uses: 3 },
    ],
    change: [
      'token_policies = ["a", "b"]; token_ttl = "600"; token_num_uses = 5',
      { token_policies: ["a", "b"], token_ttl: 600, token_num_uses: 5 },
    ],
    clear: ["", { token_policies: [], token_ttl: 0, token_num_uses: 0 }],
    ...at("/auth/approle/role/web", { token_policies: ["admin"] }),
  },
  vault_user: {
    always: 'username = "web"',
    create: ['password = "first-pass"; token_policies = ["web"]', { token_policies: ["web"] }],
    change: [
      'password = "second-pass"; token_policies = ["a"]; token_ttl = "120"',
      { token_policies: ["a"], token_ttl: 120 },
    ],
    clear: ['password = "second-pass"', { token_policies: [], token_ttl: 0 }],
    ...at("/auth/userpass/users/web", { token_ttl: 9 }),
    isUpdatedAfterImport: true,
  },
  vault_mount: {
    always: 'path = "team/kv"; type = "kv"',
    create: ['description = "one"', { type: "kv", description: "one" }],
    change: [
      'description = "two"; default_lease_ttl = "7200"',
      { description: "two", config: { default_lease_ttl: 7200 } },
    ],
    clear: ["", { description: "", config: { default_lease_ttl: 0 } }],
    ...at("/sys/mounts/team/kv", { description: "theirs" }, "team/kv", "/sys/mounts/team/kv/tune"),
  },
  vault_pki_role: {
    always: 'name = "web"',
    create: [
      'allowed_domains = ["b.test", "a.test"]; allow_subdomains = true; ttl = "1h"',
      { allowed_domains: ["b.test", "a.test"], allow_subdomains: true, ttl: 3600 },
    ],
    change: [
      'allowed_domains = ["c.test"]; allow_subdomains = true; max_ttl = "7200"',
      { allowed_domains: ["c.test"], ttl: 0, max_ttl: 7200 },
    ],
    clear: ["", { allowed_domains: [], allow_subdomains: false, max_ttl: 0 }],
    ...at("/pki/roles/web", { allowed_domains: ["evil.test"] }),
  },
  vault_group: {
    always: 'name = "web"',
    create: ['policies = ["web"]; metadata = { team = "a" }', { policies: ["web"], metadata: { team: "a" } }],
    change: [
      'policies = ["a", "b"]; metadata = { site = "b" }',
      { policies: ["a", "b"], metadata: expect.toSatisfy((it) => JSON.stringify(it) === '{"site":"b"}') },
    ],
    clear: ["", { policies: expect.toBeOneOf([null, []]), metadata: expect.toBeOneOf([null, {}]) }],
    ...at("/identity/group/name/web", { policies: ["admin"] }),
  },
  vault_secret_data: {
    always: 'path = "apps/web"',
    create: ['data = { user = "ada", pass = "one-secret" }', { data: { user: "ada", pass: "one-secret" } }],
    change: ['data = { user = "ada", pass = "two-secret" }', { data: { user: "ada", pass: "two-secret" } }],
    clear: ['data = { user = "ada" }', { data: expect.toSatisfy((it) => JSON.stringify(it) === '{"user":"ada"}') }],
    ...at("/secret/data/apps/web", { data: { user: "eve" } }, "apps/web"),
  },
};

test("with no correction by hand, each step leaves Vault as configured", async () => {
  await judge(moduleFor("vault", built, { endpoint, headers }), LIVES, async (step) => {
    if (step === "create") await call("POST", "/team/kv/kept", { value: "precious" });
    expect((await call("GET", "/team/kv/kept")).data).toEqual({ value: "precious" });
    await call("POST", "/auth/userpass/login/web", { password: step === "create" ? "first-pass" : "second-pass" });
  });
});

test("what was learnt is causes, and none of it hides drift or replaces", () => {
  const of = (resource?: string) =>
    learnt.filter((one) => one.resource === resource && !one.attribute).map(({ correction }) => correction);
  expect(of(undefined)).toEqual([{ answer: "data" }]);
  expect(of("mount")).toMatchObject([
    { gone: expect.arrayContaining([400]) },
    { update: { route: "POST /sys/mounts/{path}/tune" } },
  ]);
  expect(learnt.filter(({ correction }) => correction.replace || correction.returned === false)).toEqual([]);
  expect(report).toMatch(/It is an act[^:]*:(\n {4}.*)*POST \/sys\/rekey\/init/);
});

test("a list that has only keys is read whole, and an empty one is empty", async () => {
  await call("POST", "/auth/approle/role/listed", { token_num_uses: 4 });
  const cli = moduleFor("vault", built, { endpoint, headers });
  cli.write({ "main.tf": 'data "vault_approle_roles" "it" {}\ndata "vault_users" "it" {}' });
  await cli.apply("0 added, 0 changed, 0 destroyed");
  expect(stateOf(cli, "vault_approle_roles", "data").items).toMatchObject([{ role_name: "listed", token_num_uses: 4 }]);
  expect(stateOf(cli, "vault_users", "data").items).toEqual([]);
  await call("DELETE", "/auth/approle/role/listed");
});

test("a second run of the generated tests passes", async () => {
  const outcome = await outcomeOf(source, "vault", { ENDPOINT: endpoint, HEADERS: JSON.stringify(headers) });
  expect(outcome).toEqual(Object.fromEntries(NAMES.map((name) => [name, "passed"])));
});
