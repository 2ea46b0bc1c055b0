import { type Data, type Datum, dig, isBlank, isData, isSame, isScalar, own, textOf } from "../../rest/data.js";
import { decode, unwrapped } from "../../rest/decode.js";
import type { Endpoint } from "../../rest/endpoint.js";
import { goneStatuses } from "../../rest/list.js";
import { isRespelling } from "../../rest/respelling.js";
import { canAddress } from "../../rest/route.js";
import type { Proposal } from "../convergence/proposals.js";
import type { Made } from "./made-object.js";
import { placesIn } from "./places.js";
import type { Reply, TestServer } from "./test-server.js";

// A 401 is a lost login, a 429 a busy server, and a 5xx a broken one.
const MAY_MEAN_GONE = [400, 403, 404, 405, 409, 410, 422];

const ofResource = (finding: string, correction: Proposal["correction"] & object): Proposal => ({
  path: "",
  finding,
  correction,
});

/** The place in an answer that looks most like the object. What is declared wins a tie; undefined if none does at all. */
function placeOfObject(
  { fields }: Endpoint,
  answer: unknown,
  sent: Data,
  declared: string | null | undefined,
): string | undefined {
  const likeness = (part: Datum): number =>
    fields.reduce((sum, { name, apiName, readAs = apiName, outside }) => {
      const shown = outside ? undefined : own(part, readAs.split(".")[0] ?? "");
      return sum + (shown === undefined ? 0 : own(sent, name) !== undefined && isSame(own(sent, name), shown) ? 3 : 1);
    }, 0);
  let [best, most] = [
    typeof declared === "string" && dig(answer, declared) !== undefined ? declared : "",
    likeness(unwrapped(answer, declared)),
  ];
  for (const [place, part] of placesIn(answer))
    if (likeness(unwrapped(part)) > most) [best, most] = [place, likeness(unwrapped(part))];
  return most > 0 ? best : undefined;
}

/** The envelope that answers are in, where it is not the declared one. */
export function findEnvelope(
  endpoint: Endpoint,
  { sent, read, created }: Pick<Made, "sent" | "read"> & Partial<Made>,
): Proposal[] {
  const isOther = (place: string | undefined, answer: unknown, declared: string | null | undefined): place is string =>
    place !== undefined &&
    place !== (typeof declared === "string" && dig(answer, declared) !== undefined ? declared : "");
  const where = (place: string): string => (place === "" ? "in no envelope" : `inside ${place}`);
  const inRead = placeOfObject(endpoint, read.body, sent, endpoint.read?.answer);
  if (isOther(inRead, read.body, endpoint.read?.answer)) {
    const around = Object.keys(Object(read.body)).slice(0, 8).join(", ");
    return [
      ofResource(`is answered ${where(inRead)}: ${read.told} with the fields ${around}`, { answer: inRead || null }),
    ];
  }
  const inCreate = created && placeOfObject(endpoint, created.body, sent, endpoint.create?.answer);
  if (!created || !isOther(inCreate, created.body, endpoint.create?.answer)) return [];
  return [
    ofResource(`is answered ${where(inCreate)} by its create: ${created.told}`, {
      create: { answer: inCreate || null },
    }),
  ];
}

/** The field that is the key, and where a create tells it, where they are not the declared ones. */
export function findKey(
  { address, fields, create, read: reader }: Endpoint,
  { values, source, read, created }: Made,
): Proposal[] {
  const key = fields.find(({ name }) => name === address.at(-1));
  if (!key || source === "given") return [];
  const value = textOf(own(values, key.name));
  const isKey = (part: Datum): boolean => isScalar(part) && textOf(part) === value;
  const object = unwrapped(read.body, reader?.answer);
  const holders = Object.keys(isData(object) ? object : {}).filter((name) => isKey(own(object, name)));
  const holder = holders.find((name) => fields.some(({ apiName }) => apiName === name)) ?? holders[0];
  const isDeclared = isKey(own(decode(fields, read.body, reader?.answer), key.name));
  if (!isDeclared && holder !== undefined)
    return [
      ofResource(`is found by its ${holder}, not its ${key.apiName}: with that in its path, ${read.told}`, {
        key: holder,
      }),
    ];
  if (typeof source !== "object" || source.place === "") return [];
  const told =
    create?.key === undefined
      ? own(decode(fields, created.body, create?.answer), key.name)
      : (dig(unwrapped(created.body, create.answer), create.key) ?? dig(created.body, create.key));
  return isKey(told)
    ? []
    : [
        ofResource(`has its key at ${source.place} in the create's answer: with that in its path, ${read.told}`, {
          create: { key: source.place },
        }),
      ];
}

/** The described defaults that the server does not keep. */
export function findDefaults({ fields, read: reader }: Endpoint, { read }: Made, defaults: Data): Proposal[] {
  const object = decode(fields, read.body, reader?.answer);
  return Object.entries(defaults).flatMap(([path, value]): Proposal[] => {
    const shown = own(object, path);
    const field = fields.find(({ name }) => name === path);
    const isKept =
      isSame(value, shown) ||
      isRespelling(value, shown) ||
      (shown === undefined ? !value || field?.returned === false : isBlank(shown) && isBlank(value));
    if (isKept || Array.isArray(shown)) return [];
    const finding = `has the described default ${textOf(value)}, but when that is sent, the server ${shown === undefined ? "shows nothing" : `holds ${textOf(shown)}`}`;
    return [{ path, finding, correction: { default: null, mode: "optionalComputed" } }];
  });
}

/** Where the list has its items, and how it is paged, where that is not as declared. The object is in it. */
export async function findList(server: TestServer, { values }: Made): Promise<Proposal[]> {
  const { list, address } = server.endpoint;
  if (!list || !canAddress(list.names, values)) return [];
  const page = await server.ask(list, values, list.method === "GET" ? undefined : {});
  if (!page.isSuccess) return [];
  const header = Object.keys(page.headers).find(
    (name) => /^(x-)?next(-page)?(-url)?$/.test(name) && /^(https?:\/)?\//.test(page.headers[name] ?? ""),
  );
  const paging =
    header && !list.next
      ? [ofResource(`has a list with pages: ${page.told} with a ${header} header`, { list: { next: { header } } })]
      : [];
  const key = textOf(own(values, address.at(-1) ?? ""));
  const holdsKey = (item: Datum): boolean => placesIn(item).some(([, part]) => isScalar(part) && textOf(part) === key);
  const declared = list.items === undefined ? (page.body as Datum) : dig(page.body, list.items);
  if (Array.isArray(declared)) return paging;
  const [items] =
    placesIn(page.body).find(([place, part]) => place !== "" && Array.isArray(part) && part.some(holdsKey)) ?? [];
  return items === undefined
    ? paging
    : [...paging, ofResource(`is listed at ${items}: ${page.told}`, { list: { items } })];
}

/** Whether a read shows that there is no object, in a way that may or may not be declared. */
export const showsNothing = ({ read }: Endpoint, reply: Reply): boolean =>
  !reply.isSuccess || isBlank(unwrapped(reply.body, read?.answer));

/** What a missing object reads as, where that is not declared. `missing` are reads of one that is known to be missing. */
export function findGone(server: TestServer, missing: readonly Reply[]): Proposal[] {
  const known: readonly (number | "empty")[] = [...goneStatuses(server), ...(server.endpoint.options.gone ?? [])];
  const signOf = (reply: Reply): number | "empty" => (reply.isSuccess ? "empty" : reply.status);
  const signs = missing.filter(
    (reply) =>
      (reply.isSuccess ? showsNothing(server.endpoint, reply) : MAY_MEAN_GONE.includes(reply.status)) &&
      !known.includes(signOf(reply)),
  );
  if (signs.length === 0) return [];
  const told = [...new Set(signs.map((reply) => (reply.isSuccess ? `${reply.told} with nothing` : reply.told)))].join(
    "; ",
  );
  return [
    ofResource(`is not answered with 404 when it is missing: ${told}`, {
      gone: [...new Set([...known, ...signs.map(signOf)])],
    }),
  ];
}

/** How a list with no items answers, if the test's object was the last. */
export async function findEmptyList(server: TestServer, values: Data, hadAnswered: boolean): Promise<Proposal[]> {
  const { list } = server.endpoint;
  if (!list || !hadAnswered || !canAddress(list.names, values)) return [];
  const page = await server.ask(list, values, list.method === "GET" ? undefined : {});
  const isLacking = page.isSuccess && list.items !== undefined && dig(page.body, list.items) === undefined;
  const sign = isLacking ? "lacking" : page.status === 404 ? page.status : undefined;
  if (sign === undefined || list.empty?.includes(sign)) return [];
  return [
    ofResource(`has no list once its last object is deleted: ${page.told}`, {
      list: { empty: [...(list.empty ?? []), sign] },
    }),
  ];
}
