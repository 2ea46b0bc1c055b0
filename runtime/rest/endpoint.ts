import type { DiagnosticOptions } from "../diagnostics/diagnostic.js";
import type { HttpClient } from "../http/client/create-client.js";
import type { MemberDeclaration } from "../schema/declaration.js";
import { buildSchema, type Schema } from "../schema/schema.js";
import { checkDeclarations } from "./check-declarations.js";
import { type RestField, restFields } from "./fields.js";
import type { RestList, RestOperation, RestOptions, RestUpdate, Route } from "./options.js";
import { attributesIn, type Parsed, parseOperation } from "./route.js";

/** One kind of object in an API: its fields and its operations. */
export interface Endpoint extends Readonly<Record<"create" | "read" | "delete", Parsed<RestOperation> | undefined>> {
  readonly update: Parsed<RestUpdate> | undefined;
  readonly list: Parsed<RestList> | undefined;
  readonly options: RestOptions;
  readonly schema: Schema;
  readonly fields: readonly RestField[];
  /** The attributes that find one object. */
  readonly address: readonly string[];
  /** Those of them that tell it from the others in its list. */
  readonly keys: readonly string[];
  /** The attributes in the query or the headers of a look, such as a namespace. They may be null. */
  readonly scope: readonly string[];
  /** The attributes that only say where it is, such as its parent's id. */
  readonly parents: readonly string[];
  /** The attributes that any request names outside its body, which an answer need not repeat. */
  readonly routed: readonly string[];
}

/** What the steps of one handler share. */
export interface Call {
  readonly endpoint: Endpoint;
  readonly client: HttpClient;
  readonly signal: AbortSignal;
  readonly warn: (summary: string, options?: DiagnosticOptions) => void;
}

/** The call of a handler. */
export const callOf = (endpoint: Endpoint, { client, signal, warn }: Omit<Call, "endpoint">): Call => ({
  endpoint,
  client,
  signal,
  warn,
});

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

const namedBy = (operation: Parsed<object> | undefined): string[] =>
  operation ? [...operation.names, ...operation.parameters] : [];

/** Reads what `restApi` was given. */
export function endpointOf(attributes: Readonly<Record<string, MemberDeclaration>>, options: RestOptions): Endpoint {
  function withEnvelope<Operation extends RestUpdate>(
    given: Route | Operation | undefined,
  ): Parsed<Operation> | undefined {
    const operation = parseOperation(given, options);
    const { request, answer } = options;
    return (
      operation && { ...(request !== undefined && { request }), ...(answer !== undefined && { answer }), ...operation }
    );
  }
  const [create, read, remove] = [options.create, options.read, options.delete].map(withEnvelope<RestOperation>);
  const update = withEnvelope(options.update);
  const list = parseOperation(options.list, options);
  const schema = buildSchema({ attributes });
  const fields = restFields(attributes, schema.fields, options, { create: namedBy(create), update: namedBy(update) });

  const inList = list?.names ?? [];
  const address = distinct(read?.names ?? [...inList, ...(remove?.names ?? []), ...[options.key ?? []].flat()]);
  const shared = Object.values({ ...options.headers, ...options.query }).flatMap(attributesIn);
  const scope = distinct(read?.parameters ?? remove?.parameters ?? shared).filter((name) => !address.includes(name));
  const endpoint = {
    ...{ create, read, update, delete: remove, list, options, schema, fields, address, scope },
    keys: address.filter((name) => !inList.includes(name)),
    parents: [...(create?.names ?? list?.names ?? address), ...scope],
    routed: [create, update, remove].flatMap(namedBy),
  };
  checkDeclarations(endpoint);
  return endpoint;
}
