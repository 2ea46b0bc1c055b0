import { HttpError } from "../http/client/http-error.js";
import type { Start } from "./change.js";
import { eachChoice } from "./configured.js";
import { isConflict, isRefusal } from "./conflict.js";
import { type Datum, dig, isBlank, isData, isSame, isZero, textOf } from "./data.js";
import { isUnmet } from "./differences.js";
import type { Shape } from "./encode.js";
import { asCode, warnOf, withAdvice } from "./findings.js";
import type { Clearing, FieldOptions, RestUpdate, UpdateBody } from "./options.js";
import { isFreeForm, type Place } from "./place.js";
import { type Result, resultOf, type Write } from "./read-back.js";
import { headerOf, type Parsed } from "./route.js";

/** The shape of an update whose body is declared. */
export function declaredShape(update: Parsed<RestUpdate>, body: UpdateBody): Shape {
  const isMergePatch = headerOf(update, "content-type")?.includes("merge-patch") ?? false;
  const clearing = ({ field }: Place): Clearing =>
    field.cleared ?? update.cleared ?? (update.method === "PATCH" || body === "changed" ? "null" : "omitted");
  return { body, clearing, merges: (place) => isMergePatch || clearing(place) === "keys", echoesSecrets: true };
}

// The rest is for programs that declare no body.

/** A shape, and what it would take to declare it. It learns that as a body is written in it. */
interface Guess {
  readonly shape: Shape;
  readonly fields: Map<string, FieldOptions>;
}

interface Variation {
  readonly body?: UpdateBody;
  /** The places whose values are taken away in the other way than the usual. */
  readonly otherwise?: (place: Place, what: "value" | "key") => boolean;
  readonly key?: string | undefined;
}

function guess(update: Parsed<RestUpdate>, { body, otherwise, key }: Variation = {}): Guess {
  const isPatch = update.method === "PATCH";
  const usual = declaredShape(update, body ?? (isPatch ? "configured" : "whole"));
  const fields = new Map<string, FieldOptions>(key === undefined ? [] : [[key, { sent: "update" }]]);
  const declaring = (place: Place, cleared: Clearing): Clearing => {
    fields.set(place.field.path, { cleared });
    return cleared;
  };
  const clearing = (place: Place): Clearing => {
    const way = usual.clearing(place);
    if (!otherwise?.(place, "value") || typeof way === "object") return way;
    const { kind } = place.form;
    if (way === "empty") return declaring(place, kind === "map" || kind === "dynamic" ? "keys" : "omitted");
    const hasEmpty = !(kind === "number" || kind === "bool") || way === "null";
    return declaring(place, hasEmpty || place.field.computed ? "empty" : "null");
  };
  const merges = (place: Place): boolean =>
    usual.merges(place) || (otherwise?.(place, "key") === true && declaring(place, "keys") === "keys");
  // A PATCH does without the secrets, which may be hashes.
  return { shape: { ...usual, clearing, merges, key, echoesSecrets: !isPatch }, fields };
}

/** Whether a value may guard the write, as a version or a check-and-set does. No other shape may drop it. */
function holdsGuard(body: Datum): boolean {
  return (
    isData(body) &&
    Object.entries(body).some(
      ([name, part]) => /(^|_)cas$|version|revision|etag|generation/i.test(name) || holdsGuard(part),
    )
  );
}

/** The paths at which the API has plainly ignored the update. */
function ignoredIn({ endpoint, asked, notes }: Write, { fresh }: Start, { differences, found }: Result): string[] {
  const paths = differences
    .filter(({ kind, place }) => kind === "ignored" || kind === "kept" || (kind === "added" && isFreeForm(place)))
    .map(({ place }) => place.path);
  // A computed attribute that was taken out of the configuration may still have the value that it was given.
  eachChoice({ kind: "object", fields: endpoint.fields }, asked, (_, path, value) => {
    const before = dig(fresh?.object, path);
    const isLeft = value === undefined && notes.configured.has(path) && !isZero(before);
    if (isLeft && isSame(before, dig(found.object, path)) && before !== notes.chosen.get(path)) paths.push(path);
  });
  return paths;
}

/**
 * Updates in the usual shape, and then in the others: after a 400 or a 422 that is no conflict, or a change that was
 * plainly ignored. None of them gives another value to a field that the plan leaves alone.
 */
export async function tryShapes(
  write: Write,
  update: Parsed<RestUpdate>,
  start: Start,
  bodyFor: (shape: Shape, from: Start) => Datum,
  attempt: (from: Start, body: Datum) => Promise<Result>,
): Promise<Result> {
  const tried = new Set<string>();
  let taken: { readonly guess: Guess; readonly variation: Variation; readonly result: Result } | undefined;
  let refusal: unknown;

  /** Sends the shape, unless its body has been sent. False if it was not taken. */
  async function offer(variation: Variation): Promise<boolean> {
    const offered = guess(update, variation);
    const text = textOf(bodyFor(offered.shape, start));
    if (tried.has(text)) return false;
    const from = taken ? { ...start, address: taken.result.address, fresh: taken.result.found } : start;
    const body = bodyFor(offered.shape, from);
    // All that was to change may be a value that cannot be taken away.
    const hasNothing = tried.size > 0 && update.method === "PATCH" && isBlank(body);
    tried.add(text);
    try {
      const result =
        hasNothing && from.fresh
          ? resultOf(write, { address: from.address, found: from.fresh })
          : await attempt(from, body);
      // A shape that changed nothing is not the one to declare.
      const isNoBetter =
        taken !== undefined &&
        result.differences.length >= taken.result.differences.length &&
        isSame(result.state, taken.result.state);
      taken = taken && isNoBetter ? { ...taken, result } : { guess: offered, variation, result };
      return true;
    } catch (error) {
      if (!isRefusal(error) || isConflict(error)) throw withNullAdvice(error, body);
      refusal ??= error;
      return false;
    }
  }

  const values = (_: Place, what: "value" | "key"): boolean => what === "value";
  const isThinnable = update.method === "PATCH" && !holdsGuard(bodyFor(guess(update).shape, start));
  const afterRefusal: Variation[] = [
    {},
    { otherwise: values },
    { body: "whole" },
    { body: "whole", otherwise: values },
    ...(update.method === "PATCH" ? [{ key: write.endpoint.address.at(-1) }] : []),
    ...(isThinnable ? [{ body: "changed" } as const] : []),
  ];
  for (const variation of afterRefusal) if (await offer(variation)) break;
  if (!taken) throw refusal;

  const first = taken;
  // Work that the API does later may still be done, and must not be submitted twice.
  const ignored = first.result.wasDeferred ? [] : ignoredIn(write, start, first.result);
  const isIgnored = ({ path }: Place): boolean =>
    ignored.some((other) => path === other || path.startsWith(`${other}.`));
  if (ignored.length > 0) await offer({ ...first.variation, otherwise: isIgnored });
  // Some APIs heed a field only beside others, so the rest of the object goes with it.
  if (ignored.length > 0 && taken.result.differences.some(({ kind }) => kind === "ignored"))
    await offer({ body: "whole" });

  if (tried.size > 1 && !taken.result.differences.some(isUnmet)) {
    const { shape, fields } = taken.guess;
    const declaration = {
      update: { body: shape.body },
      ...(fields.size > 0 && { fields: Object.fromEntries(fields) }),
    };
    const detail = `The API refused or ignored the usual body, so the update was tried in ${tried.size} shapes. To make it one request, the provider should declare \`${asCode(declaration)}\`.`;
    warnOf(write, { kind: "shape", declaration, summary: "The update was sent again in another shape", detail });
  }
  return taken.result;
}

/** A server may trip over a null with a 409 or a 5xx, after which no other shape is tried. */
function withNullAdvice(error: unknown, body: Datum): unknown {
  const hasNull = isData(body) && Object.values(body).includes(null);
  if (!hasNull || !(error instanceof HttpError) || (error.status !== 409 && error.status < 500)) return error;
  return withAdvice(
    error,
    'If the API takes no null for a value that is cleared, the provider should declare `cleared: "empty"`.',
  );
}
