import type { RestJob, RestStatus, Route } from "../../../rest/options.js";
import type { Operation } from "../description/operations.js";
import { arrayIn, orIfUnusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, isScalar, type Shape } from "../description/shape.js";
import type { Context, Group } from "./context.js";
import { placesIn } from "./listing.js";
import { singular, snakeCase } from "./names.js";
import { isItem, parametersOf, skeletonOf, thingsOf } from "./paths.js";

const JOB = /(^|_)(job|task|operation|action|request|activity|execution)(_(status|result))?$/;
const STATE = /(^|_)(status|state|phase)$/;
const DONE = /^(succe(ss|ssful|eded)|completed?|done|finished|ok|processed|ready)$/;
const FAILED = /fail|error|cancel|abort|reject|timed?_?out|expired/;
const UNDER_WAY = /^(creating|provisioning|updating|deploying|building|initiali[sz]ing|configuring)$/;
const WAITING = /ing$|^(new|queued|accepted|scheduled|in_progress)$/;
const ERROR = /^(error_message|error|errors|failure_reason|failure|error_detail)$/;

type Places = readonly (readonly [string, Shape])[];

const wordsIn = ({ facts }: Shape): string[] => arrayIn(facts["enum"]).filter((value) => typeof value === "string");

const spellings = (list: string): string[] =>
  list.split(" ").flatMap((word) => [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)]);

const placeOf = (places: Places, pattern: RegExp, test = (_: Shape) => true): string | undefined =>
  places.find(([place, shape]) => pattern.test(snakeCase(place)) && test(shape))?.[0];

function errorIn(places: Places): { error?: string } {
  const error = placeOf(places, /^error_message$/) ?? placeOf(places, ERROR);
  return error === undefined ? {} : { error };
}

/** The field of a job that says how far it has come. */
function progressIn(job: Shape, { shapeOf, guess }: Context): RestStatus | undefined {
  const places = placesIn(job, shapeOf, 1);
  const flag = placeOf(places, /^(done|finished|completed?)$/, ({ kind }) => kind === "boolean");
  const [field, shape] = places.find(([place, { kind }]) => STATE.test(snakeCase(place)) && kind === "string") ?? [];
  const words = shape ? wordsIn(shape) : [];
  const [done, failed] = [DONE, FAILED].map((pattern) => words.filter((word) => pattern.test(snakeCase(word))));
  if (field !== undefined && done?.length)
    return { field, done, ...(failed?.length && { failed }), ...errorIn(places) };
  if (flag !== undefined) return { field: flag, done: [true], ...errorIn(places) };
  if (field === undefined || words.length > 0) return undefined;
  guess(`The values of its job's ${field} are not described, so the usual words end it`);
  return {
    field,
    done: spellings("succeeded success completed done"),
    failed: spellings("failed error canceled cancelled"),
    ...errorIn(places),
  };
}

/** The operations that read one job. */
function jobReaders(operations: readonly Operation[]): Operation[] {
  return operations.filter(({ method, path }) => {
    const skeleton = skeletonOf(path);
    return method === "GET" && isItem(skeleton) && JOB.test(singular(thingsOf(skeleton).at(-1) ?? ""));
  });
}

const readers = new WeakMap<readonly Operation[], Operation[]>();

/** Where a write's answer has the id that a job's reader takes. */
function idFor(reader: Operation, answer: Shape, shapeOf: ShapeOf): string | undefined {
  const noun = singular(thingsOf(skeletonOf(reader.path)).at(-1) ?? "");
  const places = placesIn(answer, shapeOf, 1).filter(([, shape]) => isScalar(shape));
  const own = snakeCase(parametersOf(reader.path).at(-1)?.name ?? "");
  const named = placeOf(places, new RegExp(`^${noun}_(id|uid|uuid)$`));
  const isJob = hasFields(answer) && answer.properties === shapeOf(reader.answer).properties;
  return (
    named ?? (isJob ? (placeOf(places, new RegExp(`^${own}$`)) ?? placeOf(places, /^(id|uid|uuid|name)$/)) : undefined)
  );
}

/** A job, and the operation that reads it by the id at a place in the write's answer. */
export interface FoundJob {
  readonly job: RestJob;
  readonly reader?: { readonly operation: Operation; readonly id: string };
}

/** The job that a write starts, if it does not answer with its object. */
export function jobOf(write: Operation, { read }: Group, context: Context): FoundJob | undefined {
  const { shapeOf, operations, noun } = context;
  if (!readers.has(operations)) readers.set(operations, jobReaders(operations));
  const answer = shapeOf(write.answer);
  const isAccepted = write.statuses.includes("202");
  const object = shapeOf(read?.answer).properties;
  if (hasFields(answer) && answer.properties === object) return undefined;
  const places = new Set(parametersOf(write.path).map(({ place }) => place));
  const near = (readers.get(operations) ?? []).filter(
    (reader) =>
      reader !== read &&
      parametersOf(reader.path)
        .slice(0, -1)
        .every(({ place }) => places.has(place)),
  );
  // Without a 202, a job's id among the fields of the object is only one of them.
  const isObject = [...answer.properties.keys()].filter((name) => object.has(name)).length > answer.properties.size / 2;
  const [operation, id] =
    near
      .map((reader) => [reader, orIfUnusable(() => idFor(reader, answer, shapeOf), undefined)] as const)
      .find(
        ([reader, place]) =>
          place !== undefined && (isAccepted || !isObject || shapeOf(reader.answer).properties === answer.properties),
      ) ?? [];
  const isPointed = (pattern: RegExp): boolean => isAccepted && write.answerHeaders.some((name) => pattern.test(name));
  const pointed = isPointed(/^operation-location$/i) || (isPointed(/^location$/i) && near.length > 0);
  if (!operation && !pointed) return undefined;

  const shape = shapeOf((operation ?? near[0])?.answer ?? write.answer);
  const usual = { ...shape, properties: new Map([["status", { type: "string" }]]) };
  const progress = progressIn(hasFields(shape) ? shape : usual, context);
  if (!progress) return undefined;
  const keys = new RegExp(
    `^((resource|target|entity|object|result|response|${noun})_(id|uid|uuid|location|link|url))$`,
  );
  const key = placeOf(placesIn(shape, shapeOf, 1), keys, isScalar);
  context.guess(`${write.route} starts a job, which ends by its ${progress.field}`);
  const job = { ...progress, ...(key !== undefined && { key }) };
  return operation && id !== undefined ? { job, reader: { operation, id } } : { job };
}

/** The route of a job. `parents` is that of its reader up to the id, in the names of attributes. */
export function jobRoute(
  { operation, id }: NonNullable<FoundJob["reader"]>,
  attributeAt: (place: string) => string | undefined,
): Route {
  const places = parametersOf(operation.path);
  const path = operation.path.replace(
    /\{[^{}]*\}/g,
    () => `{${places.length > 1 ? attributeAt(places.shift()?.place ?? "") : id}}`,
  );
  return `GET ${path}` as Route;
}

/** The object's own field that says that it is still being made or changed. */
export function statusOf(read: Shape, written: Shape | undefined, { shapeOf, guess }: Context): RestStatus | undefined {
  const places = placesIn(read, shapeOf, 1);
  const isServers = (place: string, { facts }: Shape): boolean =>
    facts["readOnly"] === true || !written?.properties.has(place);
  const [field, shape] =
    places.find(
      ([place, one]) =>
        /^((provisioning|lifecycle|status|properties_provisioning)_)?(status|state|phase)$/.test(snakeCase(place)) &&
        isServers(place, one) &&
        wordsIn(one).some((word) => UNDER_WAY.test(snakeCase(word))),
    ) ?? [];
  const words = shape ? wordsIn(shape) : [];
  const failed = words.filter((word) => /fail|^error/i.test(word));
  const done = words.filter(
    (word) => !failed.includes(word) && (!WAITING.test(snakeCase(word)) || /^running$/i.test(word)),
  );
  if (field === undefined || done.length === 0) return undefined;
  guess(`A write is done when ${field} is ${done.join(" or ")}`);
  return { field, done, ...(failed.length > 0 && { failed }) };
}
