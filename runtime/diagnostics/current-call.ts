import { AsyncLocalStorage } from "node:async_hooks";
import type { TypeNode } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";
import type { DiagnosticOptions } from "./diagnostic.js";
import type { ProviderError } from "./provider-error.js";

/** A value whose sensitive parts no message may show. */
export interface SecretSource {
  readonly type: TypeNode;
  readonly value: Value;
}

/** Who makes a call, and of whom. */
export interface CallOrigin {
  /** The provider's name. */
  readonly provider: string;
  /** Unknown until the provider is configured. */
  readonly terraformVersion: string | undefined;
}

/** A call, as the code that runs in its course sees it. */
export interface CurrentCall {
  /** What is being done, worded to follow "Could not". */
  readonly task: string;
  readonly origin: CallOrigin | undefined;
  readonly signal: AbortSignal;
  /** Whether a timeout will abort the signal. */
  readonly hasTimeLimit: boolean;
  /** Whether it has done so. */
  readonly isTimedOut: boolean;
  /** For a write, the milliseconds for which the resource says that its reads may lag. */
  readonly consistentWithin: number | undefined;
  readonly answered: boolean;
  readonly secrets: readonly SecretSource[];
  /** Whether its answer can carry a warning. A function's cannot. */
  readonly showsWarnings: boolean;
  warn(summary: string, options?: DiagnosticOptions): void;
  /** Has `cleanup` run when the call is answered. */
  atEnd(cleanup: () => void): void;
  /** Fails the call. Returns false if it has been answered already. */
  stray(thrown: unknown): boolean;
  /** Reports the error and aborts the signal, whatever the handler goes on to do. */
  fail(error: ProviderError): void;
}

let calls: AsyncLocalStorage<CurrentCall> | undefined;

/** Runs `work`, and all that it starts, as a part of the call. */
export function asPartOf<T>(call: CurrentCall, work: () => T): T {
  calls ??= new AsyncLocalStorage();
  return calls.run(call, work);
}

/** The call that started the running code. It may have been answered long ago. */
export function currentCall(): CurrentCall | undefined {
  return calls?.getStore();
}

/** The signal of the call that started the running code, unless that call has been answered. */
export function currentSignal(): AbortSignal | undefined {
  const call = currentCall();
  return call && !call.answered ? call.signal : undefined;
}
