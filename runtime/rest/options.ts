/** A method and a path, in which each `{name}` is an attribute: `"GET /zones/{id}"`. */
export type Route = `${"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} /${string}`;

/** One operation of the API, where its route does not say all. */
export interface RestOperation {
  readonly route: Route;
  readonly headers?: Readonly<Record<string, string>>;
  /** The field that the request's object goes in. Null if the request has no body. */
  readonly request?: string | null;
  /** The field that the answer's object is in. */
  readonly answer?: string;
  /** For a create: the answer's field that holds the new key, if it is not named as in the object. */
  readonly key?: string;
}

/** How to get from one page to the next. A place in the answer is written as `"meta.next"`. */
export type RestPaging =
  | { readonly header: string }
  | { readonly url: string }
  | { readonly cursor: string; readonly from: string }
  | { readonly offset: string }
  | { readonly page: string; readonly first?: number };

/** The operation that lists. With POST, its offset or page goes in the body. */
export interface RestList extends Pick<RestOperation, "route" | "headers"> {
  /** Where a page has its items. By default it is an array of them. */
  readonly items?: string;
  /** By default, the Link header's `next`. */
  readonly next?: RestPaging;
  /** Where a page says whether there are more. */
  readonly more?: string;
  /** Where a page has the count of all items. */
  readonly total?: string;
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
  /** `"empty"` if the API takes no null for it; `"null"` if it wants one whenever there is no value. */
  readonly cleared?: "empty" | "null";
  /** The values that mean that the object is deleted, though it can still be read. */
  readonly gone?: readonly (string | boolean)[];
  /** The attribute is JSON text, and the field is the data in it. */
  readonly json?: boolean;
  /** It stands beside the field that holds the object, not in it. */
  readonly outside?: boolean;
}

/** How the API spells a name that is `two_words` in Terraform. */
export type Naming = "camelCase" | "PascalCase" | "kebab-case";

/** What `restApi` takes. */
export interface RestOptions {
  readonly create?: Route | RestOperation;
  /** Without it, the object is looked for in the list. */
  readonly read?: Route | RestOperation;
  readonly update?: Route | RestOperation;
  readonly delete?: Route | RestOperation;
  readonly list?: Route | RestList;
  /** By default, as Terraform does. */
  readonly naming?: Naming;
  /** By path, such as `"rules.port"`. */
  readonly fields?: Readonly<Record<string, FieldOptions>>;
}
