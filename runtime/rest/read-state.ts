import { stringifyJson } from "../http/json/stringify-json.js";
import { isUnordered } from "../values/equivalence/canonical.js";
import { type Data, type Datum, dataFrom, isBlank, isData, isSame, isZero, own } from "./data.js";
import type { Difference } from "./differences.js";
import { type Form, FREE, type RestField } from "./fields.js";
import type { Notes } from "./notes.js";
import { NEW, partnersIn, unpaired, withLeftovers } from "./pairing.js";
import { answering, attributeAt, elementAt, isFreeForm, type Place } from "./place.js";
import { isMasked, isRespelling, jsonIn } from "./respelling.js";

/** The answer, with null for each optional value of no fixed type that is empty. Terraform would tell the two apart. */
function withoutEmpty(form: Form, answer: Datum, isOptional: boolean): Datum {
  if (form.kind === "object" && isData(answer))
    return dataFrom(
      form.fields.map(({ name, form: inner, member }) => [
        name,
        withoutEmpty(inner, own(answer, name), member.mode === "optional"),
      ]),
    );
  if (form.kind === "list" && Array.isArray(answer))
    return answer.map((element) => withoutEmpty(form.element, element, false) ?? null);
  if (!isOptional) return answer;
  if (form.kind === "json") return answer === "{}" || answer === "[]" ? null : answer;
  return form.kind === "dynamic" && typeof answer === "object" && isBlank(answer) ? null : answer;
}

/**
 * Turns what a read finds into state. An answer that the last write was seen to give still stands for the stored value,
 * and any other is drift. What the attributes declare, such as `equivalent`, the engine applies afterwards.
 */
export class StateReader {
  /** What notes of format 1 had accepted in silence, and is not sure. They are told once, as they are taken over. */
  readonly doubts: Difference[] = [];
  private readonly notes: Notes;

  constructor(notes: Notes) {
    this.notes = notes;
  }

  object(fields: readonly RestField[], stored: Datum, answer: Datum, parent?: Place): Data {
    return dataFrom(
      fields.map((field) => {
        const { name } = field;
        return [name, this.value(attributeAt(parent, field), own(stored, name), own(answer, name))];
      }),
    );
  }

  private value(place: Place, stored: Datum, answer: Datum): Datum {
    const { field, form } = place;
    if (field.returned === false || field.schema.writeOnly) return stored;
    if (form.kind === "object" && isData(stored) && isData(answer))
      return this.object(form.fields, stored, answer, place);
    if (form.kind === "json" && typeof stored === "string" && typeof answer === "string")
      return this.json(place, stored, answer);
    if (isData(stored) && isData(answer)) return this.map(place, stored, answer);
    if (Array.isArray(stored) && Array.isArray(answer) && field.configurable) return this.list(place, stored, answer);
    if (isSame(stored, answer) || this.standsFor(place, stored, answer)) return stored;
    if ((stored ?? null) !== null) return answer;
    return withoutEmpty(form, answer, place.isAttribute && field.member.mode === "optional");
  }

  private standsFor(place: Place, stored: Datum, answer: Datum): boolean {
    // No note is kept of a secret that comes back as it is, in whatever spelling.
    if (place.field.secret && isRespelling(stored, answer)) return true;
    const mayBeMask = place.field.secret && place.field.schema.masked !== false && stored != null;
    if (mayBeMask && isMasked(stored, answer)) return true;
    const habit = answering(place, stored, answer);
    if (this.notes.has(habit)) return true;
    if (!this.notes.hadAnswer(place.path, answer)) return false;
    this.notes.add(habit);
    const { configurable, secret, computed } = place.field;
    const isSure = !configurable || secret || isZero(stored) || isRespelling(stored, answer);
    if (isSure || (computed && !this.notes.configured.has(place.path))) return true;
    const kind = answer === undefined ? "lacking" : isMasked(stored, answer) ? "masked" : "respelt";
    this.doubts.push({ kind, place, asked: stored, answer });
    return true;
  }

  private json(place: Place, stored: string, answer: string): Datum {
    const data = jsonIn(stored);
    const value = this.value({ ...place, form: FREE, isAttribute: false }, data, jsonIn(answer));
    return isSame(value, data) ? stored : stringifyJson(value ?? null);
  }

  private map(place: Place, stored: Data, answer: Data): Data {
    const keys = new Set([...Object.keys(stored), ...Object.keys(answer)]);
    return dataFrom(
      [...keys].map((key) => {
        const entry = elementAt(place, key);
        const value = this.value(entry, own(stored, key), own(answer, key));
        const isNews = own(stored, key) === undefined && value !== undefined;
        if (isNews && isFreeForm(place)) this.notes.add(["unasked", entry.trail, null]);
        return [key, value];
      }),
    );
  }

  private list(place: Place, stored: readonly Datum[], answer: readonly Datum[]): Datum {
    const { notes } = this;
    const { form, path, trail } = place;
    const sure = partnersIn(form, stored, answer);
    const free = unpaired(sure, answer.length);
    for (const at of free) if (notes.hadAddition(path, answer[at])) notes.add(["adds", trail, answer[at]]);
    if (notes.hadRearranged(path)) notes.add(["reorders", trail]);
    const others = free.filter((at) => !notes.has(["adds", trail, answer[at]]));
    // With a key, an element that has no partner is another one, and must not inherit what only the state has.
    const partners = "nest" in form && form.nest?.key.length ? sure : withLeftovers(sure, others);
    const taken = new Set(partners);
    const news = others.filter((position) => !taken.has(position));
    if (isFreeForm(place)) for (const position of news) notes.add(["unasked", trail, answer[position]]);

    const elements = [
      ...partners.flatMap((position, at) =>
        position === NEW ? [] : [{ position, value: this.value(elementAt(place, at), stored[at], answer[position]) }],
      ),
      ...news.map((position) => ({ position, value: answer[position] })),
    ];
    const isOrderFree = (form.type && isUnordered(form.type)) || notes.has(["reorders", trail]);
    if (!isOrderFree) elements.sort((a, b) => a.position - b.position);
    return elements.map(({ value }) => value ?? null);
  }
}
