import { setMaxListeners } from "node:events";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { log } from "../diagnostics/log.js";
import { Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { own } from "../diagnostics/own-words.js";
import { ProviderError } from "../diagnostics/provider-error.js";
import { takeUnreportedStrays } from "../diagnostics/stray-errors.js";
import type { FunctionModel } from "../functions/function-model.js";
import { type FunctionAnswer, runFunction } from "../functions/run-function.js";
import { invokeAction, planAction } from "../resources/action/run-action.js";
import { Leases } from "../resources/ephemeral/leases.js";
import { listObjects } from "../resources/list/list-objects.js";
import { importResource, moveResource } from "../resources/managed/adopt-resource.js";
import { applyResource } from "../resources/managed/apply-resource.js";
import { checkCliSupport } from "../resources/managed/cli-support.js";
import { CreatedObjects } from "../resources/managed/created-objects.js";
import { generateConfig } from "../resources/managed/generate-config.js";
import { planResource } from "../resources/managed/plan-resource.js";
import { readResource } from "../resources/managed/read-resource.js";
import { upgradeIdentity, upgradeState } from "../resources/managed/upgrade-resource.js";
import type * as calls from "../resources/shared/calls.js";
import { readDataSource } from "../resources/shared/look-up.js";
import type {
  ActionModel,
  DataSourceModel,
  EphemeralModel,
  ListModel,
  Model,
  ResourceModel,
} from "../resources/shared/model.js";
import type { RunCall } from "../resources/shared/run-call.js";
import { Scope, type Session } from "../resources/shared/scope.js";
import { within } from "../resources/shared/within.js";
import type { Value } from "../values/value.js";
import type { Catalog } from "./catalog.js";
import { checkMeta } from "./check-meta.js";
import { Configuration } from "./configuration.js";
import type { Provider } from "./define-provider.js";
import { CLOSING_MS, closing } from "./lifetime.js";
import { type ProviderModel, providerModel } from "./provider-model.js";

// An `open` that has just answered holds its lease only after its own promises have run.
const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

// Other requests may say that deferral is allowed too, but their responses cannot carry one, and would pass for success.
const DEFERRABLE: ReadonlySet<string> = new Set(["read", "plan", "import", "open", "configure"]);

/**
 * Runs a provider on plain values. It knows nothing of gRPC or of encodings, and its methods do not throw: every
 * problem is a diagnostic in the answer. One engine stands for one provider configuration.
 */
export class Engine {
  readonly model: ProviderModel;
  private readonly configuration: Configuration;
  /** Terraform calls functions in a process that it shows no provider block, so one that has seen it is OpenTofu's. */
  private hasSeenConfig = false;
  private terraformVersion: string | undefined;
  /** Terraform says that it allows deferral when it configures, and forgets to say so again when it opens. */
  private mayDeferOpen = false;
  private stopper: AbortController | undefined;
  private readonly running = new Set<Promise<unknown>>();
  private created = new CreatedObjects();
  private closed: Promise<readonly Diagnostic[]> | undefined;
  private readonly run: RunCall = (...args) => this.answer(...args);
  private readonly leases = new Leases(this.run);

  constructor(provider: Provider) {
    this.model = providerModel(provider);
    this.configuration = new Configuration(provider, this.model);
  }

  private get session(): Session {
    return this.configuration.session;
  }

  /** The provider's functions, with those that its configuration has added. */
  get functions(): Catalog<FunctionModel> {
    return (this.session.status === "ready" && this.configuration.functions) || this.model.functions;
  }

  /** Whether the configuration would add functions, but is not known yet. */
  get awaitsFunctions(): boolean {
    return this.session.status === "unknown" && this.model.config.declaration.functions !== undefined;
  }

  /** Aborts the signal of every call in progress. Later calls run normally. */
  stop(): void {
    this.stopper?.abort(new ProviderError("Interrupted", { detail: own`Terraform asked the provider to stop.` }));
    this.stopper = undefined;
  }

  /**
   * Ends the provider: it stops the calls in progress, closes the leases that are still open and then the client, and
   * lets go of the configuration. No call is left to carry what goes wrong, so that is logged, and returned for tests.
   */
  close(): Promise<readonly Diagnostic[]> {
    this.closed ??= this.closeInOrder().finally(() => {
      this.closed = undefined;
    });
    return this.closed;
  }

  callFunction(model: FunctionModel, args: readonly Value[], call: calls.Call = {}): Promise<FunctionAnswer> {
    const { status, client } = this.session;
    const supply = status === "ready" ? { client } : status === "unknown" || this.hasSeenConfig ? "later" : "never";
    return this.tracked(runFunction(model, args, this.operation("call the function", call), supply));
  }

  /** Validates the configuration of the provider (`model.config`), a resource or any other kind. */
  validate(model: Model, call: calls.ConfigCall): Promise<calls.Answer> {
    if (model === this.model.config) this.hasSeenConfig = true;
    return this.answer("validate", model, call, [call.config], async (scope) => {
      await scope.attempt(() => scope.validate(model, call.config));
      return {};
    });
  }

  async configure(call: calls.ConfigCall & { readonly terraformVersion: string }): Promise<calls.Answer> {
    this.hasSeenConfig = false;
    this.terraformVersion = call.terraformVersion;
    this.mayDeferOpen = call.capabilities?.deferral === true;
    this.created = new CreatedObjects();
    const problems = this.configuration.needsClosing ? await this.closeClient() : [];
    return this.answer("configure", this.model.config, call, [call.config], async (scope) => {
      // The new client does not suffer from the old one's trouble.
      for (const { summary, detail } of problems) scope.operation.report("warning", summary, detail);
      await this.configuration.open(call.config, call.terraformVersion, scope);
      return {};
    });
  }

  upgradeState(model: ResourceModel, call: calls.UpgradeCall): Promise<calls.ValueAnswer> {
    return this.answer("upgrade the state of", model, call, [], (scope) => upgradeState(model, call, scope));
  }

  upgradeIdentity(model: ResourceModel, call: calls.UpgradeCall): Promise<calls.ValueAnswer> {
    return this.answer("upgrade the identity of", model, call, [], (scope) => upgradeIdentity(model, call, scope));
  }

  read(model: ResourceModel, call: calls.ReadCall): Promise<calls.InstanceAnswer> {
    return this.answer("read", model, call, [call.current.state], async (scope) =>
      (await checkMeta(this.model, call, scope)) ? readResource(model, call, scope) : { instance: call.current },
    );
  }

  plan(model: ResourceModel, call: calls.PlanCall): Promise<calls.PlanAnswer> {
    return this.answer("plan", model, call, [call.config, call.prior.state], async (scope) =>
      checkCliSupport(model, call, scope) && (await checkMeta(this.model, call, scope))
        ? planResource(model, call, scope)
        : { instance: call.prior, replace: [] },
    );
  }

  apply(model: ResourceModel, call: calls.ApplyCall): Promise<calls.InstanceAnswer> {
    const verb = call.planned.state ? (call.prior ? "update" : "create") : "delete";
    return this.answer(verb, model, call, [call.config, call.prior, call.planned.state], (scope) =>
      applyResource(model, call, this.created, scope),
    );
  }

  /** The answer's state is null only if there is an error. */
  import(model: ResourceModel, call: calls.ImportCall): Promise<calls.InstanceAnswer> {
    return this.answer("import", model, call, [], (scope) => importResource(model, call, scope));
  }

  move(model: ResourceModel, call: calls.MoveCall): Promise<calls.InstanceAnswer> {
    return this.answer("move an object to", model, call, [], (scope) => moveResource(model, call, this.model, scope));
  }

  generateConfig(model: ResourceModel, call: calls.GenerateConfigCall): Promise<calls.ValueAnswer> {
    return this.answer("generate configuration for", model, call, [call.state], (scope) =>
      generateConfig(model, call, scope),
    );
  }

  readDataSource(model: DataSourceModel, call: calls.ConfigCall): Promise<calls.ValueAnswer> {
    return this.answer("read", model, call, [call.config], async (scope) =>
      (await checkMeta(this.model, call, scope)) ? readDataSource(model, call, scope) : { value: null },
    );
  }

  open(model: EphemeralModel, call: calls.ConfigCall): Promise<calls.OpenAnswer> {
    return this.leases.open(model, call);
  }

  renew(model: EphemeralModel, call: calls.LeaseCall): Promise<calls.LeaseAnswer> {
    return this.leases.renew(model, call);
  }

  closeEphemeral(model: EphemeralModel, call: calls.LeaseCall): Promise<calls.Answer> {
    return this.leases.close(model, call);
  }

  /** Emits the objects found, then answers with the diagnostics. */
  list(model: ListModel, call: calls.ListCall): Promise<calls.Answer> {
    return listObjects(model, call, this.run);
  }

  planAction(model: ActionModel, call: calls.ConfigCall): Promise<calls.Answer> {
    return this.answer("plan", model, call, [call.config], (scope) => planAction(model, call, scope));
  }

  invokeAction(model: ActionModel, call: calls.InvokeCall): Promise<calls.Answer> {
    return this.answer("run", model, call, [call.config], (scope) => invokeAction(model, call, scope));
  }

  private async closeInOrder(): Promise<readonly Diagnostic[]> {
    this.stop();
    const problems: Diagnostic[] = [];
    if (this.running.size > 0)
      await within(CLOSING_MS.calls, Promise.allSettled(this.running).then(nextTurn), undefined);
    if (this.leases.isAnyOpen) problems.push(...(await closing("leases", this.leases.closeAll())));
    if (this.configuration.needsClosing) problems.push(...(await this.closeClient()));
    for (const { severity, summary, detail } of problems)
      log[severity === "error" ? "error" : "warn"](summary, { detail });
    this.stop();
    this.configuration.forget();
    return problems;
  }

  private closeClient(): Promise<readonly Diagnostic[]> {
    const answer = this.answer("close", this.model.config, {}, [], async (scope) => {
      await this.configuration.closeClient(scope);
      return {};
    });
    return closing(
      "client",
      answer.then(({ diagnostics }) => diagnostics),
    );
  }

  private async tracked<T>(work: Promise<T>): Promise<T> {
    this.running.add(work);
    try {
      return await work;
    } finally {
      this.running.delete(work);
    }
  }

  private operation(task: string, call: calls.Call): Operation {
    if (!this.stopper) {
      this.stopper = new AbortController();
      setMaxListeners(0, this.stopper.signal);
    }
    const operation = new Operation(task, [this.stopper.signal, call.signal]);
    operation.origin = { provider: this.model.name, terraformVersion: this.terraformVersion };
    return operation;
  }

  private async answer<T extends object>(
    verb: string,
    model: Model,
    call: calls.Call,
    values: readonly Value[],
    work: (scope: Scope) => Promise<T>,
  ): Promise<T & calls.Answer> {
    const operation = this.operation(`${verb} ${model.typeName}`, call);
    operation.showsWarnings = true;
    for (const value of values.length > 0 ? values : [null]) operation.hide(model.served.type, value);
    if (this.model.meta && call.meta) operation.hide(this.model.meta.type, call.meta);
    const { deferral = false, writeOnly = false } = call.capabilities ?? {};
    const capabilities = {
      deferral: (deferral && DEFERRABLE.has(verb)) || (verb === "open" && this.mayDeferOpen),
      writeOnly,
    };
    const scope = new Scope(operation, { ...call, capabilities }, this.session, this.model.meta);
    const result = await this.tracked(work(scope));
    // An error would taint an object that has nothing to do with it.
    for (const text of takeUnreportedStrays())
      operation.report("warning", "The provider left an error unhandled", `${text}\n\n${PROVIDER_BUG}`);
    return { ...result, diagnostics: operation.finish(), ...(scope.deferred && { deferred: scope.deferred }) };
  }
}
