import fc from "fast-check";
import type { Model } from "../../resources/shared/model.js";
import { configGenerator, type GeneratedConfig, type GeneratorOptions } from "../convergence/config-generator.js";
import { atApply } from "../values/later.js";
import { type ConfigCase, ConfigExaminer, type ConfigSettings, type History } from "./config-examiner.js";
import { Findings } from "./findings.js";
import { neighbours } from "./neighbours.js";
import type { ParityReport } from "./parity-error.js";
import type { Instance, Sides } from "./side.js";

/** What the comparison of a resource or a data source takes. */
export interface ConfigParitySettings extends ConfigSettings, Pick<GeneratorOptions, "values"> {
  readonly seed: number;
  readonly runs: number;
  readonly configs: readonly GeneratedConfig[];
}

// Validators that compare attributes refuse many generated configurations.
const SPARE = 10;
const MAX_NEIGHBOURS = 100;
const ADVICE = "Give it configs or values that it accepts.";

/** Compares a data source's reads, or a resource's plans, applies and imports. */
export async function configParity(
  sides: Sides,
  kind: "resource" | "dataSource",
  model: Model,
  settings: ConfigParitySettings,
): Promise<ParityReport> {
  const { seed, runs, configs } = settings;
  // SDKv2 calls the id that it adds optional, and then refuses any value for it.
  const hasOpenId = model.schema.fields.some(
    ({ name, computed, configurable }) => name === "id" && computed && configurable,
  );
  const values = { ...(hasOpenId && { id: [null] }), ...settings.values };
  const examiner = new ConfigExaminer(sides, model, settings);
  const findings = new Findings(examiner);
  const { sequences } = await configGenerator(model.schema, { values, steps: 2, unknowns: false });
  const generated = runs > 0 ? fc.sample(sequences, { seed, numRuns: runs * SPARE }).flat() : [];

  /** Compares the configurations, and gives those that both providers accept. */
  const ask = async (base: Omit<ConfigCase, "config">, all: readonly GeneratedConfig[], instance?: Instance) => {
    const compared = await examiner.ask(
      all.map((config) => ({ ...base, config })),
      instance,
    );
    for (const comparison of compared) findings.add(comparison);
    return compared.filter(({ original, port }) => original.status === "done" && port.status === "done");
  };
  const near = (config: GeneratedConfig, donor: GeneratedConfig): GeneratedConfig[] => {
    const all = neighbours(model.schema.fields, atApply(config) as GeneratedConfig, donor, Object.keys(values));
    const count = Math.min(all.length, MAX_NEIGHBOURS);
    return fc.sample(fc.subarray(all, { minLength: count, maxLength: count }), { seed, numRuns: 1 }).flat();
  };

  const fresh = { kind: kind === "resource" ? "plan" : "read", creator: "original", applied: [] } as const;
  const given = (await ask(fresh, configs)).map((found) => found.case.config);
  const pool = [...given, ...(await ask(fresh, generated)).map((found) => found.case.config)];
  const chosen = pool.slice(0, given.length + runs);
  const next = (index: number): GeneratedConfig => pool[(index + 1) % pool.length] as GeneratedConfig;
  if (kind === "dataSource") {
    await ask(
      fresh,
      chosen.flatMap((config, index) => near(config, next(index))),
    );
    return findings.conclude(seed, pool.length > 0, ADVICE);
  }

  let proven = false;
  for (const [index, first] of chosen.entries()) {
    const applied = [first, next(index)].slice(0, settings.where(next(index), first) ? 2 : 1);
    const visit = async (history: History, instance: Instance): Promise<void> => {
      const config = atApply(history.applied.at(-1)) as GeneratedConfig;
      const isCreated = history.applied.length === 1;
      const edits = isCreated ? [next(index), ...near(config, next(index))] : [first];
      await ask({ ...history, kind: "plan" }, [config, ...edits], instance);
      if (isCreated) await ask({ ...history, kind: "import" }, [config], instance);
    };
    const original = await examiner.live({ creator: "original", applied }, visit);
    const port = await examiner.live({ creator: "port", applied }, visit);
    for (const comparison of examiner.judgeLives(applied, { original, port })) findings.add(comparison);
    proven ||= original[0]?.status === "done";
  }
  return findings.conclude(seed, proven, ADVICE);
}
