import { fromHandler } from "../values/conversion/from-handler.js";
import { childNode, hasFallback, type TypeNode } from "../values/types/type-node.js";
import { isList, isNull, isRow, mapRow, type Value } from "../values/value.js";

/** An argument with the defaults of its `t.optional` fields filled in, at every depth, as the body will see it. */
export function withFieldDefaults(type: TypeNode | undefined, value: Value): Value {
  if (!type) return value;
  if (isNull(value)) return hasFallback(type) ? fromHandler(type, type.fallback) : value;
  const fill = (part: Value, key: string | number): Value => withFieldDefaults(childNode(type, key), part);
  if (isList(value)) return value.map(fill);
  return isRow(value) ? mapRow(value, fill) : value;
}
