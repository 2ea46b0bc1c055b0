import { type Data, type Datum, dataFrom, isData, isScalar, own } from "../../rest/data.js";
import type { RestField } from "../../rest/fields.js";
import { canAddress, namesIn, type Parsed } from "../../rest/route.js";
import { placesIn, valuesIn } from "./places.js";
import type { TestServer } from "./test-server.js";

const MAX_OBJECTS = 12;
const MAX_LENGTH = 4000;

// With one of these a create might overwrite the object that it came from.
const IDENTITY = /^(id|uuid|uid|key|slug|alias|path|email|login|title)$|name$|(?<!provider|type|kind)_id$/;
// The server might call what one of these names.
const ADDRESS = /:\/\/|@|^[\w-]+(\.[\w-]+){2,}|:\d+$/;

/** The collection of an object, and those of its parents, nearest first. */
function collections({ endpoint }: TestServer, values: Data): Parsed<object>[] {
  const { list, read } = endpoint;
  const path = (read ?? list)?.path.split("?")[0] ?? "";
  const above = [...path.matchAll(/\/\{/g)]
    .map(({ index }) => path.slice(0, index))
    .reverse()
    .filter(Boolean);
  const operations = above.flatMap((one) => (read ? [{ ...read, method: "GET", path: one, names: namesIn(one) }] : []));
  return [...(list ? [list] : []), ...operations].filter(({ names }) => canAddress(names, values));
}

/** The answers that show other objects of the kind: the lists, and where those have only keys, some reads. */
async function answersOf(server: TestServer, values: Data): Promise<unknown[]> {
  const { read, address } = server.endpoint;
  const answers: unknown[] = [];
  for (const [at, operation] of collections(server, values).slice(0, 3).entries()) {
    const { isSuccess, body } = await server.ask(operation, values, operation.method === "GET" ? undefined : {});
    if (!isSuccess) continue;
    answers.push(body);
    const keys = placesIn(body).flatMap(([, part]) => (Array.isArray(part) && part.every(isScalar) ? part : []));
    for (const key of read && at === 0 ? [...new Set(keys)].slice(0, MAX_OBJECTS) : []) {
      const reply = await server.read({ ...values, [address.at(-1) ?? ""]: key }).catch(() => undefined);
      if (reply?.isSuccess) answers.push(reply.body);
    }
  }
  return answers;
}

const canLend = ({ name, configurable, secret, form, sent }: RestField): boolean =>
  configurable && sent.create && !secret && form.kind === "string" && !IDENTITY.test(name);

const isHarmless = (value: Datum): boolean =>
  typeof value === "string" &&
  value !== "" &&
  value.length <= MAX_LENGTH &&
  (value.includes("\n") || !ADDRESS.test(value));

/**
 * The texts that objects on the server already have, such as a type or a policy, which no description lets a test guess.
 * Those of one object go together.
 */
export async function borrowedValues(server: TestServer, values: Data): Promise<Data[]> {
  const { fields, address } = server.endpoint;
  const lent = fields.filter((field) => canLend(field) && !address.includes(field.name));
  const likeness = (object: Data): number => fields.filter(({ apiName }) => Object.hasOwn(object, apiName)).length;
  const objects = valuesIn(await answersOf(server, values))
    .filter(isData)
    .sort((a, b) => likeness(b) - likeness(a));
  const [best] = objects;
  const alike = objects.filter((object) => best && 2 * likeness(object) > likeness(best));
  const found = alike.map((object) =>
    dataFrom(
      lent.map(({ name, apiName }) => [name, isHarmless(own(object, apiName)) ? own(object, apiName) : undefined]),
    ),
  );
  const distinct = new Map(found.filter((one) => Object.keys(one).length > 0).map((one) => [JSON.stringify(one), one]));
  return [...distinct.values()].slice(0, MAX_OBJECTS);
}

/** The borrowed values of one attribute. */
export const borrowedFor = (name: string, borrowed: readonly Data[]): Datum[] => [
  ...new Set(borrowed.flatMap((one) => own(one, name) ?? [])),
];
