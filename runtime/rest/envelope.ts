import { type Data, type Datum, isData, isZero, own } from "./data.js";
import { decode } from "./decode.js";
import type { Endpoint } from "./endpoint.js";
import { asCode, type Report } from "./findings.js";
import type { Found } from "./look.js";

const MAX_DEPTH = 3;

/** The places of the objects in a body, the outer ones first. */
function placesIn(body: Datum): [place: string, object: Data][] {
  const all: [string, Data][] = [];
  let level: [string, Data][] = isData(body) ? [["", body]] : [];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    level = level.flatMap(([place, object]) =>
      Object.entries(object).flatMap(([name, part]): [string, Data][] =>
        isData(part) ? [[`${place}${place && "."}${name}`, part]] : [],
      ),
    );
    all.push(...level);
  }
  return all;
}

/** The warning for an answer that shows none of the attributes that have these values. */
export function envelopeReport(endpoint: Endpoint, values: Data, found: Found): Report | undefined {
  const { address, routed, read } = endpoint;
  const set = endpoint.fields.filter(
    ({ name, sent, secret, returned, outside, isTrigger }) =>
      (sent.create || sent.update) &&
      !(secret || outside || isTrigger || returned === false || [...address, ...routed].includes(name)) &&
      !isZero(own(values, name)),
  );
  // With nothing set, any attribute will do to find an envelope by.
  const expected = set.length > 0 ? set : endpoint.fields.filter(({ outside }) => !outside);
  const shownIn = (object: Data = {}): number => expected.filter(({ name }) => own(object, name) !== undefined).length;
  if (shownIn(found.object) > 0 || read?.answer === null) return undefined;
  const places = placesIn(found.response ? (found.response.body as Datum) : found.raw);
  const counts = places.map(([, object]) => shownIn(decode(expected, object)));
  const [answer] = places[counts.indexOf(counts.reduce((most, count) => Math.max(most, count), 1))] ?? [];
  if (answer === undefined && set.length === 0) return undefined;
  const declaration = answer === undefined ? undefined : read ? { answer } : { list: { answer } };
  const advice = declaration
    ? `They are inside an envelope, so the provider should declare \`${asCode(declaration)}\`.`
    : "If they are inside an envelope, the provider should declare `answer`; if the API never returns them, `returned: false`.";
  return {
    kind: "envelope",
    ...(declaration && { declaration }),
    summary: "The API's answer shows none of the object's fields",
    detail: `It lacks ${expected.map(({ name }) => name).join(", ")}, so no change to them will be noticed. ${advice}`,
  };
}
