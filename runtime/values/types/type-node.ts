import type { Equivalence } from "../equivalence/equivalence-function.js";
import type { PathStep } from "../paths/path.js";
import { mapRow } from "../value.js";
import { stepTo, type TerraformType } from "./terraform-type.js";
import type { Type } from "./type.js";

/** What any type may say about itself besides its shape. */
export interface Marks {
  readonly nullable?: boolean;
  /** A caller may leave this object field out. */
  readonly omittable?: boolean;
  /** What the handler gets for null, in the author's own form. */
  readonly fallback?: unknown;
  readonly sensitive?: boolean;
  /** Infinity passes, as a JavaScript number, where this number or dynamic value holds it. */
  readonly infinite?: boolean;
  readonly equivalent?: Equivalence<never>;
  /**
   * The provider fills this attribute in, so even a handler that sees no other unknown may get one here: as the value
   * itself, or `"whole"`, also in place of a value that holds one.
   */
  readonly unknowable?: "itself" | "whole";
  /** Stored state may lack this attribute although its type is not nullable; see `fillGap`. */
  readonly mayBeMissing?: boolean;
  /** Handlers see this object as the one field of it that is set, with that field's name under this key. */
  readonly tag?: string;
  /** It is one of the fields of such an object. */
  readonly isShape?: boolean;
  /** Set if the type is that of an attribute or block in a schema. */
  readonly field?: FieldMarks;
}

/** What code that only sees types needs to know about an attribute or block. */
export interface FieldMarks {
  readonly block: boolean;
  /** The provider decides the value where configuration leaves it null. False for an attribute with a default. */
  readonly computed: boolean;
  readonly writeOnly: boolean;
  /** A secret that a handler need not report. */
  readonly withheld: boolean;
  readonly hasDefault: boolean;
  /** A zero is the same as null, as in state that SDKv2 stored. */
  readonly zeroIsNull: boolean;
  /** The attributes that identify an element of this collection; empty if there are none. */
  readonly key: readonly string[];
}

type Shape =
  | { readonly kind: "string" | "bool" | "number" | "int32" | "int64" | "float32" | "float64" | "dynamic" }
  | { readonly kind: "enum"; readonly members: ReadonlyMap<string, unknown> }
  | { readonly kind: "list" | "set" | "map"; readonly element: TypeNode }
  | { readonly kind: "tuple"; readonly elements: readonly TypeNode[] }
  | { readonly kind: "object"; readonly fields: Readonly<Record<string, TypeNode>> }
  | {
      readonly kind: "custom";
      readonly base: TypeNode;
      readonly name: string | undefined;
      readonly parse: (value: unknown) => unknown;
      readonly format: (value: unknown) => unknown;
    };

/** What a `Type` is at run time. */
export type TypeNode = Shape & Marks;

/** Crosses from the typed definition to the untyped engine. */
export function nodeOf(type: Type): TypeNode {
  return type as unknown as TypeNode;
}

/** The shape that Terraform sees: a custom type's base. */
export function baseOf(node: TypeNode): Exclude<Shape, { kind: "custom" }> & Marks {
  return node.kind === "custom" ? baseOf(node.base) : node;
}

/** Whether the handler gets a default in place of null. */
export function hasFallback(node: TypeNode): boolean {
  return node.fallback !== undefined && node.fallback !== null;
}

/** An enum's names, quoted, for a message. */
export function enumNames(members: ReadonlyMap<string, unknown>): string {
  return [...members.keys()].map((name) => JSON.stringify(name)).join(", ");
}

/** The types directly inside this one. */
export function childNodes(node: TypeNode): readonly TypeNode[] {
  if (node.kind === "custom") return [node.base];
  if (node.kind === "tuple") return node.elements;
  if (node.kind === "object") return Object.values(node.fields);
  return "element" in node ? [node.element] : [];
}

/** Whether the type, or any type inside it, passes the test. */
export function someNode(node: TypeNode, test: (node: TypeNode) => boolean): boolean {
  return test(node) || childNodes(node).some((child) => someNode(child, test));
}

/** The type of the element, field or tuple position at `key`, if there is one. */
export function childNode(node: TypeNode, key: string | number): TypeNode | undefined {
  const base = baseOf(node);
  if (base.kind === "tuple") return typeof key === "number" ? base.elements[key] : undefined;
  if (base.kind === "object") return base.fields[key];
  return "element" in base ? base.element : undefined;
}

/** The path step that leads from a value of this type to its part at `key`. */
export function stepInto(node: TypeNode, key: string | number): PathStep {
  return stepTo(terraformType(node), key);
}

function build(node: TypeNode, child: (node: TypeNode) => TerraformType): TerraformType {
  switch (node.kind) {
    case "string":
    case "bool":
    case "dynamic":
      return node.kind;
    case "enum":
      return "string";
    case "list":
    case "set":
    case "map":
      return [node.kind, child(node.element)];
    case "tuple":
      return ["tuple", node.elements.map(child)];
    case "object":
      return ["object", mapRow(node.fields, child)];
    case "custom":
      return child(node.base);
    default:
      return "number";
  }
}

const terraformTypes = new WeakMap<TypeNode, TerraformType>();

/** The Terraform type of this type's values. The same node always gives the same object. */
export function terraformType(node: TypeNode): TerraformType {
  let type = terraformTypes.get(node);
  if (type === undefined) {
    type = build(node, terraformType);
    terraformTypes.set(node, type);
  }
  return type;
}

/** The type as a parameter declares it, which also says which object fields a caller may omit. */
export function typeConstraint(node: TypeNode): TerraformType {
  if (node.kind !== "object") return build(node, typeConstraint);
  const fields = mapRow(node.fields, typeConstraint);
  const optional = Object.keys(fields).filter((name) => node.fields[name]?.omittable);
  return optional.length > 0 ? ["object", fields, optional] : ["object", fields];
}

/** The type that also takes infinity, at any depth. A custom type's `parse` is still given finite numbers only. */
export function withInfinity(node: TypeNode): TypeNode {
  if (node.kind === "tuple") return { ...node, elements: node.elements.map(withInfinity) };
  if (node.kind === "object") return { ...node, fields: mapRow(node.fields, withInfinity) };
  if ("element" in node) return { ...node, element: withInfinity(node.element) };
  return ["number", "float32", "float64", "dynamic"].includes(node.kind) ? { ...node, infinite: true } : node;
}

/** The type that takes every value of a Terraform type: numbers are exact, and anything may be null. */
export function openNode(type: TerraformType): TypeNode {
  if (typeof type === "string") return { kind: type, nullable: true };
  if (type[0] === "tuple") return { kind: "tuple", elements: type[1].map(openNode), nullable: true };
  if (type[0] === "object") return { kind: "object", fields: mapRow(type[1], openNode), nullable: true };
  return { kind: type[0], element: openNode(type[1]), nullable: true };
}

/**
 * The type as a test sees it, from Terraform's side: a custom type is its base, an enum is any string, and anything
 * may be null or left out, so that it is the engine that refuses a bad value.
 */
export function plainNode(node: TypeNode): TypeNode {
  const base = baseOf(node);
  if (base.kind === "tuple") return { kind: "tuple", elements: base.elements.map(plainNode), nullable: true };
  if (base.kind === "object") return { kind: "object", fields: mapRow(base.fields, plainNode), nullable: true };
  if ("element" in base) return { kind: base.kind, element: plainNode(base.element), nullable: true };
  return { kind: base.kind === "enum" ? "string" : base.kind, nullable: true };
}
