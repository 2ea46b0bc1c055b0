import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Operation } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { withDefaults } from "../../schema/defaults.js";
import { underNewNames } from "../../schema/renames.js";
import type { Schema } from "../../schema/schema.js";
import { type ToHandlerOptions, toHandler } from "../../values/conversion/to-handler.js";
import { formatPath, stepKey } from "../../values/paths/path.js";
import type { Site } from "../../values/paths/site.js";
import type { TypeNode } from "../../values/types/type-node.js";
import type { Row, Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import type { Call, DeferralReason } from "./calls.js";
import type { Declaration, Handler } from "./declarations.js";
import { Deferral, type DeferralContext } from "./deferral.js";
import type { Model } from "./model.js";
import { withSdkMaps } from "./sdkv2.js";
import { validateConfig, validateOldNames } from "./validate-config.js";

/** What the provider's configuration has come to. */
export interface Session {
  readonly status: "unconfigured" | "unknown" | "ready";
  readonly client?: unknown;
  /** The configuration with its defaults, for those attributes whose default is one of its settings. */
  readonly settings?: Site;
  /** Why the status is `"unknown"`, if `configure` has put itself off. */
  readonly deferral?: Deferral;
}

/** What every lifecycle function works in: one call, and what its handlers are given. */
export class Scope {
  readonly operation: Operation;
  /** Set once the call has been put off. */
  deferred: DeferralReason | undefined;
  private readonly call: Call;
  private readonly session: Session;
  private readonly metaSchema: Schema | undefined;

  constructor(operation: Operation, call: Call, session: Session, metaSchema: Schema | undefined) {
    this.operation = operation;
    this.call = call;
    this.session = session;
    this.metaSchema = metaSchema;
  }

  get canDefer(): boolean {
    return this.call.capabilities?.deferral === true;
  }

  get settings(): Site | undefined {
    return this.session.settings;
  }

  /** Runs work that includes an author's code. Whatever goes wrong becomes a diagnostic, and the result undefined. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await this.operation.run(work);
    } catch (thrown) {
      if (thrown instanceof ValueError) this.report(thrown, own`Invalid configuration`, "");
      else if (!this.putsOff(thrown)) this.operation.caught(thrown);
      return undefined;
    }
  }

  /** Whether what was thrown is a deferral that the CLI allows; if so, the call is now put off. */
  putsOff(thrown: unknown): boolean {
    if (!(thrown instanceof Deferral && this.canDefer)) return false;
    this.deferred = thrown.reason;
    return true;
  }

  /** Reports a value that does not fit its type. */
  report(error: ValueError, summary: string, advice: string, severity: Diagnostic["severity"] = "error"): void {
    const path = this.operation.resolve(error.path.map(stepKey));
    this.operation.report(
      severity,
      summary,
      `${formatPath(path) || "The value"} ${error.problem}.${advice && ` ${advice}`}`,
      path,
    );
  }

  /** Whether the definition needs a client that cannot be made until the provider's configuration is known. */
  awaitsClient({ providerConfig }: Declaration): boolean {
    return providerConfig !== undefined && this.session.status === "unknown";
  }

  /** Why a definition that awaits its client is put off. */
  get reasonToWait(): DeferralReason {
    return this.session.deferral?.reason ?? "provider_config_unknown";
  }

  /** The client, for a definition that may do without one. */
  clientIfAny({ providerConfig }: Declaration): unknown {
    return providerConfig === undefined ? undefined : this.session.client;
  }

  /** Whether the definition's handlers can be run. */
  hasClient({ providerConfig }: Declaration): boolean {
    return providerConfig === undefined || this.session.status === "ready";
  }

  /** The client, or the reason why there is none. */
  client(declaration: Declaration): unknown {
    if (this.hasClient(declaration)) return this.clientIfAny(declaration);
    const summary = own`Could not ${this.operation.task}`;
    if (!this.awaitsClient(declaration))
      throw new ProviderError(summary, { detail: own`The provider has not been configured.` });
    if (this.session.deferral) throw this.session.deferral;
    const advice = own`Apply what it depends on first, with -target. A data source can instead wait until apply, with depends_on.`;
    throw new Deferral(
      "provider_config_unknown",
      summary,
      own`The provider's configuration is not known until apply. ${advice}`,
    );
  }

  /** The module's `provider_meta` block, as handlers see it. */
  meta(): unknown {
    const { metaSchema, call } = this;
    return metaSchema && call.meta
      ? this.see(metaSchema.seen.config, withDefaults(metaSchema.fields, call.meta), "provider_meta")
      : null;
  }

  /** What a handler needs in order to put its work off. */
  deferral(): DeferralContext {
    return {
      canDefer: this.canDefer,
      defer: (reason, message) => {
        throw new Deferral(reason, message);
      },
    };
  }

  /** Calls a handler with what every handler gets, and `context`. What is `dear` to make is made only if it is read. */
  invoke(handler: Handler, context: object, dear: Readonly<Record<string, () => unknown>> = {}): unknown {
    const { operation } = this;
    const whole = {
      ...context,
      warn: operation.warn,
      get signal(): AbortSignal {
        return operation.signal;
      },
    };
    for (const [name, make] of Object.entries(dear)) {
      let made: { readonly value: unknown } | undefined;
      const get = (): unknown => {
        made ??= { value: make() };
        return made.value;
      };
      Object.defineProperty(whole, name, { enumerable: true, get });
    }
    return handler(whole);
  }

  /** The value as a handler sees it. `what` names it if it does not fit its type. */
  see(type: TypeNode, value: Value, what: string, options?: ToHandlerOptions): unknown {
    try {
      return toHandler(type, value, options);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const keys = error.path.map(stepKey);
      const place = formatPath(this.operation.resolve(keys)) || formatPath(error.path.slice(0, 1)) || "it";
      throw new ProviderError(own`Could not ${this.operation.task}`, {
        detail: own`In the ${what}, ${place} ${error.problem}.`,
        path: keys,
      });
    }
  }

  /** The configuration with its defaults. From here on its secrets are hidden. */
  effective({ fields, type }: Schema, config: Row): Row {
    const effective = withDefaults(fields, underNewNames(fields, config), this.settings);
    this.operation.hide(type, effective);
    return effective;
  }

  /** Validates a configuration. With `errorsOnly`, it is a second look, now that more is known. */
  async validate(
    model: Model,
    config: Row,
    options: { errorsOnly?: boolean; writeOnlyAllowed?: boolean } = {},
  ): Promise<boolean> {
    const writeOnlyAllowed = this.call.capabilities?.writeOnly === true;
    const { typeName, extended, served } = model;
    if (served !== extended) validateOldNames(model, config, this.operation, options.errorsOnly);
    const named = underNewNames(extended.fields, config);
    const written = model.declaration.portedFrom ? withSdkMaps(extended.fields, named) : named;
    await validateConfig(extended, written, this.operation, { subject: typeName, writeOnlyAllowed, ...options });
    return !this.operation.failed;
  }
}
