import { hasFields, type Shape } from "../description/shape.js";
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

/** The object in an answer. An answer with a key of its own is the object, whatever else it holds. One that
 * `needsKey` and has none must have it inside. */
export function answerIn(answer: Shape, tools: Tools, needsKey: boolean): Unwrapped {
  const names = [...answer.properties.keys()].map((name) => snakeCase(name));
  if (names.some((name) => KEYS.test(name) || name.replace(`${tools.noun}_`, "") === "id")) return { shape: answer };
  const hasKey = (shape: Shape): boolean => [...shape.properties.keys()].some((name) => KEYS.test(snakeCase(name)));
  return holderIn(
    answer,
    tools,
    (name, shape) =>
      (isHolder(name, tools.noun) && (needsKey || hasFields(shape))) || (names.length === 1 && hasKey(shape)),
  );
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
