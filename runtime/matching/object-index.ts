import { elementsOf, fieldValue } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { hashValue } from "../values/equality.js";
import { fingerprint } from "../values/equivalence/fingerprint.js";
import { HashIndex } from "../values/equivalence/hash-index.js";
import { terraformType } from "../values/types/type-node.js";
import { isUnknown } from "../values/unknown.js";
import { isNull, isRow, isWhollyKnown, type Value } from "../values/value.js";
import type { Comparison } from "./comparison.js";

/** Adds the fields that have no say in the object, at any depth. False if one that has a say holds an unknown. */
export function findIgnored(fields: readonly Field[], object: Value, comparison: Comparison, into: Field[]): boolean {
  if (!isRow(object)) return object === null;
  let known = true;
  for (const field of fields) {
    const { nest } = field;
    const value = fieldValue(object, field);
    if (comparison.ignores(field, value)) {
      if (!into.includes(field)) into.push(field);
    } else if (nest && !isUnknown(value)) {
      // Every element is searched, even after one that holds an unknown.
      for (const [, element] of elementsOf(nest, value))
        if (!findIgnored(nest.fields, element, comparison, into)) known = false;
    } else if (!isWhollyKnown(value)) known = false;
  }
  return known;
}

type HashField = (field: Field, value: Value) => string;

function hashObject(
  fields: readonly Field[],
  object: Value,
  ignored: readonly Field[],
  leaf: HashField,
  fill?: Comparison["standsFor"],
): string {
  let text = "";
  for (const field of fields) {
    if (ignored.includes(field)) continue;
    const { nest } = field;
    const given = fieldValue(object, field);
    const value = fill && field.hasDefault && isNull(given) ? fill(field) : given;
    if (!nest) text += `${leaf(field, value)};`;
    else if (nest.nesting === "single") text += hashObject(nest.fields, value, ignored, leaf, fill);
    else {
      const parts: string[] = [];
      for (const [key, element] of elementsOf(nest, value))
        parts.push((typeof key === "string" ? key : "") + hashObject(nest.fields, element, ignored, leaf, fill));
      text += `${parts.sort().join("|")};`;
    }
  }
  return text;
}

const exactly: HashField = (field, value) => hashValue(terraformType(field.type), value);
const byMeaning: HashField = (field, value) => fingerprint(field.type, value);
// What an answer or an import may lack cannot be a part of the hash.
const withoutSecrets: HashField = (field, value) =>
  field.sensitive || field.withheld || field.takesOn ? "" : fingerprint(field.type, value);

/** The held objects that may be equivalent to a wanted one. */
export interface Lookup {
  /** Those that look the same when the ignored fields are left out. A match must still be confirmed. */
  readonly index: HashIndex;
  readonly hash: string;
  readonly ignored: readonly Field[];
}

interface Table {
  readonly ignored: readonly Field[];
  readonly index: HashIndex;
  exact?: HashIndex;
}

/** Finds objects by hashing, with one table for each choice of fields that the wanted objects leave open. */
export class ObjectIndex {
  private readonly fields: readonly Field[];
  private readonly held: readonly Value[];
  private readonly comparison: Comparison;
  private readonly tables: Table[] = [];

  constructor(fields: readonly Field[], held: readonly Value[], comparison: Comparison) {
    this.fields = fields;
    this.held = held;
    this.comparison = comparison;
  }

  /** Undefined if the object holds an unknown that counts, and so is equivalent to nothing. */
  lookUp(wanted: Value, comparison = this.comparison): Lookup | undefined {
    const ignored: Field[] = [];
    if (!findIgnored(this.fields, wanted, comparison, ignored)) return undefined;
    const table = this.table(ignored);
    return { index: table.index, ignored: table.ignored, hash: this.hash(wanted, ignored) };
  }

  /** Narrows a crowded lookup to the objects that are equal: neither a secret nor an `equivalent` function is hashed. */
  narrow(wanted: Value, { ignored }: Lookup): Lookup {
    const table = this.table(ignored);
    const hash = (object: Value): string => hashObject(this.fields, object, ignored, exactly);
    table.exact ??= new HashIndex(this.held.length, (at) => hash(this.held[at] ?? null));
    return { index: table.exact, ignored, hash: hash(wanted) };
  }

  private hash(object: Value, ignored: readonly Field[]): string {
    const { excuses, standsFor } = this.comparison;
    return hashObject(this.fields, object, ignored, excuses ? withoutSecrets : byMeaning, standsFor);
  }

  private table(ignored: readonly Field[]): Table {
    let table = this.tables.find(
      (other) => other.ignored.length === ignored.length && ignored.every((field) => other.ignored.includes(field)),
    );
    if (!table) {
      table = { ignored, index: new HashIndex(this.held.length, (at) => this.hash(this.held[at] ?? null, ignored)) };
      this.tables.push(table);
    }
    return table;
  }
}
