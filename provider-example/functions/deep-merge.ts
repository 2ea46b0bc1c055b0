import { type Dynamic, type DynamicInput, defineFunction, param, t } from "tfsmith";

function merge(values: readonly Dynamic[]): DynamicInput {
  // A value that has no keys replaces all that came before it, and is itself replaced by whatever follows.
  const start = values.findLastIndex((value) => value.entries() === undefined) + 1;
  const last = values.at(-1);
  if (last && start >= values.length - 1) return last;
  const byKey = new Map<string, Dynamic[]>();
  for (const [key, value] of values.slice(start).flatMap((object) => object.entries() ?? [])) {
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push(value);
  }
  return Object.fromEntries([...byKey].map(([key, candidates]) => [key, merge(candidates)]));
}

/** `provider::netkit::deep_merge`. */
export const deepMerge = defineFunction({
  summary: "Merges objects and maps at every depth",
  markdownDescription:
    "Where two values are both objects or maps, they are merged key by key into an object. Otherwise the later one " +
    "wins whole and keeps its type: lists are not joined, and a null under a key replaces what was there. " +
    "With nothing to merge, the result is an empty object.\n\n" +
    "OpenTofu does not call a function with an argument that is a bare `null`, and takes the result for unknown. " +
    "Give the null a type, as a typed variable or `tomap(null)` does.",
  variadic: param(t.dynamic, { name: "values", allowNull: true, description: "The values. A null one is skipped." }),
  returns: t.dynamic,
  examples: [
    {
      arguments: [
        { dns: ["192.0.2.53"], link: { mtu: 1500, vlan: 10 } },
        { dns: ["10.0.0.53"], link: { mtu: 9000 } },
      ],
      result: { dns: ["10.0.0.53"], link: { mtu: 9000, vlan: 10 } },
    },
  ],
  run: (...values) => merge(values.filter((value) => value !== null)),
});
