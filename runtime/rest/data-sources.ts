import { ProviderError } from "../diagnostics/provider-error.js";
import { checkOptions } from "../http/client/check-options.js";
import type { MemberDeclaration } from "../schema/declaration.js";
import { t } from "../values/types/t.js";
import { someNode, type TypeNode } from "../values/types/type-node.js";
import { type Data, dataFrom, isSame, own, picked, plain } from "./data.js";
import { isEquivalent } from "./declared.js";
import { type Call, callOf, type Endpoint } from "./endpoint.js";
import type { Form, RestField } from "./fields.js";
import { listed, lookWithProof } from "./gone.js";
import { isBuried } from "./look.js";
import type { LookupBy } from "./options.js";
import { canAddress } from "./route.js";

interface Lookup {
  readonly attributes: Record<string, MemberDeclaration>;
  read(context: Omit<Call, "endpoint"> & { readonly config: object }): Promise<Data>;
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
      options: { description, sensitive, masked },
    } = field.member;
    const options = {
      ...(description && { description }),
      ...(sensitive && { sensitive }),
      ...(sensitive && masked !== undefined && { masked }),
    };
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

/** The attributes that users give to a data source. One that is not `isRequired` may be left out. */
function inputs(
  fields: readonly RestField[],
  names: readonly string[],
  isRequired: (field: RestField) => boolean,
  otherwise: "optional" | "optionalComputed" = "optional",
): Record<string, MemberDeclaration> {
  const given = fields.filter(({ name }) => names.includes(name));
  const required = new Set(given.filter(isRequired).map(({ name }) => name));
  const entries = reported(given, false).map(({ name, member }) => {
    const mode = required.has(name) ? "required" : otherwise;
    return [name, { ...member, mode, type: { ...member.type, nullable: mode === "optionalComputed" } }];
  });
  return Object.fromEntries(entries);
}

const readable = ({ fields, address, scope }: Endpoint): RestField[] =>
  fields.filter(
    ({ name, returned, schema }) => [...address, ...scope].includes(name) || (returned !== false && !schema.writeOnly),
  );

async function readInFull(call: Call, address: Data): Promise<Data> {
  const found = await lookWithProof(call, address);
  if (!found) throw new ProviderError("The API has no such object");
  return found.object;
}

/** The one listed object that has the given values. */
async function findBy(call: Call, by: readonly string[], given: Data): Promise<Data> {
  const { fields, keys, read } = call.endpoint;
  const isMatch = (object: Data): boolean =>
    fields
      .filter(({ name }) => by.includes(name))
      .every(({ name, form }) => {
        const [wanted, held] = [own(given, name), own(object, name)];
        return isSame(wanted, held) || isEquivalent(form, wanted, held);
      });
  const inFull = (object: Data): Promise<Data> => readInFull(call, { ...given, ...picked(object, keys) });
  const matches: Data[] = [];
  for await (const { object, isOnlyKey } of listed(call, given)) {
    const whole = isOnlyKey && read ? await inFull(object) : object;
    if (!isBuried(fields, whole) && isMatch(whole)) matches.push({ ...object, ...whole });
  }
  const [match, other] = matches;
  if (!match) throw new ProviderError(`The API has no object with this ${by.join(" and ")}`);
  if (other)
    throw new ProviderError(`The API has ${matches.length} objects with this ${by.join(" and ")}`, {
      detail: `Choose one by its ${keys.join(" and ")}.`,
    });
  return read ? { ...match, ...(await inFull(match)) } : match;
}

/** A data source that finds one object by its address, or by the attributes that `by` names. */
export function oneOf(endpoint: Endpoint, options: LookupBy): Lookup {
  checkOptions(options, ["by"]);
  const { address, keys, scope, list } = endpoint;
  const by = [options.by ?? []].flat();
  const fields = reported(readable(endpoint), false);
  const stray = by.find((name) => !fields.some((field) => field.name === name));
  if (stray !== undefined) throw new TypeError(`restApi reads no attribute "${stray}" to find an object by.`);
  if (by.length > 0 && !list) throw new TypeError("restApi needs list to find an object by its attributes.");
  const choices = by.length > 0 ? [...keys, ...by] : [];
  return {
    attributes: {
      ...membersOf(fields),
      ...inputs(endpoint.fields, scope, ({ schema }) => schema.required),
      ...inputs(endpoint.fields, [...address, ...(by.length > 0 ? (list?.names ?? []) : [])], () => true),
      ...inputs(endpoint.fields, choices, () => false, "optionalComputed"),
    },
    async read(context) {
      const call = callOf({ ...endpoint, fields }, context);
      const given = picked(plain(context.config), [...address, ...scope, ...by, ...(list?.names ?? [])]);
      const isByKey = by.length === 0 || canAddress(keys, given);
      if (
        by.length > 0 &&
        (isByKey ? by.some((name) => name in given && !keys.includes(name)) : !canAddress(by, given))
      )
        throw new ProviderError(`Set either ${keys.join(" and ")} or ${by.join(" and ")}`);
      const found = isByKey ? await readInFull(call, given) : await findBy(call, by, given);
      return { ...found, ...dataFrom(scope.map((name) => [name, null])), ...given };
    },
  };
}

/** A data source that gives every object as `items`. */
export function allOf(endpoint: Endpoint): Lookup {
  const { list, read, scope } = endpoint;
  if (!list) throw new TypeError("restApi has no list operation.");
  const fields = reported(readable(endpoint), true);
  const type = { kind: "nested", nesting: "list", body: { attributes: membersOf(fields) }, options: {} } as const;
  const isRequired = ({ name, schema }: RestField): boolean =>
    list.names.includes(name) || (scope.includes(name) && schema.required);
  const names = [...list.names, ...list.parameters];
  return {
    attributes: { ...inputs(endpoint.fields, names, isRequired), items: { mode: "computed", type, options: {} } },
    async read(context) {
      const call = callOf({ ...endpoint, fields }, context);
      const given = picked(plain(context.config), names);
      const parents = picked(given, [...list.names, ...scope]);
      const items: Data[] = [];
      for await (const { object, isOnlyKey } of listed(call, given)) {
        const rest = isOnlyKey && read ? await lookWithProof(call, { ...parents, ...object }) : { object };
        if (rest) items.push({ ...object, ...rest.object, ...parents });
      }
      return { ...given, items };
    },
  };
}
