import type { Datum } from "./data.js";
import { below, elementForm, type Form, type RestField } from "./fields.js";
import type { Habit } from "./notes.js";

/** An attribute, or a part of its value. */
export interface Place {
  /** The attribute that it is, or is in. */
  readonly field: RestField;
  readonly isAttribute: boolean;
  readonly form: Form;
  readonly steps: readonly (string | number)[];
  readonly path: string;
  /** The path without the positions in lists. */
  readonly trail: string;
}

/** The place of an attribute, at the top or in an object. */
export function attributeAt(parent: Place | undefined, field: RestField): Place {
  const { steps = [], path = "", trail = "" } = parent ?? {};
  const { name, form } = field;
  return {
    field,
    isAttribute: true,
    form,
    steps: [...steps, name],
    path: below(path, name),
    trail: below(trail, name),
  };
}

/** The place of a map's entry, or of a list's element. */
export function elementAt({ field, form, steps, path, trail }: Place, key: string | number): Place {
  return {
    field,
    isAttribute: false,
    form: elementForm(form),
    steps: [...steps, key],
    path: below(path, key),
    trail: below(trail, typeof key === "number" ? "*" : key),
  };
}

/** Whether the place is in a value of no fixed type. */
export const isFreeForm = ({ form }: Place): boolean => form.kind === "dynamic";

/** The habit of giving this answer for the value. */
export const answering = ({ trail, field }: Place, value: Datum, answer: Datum): Habit => [
  "answers",
  trail,
  field.secret ? (value ?? null) !== null : value,
  answer,
];
