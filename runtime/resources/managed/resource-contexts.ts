import type { AttributePath } from "../../diagnostics/diagnostic.js";
import type { Inside, ObjectIn, OwnIn, PlannedUpdate } from "../../schema/views.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import type { Flat } from "../../values/types/type.js";
import type { DeferralContext } from "../shared/deferral.js";
import type { PrivateState } from "../shared/private-state.js";
import type { ClientContext, Context, ModuleContext, ProviderConfig } from "../shared/provider-config.js";

/** Some top-level attributes of the state. The others keep their planned or prior values. */
export type Progress<Members> = Flat<{
  readonly [K in keyof OwnIn<Members, "result">]?:
    | OwnIn<Members, "result">[K]
    | OwnIn<Members, "planned">[K & keyof OwnIn<Members, "planned">];
}>;

/** What the handlers of a stored object are given. */
export interface InstanceContext<P extends ProviderConfig> extends ModuleContext<P> {
  /** Data that is stored with the object and never shown. */
  readonly privateState: PrivateState;
}

/** What `create` is given. */
export interface CreateContext<Members, P extends ProviderConfig = ProviderConfig> extends InstanceContext<P> {
  /** What to create. Only computed attributes can be unknown. */
  readonly planned: ObjectIn<Members, "planned">;
  /** The configuration, which alone holds write-only values. */
  readonly config: ObjectIn<Members, "config">;
  /** Records that the object exists, with what is known of it. If `create` then fails, it is stored as tainted. */
  readonly save: (progress: Progress<Members>) => void;
}

/** What `read` is given. */
export interface ReadContext<Members, P extends ProviderConfig = ProviderConfig>
  extends InstanceContext<P>,
    DeferralContext {
  readonly state: ObjectIn<Members, "state">;
}

/** What `read` is also given if the resource has an identity. */
export type StoredIdentity<Identity> = [Identity] extends [never]
  ? unknown
  : {
      /** As it is stored, or as an import or a move gave it. Null if the CLI or an earlier release stored none. */
      readonly identity: Identity | null;
    };

/** An element that is in both the prior state and the plan, and differs. */
export interface ChangedElement<Members> {
  readonly prior: ObjectIn<Members, "state">;
  readonly planned: ObjectIn<Members, "planned">;
  /** The changes in a collection inside this element. */
  readonly changes: ChangesOf<Members>;
}

type Many<Nesting, T> = Nesting extends "map" ? { readonly [key: string]: T } : readonly T[];

/** How the elements of a nested list, set or map differ. With no `key`, an edited element is removed and added. */
export interface Changes<Nesting, Members> {
  readonly added: Many<Nesting, ObjectIn<Members, "planned">>;
  readonly changed: Many<Nesting, ChangedElement<Members>>;
  readonly removed: Many<Nesting, ObjectIn<Members, "state">>;
}

type CollectionName<Members> = {
  [K in keyof Members & string]: [Inside<Members[K]>] extends [never]
    ? never
    : Inside<Members[K]>["nesting"] extends "single"
      ? never
      : K;
}[keyof Members & string];

/** Tells the elements added to, changed in and removed from the named nested attribute or block. */
export type ChangesOf<Members> = <Name extends CollectionName<Members>>(
  name: Name,
) => Changes<Inside<Members[Name]>["nesting"], Inside<Members[Name]>["members"]>;

/** What `update` is given. */
export interface UpdateContext<Members, P extends ProviderConfig = ProviderConfig> extends InstanceContext<P> {
  readonly prior: ObjectIn<Members, "state">;
  /** What to change it to. Only computed attributes can be unknown, and not those that `useState()` keeps. */
  readonly planned: PlannedUpdate<Members>;
  /** The configuration, which alone holds write-only values. */
  readonly config: ObjectIn<Members, "updateConfig">;
  readonly changes: ChangesOf<Members>;
  /** Records changes that have been made. If `update` then fails, the state has these and no others. */
  readonly save: (progress: Progress<Members>) => void;
}

/** What `delete` is given. */
export interface DeleteContext<Members, P extends ProviderConfig = ProviderConfig> extends InstanceContext<P> {
  readonly state: ObjectIn<Members, "state">;
}

/** What every plan hook is given. */
export interface PlanningContext<P extends ProviderConfig> extends Context, DeferralContext {
  /** Undefined while the provider's own configuration is unknown. */
  readonly client: P["~"]["client"] | undefined;
}

/** What a resource's `plan` hook is given. */
export interface PlanContext<Members, P extends ProviderConfig = ProviderConfig> extends PlanningContext<P> {
  readonly config: ObjectIn<Members, "draftConfig">;
  /** Null when the object is created. */
  readonly prior: ObjectIn<Members, "state"> | null;
  /** As the attributes' modifiers left it. */
  readonly planned: ObjectIn<Members, "draft">;
  /** Whether the resource is being created or changed at all. */
  readonly changing: boolean;
  /** Replaces the resource if the value at this path changes. */
  readonly replace: (path: (keyof Members & string) | Exclude<AttributePath, string>) => void;
  readonly meta: P["~"]["meta"];
  /** What is set here reaches `create` or `update`, and from Terraform 1.16 also the plan that is made again at apply. */
  readonly privateState: PrivateState;
}

/** What a resource's `planDestroy` hook is given. */
export interface PlanDestroyContext<Members, P extends ProviderConfig = ProviderConfig> extends PlanningContext<P> {
  readonly state: ObjectIn<Members, "state">;
  readonly meta: P["~"]["meta"];
  readonly privateState: Pick<PrivateState, "get">;
}

/** What `import` is given: the `id` that the user wrote, or else the `identity`. */
export type ImportContext<P extends ProviderConfig = ProviderConfig, Identity = never> = ClientContext<P> &
  DeferralContext & { readonly privateState: PrivateState } & ([Identity] extends [never]
    ? { readonly id: string }
    : { readonly id: string; readonly identity: null } | { readonly id: null; readonly identity: Identity });

/** What a `move` is given. The provider may not be configured yet, so there is no client. */
export interface MoveContext<Identity = never> extends Context {
  /** The source's state, as it was stored. */
  readonly stored: StoredObject;
  /** The source's schema version. */
  readonly version: number;
  /** The source's identity, as it was stored. Null if it has none; OpenTofu never sends one. */
  readonly identity: { readonly version: number; readonly attributes: StoredObject } | null;
  /** Sets the target's identity, which `read` then gets. Without this, the first read finds it. */
  readonly setIdentity: (identity: Identity) => void;
  /** It starts as the source's. */
  readonly privateState: PrivateState;
}
