import { redact } from "../../diagnostics/redaction.js";
import type { Model } from "../../resources/shared/model.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { groupBy } from "../../values/group-by.js";
import { baseOf, childNode, type TypeNode } from "../../values/types/type-node.js";
import { isWhollyKnown } from "../../values/value.js";
import { withCleanUp } from "../clean-up.js";
import type { GeneratedConfig } from "../convergence/config-generator.js";
import { readConfig } from "../values/given-config.js";
import { atApply } from "../values/later.js";
import type { Comparison, Examiner } from "./findings.js";
import { inViewOf, mismatchOf, type Outcome, shownValue } from "./outcome.js";
import { dataQuestion, resourceQuestion } from "./questions.js";
import { askBoth, type Instance, type Sides } from "./side.js";
import { smallerConfigs } from "./smaller.js";

/** The configurations that were applied to one object. The providers take turns, beginning with `creator`. */
export interface History {
  readonly creator: keyof Sides;
  readonly applied: readonly GeneratedConfig[];
}

/** One thing to have both providers do. An apply is compared with the one in which they swap their turns. */
export interface ConfigCase extends History {
  readonly kind: "plan" | "apply" | "import" | "read";
  readonly config: GeneratedConfig;
}

/** What the examiner needs of the check's options. */
export interface ConfigSettings {
  readonly varies: readonly string[];
  readonly importId: (attributes: StoredObject) => string | undefined;
  readonly where: (config: GeneratedConfig, previous: GeneratedConfig | undefined) => boolean;
}

type Found = Comparison<ConfigCase>;

// A case with a history needs an object of its own.
const MAX_RETRIED_HISTORIES = 8;

const other = (side: keyof Sides): keyof Sides => (side === "port" ? "original" : "port");
const turnOf = (creator: keyof Sides, step: number): keyof Sides => (step % 2 === 0 ? creator : other(creator));

/** The data without the attributes that are not set. A null in a collection is an element, and stays. */
function withoutNulls(node: TypeNode | undefined, data: unknown): unknown {
  if (!node) return data;
  if (Array.isArray(data)) return data.map((part, index) => withoutNulls(childNode(node, index), part));
  if (!isPlainObject(data)) return data;
  const isObject = baseOf(node).kind === "object";
  const entries = Object.entries(data).filter(([, part]) => part !== undefined && !(isObject && part === null));
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutNulls(childNode(node, key), part)]));
}

/** Puts configurations of a resource or a data source to both providers. */
export class ConfigExaminer implements Examiner<ConfigCase> {
  readonly subject: string;
  private readonly sides: Sides;
  private readonly model: Model;
  private readonly settings: ConfigSettings;

  constructor(sides: Sides, model: Model, settings: ConfigSettings) {
    this.subject = model.typeName;
    this.sides = sides;
    this.model = model;
    this.settings = settings;
  }

  /** Plans cases that are of one kind, with the object that their history has left. */
  async ask(cases: readonly ConfigCase[], instance?: Instance): Promise<Found[]> {
    const { model, settings } = this;
    const isImport = cases[0]?.kind === "import";
    const id = isImport ? settings.importId(instance?.stored["attributes"] as StoredObject) : undefined;
    if (isImport && id === undefined) return [];
    const allowed = cases.filter((one) => this.isAllowed(one));
    const distinct = [
      ...new Map(
        allowed.map((one) => [shownValue(undefined, withoutNulls(model.served.type, one.config)), one]),
      ).values(),
    ];
    const questions = distinct.map(({ kind, config }) =>
      kind === "read"
        ? dataQuestion(model, config)
        : { ...resourceQuestion(model, config, id), instance: isImport ? undefined : instance },
    );
    const answers = await askBoth(this.sides, questions);
    const found = answers.map((answer, index) => this.judge(distinct[index] as ConfigCase, answer, instance));
    return this.withoutFalsePromises(found, instance);
  }

  /** Lives through a history, calling `visit` after each step that succeeds, and then destroys the object. */
  live(
    { creator, applied }: History,
    visit?: (history: History, instance: Instance) => Promise<void>,
  ): Promise<Outcome[]> {
    const { model, sides } = this;
    let instance: Instance | undefined;
    const outcomes: Outcome[] = [];
    const steps = async (): Promise<Outcome[]> => {
      for (const [step, config] of applied.entries()) {
        const question = { ...resourceQuestion(model, config), instance };
        const after = await sides[turnOf(creator, step)].apply(model.typeName, question);
        instance = after.instance;
        outcomes.push(after.outcome);
        if (after.outcome.status !== "done" || !instance) break;
        await visit?.({ creator, applied: applied.slice(0, step + 1) }, instance);
      }
      return outcomes;
    };
    return withCleanUp(steps, async () => {
      const failures: Error[] = [];
      const first = turnOf(creator, outcomes.length);
      for (const side of [first, other(first)]) {
        if (!instance) break;
        const after = await sides[side].apply(model.typeName, { text: () => "", instance });
        instance = after.instance;
        if (after.outcome.status === "done") break;
        const reason = this.hide(after.outcome.error, applied);
        failures.push(new Error(`The ${side} could not destroy ${model.typeName}: ${reason}`));
      }
      return failures;
    });
  }

  /** Compares the applies of two lives in which the providers had each other's turns, up to the first that fails. */
  judgeLives(applied: readonly GeneratedConfig[], lives: Sides<readonly Outcome[]>): Found[] {
    return applied.slice(0, Math.min(lives.original.length, lives.port.length)).map((config, step) => {
      const by = (side: keyof Sides): Outcome => lives[turnOf(side, step)][step] as Outcome;
      const given = { kind: "apply", creator: "original", applied: applied.slice(0, step), config } as const;
      return this.judge(given, { original: by("original"), port: by("port") });
    });
  }

  async retry(cases: readonly ConfigCase[], wanted: (found: Found) => boolean): Promise<Found | undefined> {
    const historyOf = ({ kind, creator, applied, config }: ConfigCase): string =>
      shownValue(undefined, [creator, applied, kind === "apply" ? config : null]);
    const allowed = cases.filter((one) => this.isAllowed(one));
    for (const group of [...groupBy(allowed, historyOf).values()].slice(0, MAX_RETRIED_HISTORIES)) {
      const found = (await this.replay(group)).find(wanted);
      if (found) return found;
    }
    return undefined;
  }

  smaller(given: ConfigCase): ConfigCase[] {
    const { kind, creator, applied, config } = given;
    const shorter = applied.length > (kind === "import" ? 1 : 0);
    return [
      ...(shorter ? [{ ...given, creator: other(creator), applied: applied.slice(1) }] : []),
      ...smallerConfigs(this.model.served.fields, [...applied, config]).map((configs) => ({
        ...given,
        applied: configs.slice(0, -1),
        config: configs.at(-1) as GeneratedConfig,
      })),
    ];
  }

  steps({ kind, creator, applied, config }: ConfigCase): string[] {
    const text = (one: GeneratedConfig): string =>
      shownValue(this.model.served.type, withoutNulls(this.model.served.type, one));
    const by = (step: number): string => (kind === "apply" ? "one of them" : `the ${turnOf(creator, step)}`);
    const verb = { plan: "Plan", apply: "Apply", import: "Import it, and plan", read: "Read" }[kind];
    return [...applied.map((one, step) => `Apply ${text(one)} with ${by(step)}`), `${verb} ${text(config)}`];
  }

  redact(text: string, { applied, config }: ConfigCase): string {
    return this.hide(text, [...applied, config]);
  }

  private hide(text: string, configs: readonly GeneratedConfig[]): string {
    const { typeName, served } = this.model;
    return redact(
      text,
      configs.map((one) => ({ type: served.type, value: readConfig(typeName, served, one).final })),
    );
  }

  private isAllowed({ applied, config }: ConfigCase): boolean {
    return [...applied, config].every((one, step) => this.settings.where(one, applied[step - 1]));
  }

  /** The paths that may differ in this case. */
  private varying({ kind }: ConfigCase, original: Outcome, instance: Instance | undefined): readonly string[] {
    const { varies } = this.settings;
    if (!instance) return varies;
    // Two plans from one state must agree on everything, and an import must recover all that the original's does.
    if (kind !== "import" || original.status !== "done") return [];
    return varies.filter((path) => {
      const textIn = (object: unknown): string => shownValue(undefined, Object(object)[path.replace(/[.[].*/, "")]);
      return textIn(original.value) !== textIn(instance.stored["attributes"]);
    });
  }

  private judge(given: ConfigCase, outcomes: Sides<Outcome>, instance?: Instance): Found {
    const varies = this.varying(given, outcomes.original, instance);
    const mismatch = mismatchOf(outcomes.original, outcomes.port, { type: this.model.served.type, varies });
    return { ...outcomes, case: given, kind: given.kind, mismatch };
  }

  /** Where a plan with unknowns differs, the original has failed if it would contradict its own plan at apply. */
  private async withoutFalsePromises(found: readonly Found[], instance: Instance | undefined): Promise<Found[]> {
    const { model, sides } = this;
    const doubtful = found.filter(
      ({ kind, mismatch, original, case: { config } }) =>
        kind === "plan" &&
        mismatch &&
        original.status === "done" &&
        !isWhollyKnown(readConfig(model.typeName, model.served, config).draft),
    );
    const finals = await sides.original.plan(
      doubtful.map((one) => ({ ...resourceQuestion(model, atApply(one.case.config) as GeneratedConfig), instance })),
    );
    return found.map((one) => {
      const final = finals[doubtful.indexOf(one)];
      return final ? { ...one, original: inViewOf(one.original, final, model.served.type) } : one;
    });
  }

  /** Runs cases that share their history from the start. */
  private async replay(cases: readonly ConfigCase[]): Promise<Found[]> {
    const { kind, creator, applied, config } = cases[0] as ConfigCase;
    if (kind === "apply") {
      const all = [...applied, config];
      const original = await this.live({ creator: "original", applied: all });
      return this.judgeLives(all, { original, port: await this.live({ creator: "port", applied: all }) });
    }
    if (applied.length === 0) return this.ask(cases);
    let found: Found[] = [];
    await this.live({ creator, applied }, async (history, instance) => {
      if (history.applied.length === applied.length) found = await this.ask(cases, instance);
    });
    return found;
  }
}
