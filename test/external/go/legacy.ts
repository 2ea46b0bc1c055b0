// The port of providers/legacy.
import { randomUUID } from "node:crypto";
import {
  attr,
  block,
  defineDataSource,
  defineProvider,
  defineResource,
  equivalence,
  isUnknown,
  requiresReplace,
  t,
  useState,
  v,
} from "tfsmith";
import { providerConfig } from "./store.js";

const fixed = { plan: [requiresReplace()] };
const kept = { plan: [useState()] };
const known = (value) => (isUnknown(value) ? null : value);

function write({ planned: { id: plannedId, password: _, ...sent }, client }) {
  const id = known(plannedId) ?? randomUUID();
  const disk = known(sent.disk)?.length ? sent.disk : [{ gigabytes: 8, label: "" }];
  const filled = { cores: known(sent.cores) ?? 0, groups: known(sent.groups) ?? [], hints: known(sent.hints) ?? {} };
  client.put(id, { ...sent, ...filled, disk, region: known(sent.region) || "north", address: `${sent.name}.test` });
  return { id, ...client.get(id) };
}

export const server = {
  providerConfig,
  portedFrom: "sdkv2",
  version: 1,
  upgrades: { 0: (state) => state },
  timeouts: { create: "5m", delete: "2m" },
  attributes: {
    id: attr.optionalComputed(t.string),
    name: attr.required(t.string, { ...fixed, validators: [v.length({ min: 1, max: 30, unit: "bytes" })] }),
    zone: attr.optional(t.string, fixed),
    size: attr.optional(t.int32, { validators: [v.between(0, 100)] }),
    spot: attr.optional(t.bool, fixed),
    tier: attr.optional(t.string, { default: "ssd", validators: [v.oneOf(["ssd", "hdd"], { ignoreCase: true })] }),
    region: attr.optionalComputed(t.string, kept),
    cores: attr.optionalComputed(t.int32, kept),
    groups: attr.optionalComputed(t.list(t.string), kept),
    hints: attr.optionalComputed(t.map(t.string), kept),
    address: attr.computed(t.string, kept),
    password: attr.optional(t.string, { sensitive: true }),
    tags: attr.optional(t.map(t.string), fixed),
    ports: attr.optional(t.list(t.int32)),
  },
  blocks: {
    rule: block.set(
      { attributes: { action: attr.required(t.string), log: attr.optional(t.bool), note: attr.optional(t.string) } },
      fixed,
    ),
    disk: block.list(
      { attributes: { gigabytes: attr.required(t.int32), label: attr.optional(t.string) } },
      { computed: true, maxItems: 1, ...kept },
    ),
  },
  import: "{id}",
  create: write,
  read: ({ state: { id }, client }) => client.get(id) && { id, ...client.get(id) },
  update: write,
  delete: ({ state, client }) => client.remove(state.id),
};

function writeNetwork({ planned: { id: plannedId, settings, route, ...sent }, client }) {
  const id = known(plannedId) ?? randomUUID();
  client.put(id, {
    ...sent,
    settings: settings.map((one) => ({ ...one, label: known(one.label) || "plain" })),
    route: route.map((one) => ({ ...one, handle: `to-${one.target}` })),
  });
  return { id, ...client.get(id) };
}

const network = defineResource({
  providerConfig,
  portedFrom: "sdkv2",
  attributes: {
    id: attr.optionalComputed(t.string),
    enabled: attr.optional(t.bool, { default: true, ...fixed }),
    comment: attr.optional(t.string, { default: "managed" }),
    ratio: attr.optional(t.float64),
    flags: attr.optional(t.map(t.bool)),
    aliases: attr.optional(t.set(t.string)),
    domain: attr.optional(t.string, { equivalent: equivalence.caseInsensitive, ...fixed }),
  },
  blocks: {
    settings: block.list(
      {
        attributes: {
          mode: attr.optional(t.string, { default: "auto" }),
          mtu: attr.optional(t.int32, fixed),
          label: attr.optionalComputed(t.string, kept),
        },
      },
      { maxItems: 1 },
    ),
    route: block.set({
      attributes: {
        target: attr.required(t.string),
        weight: attr.optional(t.int32, { default: 1 }),
        hops: attr.optional(t.list(t.int32)),
        handle: attr.computed(t.string, kept),
      },
    }),
  },
  import: "{id}",
  create: writeNetwork,
  read: server.read,
  update: writeNetwork,
  delete: server.delete,
});

const token = defineResource({
  portedFrom: "sdkv2",
  attributes: {
    label: attr.optional(t.string, fixed),
    uses: attr.optional(t.int32, fixed),
    admin: attr.optional(t.bool, fixed),
    scopes: attr.optional(t.set(t.string), fixed),
  },
  blocks: {
    limit: block.list({ attributes: { path: attr.required(t.string), calls: attr.optional(t.int32) } }, fixed),
  },
  create: ({ planned }) => planned,
  read: ({ state }) => state,
  delete() {},
});

const echo = defineDataSource({
  attributes: { id: attr.optionalComputed(t.string), text: attr.required(t.string), bytes: attr.computed(t.int32) },
  read: ({ config: { text } }) => ({ id: "echo", text, bytes: Buffer.byteLength(text) }),
});

/** The port, with these options of the server changed. */
export const legacy = (changes = {}) =>
  defineProvider({
    name: "legacy",
    providerConfig,
    resources: { server: defineResource({ ...server, ...changes }), network, token },
    dataSources: { "": echo },
  });
