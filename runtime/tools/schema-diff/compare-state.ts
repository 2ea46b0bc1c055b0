import { compareTypes } from "./compare-types.js";
import { EACH, type Place, sideBySide } from "./place.js";
import type { SavedIdentity, SavedResource, SavedType } from "./saved-schema.js";
import { lostValues, storedType, terraformKind, typeText } from "./saved-type.js";

type Versions = Pick<SavedResource, "version" | "upgrades">;

const ADVICE = "Raise version, and add a step to upgrades";

function compareVersions(place: Place, old: Versions, next: Versions): void {
  if (next.version < old.version) {
    place.breaks(`lowered its version from ${old.version} to ${next.version}, so it refuses what is stored`);
    return;
  }
  const raised = `raised its version from ${old.version} to ${next.version}`;
  if (!next.upgrades) {
    if (next.version > old.version) place.note(`${raised}. Check that it can upgrade what is stored`);
    return;
  }
  const steps = new Set(next.upgrades);
  let reached = old.version;
  while (steps.has(reached)) reached++;
  if (reached < next.version) place.breaks(`${raised}, but has no upgrade step from ${reached}`);
  const dropped = old.upgrades?.filter((from) => !steps.has(from)) ?? [];
  if (dropped.length > 0) place.breaks(`dropped its upgrade from version ${dropped.join(", ")}`);
  if (!old.upgrades && old.version > 0 && !steps.has(0))
    place.note("has no upgrade step from version 0, which the old release may have had");
}

const isArray = ({ kind }: SavedType): boolean => kind === "list" || kind === "set";

/** Reports where old state would not be read under the new type. JSON does not tell a list from a set. */
function compareStored(place: Place, old: SavedType, next: SavedType): void {
  const misfit = (what: string): void => place.breaks(`may be stored as ${what}, with no upgrade for it. ${ADVICE}`);
  if (place.detailed && old.nullable && !next.nullable) misfit("null");
  if ("element" in old && "element" in next && isArray(old) === isArray(next)) {
    compareStored(place.at(EACH), old.element, next.element);
  } else if (old.kind === "object" && next.kind === "object") {
    for (const [name, before, after] of sideBySide(old.fields, next.fields)) {
      if (before && after) compareStored(place.at(name), before, after);
      else if (after && place.detailed && !after.nullable) misfit(`an object without ${name}`);
    }
  } else if (old.kind === "tuple" && next.kind === "tuple" && old.elements.length === next.elements.length) {
    for (const [index, part] of old.elements.entries())
      compareStored(place.at(index), part, next.elements[index] as SavedType);
  } else if (terraformKind(old) !== terraformKind(next) || old.kind === "tuple") {
    if (next.kind !== "string" || !["number", "bool"].includes(terraformKind(old))) misfit(typeText(old));
  } else if (place.detailed && lostValues(old, next)) {
    misfit("a value that it can no longer have");
  }
}

function compareIdentity(place: Place, old: SavedIdentity, next: SavedIdentity): void {
  compareVersions(place, old, next);
  let reshaped = false;
  for (const [name, before, after] of sideBySide(old.attributes, next.attributes)) {
    const attribute = place.at(name);
    reshaped ||= !before || !after || typeText(before) !== typeText(after);
    if (!after) attribute.breaks("was removed");
    else if (!after.nullable && (!before || before.nullable)) attribute.breaks("is now required for an import");
    else if (before) compareTypes(attribute, before, after, { written: true, read: false, produced: false });
  }
  if (reshaped && old.version === next.version)
    place.breaks(`changed, with no upgrade for stored identities. ${ADVICE}`);
  if (place.detailed && old.mutable && !next.mutable) place.note("is no longer mutable, so a change of it is an error");
}

/** A format's parts by name, with the text around them. A part that may now hold separators takes every old id. */
const plainForm = (format: string): string => format.replace("...}", "}");

/** The old import id, with each part under the name that it has now. */
function renamedImportId({ importId }: SavedResource, { members }: SavedResource): string | undefined {
  const nameNow = (name: string): string =>
    Object.keys(members).find((key) => members[key]?.renamedFrom === name) ?? name;
  return importId?.replace(/(?<=\{)\w+/g, nameNow);
}

function compareImportId(place: Place, old: SavedResource, next: SavedResource): void {
  const [before, after] = [renamedImportId(old, next), next.importId];
  if (!place.current || !old.importable || !next.importable || before === after) return;
  if (before === undefined) place.note(`is now imported by ${after}. Check that its handler took the same ids`);
  else if (after === undefined) place.note(`is now imported by a handler. Check that it still takes ${before}`);
  else if (before !== plainForm(after)) place.breaks(`is now imported by ${after} instead of ${before}`);
}

/** Reports what keeps a release from taking over the objects, imports and moves of the one before. */
export function compareState(place: Place, old: SavedResource, next: SavedResource): void {
  compareVersions(place, old, next);
  const stored = Object.fromEntries(Object.entries(old.members).filter(([, member]) => !member.writeOnly));
  if (old.version === next.version) compareStored(place, storedType(stored), storedType(next.members));
  if (old.identity && next.identity) compareIdentity(place.part("identity"), old.identity, next.identity);
  if (!place.detailed) return;
  if (old.importable && !next.importable) place.breaks("can no longer be imported");
  compareImportId(place, old, next);
  for (const source of old.moves ?? []) {
    if (!next.moves?.includes(source)) place.breaks(`can no longer be moved from ${source}`);
  }
}
