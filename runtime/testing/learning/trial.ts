import { randomInt } from "node:crypto";
import { defineProvider, type Provider } from "../../provider/define-provider.js";
import { defineResource, type Resource } from "../../resources/managed/define-resource.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import { type Data, plain } from "../../rest/data.js";
import { type Finding, watchFindings } from "../../rest/findings.js";
import type { RestOptions, RestUpdate } from "../../rest/options.js";
import { restApi } from "../../rest/rest-api.js";
import { StepError, type StepResult } from "../scenario/expectation.js";
import type { PlanResult, ResourceSteps } from "../scenario/resource-steps.js";
import { type Scenario, type ScenarioOptions, scenario } from "../scenario/scenario.js";
import type { Reply, TestServer } from "./test-server.js";

/** A configuration or a state, as a scenario has it. */
export type Values = Readonly<Record<string, unknown>>;

/** The experiments on one resource of a real API. */
export interface Trial {
  readonly provider: Provider;
  readonly name: string;
  readonly model: ResourceModel;
  readonly setting: ScenarioOptions;
  /** The least that makes an object. */
  readonly base: () => Values;
  /** For each attribute to try, values that the API is thought to take. */
  readonly samples: ReadonlyMap<string, readonly unknown[]>;
  /** The form of its import id. Undefined if it cannot be imported. */
  readonly importId: string | undefined;
  /** Only a resource whose routes are known has a server to ask, and objects to borrow values from. */
  readonly server: TestServer | undefined;
  readonly otherUpdates: readonly RestUpdate[];
  readonly borrowed: () => Promise<readonly Data[]>;
  /** Deletes what a create of these values has left behind, though it was refused. */
  readonly sweep: (sent: Data) => Promise<void>;
}

/** What one apply did. */
export interface Applied extends StepResult {
  readonly config: Values;
  readonly action: string | null;
  readonly state: Values | null;
  /** What `restApi` warned of, or failed with. */
  readonly findings: readonly Finding[];
  /** Whether a plan after it is empty. */
  readonly isSettled: boolean;
  /** The plan of an instance that has just imported the object, and so has the API's answer with nothing remembered. */
  readonly imported: PlanResult<Resource, never> | undefined;
  readonly raw: Reply | undefined;
}

const TOLERANT = { allowErrors: true, allowDiff: true } as const;

// What `restApi` advises is for those who have no test to find the cause.
const ADVICE = / (Write a value that the server keeps|If (it cannot be updated|both mean the same|that is how))\b.*/;

/** A step's errors on one line. The provider has hidden its secrets in them. */
export const errorsOf = ({ errors }: StepResult): string =>
  errors
    .map(({ summary, detail }) => [summary, detail].filter(Boolean).join(": ").replace(/\s+/g, " ").replace(ADVICE, ""))
    .join(" ");

/** A made-up name with some letters drawn anew, so that no object is in the way of the next, even a deleted one. */
export function newName<T>(value: T): T {
  if (typeof value !== "string" || !/^tf[a-z\d]{4,}[abB]$/.test(value)) return value;
  const letters = Array.from({ length: 4 }, () => String.fromCharCode(97 + randomInt(26))).join("");
  return `${value.slice(0, -5)}${letters}${value.at(-1)}` as T;
}

/** The values, of which those that were made up are drawn anew. A parent's name stays. */
export const withNewNames = <T extends Values>(values: T, kept: readonly string[] = []): T =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, kept.includes(name) ? value : newName(value)]),
  ) as T;

/** The provider with this resource alone, on other routes. */
function variantOf({ provider, name, model }: Trial, routes: RestOptions): Provider {
  const { declaration } = model;
  const handlers = restApi(declaration.attributes as never, routes).handlers;
  const { name: providerName, providerConfig } = provider.options;
  // Most routes that are tried are wrong, and what they ask for never shows.
  const isTaken = model.schema.fields.some((field) => field.name === "timeouts");
  const resource = defineResource({
    ...declaration,
    timeouts: declaration.timeouts ?? (isTaken ? undefined : { default: "20s" }),
    providerConfig,
    ...handlers,
  } as never);
  return defineProvider({ name: providerName, providerConfig, resources: { [name]: resource } } as never);
}

/** One object on the test server. */
export class Subject {
  private readonly trial: Trial;
  private readonly steps: Scenario;
  readonly resource: ResourceSteps<Resource>;

  constructor(trial: Trial, steps: Scenario) {
    this.trial = trial;
    this.steps = steps;
    this.resource = steps.resource(trial.name);
  }

  /** Runs `use` on a second instance that has imported the object. */
  async withTwin<T>(state: Values, use: (twin: ResourceSteps<Resource>) => Promise<T>): Promise<T | undefined> {
    const { importId, name } = this.trial;
    if (importId === undefined) return undefined;
    const twin = this.steps.resource(name);
    await twin.import(importId.replace(/\{(\w+)(\.\.\.)?\}/g, (_, part) => String(state[part])) || name);
    return use(twin).finally(() => twin.forget());
  }

  /** Applies a configuration, and looks at what the server then holds. */
  async apply(config: Values): Promise<Applied> {
    const findings: Finding[] = [];
    const stop = watchFindings((finding) => findings.push(finding));
    const step = await this.resource.apply(config, TOLERANT).finally(stop);
    const [state, isApplied] = [step.state as Values | null, step.errors.length === 0];
    if (!isApplied && !state) await this.trial.sweep(config as Data);
    // After a write that has failed, the object may not be there to look at.
    const orNothing = (error: unknown): undefined => {
      if (isApplied || !(error instanceof StepError)) throw error;
    };
    const imported = state ? await this.withTwin(state, (twin) => twin.plan(config)).catch(orNothing) : undefined;
    const isSettled = isApplied && (await this.resource.plan(config)).action === "no-op";
    const raw = state && imported ? await this.trial.server?.read(plain(state)) : undefined;
    return { ...step, config, state, findings, isSettled, imported: imported as Applied["imported"], raw };
  }
}

/** Runs `work` on a new object, which is then destroyed. With `routes`, the resource has those in place of its own. */
export function withSubject<T>(
  trial: Trial,
  routes: RestOptions | undefined,
  work: (subject: Subject) => Promise<T>,
): Promise<T> {
  const { cli: _, driver: __, ...inProcess } = trial.setting;
  const [provider, setting] = routes ? [variantOf(trial, routes), inProcess] : [trial.provider, trial.setting];
  return scenario(provider, setting, (steps) => work(new Subject(trial, steps)));
}

/** Applies the changes to the base in turn, to one object, until one fails. */
export function applyInTurn(trial: Trial, changes: readonly Values[], routes?: RestOptions): Promise<Applied[]> {
  const base = trial.base();
  return withSubject(trial, routes, async (subject) => {
    const all: Applied[] = [];
    for (const change of changes) {
      all.push(await subject.apply({ ...base, ...change }));
      if (all.at(-1)?.errors.length) break;
    }
    return all;
  });
}

/** What the server showed of an attribute after a step. */
export const shownAfter = ({ imported }: Applied, name: string): unknown =>
  (imported?.prior as Values | undefined)?.[name];
