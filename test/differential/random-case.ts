import { LEAVES } from "./leaves.js";
import type { Random } from "./random.js";

// A case is plain JSON, so that it can be shrunk and kept: `{ fields, configs }`. A field has a `mode`, and a `leaf`
// or else a `nesting` and `fields`. In a configuration, `{ $later: value }` is unknown until apply; `$first`
// says what happens before it is applied ("import" or "drift"), and `$ignore` lists its `ignore_changes`.

const MAX_DEPTH = 3;
const NESTINGS = ["single", "list", "set", "map"];

const isComputed = ({ mode }) => mode === "computed" || mode === "optionalComputed";

const canDiffer = ({ leaf, fields }) => (leaf ? Boolean(LEAVES[leaf].made) : fields.some(canDiffer));

function randomFields(random: Random, where) {
  const fields = Array.from({ length: 1 + random.below(where.depth === 0 ? 5 : 4) }, (_, index) =>
    randomField(random, `f${index}`, where),
  );
  for (const field of fields) {
    const input = random.pick(fields);
    if (field.plan?.[0] === "derivedFrom")
      field.plan = input === field || input.writeOnly ? [] : [`derivedFrom:${input.name}`];
  }
  return fields;
}

/** Handlers may see such an object as unknown whole, and then the API here could not know which children to keep. */
function keepNothingIn({ fields = [] }) {
  for (const child of fields) {
    child.plan &&= child.plan.filter((step) => !/^(useState|derivedFrom)/.test(step));
    keepNothingIn(child);
  }
}

function randomField(random: Random, name, where) {
  const nests = where.depth < MAX_DEPTH && random.chance(where.depth === 0 ? 0.55 : 0.25);
  // Terraform itself crashes while it decodes a nested attribute in a block within a map of blocks.
  const block = nests && where.blocks && (where.mapBlockDepth > 1 || random.chance(0.5));
  const mode = block
    ? "block"
    : random.pick([
        "required",
        "required",
        "optional",
        "optional",
        "defaulted",
        "computed",
        "computed",
        "optionalComputed",
      ]);
  const field = { name, mode };
  if (nests) {
    field.nesting = random.pick(NESTINGS);
    const provided = where.provided || mode === "defaulted" || isComputed(field);
    const inside = {
      depth: where.depth + 1,
      blocks: block,
      provided,
      reported: where.reported || mode === "computed",
      mapBlockDepth: where.mapBlockDepth ? where.mapBlockDepth + 1 : Number(block && field.nesting === "map"),
      many: where.many || field.nesting !== "single",
      inSet: where.inSet || field.nesting === "set",
    };
    field.fields = randomFields(random, inside);
    // An object of flags alone that the API makes up could equal a configured one, and the two would merge in a set.
    if (isComputed(field) && !canDiffer(field)) field.fields.push({ name: "made", mode: "computed", leaf: "int" });
    if (isComputed(field) && field.nesting === "single" && !field.fields.every(isComputed)) keepNothingIn(field);
    const keys = field.fields.filter(
      (child) => child.leaf && !child.writeOnly && !child.sensitive && !isComputed(child),
    );
    if (keys.length > 0 && (field.nesting === "list" || field.nesting === "set") && random.chance(0.5))
      field.key = random.pick(keys).name;
  } else {
    field.leaf = random.pick(
      Object.keys(LEAVES).filter(
        (leaf) => (leaf !== "dynamic" || !where.many) && (LEAVES[leaf].made || !isComputed(field)),
      ),
    );
    if (mode === "optional" && !where.inSet && !where.provided && !LEAVES[field.leaf].equivalent && random.chance(0.1))
      return { ...field, writeOnly: true };
  }
  if (mode === "defaulted")
    field.default = field.leaf
      ? (LEAVES[field.leaf].fallback ?? random.pick(LEAVES[field.leaf].values))
      : defaultObjects(field);
  if (random.chance(0.12)) field.sensitive = true;
  const plan =
    isComputed(field) && random.chance(0.6) ? [random.pick(["useState", "useState", "derivedFrom", "recompute"])] : [];
  if (mode !== "computed" && random.chance(0.15))
    plan.push(field.leaf === "int" ? "shrinks" : random.pick(["requiresReplace", "ifConfigured"]));
  return plan.length > 0 && !where.reported ? { ...field, plan } : field;
}

/** A default with one object, which sets only what it must. */
function defaultObjects({ nesting, fields }) {
  const least = (child) =>
    child.leaf ? (LEAVES[child.leaf].fallback ?? LEAVES[child.leaf].values[0]) : defaultObjects(child);
  const object = Object.fromEntries(
    fields.filter(({ mode }) => mode === "required").map((child) => [child.name, least(child)]),
  );
  return nesting === "single" ? object : nesting === "map" ? { k: object } : [object];
}

function randomObject(random: Random, fields, before = undefined) {
  const entries = fields.flatMap((field) => {
    const old = before?.[field.name];
    if (field.mode === "computed") return [];
    // Most of an object stays as it was, since small edits are where pairing matters.
    if (before && random.chance(field.leaf ? 0.8 : 0.3)) return old === undefined ? [] : [[field.name, old]];
    if (field.mode !== "required" && random.chance(field.leaf ? 0.35 : 0.12)) return [];
    return [[field.name, field.leaf ? random.pick(LEAVES[field.leaf].values) : randomNest(random, field, old)]];
  });
  return Object.fromEntries(entries);
}

function randomNest(random: Random, { nesting, fields, key }, before) {
  if (nesting === "single") return randomObject(random, fields, before);
  const entries = Object.entries(before ?? {})
    .filter(() => random.chance(0.85))
    .map(([label, element]) => [label, random.chance(0.35) ? randomObject(random, fields, element) : element]);
  for (let count = before ? random.below(2) : random.below(4); count > 0; count--) {
    entries.splice(random.below(entries.length + 1), 0, [random.pick(["k", "l", "m"]), randomObject(random, fields)]);
  }
  if (nesting === "map") return Object.fromEntries(entries);
  if (random.chance(0.2)) entries.reverse();
  // Repeats are refused, which ends a case early, so the plain ones are left out.
  const identity = (element) =>
    JSON.stringify(key ? element[key] : element)
      ?.toLowerCase()
      .replaceAll(" ", "");
  const elements = entries.map(([, element]) => element);
  return key || nesting === "set"
    ? [...new Map(elements.map((element) => [identity(element), element])).values()]
    : elements;
}

/** The object with a few of its parts unknown until apply. */
function withLater(random: Random, fields, object) {
  const later = (value) => ({ $later: value });
  const mapParts = (value, map) =>
    Array.isArray(value)
      ? value.map(map)
      : Object.fromEntries(Object.entries(value).map(([label, part]) => [label, map(part)]));
  const part = (field, value) => {
    if (field.mode !== "block" && random.chance(0.12)) return later(value);
    if (field.leaf)
      return LEAVES[field.leaf].parts
        ? mapParts(value, (element) => (random.chance(0.1) ? later(element) : element))
        : value;
    if (field.nesting === "single") return withLater(random, field.fields, value);
    return mapParts(value, (element) =>
      field.mode !== "block" && random.chance(0.05) ? later(element) : withLater(random, field.fields, element),
    );
  };
  return Object.fromEntries(
    fields.filter(({ name }) => name in object).map((field) => [field.name, part(field, object[field.name])]),
  );
}

/** A random schema, and `steps` configurations of it, each an edit of the last. */
export function randomCase(random: Random, steps: number) {
  const fields = randomFields(random, { depth: 0, blocks: true });
  let config: object | undefined;
  const configs = Array.from({ length: steps }, () => {
    config = randomObject(random, fields, config);
    const ignored = fields.filter(({ mode }) => mode !== "computed" && random.chance(0.5)).map(({ name }) => name);
    return {
      ...(random.chance(0.4) ? withLater(random, fields, config) : config),
      ...(random.chance(0.2) && { $first: random.pick(["import", "drift"]) }),
      ...(random.chance(0.15) && { $ignore: ignored }),
    };
  });
  return { fields, configs };
}
