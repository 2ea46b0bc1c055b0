import { fieldValue } from "../../schema/elements.js";
import { equivalentValues, fingerprint } from "../../values/equivalence/equivalent-values.js";
import { childNode, type TypeNode } from "../../values/types/type-node.js";
import { isNull, mapRow, newRow, type Row } from "../../values/value.js";
import type { ResourceModel } from "../shared/model.js";
import { importIdNames } from "./import-id.js";

/** What tells an object from all others. */
interface Address {
  readonly type: TypeNode;
  readonly value: Row;
}

/** An object's identity, or else the attributes of its import id. Undefined if it has neither, or lacks a part. */
function addressOf(
  { identity, declaration, schema }: ResourceModel,
  state: Row,
  found: Row | null,
): Address | undefined {
  if (identity && found) {
    // An identity that is the state's own attributes means the same wherever they do.
    const typeOf = (declared: TypeNode, name: string): TypeNode =>
      (identity.of ? undefined : childNode(schema.type, name)) ?? declared;
    return { type: { kind: "object", fields: mapRow(identity.attributes, typeOf) }, value: found };
  }
  if (identity || typeof declaration.import !== "string") return undefined;
  const names = importIdNames(declaration.import);
  const [types, value] = [newRow<TypeNode>(), newRow()];
  for (const field of schema.fields.filter(({ name }) => names.includes(name))) {
    // An optional part that is left unset is the same in both objects. Any other null is a gap, and tells nothing.
    if (isNull(fieldValue(state, field)) && (!field.nullable || field.withheld)) return undefined;
    types[field.name] = field.type;
    value[field.name] = fieldValue(state, field);
  }
  return Object.values(value).every(isNull) ? undefined : { type: { kind: "object", fields: types }, value };
}

/**
 * The objects that this run has created. Core never deletes an object in the run that created it, so a delete of one
 * of these is meant for an earlier object that the API has overwritten, as under `create_before_destroy`.
 */
export class CreatedObjects {
  private readonly addresses = new Map<string, Row[]>();

  add(model: ResourceModel, state: Row, identity: Row | null): void {
    const address = addressOf(model, state, identity);
    if (!address) return;
    const key = keyOf(model, address);
    this.addresses.set(key, [...(this.addresses.get(key) ?? []), address.value]);
  }

  has(model: ResourceModel, state: Row, identity: () => Row | null): boolean {
    const address = this.addresses.size > 0 ? addressOf(model, state, identity()) : undefined;
    if (!address) return false;
    const candidates = this.addresses.get(keyOf(model, address)) ?? [];
    return candidates.some((candidate) => equivalentValues(address.type, candidate, address.value));
  }
}

const keyOf = ({ typeName }: ResourceModel, { type, value }: Address): string =>
  `${typeName} ${fingerprint(type, value)}`;
