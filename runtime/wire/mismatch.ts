import type { TerraformType } from "../values/types/terraform-type.js";
import { ValueError } from "../values/value-error.js";

/** The error for a value of another kind than its type. */
export function mismatch(type: TerraformType): ValueError {
  const kind = typeof type === "string" ? type : type[0];
  if (kind === "dynamic") return new ValueError("must be a dynamic value");
  return new ValueError(kind === "object" ? "must be an object" : `must be a ${kind}`);
}
