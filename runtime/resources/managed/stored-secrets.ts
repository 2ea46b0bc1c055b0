import type { Operation } from "../../diagnostics/operation.js";
import { isRecord } from "../../values/conversion/records.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import { fromNumeric } from "../../values/numbers/numbers.js";
import { baseOf, childNode, someNode, type TypeNode } from "../../values/types/type-node.js";
import type { Value } from "../../values/value.js";

// Hiding every short word that only might be a secret would leave little of a message.
const MIN_SUSPECT_LENGTH = 6;

const SECRETS: TypeNode = { kind: "list", element: { kind: "dynamic" }, sensitive: true };

/** `type` is that of the same place today, if there still is one. */
function collect(type: TypeNode | undefined, stored: unknown, inside: boolean, into: Value[]): void {
  const secret = inside || type?.sensitive === true;
  const base = type && baseOf(type);
  if (!secret && base?.kind === "dynamic") return;
  // A list of one block often becomes an object, and the other way round.
  const element = base?.kind === "list" || base?.kind === "set" ? base.element : undefined;
  if (Array.isArray(stored)) {
    for (const [index, part] of stored.entries()) collect(type && (childNode(type, index) ?? type), part, secret, into);
  } else if (isRecord(stored)) {
    if (element) collect(element, stored, secret, into);
    else for (const [name, part] of Object.entries(stored)) collect(type && childNode(type, name), part, secret, into);
  } else if (typeof stored === "string") {
    const suspect = !type || someNode(type, (part) => part.sensitive === true);
    if (secret || (suspect && stored.length >= MIN_SUSPECT_LENGTH)) into.push(stored.toWellFormed());
  } else if (secret) {
    into.push(fromNumeric(stored) ?? null);
  }
}

/**
 * Hides the secrets in state that another schema wrote. State does not say what was sensitive, so besides what is
 * sensitive in `type`, text counts as secret wherever `type` has no attribute of that name to show that it is not.
 */
export function hideStored(type: TypeNode, stored: StoredObject, operation: Operation): void {
  const secrets: Value[] = [];
  collect(type, stored, false, secrets);
  operation.hide(SECRETS, secrets);
}
