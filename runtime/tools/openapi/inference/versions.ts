import type { RestVersion } from "../../../rest/options.js";
import type { Operation } from "../description/operations.js";
import { isScalar, type Shape } from "../description/shape.js";
import type { Bodies } from "./bodies.js";
import type { Context, Group } from "./context.js";
import type { Unwrapped } from "./envelopes.js";
import { placesIn } from "./listing.js";
import { snakeCase } from "./names.js";
import { summary } from "./wording.js";

// Nothing but a lock has one of these names.
const LOCK = /^(etag|e_tag|(lock|resource|row|metadata_resource)_version|rev|concurrency_(token|stamp))$/;
const MAYBE_LOCK = /^(version|revision)$/;

/** The version of an object, and the field of it that holds the version, if one does. */
export interface FoundVersion {
  readonly version: RestVersion;
  readonly field: string | undefined;
}

const within = ({ envelope }: Unwrapped, place: string): string => (envelope ? `${envelope.name}.${place}` : place);

const takesIfMatch = (operation: Operation | undefined): boolean =>
  operation?.parameters.some((one) => one.in === "header" && /^if-match$/i.test(one.name)) === true;

/** How an update or a delete says which version of the object it means. */
export function versionOf(
  group: Group,
  { answers, requests }: Bodies,
  { shapeOf, guess }: Context,
): FoundVersion | undefined {
  if (!group.read || !group.create) return undefined;
  const shown = placesIn(answers.read.shape, shapeOf, 1).filter(([, shape]) => isScalar(shape));
  const lock = (pattern: RegExp): string | undefined => shown.find(([place]) => pattern.test(snakeCase(place)))?.[0];

  if (takesIfMatch(group.update) || takesIfMatch(group.delete)) {
    const hasHeader = group.read.answerHeaders.some((name) => /^etag$/i.test(name));
    const field = hasHeader ? undefined : lock(/^e_?tag$/);
    const read = field === undefined ? { header: "ETag" } : within(answers.read, field);
    return { version: { read, sent: { header: "If-Match" } }, field: undefined };
  }

  const { create, update } = requests;
  if (!update) return undefined;
  const isLock = (place: string, { facts }: Shape): boolean => {
    const name = snakeCase(place);
    if (LOCK.test(name)) return true;
    if (!MAYBE_LOCK.test(name) || facts["enum"]) return false;
    if (/optimistic|concurren|\block|conflict/i.test(summary(facts["description"]) ?? "")) return true;
    // One that a create takes too may be that of some software.
    return facts["readOnly"] === true
      ? update.shape.required.has(place)
      : create?.shape.properties.has(place) === false;
  };
  const [field] =
    placesIn(update.shape, shapeOf, 1).find(
      ([place, shape]) => shown.some(([other]) => other === place) && isLock(place, shape),
    ) ?? [];
  if (field === undefined) return undefined;
  guess(`${field} is its version, which an update sends back`);
  return { version: { read: within(answers.read, field), sent: within(update, field) }, field };
}
