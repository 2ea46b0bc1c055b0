import type { MemberDeclaration } from "../schema/declaration.js";
import { type Field, type Nest, someField } from "../schema/schema.js";
import { didYouMean } from "../values/nearest-name.js";
import { baseOf, childNode, type TypeNode, terraformType } from "../values/types/type-node.js";
import { spelt } from "./naming.js";
import type { FieldOptions, RestOptions } from "./options.js";

/** The structure of a value, as far as JSON cares. */
export type Form = (
  | { readonly kind: "string" | "number" | "bool" | "dynamic" | "json" }
  | { readonly kind: "list" | "map"; readonly element: Form; readonly nest?: Nest }
  | { readonly kind: "object"; readonly fields: readonly RestField[] }
) & {
  /** The engine's type, which says what is equivalent. A part of a free-form value has none. */
  readonly type?: TypeNode | undefined;
};

/** The form of a part of a free-form value. */
export const FREE: Form = { kind: "dynamic" };

/** The form of a collection's elements. */
export const elementForm = (form: Form): Form => ("element" in form ? form.element : FREE);

/** An attribute, together with what the API makes of it. */
export interface RestField extends Omit<FieldOptions, "name" | "sent"> {
  readonly name: string;
  /** As `fields` names it: `"rules.port"`. */
  readonly path: string;
  readonly apiName: string;
  readonly form: Form;
  readonly member: MemberDeclaration;
  /** As the engine sees it. */
  readonly schema: Field;
  readonly configurable: boolean;
  readonly computed: boolean;
  /** It is sensitive or write-only, or inside what is. */
  readonly secret: boolean;
  readonly sent: Readonly<Record<"create" | "update", boolean>>;
  /** Every update holds it, changed or not. */
  readonly isAlwaysSent: boolean;
  /** Its change sends a write-only value again. */
  readonly isTrigger: boolean;
}

/** The attributes that the requests of the two writes name outside their bodies. */
export type Routed = Readonly<Record<"create" | "update", readonly string[]>>;

type Members = Readonly<Record<string, MemberDeclaration>>;

function formOfType(type: TypeNode): Form {
  const base = baseOf(type);
  if ("element" in base) return { kind: base.kind === "map" ? "map" : "list", element: formOfType(base.element), type };
  const plain = terraformType(type);
  return { kind: typeof plain === "string" ? plain : "dynamic", type };
}

/** Joins attributes with their options. Throws for an option whose path leads to no attribute. */
export function restFields(
  attributes: Members,
  schemas: readonly Field[],
  { naming, fields = {} }: RestOptions,
  routed: Routed,
): RestField[] {
  const paths = new Set<string>();

  function formOf({ type: declared }: MemberDeclaration, { type, nest }: Field, path: string, secret: boolean): Form {
    if (declared.kind !== "nested" || !nest) return formOfType(type);
    if (declared.tag !== undefined) return { kind: "dynamic", type };
    const inner = fieldsOf(declared.body.attributes ?? {}, nest.fields, `${path}.`, secret);
    if (nest.nesting === "single") return { kind: "object", fields: inner, type };
    const element: Form = { kind: "object", fields: inner, type: childNode(type, 0) };
    return { kind: nest.nesting === "map" ? "map" : "list", element, nest, type };
  }

  function fieldsOf(members: Members, built: readonly Field[], prefix: string, inSecret: boolean): RestField[] {
    return built.map((schema) => {
      const { name, configurable, computed } = schema;
      const member = members[name] as MemberDeclaration;
      const path = prefix + name;
      paths.add(path);
      const { name: apiName, sent, ...options } = (Object.hasOwn(fields, path) && fields[path]) || {};
      const replaces = schema.modifiers.some(({ replace }) => replace && !replace.condition);
      const isSent = (write: keyof Routed): boolean =>
        sent === undefined
          ? configurable && !routed[write].includes(path) && !(write === "update" && replaces)
          : sent === "always" || sent === write;
      const isMarked = ({ sensitive, writeOnly }: Field): boolean => sensitive || writeOnly;
      // One of several shapes is compared as a whole, so a secret in it makes it one.
      const isWhole = member.type.kind === "nested" && member.type.tag !== undefined;
      const secret = inSecret || (isWhole ? someField(schema, isMarked) : isMarked(schema));
      return {
        ...(member.options.returned === false && { returned: false }),
        ...options,
        name,
        path,
        apiName: apiName ?? spelt(name, naming),
        form: options.json ? { kind: "json", type: schema.type } : formOf(member, schema, path, secret),
        member,
        schema,
        configurable,
        computed,
        secret,
        sent: { create: isSent("create"), update: isSent("update") },
        isAlwaysSent: sent === "always" || (sent === "update" && !configurable),
        isTrigger: schema.isTrigger,
      };
    });
  }

  const all = fieldsOf(attributes, schemas, "", false);
  const stray = [...Object.keys(fields), ...routed.create, ...routed.update].find((path) => !paths.has(path));
  if (stray !== undefined) throw new TypeError(`restApi has no attribute "${stray}".${didYouMean(stray, [...paths])}`);
  return all;
}

/** Whether the attribute is a secret, or holds one. */
export const holdsSecret = ({ secret, schema }: RestField): boolean =>
  secret || someField(schema, ({ sensitive, writeOnly }) => sensitive || writeOnly);

/** The path of a part of a value, as notes keep it. */
export const below = (path: string, step: string | number): string =>
  path === "" ? String(step) : `${path}.${String(step).replace(/[.\\]/g, "\\$&")}`;
