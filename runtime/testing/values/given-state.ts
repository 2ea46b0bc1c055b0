import { PrivateStore } from "../../resources/shared/private-state.js";
import type { Stored } from "../driver.js";
import type { GivenState } from "../scenario/resource-steps.js";
import { blamingTest } from "./given-config.js";
import { asStored } from "./over-wire.js";

function checkedVersion(version: number): number {
  if (Number.isSafeInteger(version) && version >= 0) return version;
  throw new TypeError(`A stored version must be a whole number from zero up, but is ${version}.`);
}

/** Reads the stored object that a test wrote. */
export function readStored({ version, state, identity, privateState = {} }: GivenState): Stored {
  const store = new PrivateStore(new Uint8Array());
  for (const [key, value] of Object.entries(privateState)) store.set(key, value);
  return blamingTest("The stored state", () => ({
    version: checkedVersion(version),
    attributes: asStored(state),
    identity: identity
      ? { version: checkedVersion(identity.version), attributes: asStored(identity.attributes) }
      : null,
    privateData: store.bytes,
    tainted: false,
  }));
}
