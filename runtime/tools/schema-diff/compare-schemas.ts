import { compareTimeouts } from "./compare-defaults.js";
import { compareFunctions } from "./compare-functions.js";
import { compareMembers, type Setting } from "./compare-members.js";
import { compareRules } from "./compare-rules.js";
import { compareState } from "./compare-state.js";
import { compareZeros } from "./compare-zeros.js";
import { type Change, type Comparison, Place, sideBySide } from "./place.js";
import type { SavedBody, SavedResource, SavedSchema } from "./saved-schema.js";

type Compare<T> = (place: Place, old: T, next: T) => void;
type Deprecation = Pick<SavedBody, "deprecated">;

const INPUT: Setting = { written: true, read: false };
const RESULT: Setting = { written: true, read: true };

const bodies =
  (setting: Setting): Compare<SavedBody> =>
  (place, old, next) => {
    compareRules(place, old.rules, next.rules);
    compareMembers(place, old.members, next.members, setting);
    compareTimeouts(place, old, next);
  };

function compareDeprecation(place: Place, old: Deprecation, next: Deprecation): void {
  if (!old.deprecated && next.deprecated) place.note("is now deprecated");
}

/** Lists what the next release of a provider would break for users of the old one, and what its author should check. */
export function compareSchemas(old: SavedSchema, next: SavedSchema): Change[] {
  const nextIsOurs = next.tfsmithSchema !== undefined;
  const comparison: Comparison = { changes: [], format: Math.min(old.tfsmithSchema ?? 0, next.tfsmithSchema ?? 0) };
  const placeOf = (subject: string): Place => new Place(comparison, subject);

  /** A CLI leaves out the kinds that it does not know, which looks the same as a provider that has none of them. */
  function reportGone(place: Place, noneListed: boolean): void {
    if (noneListed && old.tfsmithSchema !== undefined && !nextIsOurs)
      place.note("is not listed: either it was removed, or the CLI that saved the schema does not know its kind");
    else place.breaks("was removed");
  }

  function compareKind<T extends Deprecation>(
    noun: string,
    pick: (schema: SavedSchema) => Record<string, T>,
    compare: Compare<T>,
  ): void {
    const noneListed = noun !== "resource" && noun !== "data source" && Object.keys(pick(next)).length === 0;
    for (const [name, before, after] of sideBySide(pick(old), pick(next))) {
      const place = placeOf(`${noun} ${name}`);
      if (!after) reportGone(place, noneListed);
      else if (before) compare(place, before, after);
      // OpenTofu does not print that a function is deprecated.
      const isTold = noun !== "function" || old.tfsmithSchema !== undefined || !nextIsOurs;
      if (isTold && before && after) compareDeprecation(place, before, after);
    }
  }

  const noIdentities = Object.values(next.resources).every(({ identity }) => !identity);
  const resources: Compare<SavedResource> = (place, before, after) => {
    bodies({ ...RESULT, storedAsIs: nextIsOurs && before.version === after.version })(place, before, after);
    compareState(place, before, after);
    if (nextIsOurs) compareZeros(place, before, after);
    if (before.identity && !after.identity) reportGone(place.part("identity"), noIdentities);
  };

  const provider = placeOf(`provider ${old.name}`);
  if (old.name !== next.name) provider.breaks(`is now called ${next.name}`);
  bodies(INPUT)(provider, old.provider, next.provider);
  compareDeprecation(provider, old.provider, next.provider);
  if (old.providerMeta && next.providerMeta)
    bodies(INPUT)(placeOf("provider_meta"), old.providerMeta, next.providerMeta);
  else if (old.providerMeta && nextIsOurs) placeOf("provider_meta").breaks("was removed");
  compareKind("function", (schema) => schema.functions, compareFunctions);
  compareKind("resource", (schema) => schema.resources, resources);
  compareKind("data source", (schema) => schema.dataSources, bodies(RESULT));
  compareKind("ephemeral resource", (schema) => schema.ephemeralResources, bodies(RESULT));
  compareKind("list resource", (schema) => schema.listResources, bodies(INPUT));
  compareKind("action", (schema) => schema.actions, bodies(INPUT));
  for (const name of old.stateStores ?? []) {
    const place = placeOf(`state store ${name}`);
    if (nextIsOurs) place.breaks("cannot be served by tfsmith, so its users must move their state first");
    else if (next.stateStores?.includes(name)) place.note("was not compared");
    else place.breaks("was removed");
  }
  return comparison.changes;
}
