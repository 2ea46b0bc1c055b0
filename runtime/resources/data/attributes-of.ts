import { DefinitionError } from "../../diagnostics/definition-error.js";
import {
  type BodyDeclaration,
  type MemberDeclaration,
  type MemberOptions,
  membersOf,
} from "../../schema/declaration.js";
import type { Attribute, AttributeType, Block, Mode, Nested } from "../../schema/members.js";
import { buildSchema, type Field } from "../../schema/schema.js";
import { didYouMean } from "../../values/nearest-name.js";
import type { Flat, Nullable, Type } from "../../values/types/type.js";
import type { TypeNode } from "../../values/types/type-node.js";
import { newRow } from "../../values/value.js";
import type { Resource } from "../managed/define-resource.js";
import { optionsOf } from "../shared/declarations.js";

type Stored<Members> = {
  [K in keyof Members]: Members[K] extends Attribute<AttributeType, Mode, "writeOnly" | "triggered"> ? never : K;
}[keyof Members];

type Reported<M> =
  M extends Attribute<infer T, infer Who, infer S>
    ? Attribute<
        T extends Nested<infer N, infer A> ? Omit<T, "~nested"> & Nested<N, AllReported<A>> : T,
        Who extends "optional" | "reported" ? "reported" : "computed",
        S
      >
    : M extends Block<infer N, infer Members, infer Required>
      ? Attribute<
          Nested<N, AllReported<Members>>,
          [N, Required] extends ["single", false] ? "reported" : "computed",
          "plain"
        >
      : never;

type AllReported<Members> = Flat<{ readonly [K in Stored<Members>]: Reported<Members[K]> }>;

type PlainName<Members> = { [K in Stored<Members>]: Members[K] extends Attribute<Type> ? K : never }[Stored<Members>] &
  string;

type Derived<Members, Required, Optional> = Flat<{
  readonly [K in Stored<Members>]: Members[K] extends Attribute<infer T, infer Who, infer S>
    ? K extends Required
      ? Attribute<T, "required", S>
      : K extends Optional
        ? Attribute<Who extends "optional" ? (T extends Type ? Nullable<T> : T) : T, "optionalComputed", S>
        : Reported<Members[K]>
    : Reported<Members[K]>;
}>;

/** What a data source keeps of an attribute's options. Validators stay only on what its users can set. */
function keptOptions({ options }: MemberDeclaration, field: Field, input: boolean): MemberOptions {
  const { description, markdownDescription, deprecated, equivalent, validators, returned } = options;
  const secret = field.sensitive && { sensitive: true, echoed: !field.withheld, masked: options.masked };
  // A rule about other attributes was written for the resource's configuration, not for a query.
  const rules = input ? validators?.filter((rule) => rule.paths === undefined) : undefined;
  return Object.fromEntries(
    Object.entries({
      description,
      markdownDescription,
      deprecated,
      equivalent,
      returned,
      validators: rules,
      ...secret,
    }).filter(([, value]) => value !== undefined),
  );
}

function derive(
  body: BodyDeclaration,
  fields: readonly Field[],
  required: readonly string[],
  optional: readonly string[],
): Record<string, MemberDeclaration> {
  const entries = membersOf(body).flatMap(([name, member], position): [string, MemberDeclaration][] => {
    const field = fields[position];
    if (!field || field.writeOnly) return [];
    const { type } = member;
    const mode = required.includes(name)
      ? "required"
      : optional.includes(name)
        ? "optionalComputed"
        : field.nullable
          ? "reported"
          : "computed";
    const options = keptOptions(member, field, mode === "required" || mode === "optionalComputed");
    if (type.kind !== "nested") {
      const mayBeNull = mode === "optionalComputed" && field.nullable;
      return [[name, { mode, type: mayBeNull ? { ...type, nullable: true } : type, options }]];
    }
    const attributes = derive(type.body, field.nest?.fields ?? [], [], []);
    if (Object.keys(attributes).length > 0)
      return [[name, { mode, type: { ...type, body: { attributes }, options: {} }, options }]];
    // A nested attribute needs attributes, which an empty block, or one with only write-only values, cannot give it.
    const element: TypeNode = { kind: "object", fields: newRow() };
    return [[name, { mode, type: type.nesting === "single" ? element : { kind: type.nesting, element }, options }]];
  });
  return Object.fromEntries(entries);
}

/**
 * The attributes of a resource, for a data source that looks one up: all computed, except those that are named to
 * find it by. Blocks become nested attributes, and write-only attributes are left out.
 */
export function attributesOf<
  Members,
  Required extends PlainName<Members> = never,
  Optional extends PlainName<Members> = never,
>(
  resource: Resource<Members>,
  by?: { readonly required?: readonly Required[]; readonly optional?: readonly Optional[] },
): Derived<Members, NoInfer<Required>, NoInfer<Optional>>;
export function attributesOf(
  resource: object,
  { required = [], optional = [] }: { required?: readonly string[]; optional?: readonly string[] } = {},
): object {
  const declaration = optionsOf(resource);
  const { fields } = buildSchema(declaration);
  const plain = fields.filter((field) => !field.nest && !field.writeOnly).map((field) => field.name);
  const problems = [
    ...[...required, ...optional]
      .filter((name) => !plain.includes(name))
      .map((name) => `"${name}" is not a plain attribute of the resource.${didYouMean(name, plain)}`),
    ...required.filter((name) => optional.includes(name)).map((name) => `"${name}" is both required and optional.`),
  ];
  if (problems.length > 0) throw new DefinitionError("attributesOf", problems);
  return derive(declaration, fields, required, optional);
}
