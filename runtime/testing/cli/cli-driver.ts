import { hasErrors } from "../../diagnostics/diagnostic.js";
import type { Provider } from "../../provider/define-provider.js";
import { Engine } from "../../provider/engine.js";
import { type ProviderModel, providerModel } from "../../provider/provider-model.js";
import type { DataSourceModel, Model, ResourceModel } from "../../resources/shared/model.js";
import { fromStored } from "../../values/conversion/stored.js";
import type { Path } from "../../values/paths/path.js";
import { childNode, stepInto, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { isWhollyKnown, type Row } from "../../values/value.js";
import type * as steps from "../driver.js";
import { hcl } from "../hcl/hcl.js";
import { type Config, finalConfig } from "../values/given-config.js";
import { sent } from "../values/over-wire.js";
import { type CliResult, commandError } from "./cli-process.js";
import { type Module, moduleText, NAME } from "./module-text.js";
import { diagnosticsInText, Recording } from "./recording.js";
import { Sandbox, STATE_FILE } from "./sandbox.js";
import { stateText, storedIn } from "./state-file.js";

const PLAN_FILE = "saved.tfplan";
const APPLY = ["apply", "-auto-approve", "-json"];

type CommandReport = steps.Report & { readonly result: CliResult };

const addressOf = ({ typeName }: Model): string => `${typeName}.${NAME}`;

/** The action that the command planned for the resource, if it planned one. */
function plannedAction({ messages }: CliResult, model: Model): steps.PlannedAction | undefined {
  const action = messages
    .filter(({ type }) => type === "planned_change")
    .map((message) => message["change"] as { resource: { addr: string }; action: steps.PlannedAction | "noop" })
    .find(({ resource }) => resource.addr === addressOf(model))?.action;
  return action === "noop" ? "no-op" : action;
}

/** The path with these keys. The CLI's JSON does not tell an attribute from a map's key, but the type does. */
function pathIn(type: TypeNode, [key, ...rest]: readonly (string | number)[]): Path {
  return key === undefined ? [] : [stepInto(type, key), ...pathIn(childNode(type, key) ?? type, rest)];
}

/** The blocks around a step that has no plan of its own, and so nothing unknown. */
function surroundings({ provider, meta }: steps.Setting): Module {
  if (!isWhollyKnown(provider.final))
    throw new TypeError("The provider's configuration holds an unknown, which the real CLI takes only in a plan.");
  return { provider: finalConfig(provider), meta };
}

/** Has the real CLI play Terraform's part. Each step writes its own module and state file. */
export class CliDriver implements steps.Driver {
  private readonly provider: ProviderModel;
  private readonly sandbox: Sandbox;
  private readonly recording: Recording;

  private constructor(provider: ProviderModel, sandbox: Sandbox, recording: Recording) {
    this.provider = provider;
    this.sandbox = sandbox;
    this.recording = recording;
  }

  static async start(provider: Provider, cli: string | undefined): Promise<CliDriver> {
    const recording = new Recording();
    const sandbox = await Sandbox.open(provider, { cli, createEngine: () => recording.watch(new Engine(provider)) });
    return new CliDriver(providerModel(provider), sandbox, recording);
  }

  validate(kind: "resource" | "data", model: Model, config: Config): Promise<steps.Report> {
    this.prepare(model, null, { subject: { kind, model, config } });
    return this.run(["validate", "-json"]);
  }

  async plan(change: steps.Change, setting: steps.Setting): Promise<steps.PlanReport> {
    const { model, stored, replace } = change;
    this.prepareChange(change, setting);
    const forced = replace ? [`-replace=${addressOf(model)}`] : [];
    const { diagnostics, result } = await this.run(["plan", "-json", `-out=${PLAN_FILE}`, ...forced]);
    if (hasErrors(diagnostics)) return { diagnostics, plan: null };
    const action = plannedAction(result, model) ?? "no-op";
    const prior = sent(model.served.type, this.recording.answers("read").at(-1)?.instance.state ?? null);
    const planned = sent(model.served.type, this.recording.answers("plan").at(-1)?.instance.state ?? null);
    const paths = action === "replace" && !stored?.tainted ? await this.replacePaths(model) : [];
    return {
      diagnostics,
      plan: { action, replace: paths, prior, planned, explain: this.recording.answers("plan")[0]?.explain },
    };
  }

  async apply(change: steps.Change, setting: steps.Setting): Promise<steps.PlanReport & steps.StoredReport> {
    const { model, stored, config } = change;
    if (!stored && config) return this.create(change, setting);
    const { diagnostics, plan } = await this.plan(change, setting);
    if (!plan) return { diagnostics, plan, stored };
    const applied = await this.run([...APPLY, PLAN_FILE]);
    return { diagnostics: [...diagnostics, ...applied.diagnostics], plan, stored: this.stored(model) };
  }

  async refresh({ model, stored }: steps.Subject, setting: steps.Setting): Promise<steps.StoredReport> {
    this.prepare(model, stored, surroundings(setting));
    const { diagnostics } = await this.run([...APPLY, "-refresh-only"]);
    return { diagnostics, stored: hasErrors(diagnostics) ? stored : this.stored(model) };
  }

  async import(model: ResourceModel, id: string, setting: steps.Setting): Promise<steps.StoredReport> {
    // An import block would need the resource's configuration, which the command does not look at.
    this.prepare(model, null, { ...surroundings(setting), more: hcl.resource(model.typeName, NAME) });
    const { diagnostics } = await this.run(["import", addressOf(model), id]);
    return { diagnostics, stored: this.stored(model) };
  }

  async upgrade(model: ResourceModel, stored: steps.Stored, setting: steps.Setting): Promise<steps.UpgradeReport> {
    // A plan to forget the object makes the CLI read its state, and ask the provider nothing else.
    const removed = { from: hcl.raw(addressOf(model)), lifecycle: hcl.blocks({ destroy: false }) };
    this.prepare(model, stored, { ...surroundings(setting), more: hcl.block("removed", [], removed) });
    const all = (await this.run(["plan", "-json", "-refresh=false"])).diagnostics;
    const diagnostics = all.filter(({ source, severity }) => source === "provider" || severity === "error");
    if (hasErrors(diagnostics)) return { diagnostics, value: null, identity: null };
    const type = model.identity?.type;
    const unchanged = type && stored.identity?.version === (model.identity?.version ?? 0);
    const identity = unchanged
      ? (fromStored(terraformType(type), stored.identity?.attributes) as Row)
      : sent(type, this.recording.answers("upgradeIdentity").at(-1)?.value ?? null);
    const value = sent(model.served.type, this.recording.answers("upgradeState").at(-1)?.value ?? null);
    return { diagnostics, value, identity };
  }

  async read(model: DataSourceModel, config: Config, setting: steps.Setting): Promise<steps.ValueReport> {
    this.prepare(model, null, { ...surroundings(setting), subject: { kind: "data", model, config } });
    const { diagnostics } = await this.run(APPLY);
    const attributes = hasErrors(diagnostics) ? null : this.stored(model)?.attributes;
    return { diagnostics, value: fromStored(terraformType(model.served.type), attributes) as Row | null };
  }

  interrupt(): void {
    void this.sandbox.signal("SIGINT");
  }

  close(): Promise<Error[]> {
    return this.sandbox.close();
  }

  /** A create has no replace paths to look up in a saved plan, so one command does. */
  private async create(change: steps.Change, setting: steps.Setting): Promise<steps.PlanReport & steps.StoredReport> {
    const { model } = change;
    this.prepareChange(change, setting);
    const { diagnostics, result } = await this.run(APPLY);
    const action = plannedAction(result, model);
    const planned = sent(model.served.type, this.recording.answers("plan")[0]?.instance.state ?? null);
    return {
      diagnostics,
      plan: action
        ? { action, replace: [], prior: null, planned, explain: this.recording.answers("plan")[0]?.explain }
        : null,
      stored: this.stored(model),
    };
  }

  private async replacePaths(model: Model): Promise<Path[]> {
    const args = ["show", "-json", PLAN_FILE];
    const result = await this.sandbox.start(args).result;
    if (result.exitCode !== 0) throw commandError(args, result);
    const changes: { address: string; change: { replace_paths?: (string | number)[][] } }[] = JSON.parse(
      result.stdout,
    ).resource_changes;
    const paths = changes.find(({ address }) => address === addressOf(model))?.change.replace_paths ?? [];
    return paths.map((keys) => pathIn(model.served.type, keys));
  }

  private prepareChange({ model, stored, config, ignored }: steps.Change, { provider, meta }: steps.Setting): void {
    const subject = config ? ({ kind: "resource", model, config, ignored } as const) : undefined;
    this.prepare(model, stored, { provider, meta, subject });
  }

  private prepare(model: Model, stored: steps.Stored | null, module: Module): void {
    const { sandbox } = this;
    sandbox.write("main.tf", hcl.join(sandbox.requirement, moduleText(this.provider, module)));
    sandbox.write(STATE_FILE, stored && stateText(model, stored, sandbox.source, sandbox.cli.version));
  }

  private stored(model: Model): steps.Stored | null {
    return storedIn(this.sandbox.read(STATE_FILE), model);
  }

  private async run(args: readonly string[]): Promise<CommandReport> {
    this.recording.clear();
    const result = await this.sandbox.start(args).result;
    const shown = args[0] === "import" ? diagnosticsInText(`${result.stdout}\n${result.stderr}`) : result.diagnostics;
    const diagnostics = [...this.recording.explain(shown)];
    if (result.exitCode !== 0 && !hasErrors(diagnostics)) {
      const detail = commandError(args, result).message;
      diagnostics.push({ severity: "error", summary: "The CLI failed", detail, path: [], source: "core" });
    }
    return { diagnostics, result };
  }
}
