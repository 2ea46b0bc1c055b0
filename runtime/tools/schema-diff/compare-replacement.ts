import type { Place } from "./place.js";
import type { SavedMember } from "./saved-schema.js";

/** Whether every change of the member replaces the resource. */
export const alwaysReplaces = ({ replace }: SavedMember): boolean =>
  replace?.some(({ when }) => when === "always") ?? false;

/** Reports the changes that used to update the resource, and now replace it. */
export function compareReplacement(place: Place, old: SavedMember, next: SavedMember): void {
  const before = old.replace ?? [];
  const after = next.replace ?? [];
  // A required attribute is always configured.
  if (alwaysReplaces(old) || (old.required && before.some(({ when }) => when === "configured"))) return;
  const lostCondition = before.some(
    (rule) => rule.when === "condition" && !after.some(({ text }) => text === rule.text),
  );
  for (const { when, text } of after) {
    if (before.some((rule) => rule.when === when && (when !== "condition" || rule.text === text))) continue;
    const rule = text.replace(/\.$/, "");
    if (when === "condition" && lostCondition) place.note(`has another condition for replacement: ${rule}`);
    else place.breaks(`now forces replacement: ${rule}`);
  }
}
