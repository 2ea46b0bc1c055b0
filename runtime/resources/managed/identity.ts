import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { equalValues } from "../../values/equality.js";
import { keepEquivalent } from "../../values/equivalence/equivalent-values.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import { type TypeNode, terraformType } from "../../values/types/type-node.js";
import { mapRow, type Row } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";

/** The identity of the object with this state; null if the resource has none, or the state does not tell it yet. */
export function identityOf({ identity, declaration, schema }: ResourceModel, state: Row, scope: Scope): Row | null {
  if (!identity) return null;
  if (!identity.of) {
    const values = mapRow(identity.attributes, (_, name) => state[name] ?? null);
    return Object.entries(identity.attributes).every(([name, type]) => type.nullable || values[name] !== null)
      ? values
      : null;
  }
  if (!scope.hasClient(declaration)) return null;
  const returned = identity.of({
    state: scope.see(schema.seen.state, state, "state"),
    client: scope.client(declaration),
  });
  return givenIdentity(identity.type, returned);
}

/** An identity that an author's code gave. */
export function givenIdentity(type: TypeNode, given: unknown): Row {
  try {
    return fromHandler(type, given) as Row;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new ProviderError(own`Provider returned an invalid identity`, {
      detail: `${error.about("The identity")}. ${PROVIDER_BUG}`,
    });
  }
}

/** The identity of a half-made object, which may lack what `of` reads. The next read settles it. */
export function identityOfStub(model: ResourceModel, state: Row, scope: Scope): Row | null {
  try {
    return identityOf(model, state, scope);
  } catch {
    return null;
  }
}

/** The identity after a read or an update. A change is an error, since it means that this is another object. */
export function nextIdentity(model: ResourceModel, before: Row | null, state: Row, scope: Scope): Row | null {
  const found = identityOf(model, state, scope);
  if (!model.identity || !before || !found) return found ?? before;
  const { type, mutable } = model.identity;
  const identity = keepEquivalent(type, before, found, "none") as Row;
  // An import by identity may have left some of it open.
  const expected = mapRow(identity, (value, name) => before[name] ?? value);
  if (mutable || equalValues(terraformType(type), expected, identity)) return identity;
  const [was, is] = [before, identity].map((value) => showValue(Site.root(type, value)));
  scope.operation.error(
    own`The object's identity changed`,
    own`It should be ${was}, but the provider found ${is}. Either the provider's configuration points somewhere else, or the provider must declare this identity mutable.`,
  );
  return before;
}

/** What `read` is told of an object's identity. */
export function identityContext(
  { identity }: ResourceModel,
  stored: Row | null,
  scope: Scope,
): Record<string, () => unknown> {
  return identity ? { identity: () => stored && scope.see(identity.type, stored, "stored identity") } : {};
}
