import { ABSENT, type Instance } from "../../resources/shared/calls.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import { fromStored } from "../../values/conversion/stored.js";
import { terraformType } from "../../values/types/type-node.js";
import type { Row } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import type { Stored } from "../driver.js";
import { sent, toStored } from "../values/over-wire.js";
import type { Walk } from "./walk.js";

/** The instance as the other side of the wire receives it. */
export function sentInstance(model: ResourceModel, { state, privateData, identity }: Instance): Instance {
  return { state: sent(model.served.type, state), privateData, identity: sent(model.identity?.type, identity) };
}

/** The instance as core writes it to the state file. */
export function store(model: ResourceModel, instance: Instance, tainted: boolean): Stored | null {
  const { state, privateData, identity } = instance;
  if (!state) return null;
  return {
    version: model.version,
    attributes: toStored(terraformType(model.served.type), state),
    identity:
      identity && model.identity
        ? { version: model.identity.version ?? 0, attributes: toStored(terraformType(model.identity.type), identity) }
        : null,
    privateData,
    tainted,
  };
}

/** Reads a stored object as core does at the start of each walk: through the provider, even at the same version. */
export async function load(walk: Walk, model: ResourceModel, stored: Stored | null): Promise<Instance | undefined> {
  if (!stored) return ABSENT;
  const { engine, call } = walk;
  if (stored.version > model.version) {
    walk.refuse(
      "Resource instance managed by newer provider version",
      `The state of ${model.typeName} has the version ${stored.version}, but its schema has ${model.version}.`,
    );
    return undefined;
  }
  const state = await walk.ask(
    engine.upgradeState(model, { ...call, version: stored.version, stored: stored.attributes }),
  );
  if (!state) return undefined;
  const { identity: kept, privateData } = stored;
  const identity = await loadIdentity(walk, model, kept);
  return identity && sentInstance(model, { state: state.value, privateData, identity: identity.value });
}

/** Core asks the provider only about an identity of another version, and refuses one of a newer version itself. */
async function loadIdentity(
  walk: Walk,
  model: ResourceModel,
  kept: Stored["identity"],
): Promise<{ value: Row | null } | undefined> {
  if (!kept || !model.identity) return { value: null };
  const { version = 0, type } = model.identity;
  if (kept.version < version)
    return walk.ask(
      walk.engine.upgradeIdentity(model, { ...walk.call, version: kept.version, stored: kept.attributes }),
    );
  try {
    if (kept.version === version) return { value: fromStored(terraformType(type), kept.attributes) as Row };
    walk.refuse(
      "Resource instance managed by newer provider version",
      `The identity of ${model.typeName} has the version ${kept.version}, but its schema has ${version}.`,
    );
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    walk.refuse("Failed to decode identity", `${error.about(`The identity of ${model.typeName}`)}.`);
  }
  return undefined;
}

/** Asks the provider for the object's present state. Undefined if that fails. */
export async function refresh(
  walk: Walk,
  model: ResourceModel,
  current: Instance | undefined,
): Promise<Instance | undefined> {
  if (!current?.state) return current;
  const answer = await walk.ask(walk.engine.read(model, { ...walk.call, current }));
  return answer && sentInstance(model, answer.instance);
}
