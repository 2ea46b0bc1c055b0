import { mapRow } from "../../values/value.js";
import { compareDefaults } from "./compare-defaults.js";
import { alwaysReplaces, compareReplacement } from "./compare-replacement.js";
import { compareRules, withChoices } from "./compare-rules.js";
import { compareTypes } from "./compare-types.js";
import { EACH, type Place, sideBySide } from "./place.js";
import type { SavedMember, SavedMembers } from "./saved-schema.js";
import { memberType } from "./saved-type.js";

/** What holds for all the members of one body. */
export interface Setting {
  /** Users can refer to its values. */
  readonly read: boolean;
  /** Users could write it, and still can. */
  readonly written: boolean;
  /** It is stored, and no upgrade step runs on the old state. */
  readonly storedAsIs?: boolean;
  /** Any change in it replaced the resource already. */
  readonly replaced?: boolean;
  /** An attribute around it was, or has become, sensitive. */
  readonly secret?: boolean;
}

type Nested = Extract<SavedMember, { members: SavedMembers }>;

const isRequired = ({ required, minItems = 0 }: SavedMember): boolean => required === true || minItems > 0;

/** The member as a nested one. An attribute whose type is an object, or a collection of them, is written alike. */
function asNested(member: SavedMember): Nested | undefined {
  if ("members" in member) return member;
  const { type, configurable, computed, writeOnly } = member;
  const [nesting, object] = "element" in type ? [type.kind, type.element] : ["single" as const, type];
  if (object.kind !== "object") return undefined;
  const common = { configurable, writeOnly, required: configurable, computed: computed && !configurable };
  const members = mapRow(object.fields, (field) => ({
    ...common,
    nullable: field.nullable,
    type: { ...field, nullable: false },
  }));
  return { nesting, members };
}

function compareMode(place: Place, old: SavedMember, next: SavedMember, { read, written }: Setting): void {
  const isFilled = (member: SavedMember): boolean => member.computed === true || member.default !== undefined;
  const wasComputed = place.detailed ? old.computed : isFilled(old);
  if (written && old.configurable && !next.configurable) place.breaks("can no longer be set");
  else if (written && isRequired(next) && !isRequired(old)) place.breaks("is now required");
  else if (read && wasComputed && !isFilled(next)) place.breaks("is no longer computed");
  else if (old.computed && next.default && place.detailed)
    place.breaks("now has a default instead of a computed value");
  else if (old.default && next.computed && place.detailed) place.breaks("is now computed instead of having a default");
  else if (!old.required && !old.computed && next.computed && place.detailed)
    place.note("is now computed, so leaving it out keeps the value that it has");
  else if (!old.required) compareDefaults(place, old.default, next.default);
  if (place.detailed && old.computed && next.computed && !old.nullable && next.nullable)
    place.breaks("can now be null");
}

/** A value that becomes unknown in a plan replaces whatever has it in an attribute that cannot change. */
function compareKeeping(place: Place, old: SavedMember, next: SavedMember): void {
  if (!place.current || !next.computed || old.kept === undefined || old.kept === next.kept) return;
  const effect = "so what refers to it may be replaced";
  if (next.kept === undefined) place.breaks(`is now unknown in every update, ${effect}`);
  else if (next.kept === "derived") place.note(`is now unknown in some updates, ${effect}`);
}

function compareSecrecy(place: Place, old: SavedMember, next: SavedMember, { read, secret }: Setting): void {
  if (old.writeOnly && !next.writeOnly) place.breaks("is no longer write-only, so it refuses ephemeral values");
  if (place.detailed && old.writeOnly && next.trigger !== undefined && next.trigger !== old.trigger)
    place.breaks(`is now sent again only when ${next.trigger} changes`);
  if (!read) return;
  if (!old.writeOnly && next.writeOnly) place.breaks("is now write-only, so references to it are null");
  // Terraform knows of no mark on a block, only of those that its attributes inherit.
  if (secret || next.block || old.block || next.writeOnly) return;
  if (!old.sensitive && next.sensitive) place.breaks("is now sensitive, so an output that uses it must be too");
  if (old.sensitive && !next.sensitive) place.note("is no longer sensitive, so plans show it");
}

function compareCounts(place: Place, old: Nested, next: Nested): void {
  // Terraform's own schema has no counts for a map.
  if (!place.detailed && next.nesting === "map") return;
  const { minItems = 0, maxItems = Number.POSITIVE_INFINITY } = old;
  if (minItems > 0 && (next.minItems ?? 0) > minItems)
    place.breaks(`now needs at least ${next.minItems} blocks instead of ${minItems}`);
  if (next.maxItems !== undefined && next.maxItems < maxItems)
    place.breaks(`now allows at most ${next.maxItems} ${next.maxItems === 1 ? "block" : "blocks"}`);
  if (place.detailed && String(old.key) !== String(next.key))
    place.note("has another key, so other edits count as a new element");
}

function compareMember(place: Place, old: SavedMember, next: SavedMember, setting: Setting): void {
  if (Boolean(old.block) !== Boolean(next.block)) {
    place.breaks(old.block ? "was a block, and is now an attribute" : "was an attribute, and is now a block");
    return;
  }
  const written = setting.written && old.configurable === true && next.configurable === true;
  compareMode(place, old, next, setting);
  compareKeeping(place, old, next);
  compareSecrecy(place, old, next, setting);
  if (written) compareRules(place, old.rules, next.rules);
  if (written && place.detailed && !setting.replaced) compareReplacement(place, old, next);
  if (!old.deprecated && next.deprecated) place.note("is now deprecated");
  const [before, after] = "members" in old || "members" in next ? [asNested(old), asNested(next)] : [];
  if (!before || !after) {
    const use = { written, read: setting.read && !old.writeOnly, produced: old.computed === true || !setting.written };
    compareTypes(place, memberType(old), memberType(next), use);
  } else if (before.nesting !== after.nesting) {
    place.breaks(`changed its nesting from ${before.nesting} to ${after.nesting}`);
  } else {
    compareCounts(place, before, after);
    compareMembers(
      ["single", "group"].includes(after.nesting) ? place : place.at(EACH),
      before.members,
      after.members,
      {
        ...setting,
        written,
        replaced: setting.replaced === true || alwaysReplaces(old),
        secret: setting.secret === true || (!old.block && (old.sensitive === true || next.sensitive === true)),
      },
    );
  }
}

function reportAdded(place: Place, added: SavedMember, { written, storedAsIs, replaced }: Setting): void {
  if (written && isRequired(added)) place.breaks("is new and required");
  else if (!storedAsIs) return;
  // Old state takes a static default as it is read. Any other default arrives as a planned change.
  else if (added.default?.variable !== undefined || added.default?.hidden === "function") {
    const text = "is new, and its default is not static, so existing objects are";
    if (replaced || added.replace?.some(({ when }) => when !== "configured")) place.breaks(`${text} replaced`);
    else place.note(`${text} updated`);
  } else if (added.computed && !added.nullable && added.renamedFrom === undefined)
    place.note("is new and never null, but existing state lacks it, so read must fill it in");
}

/** Reports what changed in attributes and blocks, at every depth. */
export function compareMembers(place: Place, old: SavedMembers, next: SavedMembers, setting: Setting): void {
  for (const [name, before, after] of sideBySide(old, next)) {
    if (!after) place.at(name).breaks("was removed");
    else if (before) compareMember(place.at(name), before.computed ? before : withChoices(before), after, setting);
    else reportAdded(place.at(name), after, setting);
  }
}
