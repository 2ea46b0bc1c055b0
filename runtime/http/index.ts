/** @module tfsmith/http */

export type { Corrections } from "../rest/corrections.js";
export type { RestOptions } from "../rest/options.js";
export { type RestApi, type RestHandlers, restApi } from "../rest/rest-api.js";
export type { Auth, ClientCredentials, Login } from "./client/auth.js";
export { createClient, type HttpClient } from "./client/create-client.js";
export { HttpError } from "./client/http-error.js";
export type { ClientOptions, HttpResponse, LookupOptions, RequestOptions } from "./client/options.js";
export type { ListOptions, Paging } from "./client/pages.js";
export type { JsonData } from "./json/json-data.js";
export { mergePatch } from "./json/merge-patch.js";
export { parseJson } from "./json/parse-json.js";
export { stringifyJson } from "./json/stringify-json.js";
export { RetryableError, type RetryableErrorOptions, type RetryOptions, retry } from "./retry.js";
export { type WaitOptions, waitFor } from "./wait-for.js";
