import { unescape as percentDecoded } from "node:querystring";
import { type Data, type Datum, isData, isScalar, own, picked, textOf } from "../../rest/data.js";
import { decode } from "../../rest/decode.js";
import { canAddress } from "../../rest/route.js";
import { placesIn, valuesIn } from "./places.js";
import type { Reply, TestServer } from "./test-server.js";

const MAX_KEYS = 25;
const KEY_LIKE = /(^|[._]|[a-z](?=[A-Z]))(id|uuid|uid|key|name|slug)$/i;

/** An object that the test has made, and found again. */
export interface Made {
  readonly sent: Data;
  readonly created: Reply;
  /** What was sent, with its key. */
  readonly values: Data;
  /** Where the key was found: at a place in the create's answer, or elsewhere. */
  readonly source: { readonly place: string } | "given" | "location" | "sent" | "list";
  readonly read: Reply;
}

type Candidate = readonly [Made["source"], Datum];

/** The texts that the test has made up, by which an object is known to be its own. */
export const marksIn = (sent: Data): string[] =>
  valuesIn(sent).flatMap((value) => (typeof value === "string" && /^tf\w{5}/.test(value) ? [value.toLowerCase()] : []));

function bears(answer: unknown, marks: readonly string[]): boolean {
  return valuesIn(answer).some(
    (value) => typeof value === "string" && marks.some((mark) => value.toLowerCase().includes(mark)),
  );
}

function scalarsIn(answer: unknown): (readonly [string, Datum])[] {
  const all = placesIn(Array.isArray(answer) && answer.length === 1 ? answer[0] : answer);
  const keys = all.filter(
    ([, value]) =>
      isScalar(value) &&
      typeof value !== "boolean" &&
      /^[^\s]{1,200}$/.test(textOf(value)) &&
      !/^\.+$/.test(textOf(value)),
  );
  return keys.sort(([a], [b]) => Number(KEY_LIKE.test(b)) - Number(KEY_LIKE.test(a)));
}

/** What the new object's key may be, what is declared first. */
async function* candidates(
  server: TestServer,
  sent: Data,
  created: Reply,
  key: string,
  marks: readonly string[],
): AsyncGenerator<Candidate> {
  const { create, fields, list } = server.endpoint;
  const inAnswer = scalarsIn(created.body).map(([place, value]): Candidate => [{ place }, value]);
  const declared = own(decode(fields, created.body, create?.answer), key);
  const location = created.headers["location"]
    ?.replace(/\/?([?#].*)?$/s, "")
    .split("/")
    .at(-1);
  yield* inAnswer.filter(([, value]) => declared !== undefined && textOf(value) === textOf(declared));
  if (canAddress([key], sent)) yield ["given", own(sent, key)];
  if (location) yield ["location", percentDecoded(location)];
  // Any other value may be the key of someone else's object, which only a mark can rule out.
  yield* inAnswer.filter(
    ([source]) =>
      marks.length > 0 || (typeof source === "object" && KEY_LIKE.test(source.place) && created.status === 201),
  );
  if (marks.length === 0) return;
  for (const [, value] of scalarsIn(sent)) yield ["sent", value];
  const page =
    list && canAddress(list.names, sent)
      ? await server.ask(list, sent, list.method === "GET" ? undefined : {})
      : undefined;
  const listed = valuesIn(page?.body).filter(
    (part) => isData(part) && bears(Object.values(part).filter(isScalar), marks),
  );
  for (const [, value] of listed.flatMap(scalarsIn)) yield ["list", value];
}

/** Finds the object that a create has made. Only an answer that shows what was sent proves a key that is not declared. */
export async function findMade(server: TestServer, sent: Data, created: Reply): Promise<Made | undefined> {
  const { address, create, fields, routed } = server.endpoint;
  const patiently = (values: Data): Promise<Reply | undefined> =>
    server.readUntil(values, ({ isSuccess }) => isSuccess);
  if (address.every((name) => create?.names.includes(name))) {
    const read = await patiently(sent);
    return read?.isSuccess ? { sent, created, values: sent, source: "given", read } : undefined;
  }
  const key = address.at(-1) ?? "";
  const shown = fields.filter(({ name, secret, returned }) => !secret && returned !== false && !routed.includes(name));
  const marks = marksIn(picked(sent, [key, ...shown.map(({ name }) => name)]));
  // The server may have chosen a parent too.
  const said = { ...picked(decode(fields, created.body, create?.answer) ?? {}, address), ...sent };
  const tried = new Map<string, Candidate>();
  const madeBy = ([source, value]: Candidate, read: Reply | undefined, isFirst: boolean): Made | undefined =>
    read?.isSuccess && (marks.length === 0 || bears(read.body, marks) || (isFirst && source === "given"))
      ? { sent, created, values: { ...said, [key]: value ?? null }, source, read }
      : undefined;
  for await (const candidate of candidates(server, sent, created, key, marks)) {
    const values = { ...said, [key]: candidate[1] ?? null };
    if (tried.has(textOf(candidate[1])) || !canAddress(address, values)) continue;
    if (tried.set(textOf(candidate[1]), candidate).size > MAX_KEYS) break;
    const made = madeBy(candidate, await server.read(values), tried.size === 1);
    if (made) return made;
  }
  // It may take a moment to show.
  const [first] = tried.values();
  return first && madeBy(first, await patiently({ ...said, [key]: first[1] ?? null }), true);
}
