import type { Json, PrivateState } from "../resources/shared/private-state.js";

const KEY = "tfsmith/http";

/** What the API was seen to do at the last write, by path. It is kept in the object's private state. */
export interface Memory {
  /** The fingerprint of what it answered in place of what it was given. */
  readonly answered: Map<string, string>;
  /** The lists that it ordered or added to, with the fingerprints of what it added. */
  readonly rearranged: Map<string, string[]>;
  /** The computed attributes that the configuration set, so that taking one out can be told from never setting it. */
  readonly configured: Set<string>;
  /** What it chose at the create for a computed attribute that was left to it. */
  readonly chosen: Map<string, string | number | boolean>;
  /** The attributes whose state still has the spelling that an import found. */
  readonly imported: Set<string>;
  /** Its own spelling of the attributes that address the object. */
  readonly address: Map<string, string>;
}

type Stored = { readonly [Part in keyof Memory]?: never[] };

/** A memory with nothing in it, or with what was stored. */
export function newMemory(stored: Stored = {}): Memory {
  return {
    answered: new Map(stored.answered),
    rearranged: new Map(stored.rearranged),
    configured: new Set(stored.configured),
    chosen: new Map(stored.chosen),
    imported: new Set(stored.imported),
    address: new Map(stored.address),
  };
}

/** Undefined if the object was imported, and not written since. */
export function recall(privateState: Pick<PrivateState, "get">): Memory | undefined {
  const stored = privateState.get(KEY);
  return stored === undefined ? undefined : newMemory(stored as Stored);
}

export function remember(privateState: PrivateState, memory: Memory): void {
  const parts = Object.entries(memory).filter(([, part]) => part.size > 0);
  privateState.set(KEY, Object.fromEntries(parts.map(([name, part]) => [name, [...part]])) as Json);
}
