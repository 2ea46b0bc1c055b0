import type {
  FieldOptions,
  RestJob,
  RestList,
  RestOperation,
  RestOptions,
  RestPaging,
  RestParameters,
  RestStatus,
  RestUpdate,
  Route,
} from "./options.js";

/** What to change about an attribute that `tfsmith generate` makes. */
export interface AttributeCorrection extends Omit<FieldOptions, "name"> {
  /** Its name in Terraform. */
  readonly name?: string;
  /** Leaves it out. */
  readonly omit?: boolean;
  readonly mode?: "required" | "optional" | "computed" | "optionalComputed";
  /** Its type. With this, an attribute that the description lacks is added, under the API's name for it. */
  readonly type?: "string" | "int64" | "float64" | "bool" | "dynamic" | "list" | "set" | "map";
  /** Whether a change replaces the object. */
  readonly replace?: boolean;
  /** Two values that the API takes, for the generated test. None leaves it untested. */
  readonly values?: readonly unknown[];
  readonly description?: string;
  readonly deprecated?: string;
  readonly sensitive?: boolean;
  readonly echoed?: boolean;
  readonly masked?: boolean;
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

/** What can be said of one resource or of all. What is said of a resource, or of an operation, goes first. */
interface SharedCorrection extends RestParameters, Pick<RestOptions, "gone"> {
  /** A route that answers whenever the endpoint is right. Null if the collection is to show that. */
  readonly root?: Route | null;
  /** The place that a request's object goes in. Null if it is in no envelope. */
  readonly request?: string | null;
  /** The place that an answer's object is in. Null if it is in no envelope. */
  readonly answer?: string | null;
  /** The query parameters that say where an object is. Each is an attribute, and goes on each of its requests. */
  readonly scopes?: readonly string[];
}

/** An operation: its route as the description has it, or what to change about it. Only then may `route` be undescribed. */
type OperationCorrection<Operation> =
  | Route
  | (Partial<Omit<Operation, "answer" | "job">> & { readonly answer?: string | null } & ("job" extends keyof Operation
        ? { readonly job?: RestJob | null }
        : unknown));

/** What to change about a resource and its data sources. */
export interface ResourceCorrection extends SharedCorrection, Pick<RestOptions, "singleton" | "version"> {
  /** Its name in Terraform, without the provider's. */
  readonly name?: string;
  readonly omit?: boolean;
  readonly create?: OperationCorrection<RestOperation> | null;
  readonly read?: OperationCorrection<RestOperation> | null;
  readonly update?: OperationCorrection<RestUpdate> | null;
  readonly delete?: OperationCorrection<RestOperation> | null;
  readonly list?: OperationCorrection<RestList> | null;
  /** The API's field that the last parameter of the path stands for, or by which the object is found in its list. */
  readonly key?: string;
  readonly next?: RestPaging;
  readonly status?: RestStatus | null;
  /** The attribute by which its data source also finds it. */
  readonly by?: string | null;
  readonly consistentWithin?: string;
  /** By the path that is generated without corrections, such as `"rules.port"`. */
  readonly attributes?: Readonly<Record<string, AttributeCorrection>>;
}

/** A way to log in that the description lacks. Each gives the provider settings. */
export type LoginCorrection =
  | "bearer"
  | "basic"
  | { readonly header: string }
  | { readonly query: string }
  | { readonly cookie: string }
  /** OAuth2's client credentials. */
  | { readonly tokenUrl: string; readonly scopes?: readonly string[] }
  /** A request that answers with a token, as the client takes it. Each `{name}` in its route and body is a setting. */
  | {
      readonly login: string;
      readonly body?: Readonly<Record<string, string>>;
      readonly headers?: Readonly<Record<string, string>>;
      readonly token?: string;
      readonly expiresIn?: string;
      readonly header?: string;
    };

/** Where an OpenAPI description is wrong or silent. `tfsmith generate` reads this from corrections.ts. */
export interface Corrections extends SharedCorrection {
  /** The only resources and data sources to generate. */
  readonly only?: readonly string[];
  /** More ways to log in. Those in an array of their own are needed together. */
  readonly auth?: readonly (LoginCorrection | readonly LoginCorrection[])[];
  /** More URLs of the API, by the names that `server` takes. */
  readonly servers?: Readonly<Record<string, string>>;
  /** By the name that is generated without corrections. Another name, with its operations, adds a resource. */
  readonly resources?: Readonly<Record<string, ResourceCorrection>>;
}
