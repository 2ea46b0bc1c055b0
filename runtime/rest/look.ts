import { ProviderError } from "../diagnostics/provider-error.js";
import { serverWords } from "../http/client/http-error.js";
import type { HttpResponse, RequestOptions } from "../http/client/options.js";
import { tellsOfFailure } from "../http/client/pages.js";
import { type Data, type Datum, isBlank, isData, isSame, own, picked, textOf } from "./data.js";
import { isEquivalent } from "./declared.js";
import { decode, unwrapped } from "./decode.js";
import type { Call, Endpoint } from "./endpoint.js";
import type { RestField } from "./fields.js";
import { goneStatuses, listAll, MissingList } from "./list.js";
import type { RestOperation } from "./options.js";
import { isSameName } from "./respelling.js";
import { filledTemplate, type Parsed, requestFor } from "./route.js";

/** An object that was read. */
export interface Found {
  /** Under the attributes' names. */
  readonly object: Data;
  /** As the API gave it. */
  readonly raw: Data;
  /** Absent for one that was found in the list. */
  readonly response?: HttpResponse;
}

/** An object is `"absent"` if the API has answered and shown that; `"refused"` if a status says so, as a wrong URL's would. */
export type Missing = "absent" | "refused";

/** A read succeeded with an empty or null answer, and nothing declares what that means. */
export class EmptyAnswer extends ProviderError {}

/** Whether a field says that the object is deleted. */
export const isBuried = (fields: readonly RestField[], object: Datum): boolean =>
  fields.some(({ name, gone, form }) => {
    const value = own(object, name);
    return gone?.some((sign) => sign === value) || (form.kind === "object" && isBuried(form.fields, value));
  });

/** The request that reads an object. */
export const readRequest = ({ signal }: Call, read: Parsed<RestOperation>, values: Data): RequestOptions => ({
  ...requestFor(read, values),
  body: read.body && filledTemplate(read.body, values),
  idempotent: true,
  signal,
});

/** Looks for an object in the list. With `inAnySpelling`, the only one whose key differs just in spelling will do. */
export async function search(call: Call, values: Data, inAnySpelling = false): Promise<Found | Missing> {
  const { fields, keys, address, scope, list } = call.endpoint;
  const keyFields = fields.filter(({ name }) => keys.includes(name));
  const respelt: Found[] = [];
  try {
    // A filter by another attribute would hide an object in which that has drifted.
    for await (const found of listAll(call, picked(values, [...address, ...scope, ...(list?.names ?? [])]))) {
      const { object } = found;
      const untold = keys.find((name) => own(object, name) === undefined);
      if (untold !== undefined)
        throw new ProviderError(`${list?.method} ${list?.path} lists objects with no ${untold}`);
      if (isBuried(fields, object)) continue;
      const others = keyFields.filter(({ name, form }) => {
        const [wanted, held] = [own(values, name), own(object, name)];
        return !isSame(wanted, held) && !isEquivalent(form, wanted, held);
      });
      if (others.length === 0) return found;
      if (inAnySpelling && others.every(({ name }) => isSameName(own(values, name), own(object, name))))
        respelt.push(found);
    }
  } catch (error) {
    if (error instanceof MissingList) return "refused";
    throw error;
  }
  return (respelt.length === 1 && respelt[0]) || "absent";
}

/** Whether an object of this kind could be answered as `{}`: nothing that it must have is in answers. */
const mayBeEmpty = ({ fields, routed, address }: Endpoint): boolean =>
  fields.every(
    ({ name, schema, secret, returned }) =>
      !schema.required || secret || returned === false || [...routed, ...address].includes(name),
  );

/** Looks for the object at an address. */
export async function look(call: Call, values: Data, inAnySpelling = false): Promise<Found | Missing> {
  const { endpoint, client } = call;
  const { read, fields, options } = endpoint;
  if (!read) return search(call, values, inAnySpelling);
  const label = `${read.method} ${read.path}`;
  const response = await client.request(read.method, read.path, {
    ...readRequest(call, read, values),
    gone: goneStatuses(call),
  });
  if (!response) return "refused";
  if (read.answer === null) return { object: {}, raw: {}, response };
  const raw = unwrapped(response.body, read.answer);
  const object = decode(fields, response.body, read.answer);
  const showsNothing = Object.keys(object ?? {}).length === 0;
  if (showsNothing && tellsOfFailure(response.body))
    throw new ProviderError(`${label} answered with an error`, { detail: serverWords(textOf(response.body as Datum)) });
  if (isBlank(raw) && options.gone?.includes("empty")) return "absent";
  if (isBlank(raw) && !(isData(raw) && mayBeEmpty(endpoint))) throw new EmptyAnswer(`${label} answered with no object`);
  if (!object || !isData(raw)) throw new ProviderError(`${label} answered with no object`);
  return isBuried(fields, object) ? "absent" : { object, raw, response };
}

/** The object, if it is there. Where a write has just been accepted, the endpoint needs no other proof. */
export async function lookAfterWrite(call: Call, values: Data): Promise<Found | undefined> {
  try {
    const found = await look(call, values, true);
    return typeof found === "string" ? undefined : found;
  } catch (error) {
    if (error instanceof EmptyAnswer) return undefined;
    throw error;
  }
}
