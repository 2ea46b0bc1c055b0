import { parseGoDuration } from "../../values/formats/go-duration.js";
import { defaultWords, type StatedDefault } from "../docs/stated-default.js";
import { type Place, sideBySide } from "./place.js";
import type { SavedBody } from "./saved-schema.js";

/** Reports a change in what users get who leave a value out. No default is the same as one of null. */
export function compareDefaults(place: Place, old: StatedDefault = {}, next: StatedDefault = {}): void {
  if (!place.detailed) return;
  const text = `now defaults to ${defaultWords(next, String)} instead of ${defaultWords(old, String)}`;
  const lostVariable = old.variable !== undefined && old.variable !== next.variable;
  const sameValue = old.value === next.value && old.hidden === next.hidden;
  const hasValue = ({ value, hidden }: StatedDefault): boolean => value !== undefined || hidden !== undefined;
  // A value that is stated on one side only may well be the same one.
  const mayBeSame = hasValue(old) && hasValue(next) && (old.hidden ?? next.hidden) !== undefined;
  if (lostVariable || !(sameValue || mayBeSame)) place.breaks(text);
  else if (!sameValue || old.variable !== next.variable) place.note(text);
}

/** Reports operations that get less time by default. */
export function compareTimeouts(place: Place, old: SavedBody, next: SavedBody): void {
  if (!place.detailed) return;
  for (const [operation, before, after] of sideBySide(old.timeouts ?? {}, next.timeouts ?? {})) {
    const limit = place.at("timeouts").at(operation);
    if (!before) limit.note(`now limits the operation to ${after} by default`);
    else if (after && (parseGoDuration(after) ?? 0n) < (parseGoDuration(before) ?? 0n))
      limit.breaks(`now defaults to ${after} instead of ${before}`);
  }
}
