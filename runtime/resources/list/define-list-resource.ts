import type { Merged, Named, None } from "../../schema/members.js";
import type { ObjectIn } from "../../schema/views.js";
import type { Awaitable, Resource, Stub } from "../managed/define-resource.js";
import type { MaybeLazy } from "../shared/lazy.js";
import type { ClientContext, SchemaOptions } from "../shared/provider-config.js";

/** What `list` is given. The client is that of the listed resource. */
export interface ListContext<Members, R extends Resource> extends ClientContext<R["~"]["providerConfig"]> {
  readonly config: ObjectIn<Members, "config">;
  /** No more than this many objects are taken; infinity if there is no limit. */
  readonly limit: number;
  /** Whether whole states are wanted. A state that leaves attributes out then costs a call of `read`. */
  readonly includeResource: boolean;
}

/** An object that `list` found. */
export interface Listed<R extends Resource> {
  /** What `terraform query` calls it. */
  readonly displayName: string;
  /** At least what its identity is made from, and what `read` needs to find it. */
  readonly state: Stub<R["~"]["members"]>;
}

/** What `defineListResource` takes. Its attributes are the filters of a query. */
export interface ListResourceOptions<R extends Resource, A extends Named, B extends Named> extends SchemaOptions<A, B> {
  /** The resource to list. It needs an `identity`. For a lazy one, give its function. */
  readonly resource: MaybeLazy<R>;
  /** Returns the objects, or yields them page by page from an async generator. */
  readonly list: NoInfer<(context: ListContext<A & B, R>) => AsyncIterable<Listed<R>> | Awaitable<Iterable<Listed<R>>>>;
}

/** A way to find the existing objects of a resource type, for `terraform query`. */
export interface ListResource<Members = unknown, R extends Resource = Resource> {
  readonly kind: "list resource";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly members: Members; readonly resource: R };
}

/** Defines a list resource. The provider lists it under the same name as its resource. */
export function defineListResource<R extends Resource, A extends Named = None, B extends Named = None>(
  options: ListResourceOptions<R, A, B>,
): ListResource<Merged<A, B>, NoInfer<R>>;
export function defineListResource(options: object): object {
  return { kind: "list resource", options };
}
