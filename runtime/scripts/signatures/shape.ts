import { type Type, t } from "tfsmith";

/** A value that a literal type names. */
export type Literal = string | number | boolean;

/** A field of an object. */
export interface Field {
  readonly shape: Shape;
  readonly optional: boolean;
}

/** What an annotation says, as far as Terraform can hold it. */
export type Shape = { readonly nullable?: boolean; readonly undefinable?: boolean } & (
  | { readonly kind: "string" | "number" | "bigint" | "boolean" | "unknown" }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  | { readonly kind: "array" | "set" | "record" | "map"; readonly element: Shape }
  | { readonly kind: "tuple"; readonly elements: readonly Shape[] }
  | { readonly kind: "object"; readonly fields: ReadonlyMap<string, Field> }
);

/** The shape of `unknown` and `any`. */
export const ANYTHING: Shape = { kind: "unknown", nullable: true };

/** The shapes directly inside this one. */
export function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "tuple") return shape.elements;
  if (shape.kind === "object") return [...shape.fields.values()].map((field) => field.shape);
  return "element" in shape ? [shape.element] : [];
}

const holdsUnknown = (shape: Shape): boolean => shape.kind === "unknown" || partsOf(shape).some(holdsUnknown);

function baseType(shape: Shape): Type {
  if ("element" in shape) {
    // A `list(any)` would convert all of its elements to one type, which `unknown[]` does not ask for.
    if (holdsUnknown(shape)) return t.dynamic;
    return (shape.kind === "array" ? t.list : shape.kind === "set" ? t.set : t.map)(typeOf(shape.element));
  }
  if (shape.kind === "tuple") return t.tuple(shape.elements.map(typeOf));
  if (shape.kind === "object") {
    const fieldType = ({ shape, optional }: Field): Type => (optional ? t.optional(typeOf(shape)) : typeOf(shape));
    return t.object(Object.fromEntries([...shape.fields].map(([name, field]) => [name, fieldType(field)])));
  }
  const kind = shape.kind === "literals" ? typeof shape.values[0] : shape.kind;
  if (kind === "string") return shape.kind === "literals" ? t.enum(shape.values as string[]) : t.string;
  return kind === "boolean" ? t.bool : kind === "unknown" ? t.dynamic : t.number;
}

/** The type in which Terraform sends or gets values of this shape. */
export function typeOf(shape: Shape): Type {
  return shape.nullable || shape.undefinable ? t.nullable(baseType(shape)) : baseType(shape);
}
