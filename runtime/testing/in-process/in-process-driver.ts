import type { Provider } from "../../provider/define-provider.js";
import { Engine } from "../../provider/engine.js";
import type { InstanceAnswer } from "../../resources/shared/calls.js";
import type { DataSourceModel, Model, ResourceModel } from "../../resources/shared/model.js";
import { isWhollyKnown, type Row } from "../../values/value.js";
import { closingErrors } from "../clean-up.js";
import type {
  Change,
  Driver,
  PlanReport,
  Report,
  Setting,
  Stored,
  StoredReport,
  Subject,
  UpgradeReport,
  ValueReport,
} from "../driver.js";
import type { Config } from "../values/given-config.js";
import { sent } from "../values/over-wire.js";
import { applyWalk } from "./apply-walk.js";
import { planWalk } from "./plan-walk.js";
import { load, refresh, sentInstance, store } from "./state.js";
import { Walk } from "./walk.js";

/** Plays core's part without a CLI. */
export class InProcessDriver implements Driver {
  private readonly engine: Engine;
  private haltable: Walk | undefined;

  constructor(provider: Provider) {
    this.engine = new Engine(provider);
  }

  /** Core's side of a new step. */
  walk(setting: Setting): Walk {
    return new Walk(this.engine, setting);
  }

  async validate(_kind: string, model: Model, config: Config, setting: Setting): Promise<Report> {
    const walk = this.walk(setting);
    await walk.validate(model, config.draft);
    return walk.report({});
  }

  async plan(change: Change, setting: Setting): Promise<PlanReport> {
    const walk = this.haltableWalk(setting);
    return walk.report({ plan: (await planWalk(walk, change)) ?? null });
  }

  async apply(change: Change, setting: Setting): Promise<PlanReport & StoredReport> {
    const walk = this.haltableWalk(setting);
    const plan = (await planWalk(walk, change)) ?? null;
    return walk.report({ plan, stored: plan && !walk.putOff ? await applyWalk(walk, change, plan) : change.stored });
  }

  async refresh({ model, stored }: Subject, setting: Setting): Promise<StoredReport> {
    const walk = this.haltableWalk(setting);
    const fresh = (await walk.configure("final")) && (await refresh(walk, model, await load(walk, model, stored)));
    return walk.report({ stored: fresh && !walk.putOff ? store(model, fresh, stored?.tainted === true) : stored });
  }

  import(model: ResourceModel, wanted: string | Row, setting: Setting): Promise<StoredReport> {
    const call =
      typeof wanted === "string"
        ? { id: wanted, identity: null }
        : { id: "", identity: sent(model.identity?.type, wanted) };
    return this.adopt(model, setting, true, (walk) => this.engine.import(model, { ...walk.call, ...call }));
  }

  /** Does what a `moved` block from another resource type does. */
  move(
    model: ResourceModel,
    source: { provider: string; type: string },
    from: Stored,
    setting: Setting,
  ): Promise<StoredReport> {
    const { version, attributes: stored, privateData, identity: sourceIdentity } = from;
    const call = {
      sourceProvider: source.provider,
      sourceType: source.type,
      sourceIdentity,
      version,
      stored,
      privateData,
    };
    return this.adopt(model, setting, false, (walk) => this.engine.move(model, { ...walk.call, ...call }));
  }

  async upgrade(model: ResourceModel, stored: Stored, setting: Setting): Promise<UpgradeReport> {
    const walk = this.walk(setting);
    const loaded = (await walk.configure("final")) ? await load(walk, model, stored) : undefined;
    return walk.report({ value: loaded?.state ?? null, identity: loaded?.identity ?? null });
  }

  async read(model: DataSourceModel, config: Config, setting: Setting): Promise<ValueReport> {
    const walk = this.haltableWalk(setting);
    const ready = await walk.prepare(model, config);
    const answer = ready
      ? await walk.ask(this.engine.readDataSource(model, walk.about(model, config.final)))
      : undefined;
    if (!answer || walk.putOff) return walk.report({ value: null });
    if (!answer.value || !isWhollyKnown(answer.value))
      walk.complain("Provider produced invalid object", "The data source's result is null, or holds an unknown.");
    return walk.report({ value: walk.failed ? null : sent(model.served.type, answer.value) });
  }

  interrupt(): void {
    if (this.haltable) this.haltable.halted = true;
    this.engine.stop();
  }

  async close(): Promise<Error[]> {
    return closingErrors(await this.engine.close());
  }

  /** Core's side of a `plan` or `apply` command, which Ctrl-C halts whatever the provider makes of it. */
  private haltableWalk(setting: Setting): Walk {
    this.haltable = this.walk(setting);
    return this.haltable;
  }

  /** Takes the stub of an object from the provider, and has it filled in. */
  private async adopt(
    model: ResourceModel,
    setting: Setting,
    mustExist: boolean,
    find: (walk: Walk) => Promise<InstanceAnswer>,
  ): Promise<StoredReport> {
    const walk = this.walk(setting);
    const stub = (await walk.configure("final")) ? await walk.ask(find(walk)) : undefined;
    const found = stub && !walk.putOff ? await refresh(walk, model, sentInstance(model, stub.instance)) : undefined;
    if (found && !found.state && mustExist)
      walk.refuse(
        "Cannot import non-existent remote object",
        `The provider's read did not find this ${model.typeName}.`,
      );
    return walk.report({ stored: found && !walk.putOff ? store(model, found, false) : null });
  }
}
