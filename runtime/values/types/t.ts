import type { Equivalence } from "../equivalence/equivalence-function.js";
import { mapRow } from "../value.js";
import type {
  ArrayOf,
  Custom,
  Defaulted,
  DynamicType,
  FieldTypes,
  Infer,
  MapOf,
  MappedEnum,
  Nullable,
  NumberType,
  ObjectOf,
  Scalar,
  TupleOf,
  Type,
} from "./type.js";
import { nodeOf, type TypeNode } from "./type-node.js";

/** A custom type that handlers see as a `T`, and Terraform as its base. */
export interface CustomOptions<T, Base extends Type> {
  /** The type that Terraform sees. */
  readonly base: Base;
  /** What errors and docs call it, such as "URL". */
  readonly name?: string;
  /** Reads a value. To refuse it, throw an error whose message says what was expected. */
  readonly parse: (value: Infer<Base>) => T;
  /** Writes a value back. */
  readonly format: (value: T) => Base["~"]["input"];
  /** When two values mean the same. By default, when they are written back alike. */
  readonly equivalent?: Equivalence<T>;
}

/** The types of Terraform values. */
export interface Types {
  readonly string: Scalar<string>;
  readonly bool: Scalar<boolean>;
  /** An exact number of any size, as a `Big`. A `number` or `bigint` may be returned. */
  readonly number: NumberType;
  /** A whole number from -2^31 to 2^31 - 1. */
  readonly int32: Scalar<number>;
  /** A whole number from -2^63 to 2^63 - 1, as a `bigint`. A `number` may be returned. */
  readonly int64: Scalar<bigint, bigint | number>;
  /** A number rounded to single precision. */
  readonly float32: Scalar<number>;
  /** A number rounded to double precision. */
  readonly float64: Scalar<number>;
  /** A value of any type, together with that type. Plain data may be returned. */
  readonly dynamic: DynamicType;
  /** Elements in order. */
  list<E extends Type>(element: E): ArrayOf<E>;
  /** Distinct elements in no order, as an array. */
  set<E extends Type>(element: E): ArrayOf<E>;
  /** Elements by string key, as a record that inherits nothing. */
  map<E extends Type>(element: E): MapOf<E>;
  /** Named fields, each of its own type. */
  object<F extends FieldTypes>(fields: F): ObjectOf<F>;
  /** A fixed number of elements, each of its own type. */
  tuple<const E extends readonly Type[]>(elements: E): TupleOf<E>;
  /** A string from a fixed list. */
  enum<const Name extends string>(names: readonly Name[]): Scalar<Name>;
  /** A string from a fixed list, which handlers see as the value that it maps to. */
  enum<const M extends { readonly [name: string]: unknown }>(
    members: M,
  ): MappedEnum<`${keyof M & (string | number)}`, M[keyof M]>;
  /** A type of your own, such as `URL`, read from and written to a base type. */
  custom<T, Base extends Type>(options: CustomOptions<T, Base>): Custom<T, Base>;
  /** The base type with an equivalence of its own, for use as an element or a field. */
  custom<Base extends Type>(options: {
    readonly base: Base;
    readonly name?: string;
    readonly equivalent: Equivalence<Infer<Base>>;
  }): Custom<Infer<Base>, Base>;
  /** An element, field, result or computed attribute that may be null. */
  nullable<T extends Type>(type: T): Nullable<T>;
  /** A computed `nested` attribute that may be null. */
  nullable<T extends { readonly "~nested": object }>(type: T): T & { readonly "~nullable": true };
  /** A field of an object argument that a caller may omit; it is then null. */
  optional<T extends Type>(type: T): Nullable<T>;
  /** A field of an object argument that a caller may omit or set to null; it then has the default. */
  optional<T extends Type>(type: T, fallback: T["~"]["input"]): Defaulted<T>;
  /** A secret part of an attribute's type. Terraform cannot hide just a part, so the whole attribute is sensitive. */
  sensitive<T extends Type>(type: T): T;
}

const same = (value: unknown): unknown => value;

/** The members of a record or a TypeScript enum. A numeric enum also maps its numbers back to its names. */
function namedMembers(members: object): [string, unknown][] {
  const record = (typeof members === "object" ? { ...members } : {}) as Record<string, unknown>;
  return Object.entries(record).filter(
    ([name, value]) => !(typeof value === "string" && record[value] === Number(name)),
  );
}

const nodes: Record<keyof Types, TypeNode | ((...args: never[]) => TypeNode)> = {
  string: { kind: "string" },
  bool: { kind: "bool" },
  number: { kind: "number" },
  int32: { kind: "int32" },
  int64: { kind: "int64" },
  float32: { kind: "float32" },
  float64: { kind: "float64" },
  dynamic: { kind: "dynamic" },
  list: (element: TypeNode) => ({ kind: "list", element }),
  set: (element: TypeNode) => ({ kind: "set", element }),
  map: (element: TypeNode) => ({ kind: "map", element }),
  object: (fields: FieldTypes) => ({ kind: "object", fields: mapRow(fields, nodeOf) }),
  tuple: (elements: readonly TypeNode[]) => ({ kind: "tuple", elements }),
  enum: (members: object) => ({
    kind: "enum",
    members: new Map(Array.isArray(members) ? members.map((name) => [name, name]) : namedMembers(members)),
  }),
  custom: (options: Partial<CustomOptions<unknown, Type>> & { base: Type }) => {
    const { base, name, parse, format, equivalent } = options;
    if (!parse !== !format) throw new TypeError("t.custom needs both parse and format, or neither.");
    return {
      kind: "custom",
      base: nodeOf(base),
      name,
      parse: parse ?? same,
      format: format ?? same,
      ...(equivalent && { equivalent }),
      // Code that walks a value steps over a custom type's base, and must not miss its mark.
      ...(nodeOf(base)?.sensitive && { sensitive: true }),
    };
  },
  nullable: (type: TypeNode) => ({ ...type, nullable: true }),
  optional: (type: TypeNode, fallback?: unknown) => ({ ...type, nullable: true, omittable: true, fallback }),
  sensitive: (type: TypeNode) => ({ ...type, sensitive: true }),
};

/**
 * The types of Terraform values: `t.string`, `t.list(t.number)`, `t.object({ ... })`.
 *
 * @example
 * ```ts
 * import { type Infer, t } from "tfsmith";
 *
 * const rule = t.object({ port: t.int32, protocol: t.enum(["tcp", "udp"]) });
 *
 * const ssh: Infer<typeof rule> = { port: 22, protocol: "tcp" };
 * ```
 */
export const t = nodes as unknown as Types;
