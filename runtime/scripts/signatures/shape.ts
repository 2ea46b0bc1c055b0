import { type Type, t } from "tfsmith";

/** A value that a literal type names. */
export type Literal = string | number | boolean;

/** A field of an object. */
export interface Field {
  readonly shape: Shape;
  readonly optional: boolean;
  /** Its name is written as a number, so that `keyof` gives one. */
  readonly isNumeric?: boolean;
}

/** What any shape may say besides its kind. */
interface Marks {
  readonly nullable?: boolean;
  readonly undefinable?: boolean;
  /** It only sets a lower bound, as a constraint does. It is `any` to Terraform, and its objects keep other fields. */
  readonly open?: boolean;
  /** It is a type parameter, which may stand for only some of these values. */
  readonly isParameter?: boolean;
}

/** What an annotation says, as far as we can read it. */
export type Shape = Marks &
  (
    | { readonly kind: "string" | "number" | "bigint" | "boolean" }
    | { readonly kind: "unknown" }
    | { readonly kind: "literals"; readonly values: readonly Literal[] }
    | { readonly kind: "template"; readonly parts: readonly Shape[]; readonly text: string }
    | { readonly kind: "array" | "set"; readonly element: Shape }
    | { readonly kind: "record" | "map"; readonly element: Shape; readonly key?: Shape }
    /** `required` counts the elements that must be there, if not all must. `rest` is the shape of any further ones. */
    | { readonly kind: "tuple"; readonly elements: readonly Shape[]; readonly required?: number; readonly rest?: Shape }
    /** `rest` is that of an index signature. */
    | { readonly kind: "object"; readonly fields: ReadonlyMap<string, Field>; readonly rest?: Shape }
    | { readonly kind: "union"; readonly members: readonly Shape[] }
    /** A type inside itself. */
    | { readonly kind: "reference"; readonly name: string; readonly target: () => Shape }
    /** No Terraform value has it. `problem` is the whole message, with the place. */
    | { readonly kind: "impossible"; readonly problem: string }
  );

/** The shapes of one kind. */
export type ShapeOfKind<Kind> = Shape & { readonly kind: Kind };

/** The shape of `unknown` and `any`, and of what we cannot read. */
export const ANYTHING: Shape = { kind: "unknown", nullable: true };
/** The shape of `never`. */
export const NOTHING: Shape = { kind: "literals", values: [] };
/** The shape of `null`. */
export const NULL: Shape = { ...NOTHING, nullable: true };
/** The shape of `undefined`. */
export const UNDEFINED: Shape = { ...NOTHING, undefinable: true };
/** The shape of `string`. */
export const STRING: Shape = { kind: "string" };
/** The shape of `number`. */
export const NUMBER: Shape = { kind: "number" };
/** The shape of `boolean`. */
export const BOOLEAN: Shape = { kind: "boolean" };

/** The shapes directly inside this one. */
export function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind === "union") return shape.members;
  const rest = "rest" in shape && shape.rest ? [shape.rest] : [];
  if (shape.kind === "tuple") return [...shape.elements, ...rest];
  if (shape.kind === "object") return [...[...shape.fields.values()].map((field) => field.shape), ...rest];
  return "element" in shape ? [shape.element] : [];
}

/** How many shapes there are in it. */
export const sizeOf = (shape: Shape): number => partsOf(shape).reduce((sum, part) => sum + sizeOf(part), 1);

/** Whether Terraform has no type for it, whatever is inside. */
function isUnmapped(shape: Shape): boolean {
  if (shape.open || ["unknown", "union", "reference", "impossible"].includes(shape.kind)) return true;
  if (shape.kind === "literals") return shape.values.length === 0;
  if (shape.kind === "tuple") return shape.required !== undefined;
  return shape.kind === "object" && shape.rest !== undefined;
}

const holdsUnmapped = (shape: Shape): boolean => isUnmapped(shape) || partsOf(shape).some(holdsUnmapped);

function baseType(shape: Shape): Type {
  if (isUnmapped(shape)) return t.dynamic;
  if ("element" in shape) {
    // A `list(any)` would convert all of its elements to one type, which `unknown[]` does not ask for.
    if (holdsUnmapped(shape)) return t.dynamic;
    return (shape.kind === "array" ? t.list : shape.kind === "set" ? t.set : t.map)(typeOf(shape.element));
  }
  if (shape.kind === "tuple") return t.tuple(shape.elements.map(typeOf));
  if (shape.kind === "object") {
    const fieldType = ({ shape, optional }: Field): Type => (optional ? t.optional(typeOf(shape)) : typeOf(shape));
    return t.object(Object.fromEntries([...shape.fields].map(([name, field]) => [name, fieldType(field)])));
  }
  const kind = shape.kind === "literals" ? typeof shape.values[0] : shape.kind;
  if (shape.kind === "literals" && kind === "string") return t.enum(shape.values as string[]);
  return kind === "string" || kind === "template" ? t.string : kind === "boolean" ? t.bool : t.number;
}

/** The type in which Terraform sends or gets values of this shape. */
export function typeOf(shape: Shape): Type {
  return shape.nullable || shape.undefinable ? t.nullable(baseType(shape)) : baseType(shape);
}

/** A text that is the same for shapes that mean the same. */
export const keyOf = (shapes: unknown): string =>
  JSON.stringify(shapes, (name, part) => (name === "problem" ? "" : part instanceof Map ? [...part] : part));
