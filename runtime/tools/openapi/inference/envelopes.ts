import type { ShapeOf } from "../description/read-shape.js";
import { ANY, hasFields, type Shape } from "../description/shape.js";
import type { Context } from "./context.js";
import { singular, snakeCase } from "./names.js";

/** The object in a body. */
export interface Unwrapped {
  readonly shape: Shape;
  /** The field that holds it, and the body around it. */
  readonly envelope?: { readonly name: string; readonly around: Shape };
}

type Tools = Pick<Context, "shapeOf" | "noun">;

const HOLDERS = /^(data|result|item|resource|response|payload|object|entity|record|body|value)$/;
const KEYS = /^(id|uuid|uid|name|key|slug)$/;

function isHolder(name: string, noun: string): boolean {
  const word = singular(snakeCase(name));
  return HOLDERS.test(word) || word === noun || noun.endsWith(`_${word}`) || word.endsWith(`_${noun}`);
}

function holderIn(around: Shape, { shapeOf }: Tools, isLikely: (name: string, shape: Shape) => boolean): Unwrapped {
  for (const [name, schema] of around.properties) {
    const shape = shapeOf(schema);
    if (shape.kind === "object" && isLikely(name, shape)) return { shape, envelope: { name, around } };
  }
  return { shape: around };
}

/** The field of an answer that shows what a request sets, where the answer itself shows none of that. */
function holderOfSent(answer: Shape, request: Shape, { shapeOf }: Tools): Unwrapped | undefined {
  const sent = [...request.properties.keys()];
  if (sent.some((name) => answer.properties.has(name))) return undefined;
  const shown = ([, schema]: [string, unknown]): number =>
    sent.filter((name) => shapeOf(schema).properties.has(name)).length;
  const [best] = [...answer.properties]
    .filter((field) => 2 * shown(field) > sent.length)
    .sort((a, b) => shown(b) - shown(a));
  return best && { shape: shapeOf(best[1]), envelope: { name: best[0], around: answer } };
}

/**
 * The object in an answer. An answer with a key of its own is the object, whatever else it holds. One that `needsKey`
 * and has none must have it inside. `request` is what a write takes.
 */
export function answerIn(answer: Shape, tools: Tools, needsKey: boolean, request: Shape = ANY): Unwrapped {
  const names = [...answer.properties.keys()].map((name) => snakeCase(name));
  const hasKey = (shape: Shape): boolean => [...shape.properties.keys()].some((name) => KEYS.test(snakeCase(name)));
  const beside = holderOfSent(answer, request, tools);
  if (hasKey(answer) || names.some((name) => name.replace(`${tools.noun}_`, "") === "id"))
    return beside && hasKey(beside.shape) && isHolder(beside.envelope?.name ?? "", tools.noun)
      ? beside
      : { shape: answer };
  return (
    beside ??
    holderIn(
      answer,
      tools,
      (name, shape) =>
        (isHolder(name, tools.noun) && (needsKey || hasFields(shape))) || (names.length === 1 && hasKey(shape)),
    )
  );
}

/**
 * The object in a body whose envelope corrections give. Where the description has no fields there, it describes the
 * object and not the envelope.
 */
export function atPlace(body: Shape, place: string | null, shapeOf: ShapeOf): Unwrapped {
  if (place === null) return { shape: body };
  const shape = place.split(".").reduce((outer, name) => shapeOf(outer.properties.get(name)), body);
  return hasFields(shape)
    ? { shape, envelope: { name: place, around: body } }
    : { shape: body, envelope: { name: place, around: ANY } };
}

/** The object in a request. `read` is the answer's, whose own fields are no envelopes. */
export function requestIn(request: Shape, read: Unwrapped | undefined, tools: Tools): Unwrapped {
  return holderIn(request, tools, (name, shape) => {
    if (read?.shape.properties.has(name)) return false;
    if (name === read?.envelope?.name) return true;
    const shares = [...shape.properties.keys()].some((field) => read?.shape.properties.has(field));
    return request.properties.size === 1 ? shares || isHolder(name, tools.noun) : shares && isHolder(name, tools.noun);
  });
}
