// @ts-expect-error: the package of this name, which has no types. The slash tells it from Node's own module.
import EventEmitter from "events/";

/** `node:events`. */
export const members: object = EventEmitter;
