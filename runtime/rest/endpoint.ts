import { ProviderError } from "../diagnostics/provider-error.js";
import type { HttpClient } from "../http/client/create-client.js";
import { HttpError } from "../http/client/http-error.js";
import type { MemberDeclaration } from "../schema/declaration.js";
import { type Data, type Datum, dataFrom, isSame, own } from "./data.js";
import { decode } from "./decode.js";
import { type RestField, restFields } from "./fields.js";
import { listAll } from "./list.js";
import type { RestList, RestOperation, RestOptions } from "./options.js";
import { isRespelling } from "./respelling.js";
import { type Parsed, parseOperation, requestFor } from "./route.js";

/** One kind of object in an API: its fields and its operations. */
export interface Endpoint
  extends Readonly<Record<"create" | "read" | "update" | "delete", Parsed<RestOperation> | undefined>> {
  readonly list: Parsed<RestList> | undefined;
  readonly fields: readonly RestField[];
  /** The attributes that find one object. */
  readonly address: readonly string[];
  /** Those of them that only say where it is, such as its parent's id. */
  readonly parents: readonly string[];
  /** The attributes in any route, which an answer need not repeat. */
  readonly routed: readonly string[];
}

/** Reads what `restApi` was given. */
export function endpointOf(attributes: Readonly<Record<string, MemberDeclaration>>, options: RestOptions): Endpoint {
  const [create, read, update, remove] = [options.create, options.read, options.update, options.delete].map(
    parseOperation,
  );
  const list = parseOperation(options.list);
  const fields = restFields(attributes, options, { create: create?.names ?? [], update: update?.names ?? [] });
  const address = read?.names ?? [...new Set([...(list?.names ?? []), ...(remove?.names ?? [])])];
  const parents = create?.names ?? list?.names ?? address;
  const routed = [create, update, remove].flatMap((operation) => operation?.names ?? []);
  return { create, read, update, delete: remove, list, fields, address, parents, routed };
}

/** The values of these attributes. */
export const picked = (values: Data, names: readonly string[]): Data =>
  dataFrom(names.map((name) => [name, own(values, name) ?? undefined]));

const isDeleted = (fields: readonly RestField[], object: Datum): boolean =>
  fields.some(({ name, gone, form }) => {
    const value = own(object, name);
    return gone?.some((sign) => sign === value) || (form.kind === "object" && isDeleted(form.fields, value));
  });

/** The living objects in the list, which has none if it went with its parent. */
export async function* listed({ list, fields }: Endpoint, client: HttpClient, values: Data): AsyncGenerator<Data> {
  if (!list) throw new TypeError("restApi needs read or list to find an object.");
  try {
    for await (const item of listAll(client, list, values)) {
      const found = decode(fields, item);
      if (found && !isDeleted(fields, found)) yield found;
    }
  } catch (error) {
    if (!(error instanceof HttpError && error.status === 404 && list.names.length > 0)) throw error;
  }
}

async function search(endpoint: Endpoint, client: HttpClient, values: Data, isNew: boolean): Promise<Data | null> {
  const keys = endpoint.address.filter((name) => !endpoint.list?.names.includes(name));
  const respelt: Data[] = [];
  for await (const found of listed(endpoint, client, values)) {
    const others = keys.filter((name) => !isSame(own(found, name), own(values, name)));
    if (others.length === 0) return found;
    if (isNew && others.every((name) => isRespelling(own(values, name), own(found, name)))) respelt.push(found);
  }
  return (respelt.length === 1 && respelt[0]) || null;
}

/** The object at an address, or null if it is gone. A list may hold one that `isNew` under another spelling. */
export async function find(endpoint: Endpoint, client: HttpClient, values: Data, isNew = false): Promise<Data | null> {
  const { read, fields } = endpoint;
  if (!read) return search(endpoint, client, values, isNew);
  const body = await client.get(read.path, requestFor(read, values));
  if (body === null) return null;
  const found = decode(fields, body, read.answer);
  if (!found) throw new ProviderError(`GET ${read.path} answered with no object`);
  return isDeleted(fields, found) ? null : found;
}
