import type { Group } from "../../matching/leftovers.js";
import type { Change, Reason } from "./change.js";

/** The reasons to replace that each thing gives which may have happened to an element. */
export interface Readings {
  readonly pair: (position: number, priorPosition: number) => Promise<Reason[]>;
  readonly add: (position: number) => Promise<Reason[]>;
  readonly lose: (priorPosition: number) => Promise<Reason[]>;
  /** Even with as many elements on each side, some may be added and others lost. */
  readonly mayBeNew: boolean;
}

// Every pairing is tried in a group of up to 64 elements. A larger one gets a few for each, not their square.
const MAX_PAIRINGS = 4096;
const ROUNDS = 4;

/** What the things that were tried came to. */
class Tally {
  replacing: Reason | undefined;
  spared = false;

  add([reason]: readonly Reason[]): void {
    this.replacing ??= reason;
    this.spared ||= reason === undefined;
  }

  get mixed(): boolean {
    return this.spared && this.replacing !== undefined;
  }
}

async function tally(positions: readonly number[], judge: (position: number) => Promise<Reason[]>): Promise<Tally> {
  const result = new Tally();
  for (const position of positions) if (!result.mixed) result.add(await judge(position));
  return result;
}

/**
 * Replaces if any reading of an ambiguous group does. Of a group too large to try every pairing, an even sample is
 * tried.
 */
export async function judgeReadings(group: Group, whole: Change, readings: Readings): Promise<Reason[]> {
  const { wanted, held } = group;
  const [grows, shrinks] = [wanted.length > held.length, held.length > wanted.length];
  const added = await tally(readings.mayBeNew || grows ? wanted : [], readings.add);
  const lost = await tally(readings.mayBeNew || shrinks ? held : [], readings.lose);
  // Some element must be added, or lost. If that replaces whichever it is, no pairing can spare the object.
  if (grows && added.replacing && !added.spared) return [added.replacing];
  if (shrinks && lost.replacing && !lost.spared) return [lost.replacing];

  const pairs = await tallyPairs(group, readings);
  const reason = pairs.replacing ?? added.replacing ?? lost.replacing;
  if (!reason) return [];
  // No one element can be blamed, so the whole collection is.
  const blamed = { ...reason, change: { ...reason.change, reported: whole.reported, cut: true } };
  if (!pairs.spared) return [blamed];
  return [{ ...blamed, ambiguous: wanted.map((position) => whole.intended.child(position)) }];
}

/** Tries pairs in rounds, each with the smaller side rotated further, until both outcomes have been seen. */
async function tallyPairs({ wanted, held }: Group, readings: Readings): Promise<Tally> {
  const pairs = new Tally();
  const [more, fewer] = [Math.max(wanted.length, held.length), Math.min(wanted.length, held.length)];
  const rounds = Math.min(fewer, Math.max(ROUNDS, Math.floor(MAX_PAIRINGS / more)));
  for (let round = 0; round < rounds; round++) {
    const shift = Math.floor((round * fewer) / rounds);
    for (let step = 0; step < more && !pairs.mixed; step++) {
      const other = (step + shift) % fewer;
      const [at, priorAt] = wanted.length >= held.length ? [step, other] : [other, step];
      pairs.add(await readings.pair(wanted[at] as number, held[priorAt] as number));
    }
  }
  return pairs;
}
