import type Big from "big.js";
import type { Unknown } from "../../values/unknown.js";
import type { Auth } from "./auth.js";

/** What can stand in a path or a query. */
export type UrlValue = string | number | boolean | bigint | Big;

/** Headers by name, in any letter case. One that is null or undefined is not sent. */
export type HeaderValues = Readonly<Record<string, string | null | undefined>>;

type QueryValue = UrlValue | Unknown | null | undefined;

/** A schema of zod, valibot, arktype or any other library that follows Standard Schema. */
export interface AnswerSchema<T> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** Certificates in PEM. Each may be null, as a provider's setting is when it is left out. */
export interface TlsOptions {
  /** The authorities to trust for the API's own host, in place of the system's. */
  readonly ca?: string | null | undefined;
  /** A client certificate, followed by its chain. */
  readonly cert?: string | null | undefined;
  /** The private key of `cert`. */
  readonly key?: string | null | undefined;
}

/** What a client sets for all its requests, and a request may set for itself. */
export interface SharedOptions {
  /** A request's headers go over the client's. */
  readonly headers?: HeaderValues | null | undefined;
  /** How many times to try in all; 6 by default. */
  readonly attempts?: number | undefined;
  /** The milliseconds that one attempt may take; 60,000 by default. */
  readonly timeout?: number | undefined;
  /** The size of the largest answer that is read, once unpacked; 32 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** What `createClient` takes. */
export interface ClientOptions extends SharedOptions {
  /** What paths are appended to. */
  readonly baseUrl: string;
  /** Other URLs of the same API, by name, which get its credentials too. One may be relative to `baseUrl`. */
  readonly servers?: Readonly<Record<string, string | null | undefined>> | undefined;
  /** Several are sent together. */
  readonly auth?: Auth | readonly (Auth | null | undefined)[] | null | undefined;
  readonly tls?: TlsOptions | undefined;
  /** The statuses at which `get` and `delete` give null; 404 and 410 by default. */
  readonly gone?: readonly number[] | undefined;
  /** The header in which the API takes an idempotency key. Each POST and PATCH then gets a key, and may be repeated. */
  readonly idempotencyHeader?: string | undefined;
  /** How many requests may start in a second; any number by default. */
  readonly requestsPerSecond?: number | undefined;
  /** How many requests may be in flight at once; any number by default. */
  readonly concurrency?: number | undefined;
}

/** What any request takes. */
export interface RequestOptions<T = unknown> extends SharedOptions {
  /** One of the client's `servers`, in place of its `baseUrl`. */
  readonly server?: string | undefined;
  /** The values for each `{name}` in the path. Each stays one piece of text; only `{name...}` keeps its slashes. */
  readonly path?: Readonly<Record<string, UrlValue>> | undefined;
  /** An array repeats its name. What is null, undefined or unknown is left out. */
  readonly query?: Readonly<Record<string, QueryValue | readonly UrlValue[]>> | undefined;
  /** Sent as exact JSON, unless it is bytes or `URLSearchParams`, or the content-type header says otherwise. */
  readonly body?: unknown;
  /** Checks the answer, and gives it its type. */
  readonly schema?: AnswerSchema<T> | undefined;
  /** Whether the request may be repeated when it is not known to have failed. By default the method decides. */
  readonly idempotent?: boolean | undefined;
  /** In place of the signal of the handler that makes the request. */
  readonly signal?: AbortSignal | undefined;
}

/** What a request takes that may find its object gone. */
export interface LookupOptions<T = unknown> extends RequestOptions<T> {
  /** The statuses at which the result is null, in place of the client's. */
  readonly gone?: readonly number[] | undefined;
}

/** A whole answer. */
export interface HttpResponse<T = unknown> {
  readonly status: number;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** JSON as `parseJson` reads it, or else text. Undefined if there is none. */
  readonly body: T;
  /** Where a success came from, after any redirects. */
  readonly url?: string;
}
