import { ProviderError } from "../diagnostics/provider-error.js";
import { isMask } from "../matching/masks.js";
import { someField } from "../schema/schema.js";
import { type Data, type Datum, dataFrom, elementsIn, isBlank, isData, isSame, own, withPlaced } from "./data.js";
import { allowsEmptyText, isIgnoredAddition } from "./declared.js";
import type { Endpoint } from "./endpoint.js";
import { FREE, type RestField } from "./fields.js";
import { Notes } from "./notes.js";
import type { Clearing, RestEnvelope, UpdateBody } from "./options.js";
import { NEW, partnersIn, unpaired } from "./pairing.js";
import { attributeAt, elementAt, type Place } from "./place.js";
import { jsonIn } from "./respelling.js";
import { filledTemplate } from "./route.js";

/** How a body is written. */
export interface Shape {
  readonly body: UpdateBody | "create";
  /** What takes a value away. */
  readonly clearing: (place: Place) => Clearing;
  /** Whether the API merges the map at a place, so that a key which goes is sent as null. */
  readonly merges: (place: Place) => boolean;
  /** Whether a secret that was read may be written back. */
  readonly echoesSecrets: boolean;
  /** A key to send besides the fields that an update holds. */
  readonly key?: string | undefined;
}

/** What a body is made from. */
export interface Sources {
  /** As the user configured it. Undefined if it is left to the API. */
  readonly asked: Datum;
  readonly planned: Datum;
  readonly prior: Datum;
  /** As it was read just now. */
  readonly fresh: Datum;
  /** The same as the API gave it, with its own names and the fields that are no attributes. */
  readonly raw: Datum;
}

const partOf = ({ asked, planned, prior, fresh, raw }: Sources, name: string, apiName = name): Sources => ({
  asked: own(asked, name),
  planned: own(planned, name),
  prior: own(prior, name),
  fresh: own(fresh, name),
  raw: own(raw, apiName),
});

const alone = (value: Datum): Sources => ({ asked: value, planned: value, prior: null, fresh: null, raw: null });

/** What was read, without its masks, which must not be written over the values that they hide. */
function withoutMasks(value: Datum): Datum {
  if (typeof value === "string") return isMask(value, null) ? undefined : value;
  if (Array.isArray(value)) {
    const elements = value.map(withoutMasks);
    return elements.includes(undefined) ? undefined : (elements as Datum);
  }
  return isData(value) ? dataFrom(Object.entries(value).map(([key, part]) => [key, withoutMasks(part)])) : value;
}

/** The empty value that stands for none, if the attribute allows one. */
function emptyValue({ form, schema, secret, computed }: RestField, prior: Datum): Datum {
  if (Array.isArray(prior)) return [];
  if (isData(prior) && form.kind === "object") {
    if (form.fields.some((part) => part.schema.required)) return undefined;
    const parts = form.fields.filter((part) => part.sent.update && typeof own(prior, part.name) === "object");
    return dataFrom(parts.map((part) => [part.apiName, emptyValue(part, own(prior, part.name))]));
  }
  if (isData(prior)) return {};
  if (form.kind !== "string" || (secret && computed)) return undefined;
  return allowsEmptyText(schema) ? "" : undefined;
}

/** Writes the fields of a create or an update. */
export class Encoder {
  private readonly shape: Shape;
  private readonly notes: Notes;
  private readonly isWhole: boolean;

  constructor(shape: Shape, notes: Notes) {
    this.shape = shape;
    this.notes = notes;
    this.isWhole = shape.body === "whole" || shape.body === "merged";
  }

  /** The body. `drifted` are the attributes that someone else has changed since the plan. */
  body(
    fields: readonly RestField[],
    sources: Sources,
    { request }: RestEnvelope,
    drifted: readonly string[] = [],
  ): Data {
    const isChanged = ({ name, isAlwaysSent, schema }: RestField): boolean => {
      const { asked, planned, prior } = partOf(sources, name);
      if (isAlwaysSent) return true;
      if (asked === undefined) return this.notes.configured.has(name);
      return drifted.includes(name) || !isSame(planned, prior) || someField(schema, ({ writeOnly }) => writeOnly);
    };
    const chosen = this.shape.body === "changed" ? fields.filter(isChanged) : fields;
    if (typeof request !== "string") return this.object(chosen, sources);
    const inner = chosen.filter(({ outside }) => !outside);
    const outer = chosen.filter(({ outside }) => outside);
    return withPlaced(this.object(outer, { ...sources, raw: null }), request, this.object(inner, sources));
  }

  private object(fields: readonly RestField[], sources: Sources, parent?: Place): Data {
    const { body, key } = this.shape;
    const sent = fields.filter(({ sent, path }) => (body === "create" ? sent.create : sent.update || path === key));
    const entries = sent.map((field): [string, Datum] => {
      const { name, apiName, updatedAs = apiName } = field;
      const value = this.attribute(attributeAt(parent, field), partOf(sources, name, apiName));
      return [body === "create" ? apiName : updatedAs, value];
    });
    if (body !== "merged" || !isData(sources.raw)) return dataFrom(entries);
    const written = new Set(sent.map(({ apiName }) => apiName));
    const others = Object.entries(sources.raw).filter(([name]) => !written.has(name));
    return dataFrom([...others.map(([name, value]) => [name, withoutMasks(value)] as const), ...entries]);
  }

  private attribute(place: Place, sources: Sources): Datum {
    const { field } = place;
    const { asked, prior } = sources;
    if (asked !== undefined && asked !== null)
      return this.value(place, this.notes.isAllAdded(place) ? { ...sources, prior: null } : sources);
    const isUnset = asked === null || this.notes.configured.has(place.path);
    if (isUnset && !isBlank(prior)) return this.cleared(place, prior);
    const kept = this.kept(place, sources);
    return kept === undefined && field.cleared === "null" && !field.schema.writeOnly ? null : kept;
  }

  /** What the user did not configure. It is sent as it was just read, or not at all. */
  private kept(place: Place, { asked, planned, fresh, raw }: Sources): Datum {
    const { field, steps } = place;
    // A create has nothing to read, so what its plan knows of a computed attribute is from a modifier.
    if (this.shape.body === "create") return this.value(place, alone(planned ?? undefined));
    // An object or a list is replaced as one, so what the plan keeps inside it must go along.
    const isKeptInside = steps.length > 1 && asked === undefined && (planned ?? null) !== null;
    const isRequired = !field.configurable || field.isAlwaysSent || field.path === this.shape.key;
    const isEchoed = this.isWhole && (this.shape.echoesSecrets || !field.secret);
    if (!isEchoed && !isRequired && !isKeptInside && field.cleared !== "null") return undefined;
    const value = withoutMasks(fresh) ?? undefined;
    if (field.secret && isBlank(value)) return undefined;
    return this.value(place, { ...alone(value), fresh: value, raw });
  }

  private cleared(place: Place, prior: Datum): Datum {
    const way = this.shape.clearing(place);
    if (typeof way === "object") return way.to;
    if (way === "omitted") return undefined;
    if (way === "empty") return this.notes.chosen.get(place.path) ?? emptyValue(place.field, prior);
    const hasKeys = way === "keys" && isData(prior) && place.form.kind !== "object";
    return hasKeys ? dataFrom(Object.keys(prior).map((key) => [key, null])) : null;
  }

  private value(place: Place, sources: Sources): Datum {
    const { form } = place;
    const { asked, prior } = sources;
    if (form.kind === "json" && typeof asked === "string") {
      const data = jsonIn(asked);
      if (data === undefined)
        throw new ProviderError(`${place.field.path} must be JSON`, { detail: "Write it with jsonencode." });
      const earlier = typeof prior === "string" ? jsonIn(prior) : undefined;
      return isData(data) ? this.map(place, { ...alone(data), prior: earlier }, data) : data;
    }
    if (form.kind === "object" && isData(asked)) return this.object(form.fields, sources, place);
    if (Array.isArray(asked)) return this.list(place, sources, asked);
    return isData(asked) ? this.map(place, sources, asked) : asked;
  }

  /** Whether an entry or an element that was just read is someone else's, which a whole body must not drop. */
  private isOthers({ field, isAttribute }: Place, key: string | undefined, value: Datum): boolean {
    return this.isWhole && isAttribute && isIgnoredAddition(field, key, value);
  }

  private map(place: Place, sources: Sources, asked: Data): Data {
    const { prior, fresh } = sources;
    const notAsked = (map: Datum): string[] =>
      Object.keys(isData(map) ? map : {}).filter((key) => !Object.hasOwn(asked, key));
    const others = notAsked(fresh).filter(
      (key) => own(prior, key) === undefined && this.isOthers(place, key, own(fresh, key)),
    );
    const removed = notAsked(prior).length > 0 && this.shape.merges(place) ? notAsked(prior) : [];
    return dataFrom([
      ...others.map((key) => [key, this.value(elementAt(place, key), alone(withoutMasks(own(fresh, key))))] as const),
      ...Object.keys(asked).map((key) => [key, this.value(elementAt(place, key), partOf(sources, key))] as const),
      ...removed.map((key) => [key, null] as const),
    ]);
  }

  private list(place: Place, sources: Sources, asked: readonly Datum[]): Datum {
    const { form } = place;
    const [planned, fresh] = [elementsIn(sources.planned), elementsIn(sources.fresh)];
    const raw = elementsIn(sources.raw).filter((element) => element !== null);
    const partners = partnersIn(form, asked, fresh);
    // An element that is edited no longer looks like what was read, but the plan may have kept its id.
    const free = unpaired(partners, fresh.length);
    const lost = [...partners.keys()].filter((at) => partners[at] === NEW);
    byKeptValues(
      lost.map((at) => [asked[at], planned[at]]),
      free.map((at) => fresh[at]),
    ).forEach((found, index) => {
      if (found !== NEW) partners[lost[index] as number] = free[found] as number;
    });
    const elements = asked.map((element, at) => {
      const position = partners[at] ?? NEW;
      const parts = { asked: element, planned: planned[at], prior: null, fresh: fresh[position], raw: raw[position] };
      return this.value(elementAt(place, at), parts) ?? null;
    });
    const extra = unpaired(partners, fresh.length)
      .map((at) => fresh[at])
      .filter((one) => this.isOthers(place, undefined, one));
    const stored = partnersIn(form, extra, elementsIn(sources.prior));
    const others = extra.filter((_, at) => stored[at] === NEW);
    return [...elements, ...others.map((one) => this.value(elementAt(place, NEW), alone(withoutMasks(one))) ?? null)];
  }
}

/** For each element, as asked and as planned, the position of the one that has the values which its plan only keeps. */
function byKeptValues(elements: readonly (readonly [Datum, Datum])[], held: readonly Datum[]): number[] {
  const kept = elements.map(([asked, planned]) =>
    dataFrom(Object.entries(isData(planned) ? planned : {}).filter(([name]) => own(asked, name) === undefined)),
  );
  return partnersIn(FREE, kept, held);
}

const CREATING: Shape = { body: "create", clearing: () => "omitted", merges: () => false, echoesSecrets: false };

/** The body of a create. */
export function createBody({ create, fields }: Endpoint, asked: Data, planned: Data = asked): Datum {
  if (create?.body) return filledTemplate(create.body, { ...planned, ...asked });
  if (create?.request === null) return undefined;
  return new Encoder(CREATING, new Notes()).body(fields, { ...alone(asked), planned }, create ?? {});
}
