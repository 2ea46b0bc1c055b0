import type { BodyDeclaration } from "../../schema/declaration.js";
import type { SchemaDeclaration } from "../../schema/schema.js";
import type { TypeNode } from "../../values/types/type-node.js";
import type { Versioned } from "../managed/upgrades.js";
import type { DeclaredTimeouts } from "./timeouts.js";

/** A handler, without its types. */
export type Handler = (context: object) => unknown;

/** What the options of every kind with a configuration block are at run time. */
export interface Declaration extends SchemaDeclaration {
  readonly providerConfig?: object | undefined;
  readonly timeouts?: DeclaredTimeouts;
}

export interface ProviderConfigDeclaration extends Declaration {
  readonly meta?: BodyDeclaration["attributes"];
  readonly configure?: Handler;
  readonly close?: (client: unknown) => unknown;
  readonly functions?: (client: unknown) => unknown;
}

export interface IdentityDeclaration extends Versioned {
  readonly attributes: Readonly<Record<string, TypeNode>>;
  readonly of?: Handler;
  readonly mutable?: boolean;
}

export interface ResourceDeclaration extends Declaration, Versioned {
  readonly identity?: IdentityDeclaration;
  readonly create: Handler;
  readonly read: Handler;
  readonly update?: Handler;
  readonly delete: Handler;
  readonly import?: Handler | string;
  readonly consistentWithin?: string;
  readonly plan?: Handler;
  readonly planDestroy?: Handler;
  readonly moves?: readonly { readonly type: string; readonly provider?: string; readonly move: Handler }[];
  readonly omitFromConfig?: Handler;
}

export interface DataSourceDeclaration extends Declaration {
  readonly read: Handler;
}

export interface EphemeralDeclaration extends Declaration {
  readonly open: Handler;
  readonly renew?: Handler;
  readonly close?: Handler;
}

export interface ListDeclaration extends Declaration {
  readonly resource: object;
  readonly list: Handler;
}

export interface ActionDeclaration extends Declaration {
  readonly plan?: Handler;
  readonly invoke: Handler;
}

/** Crosses from a typed definition to the untyped options that it was made from. */
export function optionsOf<D extends Declaration>(definition: object): D {
  return (definition as { options: D }).options;
}
