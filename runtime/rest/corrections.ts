import type { FieldOptions, RestPaging, Route } from "./options.js";

/** What to change about an attribute that `tfsmith generate` makes. */
export interface AttributeCorrection extends Omit<FieldOptions, "name" | "json" | "outside"> {
  /** Its name in Terraform. */
  readonly name?: string;
  /** Leaves it out. */
  readonly omit?: boolean;
  readonly mode?: "required" | "optional" | "computed" | "optionalComputed";
  /** Its type. With this, an attribute that the description lacks is added, under the API's name for it. */
  readonly type?: "string" | "int64" | "float64" | "bool" | "dynamic" | "list" | "set" | "map";
  /** Whether a change replaces the object. */
  readonly replace?: boolean;
  /** Two values that the API takes, for the convergence test. None leaves it untested. */
  readonly values?: readonly unknown[];
  readonly description?: string;
  readonly deprecated?: string;
  readonly sensitive?: boolean;
  readonly echoed?: boolean;
  readonly writeOnly?: boolean | { readonly trigger: string };
  readonly renamedFrom?: string;
  readonly absent?: "default" | "zero";
  /** Null takes the described default away. */
  readonly default?: unknown;
  /** These four are checked against the attribute's type where the generated file uses them. Type their parameters. */
  readonly equivalent?: (a: never, b: never) => boolean;
  readonly validators?: readonly unknown[];
  readonly plan?: readonly unknown[];
  readonly ignoreAdded?: boolean | ((added: never) => boolean);
}

/** What to change about a resource and its data sources. Operations are named as the description has them. */
export interface ResourceCorrection {
  /** Its name in Terraform, without the provider's. */
  readonly name?: string;
  readonly omit?: boolean;
  readonly create?: Route;
  readonly read?: Route | null;
  readonly update?: Route | null;
  readonly delete?: Route;
  readonly list?: Route | null;
  /** The API's field that the last parameter of the path stands for. */
  readonly key?: string;
  readonly next?: RestPaging;
  readonly consistentWithin?: string;
  /** By the path that is generated without corrections, such as `"rules.port"`. */
  readonly attributes?: Readonly<Record<string, AttributeCorrection>>;
}

/** Where an OpenAPI description is wrong or silent. `tfsmith generate` reads this from corrections.ts. */
export interface Corrections {
  /** The only resources and data sources to generate. */
  readonly only?: readonly string[];
  /** The statuses that mean that an object is gone; 404 and 410 by default. */
  readonly gone?: readonly number[];
  /** By the name that is generated without corrections. Another name, with its operations, adds a resource. */
  readonly resources?: Readonly<Record<string, ResourceCorrection>>;
}
