import { hasErrors } from "../../diagnostics/diagnostic.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import { type Json, PrivateStore } from "../../resources/shared/private-state.js";
import { fromStored } from "../../values/conversion/stored.js";
import { didYouMean } from "../../values/nearest-name.js";
import { terraformType } from "../../values/types/type-node.js";
import { isRow, isWhollyKnown, type Row } from "../../values/value.js";
import type { Change, Setting, Stored, StoredReport } from "../driver.js";
import { checkOptions } from "../options.js";
import { blamingTest, type Config, finalConfig, givenValue, readConfig } from "../values/given-config.js";
import { readStored } from "../values/given-state.js";
import { sent } from "../values/over-wire.js";
import { plainValue } from "../values/plain-value.js";
import { judge, type StepOptions, type StepResult } from "./expectation.js";
import { changedPaths, perpetualDiff, plainState, planResult } from "./plan-result.js";
import type * as steps from "./resource-steps.js";
import { knownConfig, type Stage } from "./stage.js";

type StateResult = steps.StateResult<Resource, null>;

/** `ResourceSteps` without its types. */
export class ResourceInstance {
  private readonly stage: Stage;
  private readonly model: ResourceModel;
  private readonly destroyAtEnd: boolean;
  private stored: Stored | null = null;
  /** What surrounded the step that stored it. A later `provider` block may be broken, or lead elsewhere. */
  private storedUnder: Setting | undefined;
  /** What is stored, under the present schema. */
  private current: { readonly state: Row | null; readonly identity: Row | null } = { state: null, identity: null };

  constructor(stage: Stage, model: ResourceModel, destroyAtEnd: boolean) {
    this.stage = stage;
    this.model = model;
    this.destroyAtEnd = destroyAtEnd;
  }

  validate(given: unknown, options: StepOptions = {}): Promise<StepResult> {
    const { stage, model } = this;
    return stage.step(options, async (setting) => {
      const config = readConfig(model.typeName, model.served, given);
      return judge(this.title("validate"), await stage.driver.validate("resource", model, config, setting), options);
    });
  }

  plan(given: unknown, options: steps.PlanOptions = {}): Promise<steps.PlanResult<Resource, null>> {
    const { stage, model } = this;
    return stage.step(
      options,
      async (setting) => {
        const config = readConfig(model.typeName, model.served, given);
        const report = await stage.driver.plan(this.change(config, options), setting);
        return { ...judge(this.title("plan"), report, options), ...planResult(model, report.plan) };
      },
      ["replace", "ignoreChanges"],
    );
  }

  apply(given: unknown, options: steps.ApplyOptions = {}): Promise<steps.ApplyResult<Resource, null>> {
    const { stage, model } = this;
    return stage.step(
      options,
      async (setting) => {
        const config = knownConfig(model, given);
        if (!setting.deferral && !isWhollyKnown(setting.provider.final))
          throw new TypeError(
            "The provider's configuration holds an unknown, which apply cannot take. Use later(value).",
          );
        const report = await stage.driver.apply(this.change(config, options), setting);
        this.keep(report.stored, setting);
        const diagnostics = [...report.diagnostics];
        if (!options.allowDiff && !report.deferred && !hasErrors(diagnostics)) {
          const after: Setting = { ...setting, provider: finalConfig(setting.provider) };
          const next = await stage.driver.plan(this.change(finalConfig(config), { ...options, replace: false }), after);
          for (const diagnostic of next.diagnostics) if (diagnostic.severity === "error") diagnostics.push(diagnostic);
          diagnostics.push(...perpetualDiff(model, next.plan));
        }
        const result = this.result("apply", { ...report, diagnostics }, setting, options);
        return { ...result, ...planResult(model, report.plan) };
      },
      ["replace", "ignoreChanges", "allowDiff"],
    );
  }

  destroy(options: StepOptions = {}): Promise<steps.ApplyResult<Resource, null>> {
    const { stage, model } = this;
    return stage.step(options, async (setting) => {
      const report = await stage.driver.apply(this.change(null, {}), {
        ...setting,
        provider: finalConfig(setting.provider),
      });
      const result = this.result("destroy", report, setting, options);
      // The test has seen this fail, so the same failure at the end must not fail the test.
      if (stage.leftovers.has(this)) stage.leftovers.set(this, () => this.cleanUp({ allowErrors: true }));
      return { ...result, ...planResult(model, report.plan) };
    });
  }

  refresh(options: StepOptions = {}): Promise<steps.RefreshResult<Resource>> {
    const { stage, model } = this;
    return stage.step(options, async (setting) => {
      const before = this.current.state;
      const report = await stage.driver.refresh({ model, stored: this.stored }, setting);
      return {
        ...this.result("refresh", report, setting, options),
        changedPaths: changedPaths(model, before, this.current.state),
      };
    });
  }

  import(wanted: unknown, options: StepOptions = {}): Promise<StateResult> {
    const { stage, model } = this;
    return this.begin("import", options, async (setting) => {
      if (typeof wanted === "string") return stage.driver.import(model, wanted, setting);
      const type = model.identity?.type;
      if (!type) throw new TypeError(`${model.typeName} has no identity. Import it by an id, which is a string.`);
      const identity = blamingTest("The identity", () => givenValue(terraformType(type), wanted));
      if (!isRow(identity) || !isWhollyKnown(identity)) throw new TypeError("The identity must be a known object.");
      return stage.inProcess("Import by identity").import(model, identity, setting);
    });
  }

  upgrade(given: steps.GivenState, options: StepOptions = {}): Promise<StateResult> {
    return this.begin("upgrade", options, async (setting) => {
      checkOptions("The stored state", given, ["version", "state", "identity", "privateState"]);
      const stored = readStored(given);
      const report = await this.stage.driver.upgrade(this.model, stored, setting);
      // As in a real state file, the old form stays until a refresh or an apply writes the new one.
      if (report.value) this.keep(stored, setting, { state: report.value, identity: report.identity });
      return { ...report, stored: this.stored };
    });
  }

  move(source: steps.MoveSource, options: StepOptions = {}): Promise<StateResult> {
    const { stage, model } = this;
    return this.begin("move", options, async (setting) => {
      checkOptions("The source of a move", source, [
        "type",
        "provider",
        "version",
        "state",
        "identity",
        "privateState",
      ]);
      const parts = (source.provider ?? stage.model.name).split("/");
      const provider = ["registry.terraform.io", "hashicorp", ...parts].filter(
        (_, at) => at < 3 - parts.length || at > 1,
      );
      const from = { provider: provider.join("/"), type: source.type };
      return stage.inProcess("A move").move(model, from, readStored(source), setting);
    });
  }

  generateConfig(options: StepOptions = {}): Promise<StepResult & { config: object | null }> {
    const { stage, model } = this;
    return stage.step(options, async (setting) => {
      const walk = stage.inProcess("Generating configuration").walk(setting);
      const { state } = this.current;
      if (!state) throw new TypeError(`This ${model.typeName} holds no object yet. Import or apply one first.`);
      const ready = await walk.configure("final");
      const answer = ready ? await walk.ask(walk.engine.generateConfig(model, { ...walk.call, state })) : undefined;
      const config = plainState(model, sent(model.served.type, answer?.value ?? null));
      return { ...judge(this.title("generateConfig"), walk.report({}), options), config };
    });
  }

  forget(): void {
    this.keep(null, this.stage.setting);
  }

  privateState(key: string): Json | undefined {
    return new PrivateStore(this.stored?.privateData ?? new Uint8Array()).get(key);
  }

  private title(step: string): string {
    return `The ${step} step of ${this.model.typeName}`;
  }

  private change(config: Config | null, { replace = false, ignoreChanges: ignored = [] }: steps.PlanOptions): Change {
    const { model, stored } = this;
    const names = model.served.fields.map(({ name }) => name);
    const stray = ignored.find((name) => !names.includes(name));
    if (stray !== undefined)
      throw new TypeError(
        `ignoreChanges takes the names of attributes and blocks, not ${JSON.stringify(stray)}.${didYouMean(stray, names)}`,
      );
    return { model, stored, config, replace, ignored };
  }

  /** Runs a step that brings an object from elsewhere. */
  private begin(
    step: string,
    options: StepOptions,
    work: (setting: Setting) => Promise<StoredReport>,
  ): Promise<StateResult> {
    return this.stage.step(options, async (setting) => {
      if (this.stored)
        throw new TypeError(
          `${this.title(step)} would lose the object that it holds. Call forget(), or use a new instance.`,
        );
      return this.result(step, await work(setting), setting, options);
    });
  }

  private cleanUp(options?: StepOptions): Promise<unknown> {
    this.stage.setting = this.storedUnder ?? this.stage.setting;
    return this.destroy(options);
  }

  private keep(stored: Stored | null, setting: Setting, upgraded?: ResourceInstance["current"]): void {
    if (stored === this.stored) return;
    const { served, identity } = this.model;
    this.stored = stored;
    if (isWhollyKnown(setting.provider.final)) this.storedUnder = setting;
    this.current = upgraded ?? {
      state: fromStored(terraformType(served.type), stored?.attributes) as Row | null,
      identity: identity
        ? (fromStored(terraformType(identity.type), stored?.identity?.attributes) as Row | null)
        : null,
    };
    if (stored && this.destroyAtEnd) this.stage.leftovers.set(this, () => this.cleanUp());
    else this.stage.leftovers.delete(this);
  }

  private result(step: string, report: StoredReport, setting: Setting, options: StepOptions): StateResult {
    this.keep(report.stored, setting);
    const { model, current } = this;
    return {
      ...judge(this.title(step), report, options),
      state: plainState(model, current.state),
      identity: model.identity ? (plainValue(model.identity.type, current.identity) as StateResult["identity"]) : null,
      tainted: this.stored?.tainted === true,
    };
  }
}
