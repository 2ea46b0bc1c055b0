import { IMPORTED, type PrivateStore } from "../shared/private-state.js";

/**
 * Where an object's state comes from: from a create; from an import or a move, so that it may lack what reading does
 * not give; or from an import and a later update, which has stored all that is configured.
 */
export type Origin = "created" | "imported" | "updated";

/** The origin of the object with this private state. */
export function originOf(privateState: PrivateStore): Origin {
  const mark = privateState.noted(IMPORTED);
  if (mark === undefined) return "created";
  return mark === "updated" ? "updated" : "imported";
}
