export { RetryableError, type RetryableErrorOptions, type RetryOptions, retry } from "./retry.js";
export { type WaitOptions, waitFor } from "./wait-for.js";
