import { Big } from "tfsmith";
import { Foreign } from "../sandbox/transfer.js";
import type { Shape } from "../signatures/shape.js";

/**
 * A value does not have its shape. The message repeats neither a value nor a key, since either may be a secret. It is
 * no `Error`, because a union throws many, and none needs a stack.
 */
export class Misfit {
  /** The steps to the part that is wrong. Each level adds its own as this passes through. */
  readonly path: string[] = [];
  readonly problem: string;
  /** Whether a literal did not match, as a discriminant does not in the wrong member of a union. */
  readonly literals: Shape | undefined;

  constructor(problem: string, literals?: Shape) {
    this.problem = problem;
    this.literals = literals;
  }

  /** The sentence, given what to call the whole value. */
  about(subject: string): string {
    return `${subject}${this.path.join("")} ${this.problem}`;
  }
}

function kindOf(data: unknown): string {
  if (data === null || data === undefined) return String(data);
  if (data instanceof Foreign) return data.noun;
  if (data instanceof Big) return "a number";
  if (data instanceof Set || data instanceof Map) return `a ${data.constructor.name}`;
  return Array.isArray(data) ? "an array" : typeof data === "object" ? "an object" : `a ${typeof data}`;
}

/** What a message calls the values of a shape. */
export function nounOf(shape: Shape): string {
  switch (shape.kind) {
    case "literals": {
      const listed = shape.values.map((literal) => JSON.stringify(literal)).join(", ");
      return shape.values.length === 0 ? "null" : `one of ${listed}`;
    }
    case "template":
      return `a string of the form ${shape.text}`;
    case "union":
      return [...new Set(shape.members.map(nounOf))].join(" or ");
    case "reference":
      return `a ${shape.name}`;
    case "unknown":
      return "plain data";
    case "impossible":
      return "left out";
    case "set":
      return "a Set";
    case "array":
    case "tuple":
      return "an array";
    case "record":
    case "map":
    case "object":
      return "an object";
    default:
      return `a ${shape.kind}`;
  }
}

/** The misfit of a value that is of another kind altogether. */
export const wrongKind = (shape: Shape, given: unknown): Misfit =>
  new Misfit(`must be ${nounOf(shape)}, but is ${kindOf(given)}`);
