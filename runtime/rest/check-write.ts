import { isUnordered } from "../values/equivalence/canonical.js";
import { type Data, type Datum, dataFrom, elementsIn, isBlank, isData, isSame, isScalar, isZero, own } from "./data.js";
import { goesWithoutSaying, isEquivalent, isIgnoredAddition } from "./declared.js";
import type { Difference } from "./differences.js";
import { FREE, type RestField } from "./fields.js";
import type { DifferenceKind } from "./findings.js";
import type { Habit, Notes } from "./notes.js";
import { counterparts, NEW, partnersIn, unpaired, withLeftovers } from "./pairing.js";
import { answering, attributeAt, elementAt, isFreeForm, type Place } from "./place.js";
import { hasSameLetters, isHash, isMasked, isRespelling, isSameName, jsonIn } from "./respelling.js";
import { mapSides, type Sides } from "./sides.js";

/** An entry or an element of an answer that was not asked for. */
interface Addition {
  readonly key: string | undefined;
  readonly value: Datum;
  readonly habit: Habit;
  /** The prior state has it, so the plan takes it away. */
  readonly wasStored: boolean;
  /** The read before the write had it. */
  readonly wasThere: boolean;
  /** It came into the state by a read, and was never configured. */
  readonly isUnasked: boolean;
}

/** Whether the elements, or some field of them, only go up. */
function isSorted(list: readonly Datum[]): boolean {
  const rises = (values: readonly Datum[]): boolean =>
    !isSame(values[0], values.at(-1)) &&
    values.every((value, at) => isScalar(value) && (at === 0 || (values[at - 1] as string) <= (value as string)));
  const [first] = list;
  return isData(first) ? Object.keys(first).some((name) => rises(list.map((one) => own(one, name)))) : rises(list);
}

/** Compares what is read after a write with what was asked for. It gives the state, and collects the differences. */
export class WriteCheck {
  readonly differences: Difference[] = [];
  /** What this write has shown. */
  readonly notes: Notes;
  private readonly known: Notes;

  private readonly isClearingDeclared: boolean;

  constructor(known: Notes, isClearingDeclared = false) {
    this.known = known;
    this.isClearingDeclared = isClearingDeclared;
    this.notes = known.renewed();
  }

  object(fields: readonly RestField[], sides: Sides, parent?: Place): Data {
    const attribute = (field: RestField): Datum =>
      this.value(
        attributeAt(parent, field),
        mapSides(sides, (object) => own(object, field.name)),
      );
    return dataFrom(fields.map((field) => [field.name, attribute(field)]));
  }

  private value(place: Place, sides: Sides): Datum {
    const { field, form } = place;
    const { asked, planned, answer } = sides;
    if (field.schema.writeOnly) return undefined;
    if (asked === undefined) return this.leftToTheApi(place, sides);
    if (field.returned === false) return planned;
    if (asked === null) return this.unset(place, sides);
    if (isEquivalent(form, asked, answer)) return planned;
    if (form.kind === "object" && isData(answer)) return this.object(form.fields, sides, place);
    if (form.kind === "json" && typeof answer === "string") return this.json(place, sides);
    if (isData(asked) && isData(answer)) return this.map(place, sides, asked, answer);
    if (Array.isArray(asked) && Array.isArray(answer)) return this.list(place, sides, asked, answer);
    return isSame(asked, answer) ? planned : this.otherValue(place, sides);
  }

  private leftToTheApi(place: Place, { planned, prior, before, reply, answer }: Sides): Datum {
    const { field } = place;
    const earlier = planned ?? prior;
    if (field.returned === false) return planned ?? reply ?? prior;
    // What only a write's answer has, such as a token that is shown once, is kept.
    const isShownOnce = answer === undefined || (field.secret && !isBlank(reply) && !isMasked(earlier, reply));
    if (isShownOnce && planned === undefined && !isBlank(reply) && !isSame(reply, answer))
      return this.accept(place, reply, answer);
    if (earlier !== undefined && this.known.has(answering(place, earlier, answer)))
      return this.accept(place, earlier, answer);
    if (planned === undefined) return answer;
    // The plan promised the old value. If someone else has changed it since, the next refresh says so.
    const isDueToTheWrite = !isBlank(answer) && !isSame(before, answer) && !isMasked(planned, answer);
    if (!isDueToTheWrite || isRespelling(planned, answer)) return planned;
    return field.configurable ? this.tell("changed", place, { asked: planned, answer }, answer) : answer;
  }

  /** An attribute that is null in the configuration. */
  private unset(place: Place, sides: Sides): Datum {
    const { prior, before, answer } = sides;
    if ((answer ?? null) === null) return null;
    const accepted = (): Datum => this.accept(place, null, answer);
    if (isZero(answer) || this.known.has(answering(place, null, answer))) return accepted();
    if (isBlank(prior) && isMasked(null, answer)) return accepted();
    if (isBlank(prior) && place.field.schema.options.ignoreAdded) return null;
    if (isSame(before, answer) && !sides.isRewritten)
      return isBlank(prior) ? this.tell("edited", place, sides, null) : this.notCleared(place, answer);
    // A default is no news, but elements that nobody asked for are.
    const isAdded = "element" in place.form && !place.field.schema.options.ignoreAdded;
    return isAdded ? this.tell("added", place, sides, accepted()) : accepted();
  }

  /** A value that was to be cleared, and is still there. It may be the API's default, or a mask that is always shown. */
  private notCleared(place: Place, answer: Datum): Datum {
    const isFatal = this.isClearingDeclared && !place.field.secret && !this.isImported(place);
    this.differences.push({ kind: "kept", place, asked: null, answer, isFatal });
    return isFatal ? answer : this.accept(place, null, answer);
  }

  /** A text, number or flag that is not as it was sent, or a collection that is missing. */
  private otherValue(place: Place, sides: Sides): Datum {
    const { field, isAttribute } = place;
    const { asked, planned, prior, before, answer } = sides;
    const accepted = (): Datum => this.accept(place, planned, answer);
    if (isRespelling(asked, answer)) return field.secret ? planned : accepted();
    const mayBeMask = field.schema.masked !== false;
    if (field.secret && mayBeMask && isMasked(asked, answer)) return planned;
    if (isBlank(answer) && this.mayBeLeftOut(place, asked)) return accepted();
    // The user was told at an earlier write.
    const isUnchanged = !field.secret || isSame(asked, prior);
    if (isUnchanged && this.known.has(answering(place, planned, answer))) return accepted();
    if (isAttribute && answer === undefined) return this.tell("lacking", place, sides, accepted());
    // The old secret itself, or a hash that has not moved with a new secret, hides nothing.
    const isOldHash = !isSame(asked, prior) && !this.isImported(place) && isSame(before, answer) && isHash(answer);
    const isOld = isSame(prior, answer) || isRespelling(prior, answer) || (isOldHash && !isBlank(prior));
    if (field.schema.masked && !isOld) return accepted();
    if (mayBeMask && isMasked(asked, answer)) return this.tell("masked", place, sides, accepted());
    const mayBeHash =
      isAttribute &&
      field.secret &&
      mayBeMask &&
      !field.member.options.echoed &&
      !isOld &&
      !isSame(prior, answer ?? "");
    if (mayBeHash) return this.tell("masked", place, sides, accepted());
    // An import stores the API's spelling, so the first write of the user's own changes nothing.
    const isImportedName = this.isImported(place) && isSameName(asked, answer);
    if (before !== undefined && isSame(before, answer) && !isImportedName)
      return this.tell("ignored", place, sides, answer);
    if (hasSameLetters(asked, answer)) return this.tell("respelt", place, sides, accepted());
    return this.tell("changed", place, sides, answer);
  }

  private mayBeLeftOut(place: Place, asked: Datum): boolean {
    const { field } = place;
    if (isBlank(asked)) return true;
    if (!place.isAttribute) return isFreeForm(place) && isZero(asked);
    // What no request holds, such as the trigger of a write-only value, is Terraform's alone.
    return (!field.sent.create && !field.sent.update) || field.isTrigger || goesWithoutSaying(field, asked);
  }

  private json(place: Place, sides: Sides): Datum {
    const data = mapSides(sides, (text) => (typeof text === "string" ? jsonIn(text) : undefined));
    const value = this.value({ ...place, form: FREE, isAttribute: false }, data);
    return isSame(value, data.planned) ? sides.planned : sides.answer;
  }

  private map(place: Place, sides: Sides, asked: Data, answer: Data): Data {
    const entries = Object.keys(asked).map((key): [string, Datum] => {
      const parts = mapSides(sides, (map) => own(map, key));
      return [key, this.value(elementAt(place, key), parts)];
    });
    for (const [key, value] of Object.entries(answer)) {
      if (Object.hasOwn(asked, key) || value === null) continue;
      const entry = elementAt(place, key);
      const isAsBefore = isSame(own(sides.before, key), value);
      const stays = this.addition(place, sides, {
        key,
        value,
        habit: answering(entry, undefined, value),
        // A free-form value's key that has gone back to a default is not one that stayed.
        wasStored: own(sides.prior, key) !== undefined && (isAsBefore || !isFreeForm(place)),
        wasThere: isAsBefore,
        isUnasked: this.known.has(["unasked", entry.trail, null]),
      });
      if (stays) entries.push([key, value]);
    }
    return dataFrom(entries);
  }

  private list(place: Place, sides: Sides, asked: readonly Datum[], answer: readonly Datum[]): Datum {
    const { form, trail } = place;
    const sure = partnersIn(form, asked, answer);
    const free = unpaired(sure, answer.length).filter((at) => !this.known.has(["adds", trail, answer[at]]));
    const partners = withLeftovers(sure, free);
    const isAsBefore = sides.before !== undefined && isSame(sides.before, sides.answer);
    if (partners.includes(NEW)) return this.tell(isAsBefore ? "ignored" : "changed", place, sides, sides.answer);

    const shown = partners.map((position) => answer[position]);
    const priors = counterparts(form, asked, elementsIn(sides.prior));
    const befores = counterparts(form, shown, elementsIn(sides.before));
    const replies = counterparts(form, asked, elementsIn(sides.reply));
    const elements = asked.map((element, at) => {
      const planned = elementsIn(sides.planned)[at];
      const parts = { asked: element, planned, prior: priors[at], before: befores[at], reply: replies[at] };
      const isRewritten = !isSame(befores[at], shown[at]) || this.isImported(place);
      return this.value(elementAt(place, at), { ...parts, answer: shown[at], isRewritten }) ?? null;
    });

    const added = unpaired(partners, answer.length).map((position) => answer[position]);
    const inPrior = partnersIn(form, added, elementsIn(sides.prior));
    const inBefore = partnersIn(form, added, elementsIn(sides.before));
    const staying = added.filter((value, at) =>
      this.addition(place, sides, {
        key: undefined,
        value,
        habit: ["adds", trail, value],
        wasStored: inPrior[at] !== NEW,
        wasThere: inBefore[at] !== NEW,
        isUnasked: this.known.has(["unasked", trail, value]),
      }),
    );
    if (staying.length > 0) return sides.answer;
    const isInOrder = partners.every((position, at) => at === 0 || position > (partners[at - 1] ?? 0));
    if (this.known.has(["reorders", trail])) this.notes.add(["reorders", trail]);
    if (isInOrder || (form.type && isUnordered(form.type))) return elements;
    return this.acceptsOrder(place, sides, isAsBefore) ? elements : sides.answer;
  }

  private acceptsOrder(place: Place, sides: Sides, isAsBefore: boolean): boolean {
    const habit: Habit = ["reorders", place.trail];
    const isKnown = this.known.has(habit);
    const hasOwnOrder = isKnown || this.isImported(place) || isSorted(elementsIn(sides.answer));
    if (isAsBefore && !hasOwnOrder) return this.tell("ignored", place, sides, false);
    this.notes.add(habit);
    return (isKnown && isSame(sides.planned, sides.prior)) || this.tell("reordered", place, sides, true);
  }

  /** Judges an entry or an element that was not asked for. True if the state must show it, since the write failed. */
  private addition(place: Place, sides: Sides, addition: Addition): boolean {
    const { key, value, habit, wasStored, wasThere, isUnasked } = addition;
    const { field } = place;
    const told = { asked: sides.asked, answer: key === undefined ? value : { [key]: value ?? null } };
    // `ignoreAdded: true` does not cover what the user had written, and has now taken out.
    const wasWritten = wasStored && !this.isImported(place) && !this.known.isAllAdded(place);
    const isRemoved = wasWritten && field.schema.options.ignoreAdded === true;
    if (place.isAttribute && !isRemoved && isIgnoredAddition(field, key, value)) return false;
    const isKnown = this.known.has(habit) || (key !== undefined && isBlank(value));
    const mayBeDefault = isFreeForm(place) && (isUnasked || this.isImported(place));
    if (!isKnown && wasStored && !mayBeDefault) return this.tell("ignored", place, sides, true);
    if (!isKnown && !wasStored && wasThere) return this.tell("edited", place, told, false);
    this.notes.add(habit);
    // A field that the API fills in is no news, in a free-form value as in any other object.
    const isFilledIn = isFreeForm(place) && key !== undefined && !wasStored;
    return isKnown || isFilledIn ? false : this.tell("added", place, told, false);
  }

  private isImported({ steps }: Place): boolean {
    return this.known.isImported(String(steps[0]));
  }

  /** Notes that the answer stands for the value, and gives the value. */
  private accept(place: Place, value: Datum, answer: Datum): Datum {
    if (!isSame(value, answer)) this.notes.add(answering(place, value, answer));
    return value;
  }

  private tell<Result>(
    kind: DifferenceKind,
    place: Place,
    { asked, answer }: Pick<Sides, "asked" | "answer">,
    result: Result,
  ): Result {
    this.differences.push({ kind, place, asked, answer });
    return result;
  }
}
