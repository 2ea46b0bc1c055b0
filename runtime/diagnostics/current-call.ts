import { AsyncLocalStorage } from "node:async_hooks";
import type { TypeNode } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";

/** A value whose sensitive parts no message may show. */
export interface SecretSource {
  readonly type: TypeNode;
  readonly value: Value;
}

/** The call in whose course an error may go unhandled. */
export interface StrayOwner {
  readonly secrets: readonly SecretSource[];
  /** Fails the call. Returns false if it has been answered already. */
  stray(thrown: unknown): boolean;
}

let calls: AsyncLocalStorage<StrayOwner> | undefined;

/** Runs `work`, and all that it starts, as a part of the call. */
export function asPartOf<T>(call: StrayOwner, work: () => T): T {
  calls ??= new AsyncLocalStorage();
  return calls.run(call, work);
}

/** The call that started the running code. It may have been answered long ago. */
export function currentCall(): StrayOwner | undefined {
  return calls?.getStore();
}
