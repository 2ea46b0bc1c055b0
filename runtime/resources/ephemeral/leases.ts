import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import type { SecretSource } from "../../diagnostics/redaction.js";
import type { Answer, Call, ConfigCall, LeaseAnswer, LeaseCall, OpenAnswer } from "../shared/calls.js";
import { lookUp } from "../shared/look-up.js";
import type { EphemeralModel } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";
import type { RunCall } from "../shared/run-call.js";
import { within } from "../shared/within.js";

// Core renews at once when the time has passed, so an API that keeps giving its final expiry would be called nonstop.
const MIN_RENEWAL_MS = 1000;

// As the provider ends, one slow close must not use up the time of the others. They start after this much in all.
const TURNS_MS = 2000;

/** What links the calls of one ephemeral resource. */
class Lease {
  readonly privateState = new PrivateStore(new Uint8Array());
  /** Those of its configuration and its value. */
  secrets: readonly SecretSource[] = [];
  renewalErrors: readonly Diagnostic[] = [];
  private time: Date | null = null;
  readonly model: EphemeralModel;

  constructor(model: EphemeralModel) {
    this.model = model;
  }

  readonly renewAt = (time: Date): void => {
    if (!this.model.declaration.renew)
      throw new TypeError(`renewAt was called, but there is no renew handler. ${PROVIDER_BUG}`);
    if (!(time instanceof Date) || Number.isNaN(time.getTime()))
      throw new TypeError(`renewAt needs a valid Date. ${PROVIDER_BUG}`);
    this.time = time;
  };

  /** The time that the last handler asked for, once. */
  takeTime(): Date | null {
    const { time } = this;
    this.time = null;
    return time;
  }
}

const keyOf = ({ privateData }: LeaseCall): string => Buffer.from(privateData).toString();

/**
 * The ephemeral resources that are open. Core gets only a handle as their private data, because Terraform would give
 * `close` the data of `open`, whatever `renew` has made of it since.
 */
export class Leases {
  private readonly held = new Map<string, Lease>();
  private readonly run: RunCall;
  private count = 0;

  constructor(run: RunCall) {
    this.run = run;
  }

  async open(model: EphemeralModel, call: ConfigCall): Promise<OpenAnswer> {
    const lease = new Lease(model);
    let returned = false;
    const handler = async (context: object): Promise<unknown> => {
      const result = await model.declaration.open(context);
      returned = true;
      return result;
    };
    const answer = await this.run("open", model, call, [call.config], async (scope) => {
      lease.secrets = scope.operation.secrets;
      const context = (): object => ({ privateState: lease.privateState, renewAt: lease.renewAt });
      return { value: await lookUp(model, "open", handler, call.config, context, scope) };
    });
    if (!hasErrors(answer.diagnostics) && !answer.deferred) {
      const key = String(++this.count);
      this.held.set(key, lease);
      return { ...answer, privateData: Buffer.from(key), renewAt: lease.takeTime() };
    }
    // Core never closes what failed to open or was put off. The caller's signal is left out, as it may be the cause.
    const made = returned || lease.privateState.bytes.length > 0;
    const closing = made ? (await this.step("close", model, {}, lease)).diagnostics : [];
    return {
      ...answer,
      diagnostics: [...answer.diagnostics, ...closing],
      privateData: new Uint8Array(),
      renewAt: null,
    };
  }

  async renew(model: EphemeralModel, call: LeaseCall): Promise<LeaseAnswer> {
    const lease = this.held.get(keyOf(call));
    const { diagnostics } = await this.step("renew", model, call, lease);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (lease) lease.renewalErrors = errors;
    const time = lease?.takeTime();
    const renewAt = time && errors.length === 0 ? new Date(Math.max(+time, Date.now() + MIN_RENEWAL_MS)) : null;
    return { diagnostics, privateData: call.privateData, renewAt };
  }

  async close(model: EphemeralModel, call: LeaseCall): Promise<Answer> {
    const lease = this.held.get(keyOf(call));
    this.held.delete(keyOf(call));
    const { diagnostics } = await this.step("close", model, call, lease);
    // Terraform drops the diagnostics of a renewal, which would leave the user to wonder why a token expired.
    const reminders = (lease?.renewalErrors ?? []).map(
      ({ summary, detail }): Diagnostic => ({
        severity: "warning",
        summary: `${model.typeName} was not renewed`,
        detail: detail ? `${summary}: ${detail}` : summary,
        path: [],
      }),
    );
    return { diagnostics: [...reminders, ...diagnostics] };
  }

  /** Whether any lease is open. */
  get isAnyOpen(): boolean {
    return this.held.size > 0;
  }

  /** Closes the leases that core has left open, as it does after a failed apply or Ctrl-C. */
  async closeAll(): Promise<Diagnostic[]> {
    // One lease may have been opened with the value of an earlier one.
    const newestFirst = [...this.held.values()].reverse();
    this.held.clear();
    const diagnostics: Diagnostic[] = [];
    const closing: Promise<number>[] = [];
    for (const lease of newestFirst) {
      const closed = this.step("close", lease.model, {}, lease).then((answer) =>
        diagnostics.push(...answer.diagnostics),
      );
      await within(TURNS_MS / newestFirst.length, closed, 0);
      closing.push(closed);
    }
    await Promise.all(closing);
    return diagnostics;
  }

  private step(step: "renew" | "close", model: EphemeralModel, call: Call, lease: Lease | undefined): Promise<Answer> {
    const { declaration, typeName } = model;
    return this.run(step, model, call, [], async (scope) => {
      await scope.attempt(() => {
        if (!lease) throw new ProviderError(`Could not ${step} ${typeName}`, { detail: "It is not open." });
        scope.operation.secrets.push(...lease.secrets);
        const handler = declaration[step];
        const context = { privateState: lease.privateState, ...(step === "renew" && { renewAt: lease.renewAt }) };
        return handler && scope.invoke(handler, { ...context, client: scope.client(declaration) });
      });
      return {};
    });
  }
}
