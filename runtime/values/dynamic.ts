import type Big from "big.js";
import { childType, type TerraformType } from "./types/terraform-type.js";
import { Unknown } from "./unknown.js";

/** The data in a `Dynamic`. Lists, sets and tuples are arrays; maps and objects are records. */
export type DynamicData<U = never> =
  | null
  | boolean
  | string
  | Big
  | U
  | Dynamic<U>
  | readonly DynamicData<U>[]
  | { readonly [key: string]: DynamicData<U> };

/** What may be returned for `t.dynamic`: a `Dynamic`, or plain data, whose arrays become tuples and records objects. */
export type DynamicInput<U = never> =
  | boolean
  | string
  | number
  | bigint
  | Big
  | Dynamic<U>
  | readonly (DynamicInput<U> | U | null)[]
  | { readonly [key: string]: DynamicInput<U> | U | null };

/** A value together with its Terraform type. `U` is `Unknown` where a part of it may be unknown. */
export class Dynamic<U = never> {
  readonly type: TerraformType;
  readonly value: DynamicData<U>;

  // Inferred from the data, `U` would become whatever in it does not fit.
  constructor(type: TerraformType, value: DynamicData<NoInfer<U>>) {
    this.type = type;
    this.value = value;
  }

  /** The elements of a list, set or tuple, each with its own type. Undefined for any other value, and for null. */
  elements(): Dynamic<U>[] | undefined {
    return this.parts(["list", "set", "tuple"])?.map(([index, value]) => this.part(Number(index), value));
  }

  /** The entries of a map or object, each with its own type. Undefined for any other value, and for null. */
  entries(): [key: string, value: Dynamic<U>][] | undefined {
    return this.parts(["map", "object"])?.map(([key, value]) => [key, this.part(key, value)]);
  }

  private parts(kinds: readonly string[]): [string, DynamicData<U>][] | undefined {
    const { type, value } = this;
    if (typeof type === "string" || !kinds.includes(type[0])) return undefined;
    return typeof value !== "object" || value === null || value instanceof Unknown ? undefined : Object.entries(value);
  }

  private part(key: string | number, value: DynamicData<U>): Dynamic<U> {
    return value instanceof Dynamic ? value : new Dynamic<U>(childType(this.type, key) ?? "dynamic", value);
  }
}
