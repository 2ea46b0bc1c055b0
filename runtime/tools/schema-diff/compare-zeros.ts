import { EACH, type Place } from "./place.js";
import type { SavedMember, SavedMembers, SavedResource } from "./saved-schema.js";

/** Whether SDKv2 can declare the member. It has no nested attributes, and no single blocks but `timeouts`. */
function fitsSdk(name: string, member: SavedMember): boolean {
  if ("type" in member) return !["dynamic", "object", "tuple"].includes(member.type.kind);
  if (!member.block || (member.nesting !== "list" && member.nesting !== "set" && name !== "timeouts")) return false;
  return Object.entries(member.members).every(([inner, child]) => fitsSdk(inner, child));
}

/** Whether Terraform's schema of a resource has the optional, computed `id` that SDKv2 adds, and nothing that SDKv2 lacks. */
export function looksLikeSdkv2({ members }: Pick<SavedResource, "members">): boolean {
  const { id } = members;
  const isAdded = id?.computed && id.configurable && "type" in id && id.type.kind === "string";
  return isAdded === true && Object.entries(members).every(([name, member]) => fitsSdk(name, member));
}

/** The places of the attributes that users may leave null, with whether a change there replaces the resource. */
function unsettable(place: Place, old: SavedMembers, next: SavedMembers, replaced: boolean): [Place, boolean][] {
  return Object.entries(next).flatMap(([name, member]): [Place, boolean][] => {
    const before = Object.hasOwn(old, name) ? old[name] : undefined;
    const replaces = replaced || member.replace !== undefined;
    if (!before || !member.configurable || member.writeOnly || name === "timeouts") return [];
    if ("members" in member && "members" in before)
      return unsettable(place.at(name).at(EACH), before.members, member.members, replaces);
    return member.required || member.computed || member.default ? [] : [[place.at(name), replaces]];
  });
}

/** Reports a resource that would take the zeros that SDKv2 stored for values that users have since removed. */
export function compareZeros(place: Place, old: SavedResource, next: SavedResource): void {
  if (next.portedFrom || !(place.detailed ? old.portedFrom : looksLikeSdkv2(old))) return;
  const places = unsettable(place, old.members, next.members, false);
  const cause = place.detailed ? "was ported from SDKv2" : "looks like a resource of SDKv2";
  const advice = 'which stores zeros for what is unset, so the next plan can change it. Give it portedFrom: "sdkv2"';
  if (places.length > 0) place[place.detailed ? "breaks" : "note"](`${cause}, ${advice}`);
  for (const [place, replaces] of places)
    if (replaces)
      place.breaks('may be stored as a zero where it is unset, which forces replacement without portedFrom: "sdkv2"');
}
