import { FORM, isJsonPatch, isJsonType, type Operation } from "../description/operations.js";
import { Unusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Shape } from "../description/shape.js";
import { requestIn } from "./envelopes.js";
import { itemsIn, keysIn } from "./listing.js";

/** The operations of one path. */
export type Methods = Partial<Record<string, Operation | undefined>>;

/** Judges whether an operation can play a role. Each method gives the operation if it can, and else notes why not. */
export class Roles {
  /** Why an operation that looked like a part of a resource is none. */
  readonly reasons = new Map<Operation, string>();
  readonly shapeOf: ShapeOf;

  constructor(shapeOf: ShapeOf) {
    this.shapeOf = shapeOf;
  }

  /** The operation, if it passes a test that may meet a broken schema. */
  sound(
    operation: Operation | undefined,
    problem: (operation: Operation) => string | undefined | false,
  ): Operation | undefined {
    if (!operation) return undefined;
    let reason: string | undefined | false;
    try {
      reason = problem(operation);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      reason = error.message;
    }
    if (reason) this.reasons.set(operation, reason);
    return reason ? undefined : operation;
  }

  writer(operation: Operation | undefined): Operation | undefined {
    return this.sound(operation, ({ body }) => {
      if (!body) return undefined;
      const shape = this.shapeOf(body.schema);
      const isFlat = (field: Shape): boolean =>
        (field.kind === "array" ? this.shapeOf(field.element) : field).kind !== "object";
      if (body.type.startsWith(FORM))
        return (
          ![...shape.properties.values()].map(this.shapeOf).every(isFlat) && "Its body is a form with nested fields"
        );
      if (!isJsonType(body.type)) return `Its body is ${body.type}`;
      return shape.kind !== "object" && shape.kind !== "any" && "Its body is not an object";
    });
  }

  reader(operation: Operation | undefined): Operation | undefined {
    return this.sound(operation, ({ answer, statuses }) => {
      const { kind } = this.shapeOf(answer);
      return (statuses.join() === "204" || !["object", "any"].includes(kind)) && "It does not answer with an object";
    });
  }

  /** A list of keys alone will do where each object `canBeRead` by its key. */
  lister(operation: Operation | undefined, canBeRead: boolean): Operation | undefined {
    return this.sound(operation, ({ answer, body }) => {
      if (body && this.shapeOf(body.schema).required.size > 0) return "It is a search that needs terms";
      const page = this.shapeOf(answer);
      const items = itemsIn(page, this.shapeOf, "") ?? (canBeRead ? keysIn(page, this.shapeOf, "") : undefined);
      return !items && "It does not answer with a list of objects";
    });
  }

  /** How many fields an update takes. An open object takes all. */
  private reach({ body }: Operation): number {
    const { shape } = requestIn(this.shapeOf(body?.schema), undefined, { shapeOf: this.shapeOf, noun: "" });
    return shape.properties.size;
  }

  updater({ PUT, PATCH }: Methods): Operation | undefined {
    const [put, patch] = [PUT, PATCH].map((operation) => (operation?.body ? this.writer(operation) : undefined));
    if (!put && !patch && PATCH?.body && isJsonPatch(PATCH.body.type)) return PATCH;
    // A PUT says what the whole object is to be, as a plan does.
    if (!put || !patch) return put ?? patch;
    return this.sound(put, () => this.reach(put) < this.reach(patch) && "PATCH takes more fields") ?? patch;
  }
}
