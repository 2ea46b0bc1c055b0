import { hashValue } from "../values/equality.js";
import { groupBy } from "../values/group-by.js";
import { terraformType } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";
import { fieldValue } from "./elements.js";
import { objectPrint } from "./likeness.js";
import type { Field } from "./schema.js";

// Up to this many candidates are simply tried in turn.
const FEW = 8;

/** The positions of the held objects that may be alike to a wanted one. */
export class Bucket {
  readonly members: readonly number[];
  private readonly spelling: (object: Value) => string;
  private readonly held: readonly Value[];
  private taken = 0;
  private bySpelling: Map<string, Bucket> | undefined;

  constructor(members: readonly number[], held: readonly Value[], spelling: (object: Value) => string) {
    this.members = members;
    this.held = held;
    this.spelling = spelling;
  }

  /** The first free member that fits. A member that has once been taken must stay so. */
  find(wanted: Value, isFree: (position: number) => boolean, fits: (position: number) => boolean): number | undefined {
    return this.narrowed(wanted)?.scan(isFree, fits) ?? this.scan(isFree, fits);
  }

  /** The members that are spelt just like `wanted`, if there are too many to try them all. */
  speltLike(wanted: Value): readonly number[] {
    return this.narrowed(wanted)?.members ?? [];
  }

  // An `equivalent` function cannot be hashed and so fills one bucket, but most elements are spelt as before.
  private narrowed(wanted: Value): Bucket | undefined {
    if (this.members.length <= FEW) return undefined;
    this.bySpelling ??= buckets(this.members, this.held, this.spelling, this.spelling);
    return this.bySpelling.get(this.spelling(wanted));
  }

  private scan(isFree: (position: number) => boolean, fits: (position: number) => boolean): number | undefined {
    for (let index = this.taken; index < this.members.length; index++) {
      const member = this.members[index] as number;
      if (!isFree(member)) {
        if (index === this.taken) this.taken++;
      } else if (fits(member)) return member;
    }
    return undefined;
  }
}

function buckets(
  positions: Iterable<number>,
  held: readonly Value[],
  hash: (object: Value) => string,
  spelling: (object: Value) => string,
): Map<string, Bucket> {
  const result = new Map<string, Bucket>();
  for (const [key, members] of groupBy(positions, (position) => hash(held[position] ?? null))) {
    result.set(key, new Bucket(members, held, spelling));
  }
  return result;
}

/** Finds look-alikes among held objects by hashing, with one index for each choice of fields that is asked about. */
export class Candidates {
  private readonly held: readonly Value[];
  private readonly indexes = new Map<string, Map<string, Bucket>>();

  constructor(held: readonly Value[]) {
    this.held = held;
  }

  /** The held objects that may be alike to `wanted` in the given fields. */
  of(wanted: Value, fields: readonly Field[]): Bucket | undefined {
    const names = fields.map((field) => field.name).join();
    let index = this.indexes.get(names);
    if (!index) {
      const plain = fields.filter((field) => !field.nest);
      const spelling = (object: Value): string =>
        plain.map((field) => hashValue(terraformType(field.type), fieldValue(object, field))).join();
      index = buckets(this.held.keys(), this.held, (object) => objectPrint(fields, object), spelling);
      this.indexes.set(names, index);
    }
    return index.get(objectPrint(fields, wanted));
  }
}
