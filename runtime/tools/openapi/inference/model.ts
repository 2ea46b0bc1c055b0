import type { AttributeCorrection } from "../../../rest/corrections.js";
import type { FieldOptions, RestList, RestOperation } from "../../../rest/options.js";
import type { Code } from "../../code/syntax.js";
import type { Shape } from "../description/shape.js";

/** `json` is text that holds any data, for where Terraform allows no dynamic value. */
export type ValueType =
  | { readonly kind: "string" | "int32" | "int64" | "float64" | "bool" | "dynamic" | "json" }
  | { readonly kind: "list" | "set" | "map"; readonly element: ValueType }
  | { readonly kind: "object"; readonly attributes: readonly AttributeModel[] };

/** An attribute that is to be written. */
export interface AttributeModel extends Omit<FieldOptions, "name" | "sent" | "json"> {
  readonly name: string;
  readonly apiName: string;
  readonly type: ValueType;
  readonly mode: "required" | "optional" | "computed" | "optionalComputed";
  /** What the description says of its values. */
  readonly shape: Shape;
  readonly sent: Readonly<Record<"create" | "update", boolean>>;
  readonly description?: string | undefined;
  readonly deprecated?: string | undefined;
  readonly default?: unknown;
  readonly sensitive?: boolean;
  readonly replace?: boolean;
  /** It keeps its value through an update. */
  readonly stable?: boolean;
  /** It addresses the object, and so is never null. */
  readonly isAddress?: boolean;
  readonly validators?: readonly Code[];
  /** The name of one of `equivalence`. */
  readonly equivalent?: string | undefined;
  /** What corrections.ts says of it, and the keys that lead there. */
  readonly correction?: { readonly given: AttributeCorrection; readonly keys: readonly string[] };
}

/** A kind of object that is to be written: a resource with its data sources, or data sources alone. */
export interface ObjectModel {
  readonly name: string;
  /** Its name before corrections, by which they know it. */
  readonly foundAs: string;
  /** The name of its list. */
  readonly plural: string;
  readonly description: string | undefined;
  readonly attributes: readonly AttributeModel[];
  readonly operations: Readonly<Record<"create" | "read" | "update" | "delete", RestOperation | undefined>> & {
    readonly list: RestList | undefined;
  };
  /** The attributes in an import id. */
  readonly address: readonly string[];
  /** For an attribute that says where the object is, the skeleton of the path of what it names. */
  readonly parents: ReadonlyMap<string, string>;
  /** The skeleton of its own path. */
  readonly skeleton: string;
  readonly consistentWithin: string | undefined;
  readonly guesses: readonly string[];
}

/** The attributes inside a value, if it is an object or a collection of them. */
export function attributesIn(type: ValueType): readonly AttributeModel[] {
  return type.kind === "object" ? type.attributes : "element" in type ? attributesIn(type.element) : [];
}
