import type { MembersOf, Merged, Named, None } from "../../schema/members.js";
import type { ObjectIn, OwnIn } from "../../schema/views.js";
import type { FieldTypes, Flat, Infer, ObjectOf } from "../../values/types/type.js";
import type { NoProviderConfig, ProviderConfig, ProviderOption, SchemaOptions } from "../shared/provider-config.js";
import type { Timeouts } from "../shared/timeouts.js";
import type {
  CreateContext,
  DeleteContext,
  ImportContext,
  MoveContext,
  PlanContext,
  PlanDestroyContext,
  ReadContext,
  StoredIdentity,
  UpdateContext,
} from "./resource-contexts.js";
import type { Versioned } from "./upgrades.js";

type Literal = "" | 0 | boolean | readonly [Literal?, ...Literal[]] | { readonly [key: string]: Literal };

// A handler with no parameter is typed before the attributes are, when its result still looks like an empty object.
// That accepts anything already; this only stops the compiler from widening `"ssd"` to a string meanwhile.
type KeepLiterals<T> = T extends object ? ([keyof T] extends [never] ? Literal : never) : never;

/** A value, or a promise of one. */
export type Awaitable<T> = T | KeepLiterals<T> | Promise<T | KeepLiterals<T>>;

// Named for the error that a `read` gets when it returns undefined, as one that forgot to return would.
type NullIfGone<State> = State | null;

// As `NoInfer`, but it leaves no trace in a hover.
type Uninferred<T> = [T][T extends unknown ? 0 : never];

/** Enough of the state for `read` to find the object and fill in the rest. */
export type Stub<Members> = Flat<Partial<OwnIn<Members, "result">>>;

/** What tells one remote object from all others, for as long as it exists. */
export interface IdentityOptions<I extends FieldTypes, Members, P extends ProviderConfig> extends Versioned {
  /** Primitives, or lists of them. An import may leave out one that is `t.nullable`. */
  readonly attributes: I;
  /** Finds the identity of an object. By default, it is the state's attributes of the same names. */
  readonly of?: NoInfer<
    (context: {
      readonly state: ObjectIn<Members, "state">;
      readonly client: P["~"]["client"];
    }) => NoInfer<ObjectOf<I>["~"]["input"]>
  >;
  /** Allows the identity to change without a replacement. */
  readonly mutable?: boolean;
}

/** A resource type whose objects a `moved` block may turn into this one. */
export interface Move<Members, Identity = never> {
  /** The source's full type name. */
  readonly type: string;
  /** The source's provider, such as `"hashicorp/null"`. By default, this one. */
  readonly provider?: string;
  readonly move: NoInfer<(context: MoveContext<Identity>) => Awaitable<Stub<Members>>>;
}

// `NoInfer` around a whole handler has the compiler fill in the attributes before it types the literals in its result.
/** The lifecycle of a resource. Throw a `ProviderError` from any handler to name an attribute. */
export interface ResourceHandlers<Members, P extends ProviderConfig, Identity> {
  /** Creates the object, and returns its state. */
  readonly create: NoInfer<(context: Flat<CreateContext<Members, P>>) => Awaitable<ObjectIn<Members, "result">>>;
  /** Returns the object's present state, or null if it is gone. */
  readonly read: NoInfer<
    (
      context: Flat<ReadContext<Members, P> & StoredIdentity<Identity>>,
    ) => Awaitable<NullIfGone<ObjectIn<Members, "result">>>
  >;
  /** Changes the object, and returns its state. Without it, every change must force replacement. */
  readonly update?: NoInfer<(context: Flat<UpdateContext<Members, P>>) => Awaitable<ObjectIn<Members, "result">>>;
  /** Removes the object. One that is gone already is no error. */
  readonly delete: (context: Flat<DeleteContext<Members, P>>) => unknown;
  /**
   * The form of an import id, such as `"{zone}/{name}"`; or a handler that finds an existing object, or returns null.
   * `read` is called next, and fills in what is left out.
   */
  readonly import?: string | NoInfer<(context: ImportContext<P, Identity>) => Awaitable<Stub<Members> | null>>;
  /** The last step in planning a create or an update. It returns the attributes to plan differently, if any. */
  readonly plan?: NoInfer<
    // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only warns has no return statement
    (context: Flat<PlanContext<Members, P>>) => Awaitable<Flat<Partial<OwnIn<Members, "revised">>> | void>
  >;
  /** Warns about a planned destroy, or throws to refuse it. Terraform does not call it for a replacement. */
  readonly planDestroy?: (context: Flat<PlanDestroyContext<Members, P>>) => unknown;
  /** The resource types from which a `moved` block may bring objects. */
  readonly moves?: readonly Move<Members, Identity>[];
  /** Names the attributes to leave out of the configuration that Terraform generates for an imported object. */
  readonly omitFromConfig?: NoInfer<
    (context: { readonly state: ObjectIn<Members, "state"> }) => readonly (keyof Members & string)[]
  >;
}

/** What `defineResource` takes. */
export interface ResourceOptions<A extends Named, B extends Named, P extends ProviderConfig, I extends FieldTypes>
  extends SchemaOptions<A, B>,
    ProviderOption<P>,
    Versioned,
    ResourceHandlers<NoInfer<A & B>, NoInfer<P>, NoInfer<[I] extends [never] ? never : Infer<ObjectOf<I>>>> {
  readonly timeouts?: Timeouts<"create" | "read" | "update" | "delete">;
  /** For an API whose reads lag: after a write, `read` is called until it shows that write, for up to this long. */
  readonly consistentWithin?: string;
  /** Its stored state may come from a Go provider on SDKv2, in which a zero and an unset attribute are the same. */
  readonly portedFrom?: "sdkv2";
  /** Allows import by identity, and a list resource. */
  readonly identity?: IdentityOptions<I, NoInfer<A & B>, NoInfer<P>>;
}

/** A managed resource type. `Members` are its attributes and blocks. */
export interface Resource<Members = unknown, P extends ProviderConfig = ProviderConfig, I = unknown> {
  readonly kind: "resource";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly members: Members; readonly providerConfig: P; readonly identity: I };
}

/**
 * Defines a managed resource type.
 *
 * @example
 * ```ts
 * import { attr, defineResource, requiresReplace, t } from "tfsmith";
 *
 * const notes = new Map<string, { name: string; text: string }>(); // stands for the API
 *
 * const note = defineResource({
 *   attributes: { name: attr.required(t.string, { plan: [requiresReplace()] }), text: attr.required(t.string) },
 *   create: ({ planned }) => notes.set(planned.name, planned) && planned,
 *   read: ({ state }) => notes.get(state.name) ?? null,
 *   update: ({ planned }) => notes.set(planned.name, planned) && planned,
 *   delete: ({ state }) => notes.delete(state.name),
 *   import: "{name}",
 * });
 * ```
 */
export function defineResource<
  A extends Named = None,
  B extends Named = None,
  P extends ProviderConfig = NoProviderConfig,
  I extends FieldTypes = never,
>(options: ResourceOptions<A, B, P, I>): Resource<Merged<A, B>, Uninferred<P>, Uninferred<I>>;
export function defineResource(options: object): object {
  return { kind: "resource", options };
}

export type { MembersOf };

/** The state of a resource, or of a set of attributes, as handlers receive it. */
export type StateOf<T> = ObjectIn<MembersOf<T>, "state">;

/** The plan of a resource, or of a set of attributes, as `create` and `update` receive it. */
export type PlannedOf<T> = ObjectIn<MembersOf<T>, "planned">;

/** The configuration of a definition, or of a set of attributes, as handlers receive it. */
export type ConfigOf<T> = ObjectIn<MembersOf<T>, "config">;

/** What the handlers of a resource, or of a set of attributes, return. */
export type ResultOf<T> = ObjectIn<MembersOf<T>, "result">;
