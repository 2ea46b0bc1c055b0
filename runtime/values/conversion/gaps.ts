import { isZero, zeroOf } from "../equivalence/leniency.js";
import type { TypeNode } from "../types/type-node.js";
import type { Value } from "../value.js";
import { Unlisted, type ValueError } from "../value-error.js";

const neverStored = (name: string): string =>
  `The stored state has no value for ${JSON.stringify(name)}, which the provider needs. The object was imported, ` +
  "partly created, or stored before that attribute existed. This is a bug in the provider: it must fill the " +
  "attribute in before it reads it, or declare it with t.nullable.";

const neverImported = (name: string): string =>
  `The provider needs the secret ${JSON.stringify(name)}, but Terraform does not have it: an import cannot recover a ` +
  "secret. Write it in the configuration, take it out of ignore_changes, and plan again.";

const ignored = (name: string): string =>
  `The provider needs the write-only ${JSON.stringify(name)} of an element that only ignore_changes keeps. Put the ` +
  "element back in the configuration, or take it out of ignore_changes.";

const unlisted = (name: string, error: ValueError): string =>
  `The provider needs ${JSON.stringify(name)}, but this release of it does not know the value that the API ` +
  `gave: ${error.about("it")}. Upgrade the provider.`;

/**
 * Stands for an imported secret that has a default. Sending the default would reset the real one, so JSON leaves this
 * out, and making text of it fails, as does reading any of the `members` that its type promises.
 */
export class Withheld {
  readonly #name: string;

  constructor(name: string, members: readonly PropertyKey[]) {
    this.#name = name;
    for (const key of members)
      if (key !== "toJSON" && key !== "constructor" && key !== "toString")
        Object.defineProperty(this, key, { get: () => this.toString() });
  }

  toJSON(): undefined {
    return undefined;
  }

  toString(): never {
    throw new Error(neverImported(this.#name));
  }
}

function membersOf(node: TypeNode): PropertyKey[] {
  if (node.kind === "object") return Object.keys(node.fields);
  if (node.kind === "string") return Reflect.ownKeys(String.prototype);
  return ["list", "set", "tuple"].includes(node.kind) ? Reflect.ownKeys(Array.prototype) : [];
}

/** Adds an ordinary property, even one called `__proto__`. */
export function define(record: object, name: string, value: unknown): void {
  Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/**
 * Refusing all of a state for one attribute would make the object impossible to refresh or destroy, and passing what
 * it holds would break the type, so only a read of that attribute fails.
 */
function failOnRead(record: object, name: string, message: string): void {
  Object.defineProperty(record, name, {
    configurable: true,
    set: (value: unknown) => define(record, name, value),
    get(): never {
      throw new Error(message);
    },
  });
}

/** Stands in for an attribute that state lacks, as after an import or a half-finished create. */
export function fillGap(record: object, name: string, node: TypeNode, convert: (value: Value) => unknown): void {
  const { withheld, hasDefault, computed, writeOnly, zeroIsNull } = node.field ?? {};
  const zero = !withheld && (zeroIsNull || (computed && "element" in node)) ? zeroOf(node) : undefined;
  if (zero !== undefined) define(record, name, convert(zero));
  else if (withheld && hasDefault) define(record, name, new Withheld(name, membersOf(node)));
  else if (writeOnly) failOnRead(record, name, ignored(name));
  else failOnRead(record, name, withheld && !computed ? neverImported(name) : neverStored(name));
}

/** Stands in for a stored value that its type refuses, where that is nobody's mistake. Returns whether it is so. */
export function fillRefused(record: object, name: string, node: TypeNode, value: Value, error: ValueError): boolean {
  if (node.field?.zeroIsNull && isZero(node, value)) {
    if (node.nullable) define(record, name, null);
    else failOnRead(record, name, neverStored(name));
  } else if (error instanceof Unlisted) failOnRead(record, name, unlisted(name, error));
  else return false;
  return true;
}
