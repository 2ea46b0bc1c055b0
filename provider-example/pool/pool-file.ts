import { formatNetwork, type Network, readNetwork } from "../ip/network.js";
import { byAddress } from "../ip/ranges.js";
import { checkVersion, Damage, type FileFormat, FORMAT } from "../store/file-format.js";
import { isName } from "../store/names.js";

/** A range that a pool has given out. */
export interface Allocation {
  readonly name: string;
  readonly cidr: Network;
  readonly description: string | null;
}

/** A pool with its subnets. They share a file, so that one atomic write allocates. */
export interface Pool {
  readonly cidr: Network;
  readonly description: string | null;
  /** Sorted by address, when read from a file. */
  readonly subnets: readonly Allocation[];
}

const indexes = new WeakMap<Pool, ReadonlyMap<string, Allocation>>();

/** The pool's subnet of this name. A refresh asks one pool for each of its subnets, so they are indexed once. */
export function subnetNamed(pool: Pool, name: string): Allocation | undefined {
  const index = indexes.get(pool) ?? new Map(pool.subnets.map((subnet) => [subnet.name, subnet]));
  indexes.set(pool, index);
  return index.get(name);
}

type Fields = ReadonlyMap<string, unknown>;

function fieldsOf(json: unknown, place: string): Fields {
  if (typeof json !== "object" || json === null || Array.isArray(json)) throw new Damage(`${place} is not an object`);
  return new Map(Object.entries(json));
}

function parseRange(fields: Fields, place: string, others: readonly string[]): Omit<Allocation, "name"> {
  const known = ["cidr", "description", ...others];
  // The next write would drop a field that is not known, and a misspelt one would pass for a removal.
  if ([...fields.keys()].some((key) => !known.includes(key)))
    throw new Damage(`${place} has a field other than ${known.join(", ")}`);
  const text = fields.get("cidr");
  const cidr = typeof text === "string" ? readNetwork(text) : "expected a string";
  if (typeof cidr === "string") throw new Damage(`the cidr of ${place} is not valid: ${cidr}`);
  const description = fields.get("description") ?? null;
  if (description !== null && typeof description !== "string")
    throw new Damage(`the description of ${place} is not a string`);
  return { cidr, description };
}

function parseSubnets(json: unknown): Allocation[] {
  if (!Array.isArray(json)) throw new Damage("it has no list of subnets");
  const names = new Set<string>();
  const subnets = json.map((entry: unknown, index) => {
    const place = `subnets[${index}]`;
    const fields = fieldsOf(entry, place);
    const name = fields.get("name");
    if (typeof name !== "string" || !isName(name)) throw new Damage(`${place} has no valid name`);
    if (names.has(name)) throw new Damage(`two subnets are named "${name}"`);
    names.add(name);
    return { name, ...parseRange(fields, place, ["name"]) };
  });
  subnets.sort((a, b) => byAddress(a.cidr, b.cidr));
  for (const [index, { name, cidr }] of subnets.entries()) {
    const next = subnets[index + 1];
    if (next?.cidr.version === cidr.version && next.cidr.first <= cidr.last)
      throw new Damage(`the subnets "${name}" and "${next.name}" overlap`);
  }
  return subnets;
}

/** In valid JSON, each colon outside a string belongs to one field. */
function countFields(json: string): number {
  const bare = json.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  return bare.split(":").length - 1;
}

function parseJson(text: string): unknown {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Damage("it is not valid JSON");
  }
  // JSON.parse keeps the last of two fields with one name, so a second list of subnets would hide the first.
  if (countFields(text) !== countFields(JSON.stringify(json))) throw new Damage("an object has the same field twice");
  return json;
}

/** `pools/NAME.json`. */
export const poolFile: FileFormat<Pool> = {
  kind: "pool",
  folder: "pools",
  extension: ".json",
  parse(text) {
    const fields = fieldsOf(parseJson(text), "the pool");
    checkVersion(fields.get("format"));
    return { ...parseRange(fields, "the pool", ["format", "subnets"]), subnets: parseSubnets(fields.get("subnets")) };
  },
  render(pool) {
    const subnets = pool.subnets
      .toSorted((a, b) => byAddress(a.cidr, b.cidr))
      .map(({ name, cidr, description }) => ({ name, cidr: formatNetwork(cidr), description }));
    const json = { format: FORMAT, cidr: formatNetwork(pool.cidr), description: pool.description, subnets };
    return `${JSON.stringify(json, null, 2)}\n`;
  },
};
