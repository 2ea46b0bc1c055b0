import { formatName, type PathStep } from "../paths/path.js";

/** A Terraform type, in the JSON form that the protocol and state files use. */
export type TerraformType =
  | "string"
  | "number"
  | "bool"
  | "dynamic"
  | readonly ["list" | "set" | "map", TerraformType]
  | readonly ["tuple", readonly TerraformType[]]
  | readonly ["object", { readonly [name: string]: TerraformType }]
  // Only in a constraint: the third element names the attributes that a caller may omit.
  | readonly ["object", { readonly [name: string]: TerraformType }, readonly string[]];

/** Values and types nested deeper than this are refused. */
export const MAX_DEPTH = 128;

/** Whether a dynamic slot occurs anywhere in the type. */
export function hasDynamic(type: TerraformType): boolean {
  if (typeof type === "string") return type === "dynamic";
  if (type[0] === "tuple") return type[1].some(hasDynamic);
  if (type[0] === "object") return Object.values(type[1]).some(hasDynamic);
  return hasDynamic(type[1]);
}

/** Whether the types are the same. With `open`, a dynamic slot in `a` also stands for any type in `b`. */
export function sameType(a: TerraformType, b: TerraformType | undefined, open = false): boolean {
  if (a === b || (open && a === "dynamic" && b !== undefined)) return true;
  if (typeof a === "string" || typeof b !== "object" || a[0] !== b[0]) return false;
  if (a[0] !== "tuple" && a[0] !== "object") return sameType(a[1], childType(b, 0), open);
  if (Object.keys(a[1]).length !== Object.keys(b[1]).length) return false;
  const parts = a[0] === "tuple" ? [...a[1].entries()] : Object.entries(a[1]);
  return parts.every(([key, part]) => sameType(part, childType(b, key), open));
}

/** The step that leads from a value of this type to its part at `key`. */
export function stepTo(type: TerraformType, key: string | number): PathStep {
  if (typeof key === "number") return type[0] === "set" ? { element: key } : key;
  return type[0] === "map" ? { key } : key;
}

/** The type as HCL spells it, such as `list(object({name = string}))`. Equal types give equal text. */
export function formatType(type: TerraformType): string {
  if (typeof type === "string") return type === "dynamic" ? "any" : type;
  if (type[0] === "tuple") return `tuple([${type[1].map(formatType).join(", ")}])`;
  if (type[0] !== "object") return `${type[0]}(${formatType(type[1])})`;
  const optional: readonly string[] = type[2] ?? [];
  const fields = Object.entries(type[1])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, field]) => {
      const text = formatType(field);
      return `${formatName(name)} = ${optional.includes(name) ? `optional(${text})` : text}`;
    });
  return `object({${fields.join(", ")}})`;
}

/** The type of the element, field or tuple position at `key`, if there is one. */
export function childType(type: TerraformType, key: string | number): TerraformType | undefined {
  if (typeof type === "string") return undefined;
  if (type[0] === "tuple") return typeof key === "number" ? type[1][key] : undefined;
  if (type[0] === "object") return Object.hasOwn(type[1], key) ? type[1][key] : undefined;
  return type[1];
}

/** Reads a type from parsed JSON that came from outside. Returns undefined if it is not one. */
export function readTerraformType(json: unknown, depth = 0): TerraformType | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (json === "string" || json === "number" || json === "bool" || json === "dynamic") return json;
  if (!Array.isArray(json)) return undefined;
  const [kind, inner]: unknown[] = json;
  const read = (child: unknown): TerraformType | undefined => readTerraformType(child, depth + 1);
  if (kind === "list" || kind === "set" || kind === "map") {
    const element = read(inner);
    return element && [kind, element];
  }
  if (typeof inner !== "object" || inner === null) return undefined;
  if (kind !== (Array.isArray(inner) ? "tuple" : "object")) return undefined;
  const entries: [string, TerraformType][] = [];
  for (const [name, child] of Object.entries(inner)) {
    const type = read(child);
    if (!type) return undefined;
    entries.push([name.toWellFormed().normalize("NFC"), type]);
  }
  return kind === "tuple" ? ["tuple", entries.map(([, type]) => type)] : ["object", Object.fromEntries(entries)];
}
