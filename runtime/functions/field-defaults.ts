import { addIfNew } from "../values/add-if-new.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { hashValue } from "../values/equality.js";
import { baseOf, childNode, hasFallback, type TypeNode, terraformType } from "../values/types/type-node.js";
import { isList, isNull, isRow, isWhollyKnown, mapRow, type Value } from "../values/value.js";

/** An argument with the defaults of its `t.optional` fields filled in, at every depth, as the body will see it. */
export function withFieldDefaults(type: TypeNode | undefined, value: Value): Value {
  if (!type) return value;
  if (isNull(value)) return hasFallback(type) ? fromHandler(type, type.fallback) : value;
  const fill = (part: Value, key: string | number): Value => withFieldDefaults(childNode(type, key), part);
  if (isList(value)) return value.map(fill);
  return isRow(value) ? mapRow(value, fill) : value;
}

/** The argument without the elements of its sets that repeat an earlier one once their defaults are filled in. */
export function withoutRepeats(type: TypeNode | undefined, value: Value): Value {
  if (!type) return value;
  const part = (child: Value, key: string | number): Value => withoutRepeats(childNode(type, key), child);
  if (!isList(value)) return isRow(value) ? mapRow(value, part) : value;
  const base = baseOf(type);
  if (base.kind !== "set") return value.map(part);
  const seen = new Set<string>();
  const hash = (element: Value): string =>
    hashValue(terraformType(base.element), withFieldDefaults(base.element, element));
  return value.map(part).filter((element) => !isWhollyKnown(element) || addIfNew(seen, hash(element)));
}
