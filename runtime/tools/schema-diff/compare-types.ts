import { compareDefaults } from "./compare-defaults.js";
import { EACH, type Place, sideBySide } from "./place.js";
import type { SavedType } from "./saved-schema.js";
import { lostValues, terraformKind, typeText } from "./saved-type.js";

/** Which ways a value travels. What is written may only widen, and what is produced may only narrow. */
export interface Use {
  /** Users write it. */
  readonly written: boolean;
  /** Users can refer to it, so its Terraform type must stay. */
  readonly read: boolean;
  /** The provider decides it. */
  readonly produced: boolean;
}

/** Whether HCL turns every value of the old kind into one of the new kind, with nothing lost. */
function converts(old: SavedType, next: SavedType): boolean {
  if (next.kind === "string") return ["number", "bool"].includes(terraformKind(old));
  return next.kind === "dynamic" || (old.kind === "set" && next.kind === "list");
}

function compareValues(place: Place, old: SavedType, next: SavedType, { written, read, produced }: Use): void {
  const lost = lostValues(old, next);
  if (written && lost) place.breaks(lost);
  if (written && old.nullable && !next.nullable) place.breaks("no longer takes null");
  if (written && next.custom !== undefined && next.custom !== old.custom)
    place.note(`is now read as ${next.custom || "a custom type"}, which may refuse some values`);
  if (produced && !old.nullable && next.nullable) place.breaks("can now be null");
  if (produced && old.kind === "enum" && lostValues(next, old)) place.note("can now have values that it never had");
  if (written && read && old.equivalence !== undefined && old.equivalence !== next.equivalence)
    place.note("lost or changed its equivalence, so another spelling of a value may now plan a change");
}

function compareFields(place: Place, old: Record<string, SavedType>, next: Record<string, SavedType>, use: Use): void {
  for (const [name, before, after] of sideBySide(old, next)) {
    const field = place.at(name);
    if (!after) field.breaks("was removed");
    else if (use.written && !after.omittable && (!before || before.omittable)) field.breaks("is now required");
    else if (before) {
      if (use.written && before.omittable) compareDefaults(field, before.default, after.default);
      compareTypes(field, before, after, use);
    }
  }
}

/** Reports what a change of type breaks, at every depth. */
export function compareTypes(place: Place, old: SavedType, next: SavedType, use: Use): void {
  const sameLength = old.kind !== "tuple" || next.kind !== "tuple" || old.elements.length === next.elements.length;
  const sameKind = terraformKind(old) === terraformKind(next) && sameLength;
  if (!sameKind && (use.read || !converts(old, next))) {
    place.breaks(`changed its type from ${typeText(old)} to ${typeText(next)}`);
    return;
  }
  if (place.detailed) compareValues(place, sameKind ? old : { ...old, kind: "string" }, next, use);
  if ("element" in old && "element" in next) compareTypes(place.at(EACH), old.element, next.element, use);
  if (old.kind === "object" && next.kind === "object") compareFields(place, old.fields, next.fields, use);
  if (old.kind === "tuple" && next.kind === "tuple") {
    for (const [index, part] of old.elements.entries())
      compareTypes(place.at(index), part, next.elements[index] as SavedType, use);
  }
}
