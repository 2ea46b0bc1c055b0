import { ProviderError } from "../diagnostics/provider-error.js";
import type { HttpClient } from "../http/client/create-client.js";
import type { MemberDeclaration } from "../schema/declaration.js";
import { t } from "../values/types/t.js";
import { someNode, type TypeNode } from "../values/types/type-node.js";
import { type Data, plain } from "./data.js";
import { decode } from "./decode.js";
import { type Endpoint, find, picked } from "./endpoint.js";
import type { Form, RestField } from "./fields.js";
import { listAll } from "./list.js";

interface Lookup {
  readonly attributes: Record<string, MemberDeclaration>;
  read(context: { readonly client: HttpClient; readonly config: object }): Promise<Data>;
}

const TEXT = t.string as unknown as TypeNode;

const membersOf = (fields: readonly RestField[]): Record<string, MemberDeclaration> =>
  Object.fromEntries(fields.map(({ name, member }) => [name, member]));

function withFields(form: Form, change: (fields: readonly RestField[]) => RestField[]): Form {
  if (form.kind === "object") return { ...form, fields: change(form.fields) };
  return "element" in form ? { ...form, element: withFields(form.element, change) } : form;
}

/** The fields as a data source reports them. In a list, whose elements need one type, a dynamic value is JSON text. */
function reported(fields: readonly RestField[], inList: boolean): RestField[] {
  return fields.map((field) => {
    const {
      type,
      options: { description, sensitive },
    } = field.member;
    const options = { ...(description && { description }), ...(sensitive && { sensitive }) };
    let inner: RestField[] = [];
    const form = withFields(field.form, (children) => (inner = reported(children, inList)));
    if (type.kind === "nested") {
      const nested = { ...type, nullable: true, options: {}, body: { attributes: membersOf(inner) } };
      return { ...field, form, member: { mode: "computed", type: nested, options } };
    }
    const asText = inList && someNode(type, ({ kind }) => kind === "dynamic");
    const member = { mode: "computed", type: { ...(asText ? TEXT : type), nullable: true }, options } as const;
    return { ...field, form: asText ? { kind: "json" } : form, member };
  });
}

function inputs(fields: readonly RestField[], names: readonly string[]): Record<string, MemberDeclaration> {
  const entries = reported(fields, false)
    .filter(({ name }) => names.includes(name))
    .map(({ name, member }) => [name, { ...member, mode: "required", type: { ...member.type, nullable: false } }]);
  return Object.fromEntries(entries);
}

const readable = ({ fields, address }: Endpoint): RestField[] =>
  fields.filter(
    ({ name, returned, member }) => address.includes(name) || (returned !== false && !member.options.writeOnly),
  );

/** A data source that finds one object by its address. */
export function oneOf(endpoint: Endpoint): Lookup {
  const fields = reported(readable(endpoint), false);
  return {
    attributes: { ...membersOf(fields), ...inputs(fields, endpoint.address) },
    async read({ client, config }) {
      const address = picked(plain(config), endpoint.address);
      const found = await find({ ...endpoint, fields }, client, address);
      if (!found) throw new ProviderError("The API has no such object");
      return { ...found, ...address };
    },
  };
}

/** A data source that gives every object as `items`. */
export function allOf(endpoint: Endpoint): Lookup {
  const { list } = endpoint;
  if (!list) throw new TypeError("restApi has no list operation.");
  const fields = reported(readable(endpoint), true);
  const type = { kind: "nested", nesting: "list", body: { attributes: membersOf(fields) }, options: {} } as const;
  return {
    attributes: { ...inputs(endpoint.fields, list.names), items: { mode: "computed", type, options: {} } },
    async read({ client, config }) {
      const parents = picked(plain(config), list.names);
      const items: Data[] = [];
      for await (const item of listAll(client, list, parents)) {
        const found = decode(fields, item);
        if (!found) throw new ProviderError(`${list.method} ${list.path} answered with an item that is no object`);
        items.push({ ...found, ...parents });
      }
      return { ...parents, items };
    },
  };
}
