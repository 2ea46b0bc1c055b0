import type { Operation } from "../../diagnostics/operation.js";
import type { Comparison } from "../../matching/comparison.js";
import { type ElementKey, elementAt, fieldValue } from "../../schema/elements.js";
import type { Field } from "../../schema/schema.js";
import type { Path } from "../../values/paths/path.js";
import type { Site } from "../../values/paths/site.js";
import { isRow, type Value } from "../../values/value.js";

/** One value before and after, in forms that all have the shape of the configuration. */
export interface Change {
  readonly written: Value;
  /** What the user asks for; for a value that the provider decides, what is planned. */
  readonly intended: Site;
  readonly planned: Value;
  readonly prior: Value;
  /** The provider decides the value. */
  readonly open: boolean;
  /** Whether the value is in an element that is added or removed. */
  readonly fate: "kept" | "added" | "removed";
  /** The path to report. It stops at a collection in which core would compare the wrong elements. */
  readonly reported: Path;
  readonly cut: boolean;
}

/** Why the resource is replaced. */
export interface Reason {
  readonly field: Field;
  readonly change: Change;
  /** The description of the modifier that decided. */
  readonly rule: string;
  /** The value is unknown, so a condition could not be asked. */
  readonly unasked: boolean;
  /** The elements that could be read another way, in which this reason falls away. */
  readonly ambiguous?: readonly Site[];
  /** The enclosing attribute or block, if its elements may be new only because an import or a move left it empty. */
  readonly emptyHolder?: Pick<Reason, "field" | "change">;
}

/** What one judgement of replacement works with. */
export interface Inquiry {
  readonly comparison: Comparison;
  /** The prior state may lack what reading does not give. */
  readonly mayLack: boolean;
  readonly operation: Operation;
}

/** The change of one field of an object. */
export function fieldChange(object: Change, field: Field): Change {
  return {
    ...object,
    written: fieldValue(object.written, field),
    intended: object.intended.child(field.name),
    planned: fieldValue(object.planned, field),
    prior: fieldValue(object.prior, field),
    reported: object.cut ? object.reported : [...object.reported, field.name],
  };
}

/** The change from the prior element at `priorKey`, if there is one, to the element at `key`. */
export function elementChange(whole: Change, field: Field, key: string | number, priorKey: ElementKey): Change {
  const intended = whole.intended.child(key);
  const prior = elementAt(whole.prior, priorKey);
  const cut = whole.cut || field.nest?.nesting === "set" || key !== priorKey || !isRow(intended.value);
  return {
    written: elementAt(whole.written, key),
    intended,
    planned: elementAt(whole.planned, key),
    prior,
    open: whole.open,
    fate: prior === null ? "added" : whole.fate,
    reported: cut ? whole.reported : [...whole.reported, typeof key === "string" ? { key } : key],
    cut,
  };
}

/** The change from `prior` to an element that is not there. Its children are null, or unknown if the collection is. */
export function lostElement(whole: Change, prior: Value): Change {
  return {
    ...whole,
    written: null,
    intended: whole.intended.noElement(),
    planned: null,
    prior,
    fate: "removed",
    cut: true,
  };
}
