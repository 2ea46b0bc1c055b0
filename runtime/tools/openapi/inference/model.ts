import type { AttributeCorrection } from "../../../rest/corrections.js";
import type { FieldOptions, RestList, RestOperation, RestOptions, RestUpdate } from "../../../rest/options.js";
import type { Code } from "../../code/syntax.js";
import type { Shape } from "../description/shape.js";
import type { Group } from "./context.js";

/** `json` is text that holds any data, for where Terraform allows no dynamic value. */
export type ValueType =
  | { readonly kind: "string" | "int32" | "int64" | "float64" | "bool" | "dynamic" | "json" }
  | { readonly kind: "list" | "set" | "map"; readonly element: ValueType }
  | { readonly kind: "object"; readonly attributes: readonly AttributeModel[] };

/** What an attribute of one of several objects demands of its siblings, which go by the API's names. */
export interface VariantRules {
  readonly tag: string | undefined;
  /** The tags that need it, and if some do not have it, those that do. */
  readonly requiredBy: readonly string[];
  readonly allowedBy: readonly string[];
  /** With no tag, the fields that only other variants have. */
  readonly conflicts: readonly string[];
}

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
  /** It addresses the object, and so is never null unless it is a scope. */
  readonly isAddress?: boolean;
  /** It says where the object is, if it has a value. */
  readonly isScope?: boolean;
  readonly validators?: readonly Code[];
  readonly variant?: VariantRules | undefined;
  /** The validators that it does not get, since an earlier format did not give them. */
  readonly without?: readonly string[];
  /** Its name before corrections, if they give it another. */
  readonly foundAs?: string;
  /** The name of one of `equivalence`, or of the generated equivalences. */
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
  readonly operations: Readonly<Record<"create" | "read" | "delete", RestOperation | undefined>> & {
    readonly update: RestUpdate | undefined;
    readonly list: RestList | undefined;
  };
  /** What `restApi` is told of the object as a whole. */
  readonly habits: {
    readonly [Name in "key" | "singleton" | "version" | "status" | "gone" | "root"]?: RestOptions[Name] | undefined;
  };
  /** The operations that it was made from. */
  readonly group: Group;
  /** The other writes that may be its update, for its test to try. */
  readonly otherUpdates: readonly RestUpdate[];
  /** The API's field that its path's last parameter stands for. */
  readonly keyField: string | undefined;
  /** The attributes that may say in which scope it is, after an import id. */
  readonly scopes: readonly string[];
  /** The attribute by which a data source finds it in place of its key. */
  readonly by: string | undefined;
  /** The singular of its collection, and the name of the schema of its objects. */
  readonly noun: string;
  readonly schema: string | undefined;
  /** The attributes in an import id. */
  readonly address: readonly string[];
  /** For an attribute that says where the object is, the skeleton of the path of what it names. */
  readonly parents: ReadonlyMap<string, string>;
  /** The skeleton of its own path. */
  readonly skeleton: string;
  readonly consistentWithin: string | undefined;
  readonly guesses: readonly string[];
  /** What bears on its requests and is not done, each with its place. */
  readonly unhonoured: readonly string[];
}

/** The attributes inside a value, if it is an object or a collection of them. */
export function attributesIn(type: ValueType): readonly AttributeModel[] {
  return type.kind === "object" ? type.attributes : "element" in type ? attributesIn(type.element) : [];
}

/** The type, with these attributes inside it. */
export function withInside(type: ValueType, attributes: readonly AttributeModel[]): ValueType {
  if (type.kind === "object") return { ...type, attributes };
  return "element" in type ? { ...type, element: withInside(type.element, attributes) } : type;
}

/** The attributes at every depth, each with its path. */
export function withPaths(attributes: readonly AttributeModel[], prefix = ""): [string, AttributeModel][] {
  return attributes.flatMap((attribute): [string, AttributeModel][] => [
    [prefix + attribute.name, attribute],
    ...withPaths(attributesIn(attribute.type), `${prefix}${attribute.name}.`),
  ]);
}
