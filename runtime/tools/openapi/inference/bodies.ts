import { allOf } from "../description/combine.js";
import type { Operation } from "../description/operations.js";
import { ANY, hasFields, type Shape } from "../description/shape.js";
import type { Context, Group } from "./context.js";
import { answerIn, requestIn, type Unwrapped } from "./envelopes.js";
import { itemsIn } from "./listing.js";
import { skeletonOf } from "./paths.js";
import { NOTHING, type Views } from "./views.js";

/** What a group's operations take and give. */
export interface Bodies {
  readonly views: Views;
  readonly requests: Readonly<Record<"create" | "update", Unwrapped | undefined>>;
  readonly answers: Readonly<Record<"create" | "read" | "update", Unwrapped>>;
  /** The fields that stand beside the envelope's object in requests. */
  readonly outside: ReadonlySet<string>;
}

/** The object, together with those of the fields beside it that `names` has. */
function withOutside({ shape, envelope }: Unwrapped, names: ReadonlySet<string>): Shape {
  const beside = [...(envelope?.around.properties ?? [])].filter(([name]) => names.has(name));
  if (beside.length === 0) return shape;
  const required = new Set([...(envelope?.around.required ?? [])].filter((name) => names.has(name)));
  return allOf([shape, { ...ANY, properties: new Map(beside), required }]);
}

/** Finds the object in each request and answer. */
export function bodiesOf(group: Group, context: Context): Bodies {
  const { shapeOf, noun } = context;
  const needsKey = group.create !== undefined && skeletonOf(group.create.path) !== group.skeleton;
  const answer = (operation: Operation | undefined): Unwrapped =>
    answerIn(shapeOf(operation?.answer), context, needsKey);
  const answers = { create: answer(group.create), read: answer(group.read), update: answer(group.update) };
  const listed = itemsIn(shapeOf(group.list?.answer), shapeOf, noun)?.element ?? ANY;
  const stand = [answers.read, { shape: listed }, answers.create].find(({ shape }) => hasFields(shape)) ?? answers.read;

  const request = (operation: Operation | undefined): Unwrapped | undefined =>
    operation?.body && requestIn(shapeOf(operation.body.schema), stand, context);
  const requests = { create: request(group.create), update: request(group.update) };
  const outside = new Set(
    Object.values(requests).flatMap((one) =>
      [...(one?.envelope?.around.properties.keys() ?? [])].filter(
        (name) => name !== one?.envelope?.name && !one?.shape.properties.has(name),
      ),
    ),
  );
  const written = (one: Unwrapped | undefined, other: Unwrapped | undefined): Shape | undefined => {
    if (!group.create) return undefined;
    if (!one) return NOTHING;
    // A body that describes no fields takes those of the other write, or else those that are read.
    const borrowed = { ...(other && hasFields(other.shape) ? other : stand).shape, required: ANY.required };
    return withOutside({ ...one, shape: hasFields(one.shape) ? one.shape : borrowed }, outside);
  };
  const views = {
    create: written(requests.create, requests.update),
    update: written(requests.update, requests.create),
    read: withOutside(stand, outside),
  };
  return { views, requests, answers, outside };
}
