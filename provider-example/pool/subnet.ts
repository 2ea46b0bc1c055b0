import { randomBytes } from "node:crypto";
import { attr, defineResource, isUnknown, ProviderError, requiresReplace, type StateOf, t, useState, v } from "tfsmith";
import { contains, formatNetwork } from "../ip/network.js";
import { cidr } from "../ip/network-types.js";
import { providerConfig } from "../provider-config.js";
import { nameValidators } from "../store/names.js";
import { allocate } from "./allocate.js";
import { type Allocation, type Pool, poolFile, subnetNamed } from "./pool-file.js";

const attributes = {
  pool: attr.required(t.string, {
    markdownDescription: "The name of the pool to allocate from. Refer to the pool's `id` to be replaced with it.",
    validators: nameValidators,
    plan: [requiresReplace()],
  }),
  prefix_length: attr.required(t.int32, {
    description: "The subnet's size, such as 24 for 256 IPv4 addresses.",
    validators: [v.between(0, 128)],
    plan: [requiresReplace()],
  }),
  name: attr.optionalComputed(t.string, {
    description: "The subnet's name, unique in its pool. One is generated if none is given.",
    validators: nameValidators,
    plan: [useState(), requiresReplace()],
  }),
  description: attr.optional(t.string, { description: "A note for people.", validators: [v.length({ max: 1000 })] }),
  cidr: attr.computed(cidr, { description: "The network that was allocated.", plan: [useState()] }),
};

/** An allocation as the state of a `netkit_subnet`. */
export function subnetState(pool: string, allocation: Allocation): StateOf<typeof attributes> {
  return { ...allocation, pool, prefix_length: allocation.cidr.prefixLength };
}

function allocationIn(pool: Pool, name: string): Allocation {
  const allocation = pool.subnets.find((other) => other.name === name);
  if (allocation) return allocation;
  throw new ProviderError(`The subnet "${name}" does not exist`, { detail: "It was removed after the plan was made." });
}

/** `netkit_subnet`. */
export const subnet = defineResource({
  providerConfig,
  markdownDescription:
    "The first free range of a given size in a `netkit_pool`. It overlaps no other subnet of that pool, even when " +
    "several configurations allocate at once. It is imported as `POOL/NAME`, or by its identity.",
  attributes,
  identity: { attributes: { pool: t.string, name: t.string } },
  async plan({ client, prior, planned: { pool, prefix_length }, warn }) {
    const pools = client?.open(poolFile);
    if (!prior || isUnknown(pool) || isUnknown(prefix_length)) return;
    if (pool === prior.pool && prefix_length === prior.prefix_length) return;
    const found = await pools?.read(pool);
    if (!found) return;
    const subnets = found.subnets.filter(({ name }) => pool !== prior.pool || name !== prior.name);
    const result = allocate(pool, { ...found, subnets }, prefix_length);
    // Only a warning, since the same apply may grow the pool or free other ranges.
    if ("summary" in result)
      warn(result.summary, {
        detail: `${result.detail} Unless this apply makes room, the subnet will be destroyed and not created again.`,
        path: "prefix_length",
      });
  },
  async create({ client, planned: { pool, prefix_length, description, ...planned }, signal }) {
    const name = isUnknown(planned.name) ? `subnet-${randomBytes(6).toString("hex")}` : planned.name;
    const saved = await client.open(poolFile).update(pool, signal, (found) => {
      if (found.subnets.some((other) => other.name === name))
        throw new ProviderError(`The subnet "${name}" already exists`, {
          detail: `Import it as ${pool}/${name}, or choose another name.`,
          path: "name",
        });
      const result = allocate(pool, found, prefix_length);
      if ("summary" in result)
        throw new ProviderError(result.summary, { detail: result.detail, path: "prefix_length" });
      return { ...found, subnets: [...found.subnets, { name, description, cidr: result }] };
    });
    return subnetState(pool, allocationIn(saved, name));
  },
  async read({ client, state: { pool, name }, warn }) {
    const found = await client.open(poolFile).read(pool);
    const allocation = found && subnetNamed(found, name);
    if (!found || !allocation) return null;
    if (!contains(found.cidr, allocation.cidr))
      warn(`The subnet "${name}" lies outside its pool`, {
        detail: `After an edit to the pool's file, ${formatNetwork(allocation.cidr)} is not in ${formatNetwork(found.cidr)}.`,
      });
    return subnetState(pool, allocation);
  },
  async update({ client, prior, planned: { description }, signal }) {
    await client.open(poolFile).update(prior.pool, signal, (found) => {
      const old = allocationIn(found, prior.name);
      return { ...found, subnets: found.subnets.map((other) => (other === old ? { ...old, description } : other)) };
    });
    return { ...prior, description };
  },
  async delete({ client, state: { pool, name }, signal }) {
    await client
      .open(poolFile)
      .change(
        pool,
        signal,
        (found) => found && { ...found, subnets: found.subnets.filter((other) => other.name !== name) },
      );
  },
  import({ id, identity }) {
    if (id === null) return identity;
    const [pool, name, ...rest] = id.split("/");
    if (pool && name && rest.length === 0) return { pool, name };
    throw new ProviderError("Invalid import id", {
      detail: "A subnet is imported as POOL/NAME, such as office/printers.",
    });
  },
});
