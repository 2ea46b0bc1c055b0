import type Big from "big.js";
import type { TerraformType } from "./types/terraform-type.js";

/** One end of the range in which an unknown number will lie. */
export interface NumberBound {
  readonly value: Big;
  readonly inclusive: boolean;
}

/** What Terraform already knows about a value that is still unknown. */
export interface Refinements {
  readonly notNull?: boolean;
  /** Strings only. */
  readonly prefix?: string;
  /** Numbers only. */
  readonly min?: NumberBound;
  readonly max?: NumberBound;
  /** Lists, sets and maps only. */
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** How an unknown is shown. */
export const UNKNOWN_TEXT = "(known after apply)";

let madeIntoText: (() => void) | undefined;

/** Has `listener` called whenever an unknown is made into text. */
export function onUnknownAsText(listener: () => void): void {
  madeIntoText = listener;
}

/** A value that is known only after apply. Test for it with `isUnknown`. */
export class Unknown {
  // Makes the type nominal, so that no plain object passes for an unknown.
  declare private readonly brand: never;
  readonly refinements: Refinements;
  /** In a dynamic slot, the type that the value will have, if Terraform knows it. */
  readonly type: TerraformType | undefined;

  constructor(refinements: Refinements = {}, type?: TerraformType) {
    this.refinements = refinements;
    this.type = type;
  }

  /** The same unknown, with promises that Terraform holds the final value to. */
  refine(refinements: Refinements): Unknown {
    return new Unknown({ ...this.refinements, ...refinements }, this.type);
  }

  toString(): string {
    madeIntoText?.();
    return UNKNOWN_TEXT;
  }

  /** `JSON.stringify` leaves an unknown attribute out, so a plan can be sent to an API as it is. */
  toJSON(): undefined {
    return undefined;
  }
}

/** The value that is known only after apply. */
export const unknown: Unknown = new Unknown();

/**
 * Narrows a value to `Unknown`. It looks at the value itself, not inside it.
 *
 * @example
 * ```ts
 * import { isUnknown, type Unknown } from "tfsmith";
 *
 * const zoneToAskFor = (planned: string | Unknown): string | undefined => (isUnknown(planned) ? undefined : planned);
 * ```
 */
export function isUnknown(value: unknown): value is Unknown {
  return value instanceof Unknown;
}
