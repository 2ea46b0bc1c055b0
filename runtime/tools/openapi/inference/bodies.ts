import type { RestEnvelope } from "../../../rest/options.js";
import { allOf } from "../description/combine.js";
import { isJsonPatch } from "../description/operations.js";
import { ANY, hasFields, type Shape } from "../description/shape.js";
import type { Context, Group, Role } from "./context.js";
import { answerIn, atPlace, requestIn, type Unwrapped } from "./envelopes.js";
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

/** The envelopes that corrections give, by role. Null is none, whatever the description suggests. */
export type Envelopes = Readonly<Record<Role, { readonly [Side in keyof RestEnvelope]?: string | null | undefined }>>;

/** Finds the object in each request and answer. The answer of a write that starts a job is not the object. */
export function bodiesOf(group: Group, context: Context, given: Envelopes, jobs: ReadonlySet<Role>): Bodies {
  const { shapeOf, noun } = context;
  const needsKey = group.create !== undefined && skeletonOf(group.create.path) !== group.skeleton;
  const sent = shapeOf((group.create?.body ?? group.update?.body)?.schema);
  const answer = (role: Role): Unwrapped => {
    if (jobs.has(role)) return { shape: ANY };
    const [body, place] = [shapeOf(group[role]?.answer), given[role].answer];
    return place === undefined ? answerIn(body, context, needsKey, sent) : atPlace(body, place, shapeOf);
  };
  const answers = { create: answer("create"), read: answer("read"), update: answer("update") };
  const listed = itemsIn(shapeOf(group.list?.answer), shapeOf, noun)?.element ?? ANY;
  const stand = [answers.read, { shape: listed }, answers.create].find(({ shape }) => hasFields(shape)) ?? answers.read;

  const request = (role: Role): Unwrapped | undefined => {
    const [body, place] = [group[role]?.body, given[role].request];
    if (!body) return undefined;
    // A list of edits says nothing of the fields.
    const shape = isJsonPatch(body.type) ? ANY : shapeOf(body.schema);
    return place === undefined ? requestIn(shape, stand, context) : atPlace(shape, place, shapeOf);
  };
  const requests = { create: request("create"), update: request("update") };
  const outside = new Set(
    Object.values(requests).flatMap((one) =>
      [...(one?.envelope?.around.properties.keys() ?? [])].filter(
        (name) => name !== one?.envelope?.name.split(".")[0] && !one?.shape.properties.has(name),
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
