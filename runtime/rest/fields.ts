import { isComputed, type MemberDeclaration } from "../schema/declaration.js";
import { didYouMean } from "../values/nearest-name.js";
import type { TerraformType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import { spelt } from "./naming.js";
import type { FieldOptions, RestOptions } from "./options.js";

/** The structure of a value, as far as JSON cares. */
export type Form =
  | { readonly kind: "string" | "number" | "bool" | "dynamic" | "json" }
  | { readonly kind: "list" | "map"; readonly element: Form }
  | { readonly kind: "object"; readonly fields: readonly RestField[] };

/** An attribute, together with what the API makes of it. */
export interface RestField extends Omit<FieldOptions, "name" | "sent"> {
  readonly name: string;
  readonly apiName: string;
  readonly form: Form;
  readonly member: MemberDeclaration;
  readonly configurable: boolean;
  readonly computed: boolean;
  readonly sensitive: boolean;
  readonly sent: Readonly<Record<"create" | "update", boolean>>;
}

/** The attributes that the routes of the two writes name. */
export type Routed = Readonly<Record<"create" | "update", readonly string[]>>;

type Members = Readonly<Record<string, MemberDeclaration>>;

function formOfType(type: TerraformType): Form {
  if (typeof type === "string") return { kind: type };
  if (type[0] === "object" || type[0] === "tuple") return { kind: "dynamic" };
  return { kind: type[0] === "map" ? "map" : "list", element: formOfType(type[1]) };
}

/** Joins attributes with their options. Throws for an option whose path leads to no attribute. */
export function restFields(attributes: Members, { naming, fields = {} }: RestOptions, routed: Routed): RestField[] {
  const paths: string[] = [];

  function formOf({ type }: MemberDeclaration, path: string): Form {
    if (type.kind !== "nested") return formOfType(terraformType(type));
    if (type.tag !== undefined) return { kind: "dynamic" };
    const element: Form = { kind: "object", fields: fieldsOf(type.body.attributes ?? {}, `${path}.`) };
    return type.nesting === "single" ? element : { kind: type.nesting === "map" ? "map" : "list", element };
  }

  function fieldsOf(members: Members, prefix: string): RestField[] {
    return Object.entries(members).map(([name, member]) => {
      const path = prefix + name;
      paths.push(path);
      const { name: apiName, sent, ...options } = (Object.hasOwn(fields, path) && fields[path]) || {};
      const configurable = member.mode !== "computed";
      const replaces = member.options.plan?.some(({ replace }) => replace && !replace.condition) ?? false;
      const isSent = (write: keyof Routed): boolean =>
        sent === undefined
          ? configurable && !routed[write].includes(path) && !(write === "update" && replaces)
          : sent === "always" || sent === write;
      return {
        ...options,
        name,
        apiName: apiName ?? spelt(name, naming),
        form: options.json ? { kind: "json" } : formOf(member, path),
        member,
        configurable,
        computed: isComputed(member),
        sensitive: member.options.sensitive === true,
        sent: { create: isSent("create"), update: isSent("update") },
      };
    });
  }

  const all = fieldsOf(attributes, "");
  const stray = [...Object.keys(fields), ...routed.create, ...routed.update].find((path) => !paths.includes(path));
  if (stray !== undefined) throw new TypeError(`restApi has no attribute "${stray}".${didYouMean(stray, paths)}`);
  return all;
}

/** The path of a part of a value, as memory keeps it. */
export const below = (path: string, step: string | number): string =>
  path === "" ? String(step) : `${path}.${String(step).replace(/[.\\]/g, "\\$&")}`;
