import { ProviderError } from "../../diagnostics/provider-error.js";
import type { MemberDeclaration } from "../../schema/declaration.js";
import type { HttpClient } from "../client/create-client.js";
import { HttpError } from "../client/http-error.js";
import { type Data, dataFrom, isSame, own } from "./data.js";
import { decode } from "./decode.js";
import { type RestField, restFields } from "./fields.js";
import { listAll } from "./list.js";
import type { RestList, RestOperation, RestOptions } from "./options.js";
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
  return { create, read, update, delete: remove, list, fields, address, parents };
}

/** The values of these attributes. */
export const picked = (values: Data, names: readonly string[]): Data =>
  dataFrom(names.map((name) => [name, own(values, name) ?? undefined]));

async function search({ list, fields, address }: Endpoint, client: HttpClient, values: Data): Promise<Data | null> {
  if (!list) throw new TypeError("restApi needs read or list to find an object.");
  const keys = address.filter((name) => !list.names.includes(name));
  try {
    for await (const item of listAll(client, list, values)) {
      const found = decode(fields, item);
      if (found && keys.every((name) => isSame(own(found, name), own(values, name)))) return found;
    }
  } catch (error) {
    // A list that is gone went with its parent.
    if (!(error instanceof HttpError && error.status === 404 && list.names.length > 0)) throw error;
  }
  return null;
}

/** The object at an address, or null if it is gone. */
export async function find(endpoint: Endpoint, client: HttpClient, values: Data): Promise<Data | null> {
  const { read, fields } = endpoint;
  if (!read) return search(endpoint, client, values);
  const body = await client.get(read.path, requestFor(read, values));
  if (body === null) return null;
  const found = decode(fields, body, read.answer);
  if (!found) throw new ProviderError(`GET ${read.path} answered with no object`);
  return found;
}
