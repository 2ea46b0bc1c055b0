import { hasErrors } from "../../diagnostics/diagnostic.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import type { Engine } from "../../provider/engine.js";
import type { Answer, Call, DeferralReason } from "../../resources/shared/calls.js";
import type { Model } from "../../resources/shared/model.js";
import type { Path } from "../../values/paths/path.js";
import type { Row } from "../../values/value.js";
import type { Report, Setting } from "../driver.js";
import type { Config } from "../values/given-config.js";
import { sent } from "../values/over-wire.js";

/** What the provider is told that the CLI is. */
const TERRAFORM_VERSION = "1.16.0";

/** Core's side of one step: it makes the calls, and gathers what goes wrong. */
export class Walk {
  readonly engine: Engine;
  /** After Ctrl-C, core stores what an apply call in progress answers, and goes no further. */
  halted = false;
  /** What every call carries. */
  readonly call: Call;
  private readonly provider: Config;
  private readonly diagnostics: Report["diagnostics"][number][] = [];
  private readonly valid = new Set<Row>();
  private deferred: DeferralReason | undefined;

  constructor(engine: Engine, { provider, meta, deferral, writeOnly }: Setting) {
    this.engine = engine;
    this.provider = provider;
    this.call = {
      capabilities: { deferral, writeOnly, computedBlocks: true, plannedPrivate: true },
      meta: sent(engine.model.meta?.type, meta?.final ?? null),
    };
  }

  get failed(): boolean {
    return hasErrors(this.diagnostics);
  }

  /** Whether the provider has put something off. */
  get putOff(): boolean {
    return this.deferred !== undefined;
  }

  /** Takes in the provider's answer. Undefined if it has an error, or the walk is halted. */
  async ask<T extends Answer>(pending: T | Promise<T>): Promise<T | undefined> {
    const answer = await pending;
    for (const diagnostic of answer.diagnostics) this.diagnostics.push({ ...diagnostic, source: "provider" });
    this.deferred ??= answer.deferred;
    return this.halted || hasErrors(answer.diagnostics) ? undefined : answer;
  }

  /** Raises an error of core's own about the provider. */
  complain(summary: string, problem: string, path: Path = []): void {
    this.diagnostics.push({ severity: "error", summary, detail: `${problem} ${PROVIDER_BUG}`, path, source: "core" });
  }

  /** Raises an error of core's own about what the user asked for. */
  refuse(summary: string, detail: string): void {
    this.diagnostics.push({ severity: "error", summary, detail, path: [], source: "core" });
  }

  /** The call about a configuration block. */
  about(model: Model, config: Row): Call & { readonly config: Row } {
    return { ...this.call, config: sent(model.served.type, config) };
  }

  /** Validates a configuration. Core does so several times over; a value that has passed is not asked about again. */
  async validate(model: Model, config: Row): Promise<boolean> {
    if (this.valid.has(config)) return true;
    const answer = await this.ask(this.engine.validate(model, this.about(model, config)));
    if (answer) this.valid.add(config);
    return answer !== undefined;
  }

  /** Starts the provider for a plan or an apply. The real CLI has a new process, and so a new client, for each. */
  async configure(time: "draft" | "final"): Promise<boolean> {
    const model = this.engine.model.config;
    if (!(await this.validate(model, this.provider[time]))) return false;
    const call = { ...this.about(model, this.provider[time]), terraformVersion: TERRAFORM_VERSION };
    return (await this.ask(this.engine.configure(call))) !== undefined;
  }

  /** All that comes before a call that needs its configuration known. */
  async prepare(model: Model, { draft, final }: Config): Promise<boolean> {
    return (await this.validate(model, draft)) && (await this.configure("final")) && this.validate(model, final);
  }

  /** What the step answers. */
  report<T extends object>(result: T): T & Report {
    if (this.halted) this.refuse("execution halted", "");
    return { ...result, diagnostics: this.diagnostics, deferred: this.deferred };
  }
}
