import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { moduleFor } from "../providers/run-provider.js";
import { startKeycloak } from "../servers/keycloak.js";
import { generateFrom, stateOf } from "./generated.js";
import { judge, type Life, orMissing } from "./judge.js";

// Keycloak's description is in no package, and learning a realm takes many minutes, so CI leaves this out.
const { KEYCLOAK_HOME: home = "", KEYCLOAK_OPENAPI: openapi = "" } = process.env;

const NAMES = [
  "realm",
  "client",
  "user",
  "realm_group",
  "realm_role",
  "client_scope",
  "identity_provider",
  "client_protocol_mapper",
  "user_realm_role_mapping",
  "user_group",
];

describe.runIf(home && openapi)("Keycloak", { timeout: 3_600_000 }, async () => {
  if (!home || !openapi) return;
  const { url, username, password, headers, call, stop } = await startKeycloak(home);
  afterAll(stop);
  const description = readFileSync(openapi, "utf8");

  const at = (pathOf: (states) => string, importId: (states) => string, drifted: object) => ({
    read: (states) => call("GET", `/shop${pathOf(states)}`).catch(orMissing),
    drift: async (states) =>
      call("PUT", `/shop${pathOf(states)}`, { ...(await call("GET", `/shop${pathOf(states)}`)), ...drifted }),
    remove: (states) => call("DELETE", `/shop${pathOf(states)}`),
    importId,
  });
  const inRealm = (collection: string, type: string, drifted: object, key = "id") =>
    at(
      (states) => `/${collection}/${states[type][key]}`,
      (states) => `shop/${states[type][key]}`,
      drifted,
    );
  const realm = "realm = kc_realm.it.realm";
  const none = expect.toSatisfy((it) => !it || Object.keys(it).length === 0);
  const lacking = (...names: string[]) =>
    expect.toSatisfy((it) => names.every((name) => !it[name] || Object.keys(it[name]).length === 0));
  const described = (hcl = "", held = {}) => ({
    create: ['description = "one"', { description: "one" }] as const,
    change: [`description = "two"; ${hcl}`, { description: "two", ...held }] as const,
  });
  const mappings = (states) => `/shop/users/${states.kc_user.id}/role-mappings/realm`;
  const unmap = async (states) => {
    const mapped = (await call("GET", mappings(states))).filter(({ name }) => /^(clerk|offline_access)$/.test(name));
    await call("DELETE", mappings(states), mapped);
  };
  const mapping = (id: string, name: string, held: string) => [`id = ${id}; name = ${name}`, { name: held }] as const;
  const clerk = mapping("kc_realm_role.it.id", "kc_realm_role.it.name", "clerk");

  const LIVES: Record<string, Life> = {
    kc_realm: {
      always: 'realm = "shop"; enabled = true',
      create: ['display_name = "One"; remember_me = true', { displayName: "One", rememberMe: true, enabled: true }],
      change: [
        'display_name = "Two"; access_token_lifespan = 900',
        { displayName: "Two", rememberMe: false, accessTokenLifespan: 900 },
      ],
      clear: ["", { displayName: none, accessTokenLifespan: 300 }],
      ...at(
        () => "",
        () => "shop",
        { displayName: "Theirs" },
      ),
    },
    kc_client: {
      always: `${realm}; client_id = "web"`,
      ...described('redirect_uris = ["/b/*"]; attributes = { team = "b" }; public_client = true', {
        redirectUris: ["/b/*"],
        attributes: { team: "b" },
        publicClient: true,
      }),
      clear: ["", { description: none, redirectUris: [], publicClient: false, attributes: lacking("team") }],
      ...inRealm("clients", "kc_client", { redirectUris: ["/*"] }),
      isUpdatedAfterImport: true,
    },
    kc_user: {
      always: `${realm}; username = "ada"`,
      create: [
        'first_name = "Ada"; email = "Ada@example.invalid"; enabled = true',
        { firstName: "Ada", email: "ada@example.invalid", enabled: true },
      ],
      change: [
        'first_name = "Augusta"; last_name = "King"; enabled = true',
        { firstName: "Augusta", lastName: "King", enabled: true },
      ],
      clear: ["", lacking("firstName", "lastName", "email")],
      ...inRealm("users", "kc_user", { enabled: false }),
    },
    kc_realm_group: {
      always: `${realm}; name = "staff"`,
      ...described('attributes = { site = ["b"] }', { attributes: { site: ["b"] } }),
      clear: ["", lacking("description", "attributes")],
      ...inRealm("groups", "kc_realm_group", { description: "theirs" }),
    },
    kc_realm_role: {
      always: `${realm}; name = "clerk"`,
      ...described('attributes = { site = ["b"] }', { attributes: { site: ["b"] } }),
      clear: ["", lacking("description", "attributes")],
      ...inRealm("roles", "kc_realm_role", { description: "theirs" }, "name"),
    },
    kc_client_scope: {
      always: `${realm}; name = "orders"; protocol = "openid-connect"`,
      ...described('attributes = { site = "b" }', { attributes: { site: "b" } }),
      clear: ["", lacking("description", "attributes")],
      ...inRealm("client-scopes", "kc_client_scope", { description: "theirs" }),
    },
    kc_identity_provider: {
      always: `${realm}; alias = "hub"; provider_id = "github"; enabled = false`,
      create: [
        'display_name = "One"; config = { clientId = "one" }',
        { displayName: "One", config: { clientId: "one" } },
      ],
      change: [
        'display_name = "Two"; config = { clientId = "two" }; trust_email = true',
        { displayName: "Two", config: { clientId: "two" }, trustEmail: true },
      ],
      clear: ['config = { clientId = "two" }', lacking("displayName", "trustEmail")],
      ...inRealm("identity-provider/instances", "kc_identity_provider", { displayName: "Theirs" }, "alias"),
      isUpdatedAfterImport: true,
    },
    kc_client_protocol_mapper: {
      always: `${realm}; client_uuid = kc_client.it.id; name = "site"; protocol = "openid-connect"; protocol_mapper = "oidc-usermodel-attribute-mapper"`,
      create: ['config = { "claim.name" = "one" }', { config: { "claim.name": "one" } }],
      change: [
        'config = { "claim.name" = "two", "user.attribute" = "site" }',
        { config: { "claim.name": "two", "user.attribute": "site" } },
      ],
      clear: ['config = { "claim.name" = "two" }', { config: lacking("user.attribute") }],
      ...at(
        (states) => `/clients/${states.kc_client.id}/protocol-mappers/models/${states.kc_client_protocol_mapper.id}`,
        (states) => `shop/${states.kc_client.id}/${states.kc_client_protocol_mapper.id}`,
        { config: { "claim.name": "theirs" } },
      ),
    },
    kc_user_realm_role_mapping: {
      always: `${realm}; user_id = kc_user.it.id`,
      create: mapping("data.kc_realm_role.offline.id", '"offline_access"', "offline_access"),
      change: clerk,
      clear: mapping("data.kc_realm_role.offline.id", '"offline_access"', "offline_access"),
      read: async (states) => {
        const mapped = (await call("GET", mappings(states)).catch(orMissing))?.filter(
          ({ name }) => !name.startsWith("default-roles"),
        );
        expect(mapped?.length ?? 0).toBeLessThan(2);
        return mapped?.[0];
      },
      drift: unmap,
      remove: unmap,
      importId: (states) => `shop/${states.kc_user.id}/${states.kc_realm_role.id}`,
      isTie: true,
    },
  };

  test("with one line by hand, for a value that no test can guess, each step leaves it as configured", async () => {
    const corrections = `export const corrections = {
      only: ${JSON.stringify(NAMES)},
      resources: { identity_provider: { attributes: { provider_id: { mode: "required", values: ["github"] } } } },
    };`;
    const { built } = await generateFrom("kc", { description, headers, corrections, learnAt: url });
    const cli = moduleFor("kc", built, { endpoint: url, headers });
    // The realm's own id is not known until it is there.
    cli.write({
      "data.tf":
        'data "kc_realm_role" "offline" {\nrealm = kc_realm.it.id == "" ? "" : kc_realm.it.realm\nname = "offline_access"\n}',
    });
    await judge(cli, LIVES);
  });

  test("a few lines give it a login", async () => {
    const corrections = `export const corrections = {
      only: ["identity_provider"],
      auth: [{ login: "POST /realms/master/protocol/openid-connect/token", token: "access_token", expiresIn: "expires_in",
        headers: { "content-type": "application/x-www-form-urlencoded" },
        body: { grant_type: "password", client_id: "admin-cli", username: "{username}", password: "{password}" } }],
      resources: { identity_provider: { attributes: { realm: { values: ["master"] }, provider_id: { mode: "required", values: ["github"] } } } },
    };`;
    const { built } = await generateFrom("kc", { description, headers, corrections, learnAt: url });
    const cli = moduleFor("kc", built, { endpoint: url, username, password });
    cli.write({ "main.tf": 'data "kc_identity_providers" "it" { realm = "master" }' });
    await cli.apply("0 added, 0 changed, 0 destroyed");
    expect(stateOf(cli, "kc_identity_providers", "data").items).toEqual([]);
  });
});
