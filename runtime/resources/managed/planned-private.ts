import { type Json, PLANNED, type PrivateState, PrivateStore } from "../shared/private-state.js";

/** A key, and its value unless it is removed. */
type Entry = readonly [key: string, value?: Json];

const entriesIn = (data: Uint8Array): readonly Entry[] =>
  (new PrivateStore(data).noted(PLANNED) as Entry[] | undefined) ?? [];

/**
 * Private state as a `plan` hook sees it. What the hook sets travels apart from the stored data, since in a replacement
 * one plan's data reaches both the old object's delete and the new one's create.
 */
export class PlannedPrivate implements PrivateState {
  private readonly stored: PrivateStore;
  private readonly entries: Map<string, Entry>;

  /** `saved` is the private data of the saved plan, where this is the plan that is made again at apply. */
  constructor(stored: Uint8Array, saved: Uint8Array | undefined) {
    this.stored = new PrivateStore(stored);
    this.entries = new Map((saved ? entriesIn(saved) : []).map((entry) => [entry[0], entry]));
  }

  get isSet(): boolean {
    return this.entries.size > 0;
  }

  get(key: string): Json | undefined {
    return this.entries.has(key) ? this.entries.get(key)?.[1] : this.stored.get(key);
  }

  set(key: string, value: Json | undefined): void {
    // This refuses what apply would refuse, and copies the value as apply will get it.
    const trial = new PrivateStore(new Uint8Array());
    trial.set(key, value);
    const copy = trial.get(key);
    this.entries.set(key, copy === undefined ? [key] : [key, copy]);
  }

  /** The private data for the plan's answer. */
  onTopOf(data: Uint8Array): Uint8Array {
    const store = new PrivateStore(data);
    if (this.isSet || store.noted(PLANNED))
      store.note(PLANNED, this.isSet ? ([...this.entries.values()] as Json) : undefined);
    return store.bytes;
  }
}

/** Moves what the plan hook set into the private state of the object that is being written. */
export function takeOverPlanned(planned: Uint8Array, into: PrivateStore): void {
  const entries = entriesIn(planned);
  for (const [key, value] of entries) into.set(key, value);
  if (entries.length > 0) into.note(PLANNED, undefined);
}
