import type { Path } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import { baseOf, childNode, type TypeNode } from "../values/types/type-node.js";
import { normalizeText, type Value } from "../values/value.js";
import type { CallOrigin, CurrentCall } from "./current-call.js";
import { type AttributePath, type Diagnostic, type DiagnosticOptions, hasErrors } from "./diagnostic.js";
import { approachable, asText, detailText, errorsIn, errorText, orElse, stackText } from "./error-text.js";
import { log } from "./log.js";
import { own, ownPhrase } from "./own-words.js";
import { ProviderError } from "./provider-error.js";
import { redactedDiagnostic } from "./redacted-diagnostic.js";
import { holdSecrets, type SecretSource } from "./redaction.js";
import { owningStrays } from "./stray-errors.js";

/** How long a handler may take to wind down after its time is up, before the call is answered without it. */
export const GRACE_MS = 2000;

// `setTimeout` fires at once for anything longer.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** The closing words of an error that the user can do nothing about. */
export const PROVIDER_BUG: string = own`This is a bug in the provider; please report it to its authors.`;

/** One call into the engine: what it has to tell the user, what it must hide, and when it should stop. */
export class Operation implements CurrentCall {
  /** What is being done, worded to follow "Could not": "create netkit_pool". */
  readonly task: string;
  readonly secrets: SecretSource[] = [];
  origin: CallOrigin | undefined;
  showsWarnings = false;
  hasTimeLimit = false;
  isTimedOut = false;
  consistentWithin: number | undefined;
  private readonly found: Diagnostic[] = [];
  private readonly signals: readonly (AbortSignal | undefined)[];
  private readonly cleanups: (() => void)[] = [holdSecrets(this.secrets)];
  private controller: AbortController | undefined;
  private abandon: ((reason: unknown) => void) | undefined;
  private finished = false;
  private timeout: ProviderError | undefined;

  /** `signals` cancel it: the provider's stop, and the caller's own. */
  constructor(task: string, signals: readonly (AbortSignal | undefined)[] = []) {
    this.task = task;
    this.signals = signals;
    ownPhrase(task);
  }

  /** Aborted on interrupt, on a timeout and on a stray error. Made on first use, since most calls never ask. */
  get signal(): AbortSignal {
    if (this.controller) return this.controller.signal;
    const controller = new AbortController();
    this.controller = controller;
    for (const outer of this.signals) {
      const abort = (): void => controller.abort(outer?.reason);
      if (outer?.aborted) abort();
      else if (outer && !this.finished) {
        outer.addEventListener("abort", abort);
        this.cleanups.push(() => outer.removeEventListener("abort", abort));
      }
    }
    return controller.signal;
  }

  get answered(): boolean {
    return this.finished;
  }

  get failed(): boolean {
    return hasErrors(this.found);
  }

  /** Keeps the value's sensitive parts out of this call's messages, and out of the log while it runs. */
  hide(type: TypeNode, value: Value): void {
    this.secrets.push({ type, value });
  }

  /** Adds a diagnostic. */
  report(severity: Diagnostic["severity"], summary: string, detail: string, path: Path = []): void {
    this.found.push({ severity, summary, detail, path });
  }

  /** Adds an error. */
  error(summary: string, detail: string, path: Path = []): void {
    this.report("error", summary, detail, path);
  }

  /** Adds an author's warning. It is bound, so that a handler can take it out of its context. */
  readonly warn = (summary: string, options: DiagnosticOptions = {}): void => {
    this.report("warning", asText(summary), asText(options?.detail), this.resolve(options?.path));
  };

  /** Turns what an author's code threw into errors. `path` is the attribute being worked on. It cannot fail. */
  caught(thrown: unknown, path: Path = []): void {
    for (const error of errorsIn(thrown)) {
      try {
        this.caughtOne(error, path);
      } catch {
        this.error(own`Could not ${this.task}`, errorText(error), path);
      }
    }
  }

  private caughtOne(thrown: unknown, path: Path): void {
    if (thrown instanceof ProviderError) {
      const at = orElse(() => (thrown.path === undefined ? path : this.resolve(thrown.path)), path);
      this.error(asText(thrown.message), detailText(thrown), at);
    } else if (this.controller?.signal.aborted && thrown instanceof Error && thrown.name === "AbortError") {
      // Node's own APIs throw a bare "The operation was aborted", where the signal's reason says why.
      const { reason } = this.controller.signal;
      if (reason instanceof ProviderError) this.caught(reason, path);
      else this.error(own`Could not ${this.task}`, errorText(reason), path);
    } else {
      log.error(own`Could not ${this.task}`, { stack: stackText(thrown) });
      this.error(own`Could not ${this.task}`, errorText(thrown), path);
    }
  }

  /** Runs the call's work. It rejects if the work does, or if the work outlasts `cancel` by the grace period. */
  run<T>(work: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      owningStrays(this, work).then(resolve, (thrown: unknown) => reject(approachable(thrown)));
    });
  }

  /** Cancels the call after `milliseconds`. */
  limit(milliseconds: number, reason: () => ProviderError): void {
    this.hasTimeLimit = true;
    this.after(Math.min(milliseconds, MAX_TIMER_MS), () => {
      this.isTimedOut = true;
      this.timeout = reason();
      this.cancel(this.timeout);
    });
  }

  atEnd(cleanup: () => void): void {
    if (this.finished) cleanup();
    else this.cleanups.push(cleanup);
  }

  stray(thrown: unknown): boolean {
    if (this.finished) return false;
    log.error(own`Unhandled error while trying to ${this.task}`, { stack: stackText(thrown) });
    this.fail(
      new ProviderError(own`Could not ${this.task}`, {
        detail: own`The provider left an error unhandled: ${errorText(thrown)}\n\n${PROVIDER_BUG}`,
      }),
    );
    return true;
  }

  fail(error: ProviderError): void {
    this.caught(error);
    this.cancel(error);
  }

  /** Ends the call, and returns its diagnostics with secrets hidden and repeats removed. */
  finish(): readonly Diagnostic[] {
    this.nameTimeout();
    const distinct = new Map<string, Diagnostic>();
    for (const found of this.found) {
      const diagnostic = redactedDiagnostic(found, this.task);
      distinct.set(JSON.stringify(diagnostic), diagnostic);
    }
    this.finished = true;
    for (const cleanup of this.cleanups) cleanup();
    return [...distinct.values()];
  }

  /** A library that is cancelled throws an error of its own, which does not say that the time was up. */
  private nameTimeout(): void {
    if (!this.timeout || !this.failed) return;
    const detail = detailText(this.timeout);
    if (this.found.some((found) => found.detail.includes(detail))) return;
    this.found.unshift({ severity: "error", summary: this.timeout.message, detail, path: [] });
  }

  private cancel(reason: Error): void {
    if (!this.signal.aborted) this.controller?.abort(reason);
    this.after(GRACE_MS, () => this.abandon?.(reason));
  }

  private after(milliseconds: number, act: () => void): void {
    if (this.finished) return;
    const timer = setTimeout(act, milliseconds);
    this.cleanups.push(() => clearTimeout(timer));
  }

  /** An author's path in the protocol's terms, by the type of the call's first value. It ends where it goes wrong. */
  resolve(path: AttributePath | undefined): Path {
    const root = this.secrets[0];
    if (path === undefined || !root) return [];
    let site = Site.root(root.type, null);
    for (const key of Array.isArray(path) ? path : [path]) {
      const indexed = ["list", "set", "tuple"].includes(baseOf(site.type).kind);
      const fits = typeof key === "string" ? !indexed : indexed && Number.isSafeInteger(key) && key >= 0;
      if (!fits || !childNode(site.type, key)) break;
      site = site.child(typeof key === "string" ? normalizeText(key) : key);
    }
    return site.path;
  }
}
