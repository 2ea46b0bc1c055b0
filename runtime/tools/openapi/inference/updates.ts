import type { RestUpdate, UpdateBody } from "../../../rest/options.js";
import { isJsonPatch, isJsonType, type Operation } from "../description/operations.js";
import { orIfUnusable } from "../description/raw.js";
import { isAct } from "./acts.js";
import type { Bodies } from "./bodies.js";
import type { Context, Group } from "./context.js";
import { above, isItem, skeletonOf } from "./paths.js";
import type { Requests } from "./requests.js";

const MAX_OTHERS = 6;

/** What an update is likeliest to take. The generated test finds out. */
export function updateBody({ method, body }: Operation, { requests, views }: Bodies, { shapeOf }: Context): UpdateBody {
  if (method === "PATCH") return body && isJsonPatch(body.type) ? "changed" : "configured";
  const request = requests.update?.shape;
  const isMarked = [...(request?.properties.values() ?? [])].some((field) => shapeOf(field).facts["readOnly"] === true);
  // A PUT that takes just what a read gives would erase the fields that the description has not caught up with.
  return method === "PUT" && !isMarked && request?.properties === views.read?.properties ? "merged" : "whole";
}

/** The other described writes to an object, or to a path just below it, that take some of its fields. Never an act. */
export function otherUpdates(group: Group, { views }: Bodies, requests: Requests, context: Context): RestUpdate[] {
  const { operations, shapeOf } = context;
  if (!group.update) return [];
  const shared = ({ body }: Operation): number =>
    orIfUnusable(
      () => [...shapeOf(body?.schema).properties.keys()].filter((name) => views.create?.properties.has(name)).length,
      0,
    );
  const start = group.read?.path.replace(/\{.*/s, "") ?? "";
  const isOwn = (operation: Operation): boolean => skeletonOf(operation.path) === group.skeleton;
  const others = operations.filter((operation) => {
    const { method, path, body } = operation;
    if (!path.startsWith(start) || operation === group.update || !/^P/.test(method) || !body || !isJsonType(body.type))
      return false;
    if (isOwn(operation)) return true;
    const skeleton = skeletonOf(path);
    if (above(skeleton) !== group.skeleton || isItem(skeleton) || isAct(path) || shared(operation) === 0) return false;
    // A POST that nothing reads back may be an act by another name, and one to a collection makes a child.
    const isAt = (place: string, method: string): boolean =>
      operations.some(
        (other) => other.method === method && other.path.startsWith(start) && skeletonOf(other.path) === place,
      );
    return (method !== "POST" || isAt(skeleton, "GET")) && !isAt(`${skeleton}/{}`, "DELETE");
  });
  return others
    .filter((operation) => !operation.statuses.includes("201") && requests.knows(operation))
    .sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)) || shared(b) - shared(a))
    .slice(0, MAX_OTHERS)
    .map((operation) => requests.request(operation, "update"));
}
