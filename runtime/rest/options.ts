import type { JsonData } from "../http/json/json-data.js";

/** A method and a path, in which each `{name}` is an attribute: `"GET /zones/{id}"`. `{name...}` may hold slashes. */
export type Route = `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`;

/** What a request has besides its route. In a value, `{name}` is an attribute; if that is null, the entry is left out. */
export interface RestParameters {
  readonly headers?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string>>;
  /** One of the client's `servers`, in place of its `baseUrl`. */
  readonly server?: string;
}

/** Where the object is in a body. A place is written as `"result.zone"`. */
export interface RestEnvelope {
  /** The place that the request's object goes in. Null if the request has no body. */
  readonly request?: string | null;
  /** The place that the answer's object is in. Null if the answer holds none, and only says that there is one. */
  readonly answer?: string | null;
}

/** A body as it is sent, in which a text such as `"{name}"` stands for that attribute's value. */
export type BodyTemplate = readonly JsonData[] | { readonly [key: string]: JsonData };

/** A field that says how far some work has come. At any value that is not listed, it is still going on. */
export interface RestStatus {
  /** Its place, such as `"status"`. */
  readonly field: string;
  readonly done: readonly (string | number | boolean)[];
  readonly failed?: readonly (string | number | boolean)[];
  /** The place of the server's words about a failure. With no `failed`, a job that is done and has any has failed. */
  readonly error?: string;
}

/** The job that a write answers with. Without `field`, it is done when reading it no longer answers 202. */
export interface RestJob extends Partial<RestStatus> {
  /**
   * Where to read it. Each `{name}` is a place in the write's answer, or else an attribute. By default it is at the URL
   * in the answer's Operation-Location or Location.
   */
  readonly route?: Route;
  /** The place in the finished job of the new object's key, or of its URL. */
  readonly key?: string;
}

/** One operation of the API, where its route does not say all. */
export interface RestOperation extends RestParameters, RestEnvelope {
  readonly route: Route;
  /** The place in a write's answer that holds the object's key. */
  readonly key?: string;
  /** The body, where it is not the object's fields. */
  readonly body?: BodyTemplate;
  readonly job?: RestJob;
}

/**
 * What an update sends: only the attributes that `"changed"`; all that are `"configured"`; the `"whole"` of the
 * attributes, with those that are not configured from a fresh read; or the same `"merged"` into all that was read, even
 * the fields that are no attributes.
 */
export type UpdateBody = "changed" | "configured" | "whole" | "merged";

/** What takes a value away: null, an empty value, leaving it out, a null for each of its `"keys"` that goes, or this. */
export type Clearing = "null" | "empty" | "omitted" | "keys" | { readonly to: JsonData };

/** The operation that updates. */
export interface RestUpdate extends Omit<RestOperation, "body"> {
  /** With this, an update is exactly one request. */
  readonly body?: UpdateBody | BodyTemplate;
  /** For the fields that do not say. By default `"null"` with PATCH, and else `"omitted"`. */
  readonly cleared?: Extract<Clearing, string>;
}

/** How to get from one page to the next. A place in the answer is written as `"meta.next"`. */
export type RestPaging =
  | { readonly header: string }
  | { readonly url: string }
  | { readonly cursor: string; readonly from: string }
  | { readonly offset: string }
  | { readonly page: string; readonly first?: number };

/** The operation that lists. With POST, its offset or page goes in the body. */
export interface RestList extends RestParameters {
  readonly route: Route;
  /** Where a page has its items. By default it is an array of them. An item that is no object is an object's key. */
  readonly items?: string;
  /** The place in each item that its object is in. */
  readonly answer?: string;
  /** By default, the Link header's `next`. */
  readonly next?: RestPaging;
  /** Where a page says whether there are more. */
  readonly more?: string;
  /** Where a page has the count of all items. */
  readonly total?: string;
  /** How the API answers when there are no items: with a status such as 404, or with a page that is `"lacking"` them. */
  readonly empty?: readonly (number | "lacking")[];
}

/** The version of an object, by which the API refuses a write that would undo someone else's. */
export interface RestVersion {
  /** Where a read gives it: a place in the whole answer, or a header. */
  readonly read: string | { readonly header: string };
  /** Where a write sends it: a place in the whole body, a header, or a query parameter. */
  readonly sent: string | { readonly header: string } | { readonly query: string };
  /** What a create sends, if anything. */
  readonly initial?: string | number;
}

/** How an attribute differs from the API's field. */
export interface FieldOptions {
  /** The API's name for it. */
  readonly name?: string;
  /** Its name in an update, if that is another. */
  readonly updatedAs?: string;
  /** Its place in an answer, if that is another, such as `"owner.id"`. */
  readonly readAs?: string;
  /** The bodies that hold it. By default those whose route does not, and no update's if it forces replacement. */
  readonly sent?: "always" | "create" | "update" | "never";
  /** False if reading never gives it. */
  readonly returned?: boolean;
  /** What takes its value away. With `"null"`, a null is sent whenever it has no value. */
  readonly cleared?: Clearing;
  /** The values that mean that the object is deleted, though it can still be read. */
  readonly gone?: readonly (string | boolean)[];
  /** The attribute is JSON text, and the field is the data in it. */
  readonly json?: boolean;
  /** It stands beside the field that holds the object, not in it. */
  readonly outside?: boolean;
  /** How a collection is written in a query. By default a list repeats its name, and a map's keys are the names. */
  readonly style?: "commaDelimited" | "spaceDelimited" | "pipeDelimited" | "tabDelimited" | "deepObject";
}

/** How the API spells a name that is `two_words` in Terraform. */
export type Naming = "camelCase" | "PascalCase" | "kebab-case";

/** What `restApi` takes. Its parameters and its envelope go for each operation that has none of its own. */
export interface RestOptions extends RestParameters, RestEnvelope {
  readonly create?: Route | RestOperation;
  /** Without it, the object is looked for in the list. */
  readonly read?: Route | RestOperation;
  readonly update?: Route | RestUpdate;
  readonly delete?: Route | RestOperation;
  readonly list?: Route | RestList;
  /** The attributes that tell an object from the others in the list, where no route names them. */
  readonly key?: string | readonly string[];
  /** The object is always there. A create updates it, and a destroy calls `delete` or else only forgets it. */
  readonly singleton?: boolean;
  /** By default a strong ETag, which is sent as If-Match. False sends none. */
  readonly version?: RestVersion | false;
  /** The object's own field that says when a write has taken effect. */
  readonly status?: RestStatus;
  /** What a read of a missing object gives, in place of the client's `gone`: a status, or an `"empty"` answer. */
  readonly gone?: readonly (number | "empty")[];
  /** A route that answers whenever the endpoint is right, for an API whose collection and root do not. */
  readonly root?: Route;
  /** By default, as Terraform does. */
  readonly naming?: Naming;
  /** By path, such as `"rules.port"`. */
  readonly fields?: Readonly<Record<string, FieldOptions>>;
}

/** What `dataSource` takes. */
export interface LookupBy {
  /** The attributes by which users may find the object in the list, in place of its key. */
  readonly by?: string | readonly string[];
}
