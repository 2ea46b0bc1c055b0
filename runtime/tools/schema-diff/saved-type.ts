import { formatType, type TerraformType } from "../../values/types/terraform-type.js";
import { mapRow } from "../../values/value.js";
import type { SavedMember, SavedMembers, SavedType } from "./saved-schema.js";

/** The kinds of number that hold every value of each kind exactly. */
const HOLDERS: Partial<Record<SavedType["kind"], readonly string[]>> = {
  int32: ["int32", "int64", "float64", "number"],
  int64: ["int64", "number"],
  float32: ["float32", "float64", "number"],
  float64: ["float64", "number"],
  number: ["number"],
};

/** The kind as Terraform knows it, where an enum is a string and every number is alike. */
export function terraformKind({ kind }: SavedType): string {
  return kind === "enum" ? "string" : kind in HOLDERS ? "number" : kind;
}

/** For two types of one Terraform kind, what the later one no longer takes, in words that follow its place. */
export function lostValues(old: SavedType, next: SavedType): string | undefined {
  const quoted = (values: readonly string[]): string => values.map((value) => JSON.stringify(value)).join(", ");
  if (HOLDERS[old.kind]?.includes(next.kind) === false) return `was narrowed from ${old.kind} to ${next.kind}`;
  if (next.kind !== "enum") return undefined;
  if (old.kind !== "enum") return `now takes only ${quoted(next.values)}`;
  const kept = new Set(next.values);
  const lost = old.values.filter((value) => !kept.has(value));
  return lost.length > 0 ? `no longer takes ${quoted(lost)}` : undefined;
}

/** A type of which only Terraform's view is known. */
export function fromTerraformType(type: TerraformType): SavedType {
  if (typeof type === "string") return { kind: type };
  if (type[0] === "tuple") return { kind: "tuple", elements: type[1].map(fromTerraformType) };
  if (type[0] !== "object") return { kind: type[0], element: fromTerraformType(type[1]) };
  const omittable = new Set(type[2]);
  const field = (part: TerraformType, name: string): SavedType => ({
    ...fromTerraformType(part),
    omittable: omittable.has(name),
  });
  return { kind: "object", fields: mapRow(type[1], field) };
}

function toTerraformType(type: SavedType): TerraformType {
  if (type.kind === "tuple") return ["tuple", type.elements.map(toTerraformType)];
  if (type.kind === "object") return ["object", mapRow(type.fields, toTerraformType)];
  return "element" in type ? [type.kind, toTerraformType(type.element)] : (terraformKind(type) as TerraformType);
}

/** The type as HCL spells it. */
export const typeText = (type: SavedType): string => formatType(toTerraformType(type));

/** The type in which attributes and blocks are stored. State may lack any of them. */
export function storedType(members: SavedMembers): SavedType {
  return { kind: "object", fields: mapRow(members, (member) => ({ ...memberType(member), nullable: true })) };
}

/** The type of an attribute's or a block's value. */
export function memberType(member: SavedMember): SavedType {
  if ("type" in member) return member.type;
  const element = storedType(member.members);
  return member.nesting === "single" || member.nesting === "group" ? element : { kind: member.nesting, element };
}
