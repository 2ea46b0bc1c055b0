import { standsFor } from "../../matching/left-out.js";
import { mapFields } from "../../schema/elements.js";
import type { DeferralReason, Instance } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";

const DEFERRED = ".deferred";

/**
 * What a deferred import answers with. Terraform crashes if one by identity has no object, and goes on to read and to
 * plan any that it gets, though it never stores it. So the object is marked, and no handler sees it.
 */
export function placeholder({ served }: ResourceModel, reason: DeferralReason): Omit<Instance, "identity"> {
  const store = new PrivateStore(new Uint8Array());
  store.note(DEFERRED, reason);
  return { state: mapFields(served.fields, standsFor), privateData: store.bytes };
}

/** Why the object's import was deferred, if it is a placeholder. */
export const deferralIn = ({ privateData }: Instance): DeferralReason | undefined =>
  new PrivateStore(privateData).noted(DEFERRED) as DeferralReason | undefined;
