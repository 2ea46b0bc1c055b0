import { ExtData } from "@msgpack/msgpack";
import { attr, block, defineProvider, defineResource, t } from "tfsmith";
import { beforeEach, describe, expect, test } from "vitest";
import { Engine } from "../../runtime/provider/engine.js";
import { createService } from "../../runtime/wire/service.js";
import { pack, unpack } from "../plugin/client.js";
import { probe } from "../plugin/probe.js";

const typeName = "probe_item";
const UNKNOWN = new ExtData(0, Uint8Array.of(0));
const GARBAGE = { msgpack: Uint8Array.of(0xc1) };
const EMPTY = {
  name: null,
  size: null,
  extra: null,
  tags: null,
  key: null,
  disks: null,
  origin: null,
  rule: [],
  label: {},
};
const item = (values) => pack({ ...EMPTY, ...values });
const stored = (name) => item({ name, size: 1, origin: "north" });
const identity = (name, origin = "north") => ({ identityData: pack({ name, origin }) });
const raw = (value) => ({ json: Buffer.from(JSON.stringify(value)) });
const named = (members) => Object.fromEntries(members.map((member) => [member.name ?? member.typeName, member]));
const error = (summary, detail = "") => [
  expect.objectContaining({ severity: "ERROR", summary, detail: expect.stringContaining(detail) }),
];

let engine: Engine;
let service: ReturnType<typeof createService>;
beforeEach(async () => {
  engine = new Engine(probe);
  service = createService(engine);
  expect(await service.ConfigureProvider({})).toEqual({ diagnostics: [] });
});

async function events(name, request) {
  const sent = [];
  await service[name](request, (event) => void sent.push(event));
  return sent;
}

describe("schemas", () => {
  test("a resource's attributes and blocks", async () => {
    const { version, block: body } = (await service.GetProviderSchema({})).resourceSchemas[typeName];
    const [attributes, blocks] = [named(body.attributes), named(body.blockTypes)];
    expect([version, body.description, body.descriptionKind]).toEqual([1, "An *item*.", "MARKDOWN"]);
    expect(attributes).toMatchObject({
      name: { required: true, optional: false, computed: false },
      size: { optional: true, computed: true, deprecated: true, deprecationMessage: "Leave it out." },
      tags: { type: Buffer.from('["map","string"]'), optional: true, computed: false },
      key: { writeOnly: true, computed: false },
      disks: { type: undefined, nestedType: { nesting: "LIST", attributes: [{ required: true }, { computed: true }] } },
      origin: { optional: false, computed: true },
    });
    expect(blocks.rule).toMatchObject({ nesting: "SET", maxItems: 3 });
    expect([blocks.label.nesting, blocks.label.maxItems]).toEqual(["MAP", undefined]);
  });

  test("a default is computed only where the provider answers with the block", async () => {
    const schema = await service.GetProviderSchema({});
    expect(named(schema.provider.block.attributes)).toMatchObject({
      region: { computed: false },
      token: { sensitive: true },
    });
    expect(named(schema.actionSchemas.probe_count.schema.block.attributes).to.computed).toBe(false);
    expect(named(schema.dataSourceSchemas.probe_region.block.attributes).suffix.computed).toBe(true);
  });

  test("a bare provider still has a block; a required single block is 1 to 1; timeouts are served", async () => {
    const body = { attributes: { a: attr.optional(t.string) } };
    const same = ({ planned, state }) => planned ?? state;
    const thing = defineResource({
      blocks: { must: block.single(body, { required: true }), may: block.single(body) },
      timeouts: { create: "1m" },
      ...{ create: same, read: same, update: same, delete: same },
    });
    const schema = await createService(
      new Engine(defineProvider({ name: "a", resources: { thing } })),
    ).GetProviderSchema({});
    expect([schema.provider.block.attributes, schema.providerMeta]).toEqual([[], undefined]);
    expect(
      schema.resourceSchemas.a_thing.block.blockTypes.map((one) => [one.typeName, one.minItems, one.maxItems]),
    ).toEqual([
      ["must", 1, 1],
      ["may", undefined, undefined],
      ["timeouts", undefined, undefined],
    ]);
  });

  test("metadata, functions and identities", async () => {
    const schema = await service.GetProviderSchema({});
    expect(Object.values(schema.serverCapabilities)).toEqual([true, true, true, true]);
    expect(await service.GetMetadata({})).toMatchObject({
      serverCapabilities: schema.serverCapabilities,
      functions: Object.keys(schema.functions).map((name) => ({ name })),
      resources: [{ typeName }],
      listResources: [{ typeName }],
      actions: [{ typeName: "probe_count" }],
    });
    expect((await service.GetFunctions({})).functions).toEqual(schema.functions);
    expect((await service.GetResourceIdentitySchemas({})).identitySchemas[typeName]).toMatchObject({
      version: 1,
      identityAttributes: [
        { name: "name", requiredForImport: true, optionalForImport: false },
        { name: "origin", requiredForImport: false, optionalForImport: true },
      ],
    });
  });
});

describe("functions", () => {
  const call = (name, ...args) => service.CallFunction({ name, arguments: args });

  test("null arrives as nil or as an empty message", async () => {
    for (const argument of [pack(null), {}]) expect(unpack((await call("echo", argument)).result)).toBeNull();
  });

  test("errors name the argument, if there is one to name", async () => {
    expect((await call("sum", pack(1), pack("1e999999999"))).error).toMatchObject({
      functionArgument: 1,
      text: expect.stringContaining("4096"),
    });
    expect((await call("length", GARBAGE)).error).toEqual({ functionArgument: 0, text: "text is not MessagePack" });
    expect((await call("length", pack("a"), GARBAGE)).error.text).toContain("at most 1 argument");
    expect((await call("lenght")).error).toEqual({ text: expect.stringMatching(/no function named "lenght".*length/) });
  });
});

describe("resources", () => {
  test("a create, with provider_meta, private data and an identity", async () => {
    const config = item({ name: "a", key: "secret" });
    const plan = await service.PlanResourceChange({
      typeName,
      config,
      proposedNewState: GARBAGE,
      clientCapabilities: { writeOnlyAttributesAllowed: true },
    });
    expect(unpack(plan.plannedState)).toMatchObject({ name: "a", size: 1, key: null, origin: { type: 0 } });
    const applied = await service.ApplyResourceChange({
      typeName,
      config,
      ...plan,
      providerMeta: pack({ module: "m" }),
    });
    expect(applied.diagnostics).toEqual([]);
    expect(unpack(applied.newIdentity.identityData)).toEqual({ name: "a", origin: "north/m" });
    expect(JSON.parse(Buffer.from(applied.private).toString())).toHaveProperty("made");
  });

  test("a replacement, and a destroy", async () => {
    const prior = { typeName, priorState: stored("a"), priorPrivate: Buffer.from("{}") };
    const plan = await service.PlanResourceChange({ ...prior, config: item({ name: "b" }) });
    expect(plan.requiresReplace).toEqual([{ steps: [{ attributeName: "name" }] }]);
    const destroy = await service.PlanResourceChange(prior);
    expect([unpack(destroy.plannedState), destroy.plannedPrivate]).toEqual([null, prior.priorPrivate]);
    expect(unpack((await service.ApplyResourceChange({ ...prior, ...destroy })).newState)).toBeNull();
  });

  test("a write-only value needs a CLI that says it can", async () => {
    const request = { typeName, config: item({ name: "a", key: "secret" }) };
    expect((await service.ValidateResourceConfig(request)).diagnostics).toMatchObject([
      { attribute: { steps: [{ attributeName: "key" }] } },
    ]);
    const able = { ...request, clientCapabilities: { writeOnlyAttributesAllowed: true } };
    expect((await service.ValidateResourceConfig(able)).diagnostics).toEqual([]);
  });

  test("a path steps through a list, ends at a set, and its text is well-formed", async () => {
    const config = item({ name: "a", tags: { k: null }, disks: [{ mount: null, kind: null }] });
    const { diagnostics } = await service.ValidateResourceConfig({ typeName, config });
    expect(diagnostics.map(({ attribute }) => attribute.steps)).toEqual([
      [{ attributeName: "tags" }, { elementKeyString: "k" }],
      [{ attributeName: "disks" }, { elementKeyInt: 0 }, { attributeName: "mount" }],
    ]);
    expect((await service.ReadResource({ typeName, currentState: stored("broken") })).diagnostics).toMatchObject([
      { summary: "Unreadable \ufffd", attribute: { steps: [{ attributeName: "rule" }] } },
    ]);
  });

  test("deferral is answered only where it is allowed", async () => {
    const request = { typeName, currentState: stored("later") };
    const allowed = await service.ReadResource({ ...request, clientCapabilities: { deferralAllowed: true } });
    expect(allowed).toMatchObject({ deferred: { reason: "ABSENT_PREREQ" }, diagnostics: [] });
    const refused = await service.ReadResource(request);
    expect([refused.deferred, refused.diagnostics]).toEqual([undefined, error("Not yet")]);
  });

  test.each([
    [{ typeName: "probe_itme" }, "Unknown resource type"],
    [{ currentState: GARBAGE, priorState: GARBAGE }, "Could not read the state of probe_item"],
    [{ currentState: pack(UNKNOWN), plannedState: pack(UNKNOWN) }, expect.stringContaining("Could not read")],
    [{ providerMeta: GARBAGE }, "Could not read the provider_meta block"],
  ])("a read or an apply that cannot start gives the object back: %#", async (fault, summary) => {
    const [state, id, data] = [stored("a"), identity("a"), Buffer.from("{}")];
    const read = { typeName, currentState: state, currentIdentity: id, private: data, ...fault };
    const apply = { typeName, priorState: state, plannedIdentity: id, plannedPrivate: data, ...fault };
    const kept = { newIdentity: id, private: data, diagnostics: error(summary) };
    expect(await service.ReadResource(read)).toEqual({ ...kept, newState: read.currentState });
    expect(await service.ApplyResourceChange(apply)).toEqual({ ...kept, newState: apply.priorState });
  });

  test("a new object is stored even if a part of it cannot be encoded", async () => {
    const instance = { state: { ...EMPTY, name: "made", size: NaN }, privateData: Buffer.from("{}"), identity: null };
    engine.apply = async () => ({ instance, diagnostics: [] });
    const applied = await service.ApplyResourceChange({ typeName, plannedState: stored("made") });
    expect(unpack(applied.newState)).toMatchObject({ name: "made", size: null });
    expect(applied.diagnostics).toEqual(error("Could not send the state of probe_item", "at size must be a number"));
  });

  test("upgrades of state and identity", async () => {
    const state = await service.UpgradeResourceState({ typeName, rawState: raw({ title: "a", origin: "o" }) });
    expect(unpack(state.upgradedState)).toEqual({ ...EMPTY, name: "a", size: 1, origin: "o" });
    const upgraded = async (rawIdentity) =>
      unpack((await service.UpgradeResourceIdentity({ typeName, rawIdentity })).upgradedIdentity.identityData);
    expect(await upgraded(raw({ title: "a" }))).toEqual({ name: "a", origin: null });
    expect(await upgraded({})).toBeNull();
    const flat = await service.UpgradeResourceState({ typeName, rawState: { flatmap: { name: "a" } } });
    expect(flat.diagnostics).toEqual(error("Could not read the stored state of probe_item", "flatmap"));
  });

  test("import, move and generated configuration", async () => {
    for (const by of [{ id: "a" }, { identity: identity("a", null) }]) {
      const [imported] = (await service.ImportResourceState({ typeName, ...by })).importedResources;
      expect([imported.typeName, unpack(imported.state).name]).toEqual([typeName, "a"]);
      // A stub says too little for an identity, which the read that follows supplies.
      expect(imported.identity && unpack(imported.identity.identityData)).toEqual(
        by.identity && { name: "a", origin: null },
      );
    }
    expect(await service.ImportResourceState({ typeName, id: "missing" })).toEqual({
      diagnostics: error("Cannot import an object that does not exist"),
    });
    const moved = await service.MoveResourceState({
      sourceProviderAddress: "example.com/acme/probe",
      sourceTypeName: "probe_old",
      sourceSchemaVersion: 3,
      sourceState: raw({ title: "a" }),
      sourcePrivate: Buffer.from('{"kept":1}'),
      targetTypeName: typeName,
    });
    expect([unpack(moved.targetState).name, JSON.parse(String(moved.targetPrivate)).kept]).toEqual(["a@3", 1]);
    expect(moved.targetIdentity).toBeUndefined();
    const { config } = await service.GenerateResourceConfig({ typeName, state: stored("a") });
    expect(unpack(config)).toMatchObject({ name: "a", origin: null });
  });
});

describe("the other kinds", () => {
  test("an ephemeral resource's calls are linked by private data", async () => {
    const lease = { typeName: "probe_lease" };
    const opened = await service.OpenEphemeralResource(lease);
    expect([unpack(opened.result), opened.renewAt]).toEqual([
      { secret: "opened" },
      { seconds: 4102444800, nanos: 25e7 },
    ]);
    const renewed = await service.RenewEphemeralResource({ ...lease, private: opened.private });
    expect(renewed.renewAt).toBeUndefined();
    expect((await service.CloseEphemeralResource({ ...lease, private: renewed.private })).diagnostics[0].summary).toBe(
      "Closed 8",
    );
  });

  test("a list sends its objects, then any error", async () => {
    const [first, ...rest] = await events("ListResource", { typeName, limit: 2, includeResourceObject: true });
    expect([first.displayName, unpack(first.resourceObject).name, rest.length]).toEqual(["Item 0", "item-0", 1]);
    const [found, failed] = await events("ListResource", { typeName, config: pack({ fail_at: 1 }) });
    expect([unpack(found.identity.identityData).name, found.resourceObject]).toEqual(["item-0", undefined]);
    expect(failed).toEqual({ diagnostic: error("Could not list probe_item", "the listing broke") });
  });

  test("an action may take a write-only value, and always completes", async () => {
    const request = { actionType: "probe_count", config: pack({ to: 1, key: "secret" }) };
    for (const name of ["ValidateActionConfig", "PlanAction"])
      expect(await service[name](request)).toEqual({ diagnostics: [] });
    expect(await events("InvokeAction", request)).toMatchObject([
      { progress: { message: "step 1" } },
      { completed: {} },
    ]);
    expect(await events("InvokeAction", {})).toEqual([{ completed: { diagnostics: error("Unknown action") } }]);
  });

  test("every call about a type that is not there, or about a state store, gets an error", async () => {
    const unnamed = /^(Get(?!States)|Stop|CallFunction|InvokeAction|\w+Provider(Config)?$)/;
    const names = Object.keys(service).filter((name) => !unnamed.test(name));
    expect(names).toHaveLength(27);
    for (const name of names) {
      const streams = name === "ListResource" || name === "ReadStateBytes";
      const [response] = streams ? await events(name, {}) : [await service[name]({})];
      expect(response.diagnostics ?? response.diagnostic, name).toEqual(
        error(expect.stringMatching(/^(Unknown|State stores)/)),
      );
    }
  });
});
