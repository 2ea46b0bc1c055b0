import type { Operation } from "../../diagnostics/operation.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import type { SupposedMask } from "../../plan/answer.js";
import { formatPath } from "../../values/paths/path.js";
import type { MisspeltKey } from "./misspelt-keys.js";

// More would tell the user nothing new.
const MAX_WARNINGS = 5;

const STORED: Readonly<Record<SupposedMask["stored"], string>> = {
  earlier: own`The last value is kept, so a change of the secret may not show.`,
  null: own`There is no earlier value to keep, so it is stored as null.`,
  text: own`There is no earlier value to keep, so that part is stored as it came.`,
};

/** Tells the user of text in a secret that was taken for a mask. */
export function warnOfMasks(masks: readonly SupposedMask[], operation: Operation): void {
  for (const { site, stored } of masks.slice(0, MAX_WARNINGS)) {
    const detail = own`${formatPath(site.path)} holds text that looks like a mask. ${STORED[stored]} The attribute needs masked: true if the API masks it, or masked: false if such text is the secret itself.`;
    operation.report("warning", own`A secret looks like a mask`, detail, site.path);
  }
}

/** Tells the user of keys that a result holds in vain. */
export function warnOfMisspeltKeys(keys: readonly MisspeltKey[], operation: Operation): void {
  for (const { key, names } of keys.slice(0, MAX_WARNINGS)) {
    const detail = own`The handler's result has ${JSON.stringify(key)}, which is no attribute and is dropped. If it means ${names.join(".")}, changes to that do not show. The handler must rename the key, or leave it out. ${PROVIDER_BUG}`;
    operation.report("warning", own`Provider returned a misspelt attribute`, detail, names.slice(0, 1));
  }
}
