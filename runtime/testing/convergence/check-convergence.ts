import fc, { type Arbitrary } from "fast-check";
import type { Provider, ProviderOptions } from "../../provider/define-provider.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { PathsIn } from "../../schema/views.js";
import type { PlannedAction } from "../driver.js";
import { checkOptions } from "../options.js";
import type { StepDiagnostic } from "../scenario/expectation.js";
import type { GivenConfig } from "../scenario/resource-steps.js";
import {
  type DefinitionIn,
  type NameIn,
  SCENARIO_OPTIONS,
  type Scenario,
  type ScenarioOptions,
  scenario,
} from "../scenario/scenario.js";
import { findModel, modelOf } from "../scenario/stage.js";
import { type ConfigStep, configGenerator, type GeneratedConfig, type GeneratorOptions } from "./config-generator.js";
import { ConvergenceError } from "./convergence-error.js";

type Supplied<T> = readonly T[] | Arbitrary<T>;

type ValuesFor<R extends Resource> = unknown extends R["~"]["members"]
  ? NonNullable<GeneratorOptions["values"]>
  : {
      readonly [Path in PathsIn<R["~"]["members"]>]?: Supplied<
        Path extends keyof GivenConfig<R> ? GivenConfig<R>[Path] : unknown
      >;
    };

/** What `checkConvergence` takes. */
export interface ConvergenceOptions<O extends ProviderOptions = ProviderOptions, R extends Resource = Resource>
  extends Omit<ScenarioOptions<O>, "destroy">,
    Omit<GeneratorOptions, "values"> {
  /** The only values for a path, such as `name` or `disks[*].mount`. Include null to have it left out at times. */
  readonly values?: ValuesFor<R>;
  /** By default 1, so that a test goes the same way each time. */
  readonly seed?: number;
  /** How many sequences to try. By default 50. */
  readonly runs?: number;
  /** Creates what the resource depends on, before each sequence. What it returns is set in every configuration. */
  readonly before?: (scenario: Scenario<O>) => Promise<Partial<GivenConfig<R>>>;
  /** Returns false for a configuration that passes validation, but that the provider or its API rightly refuses. */
  readonly where?: (config: GivenConfig<R>, previous: GivenConfig<R> | undefined) => boolean;
}

/** What a convergence check that passed has covered. */
export interface ConvergenceReport {
  /** How many configurations were applied, by what the plan did. */
  readonly applied: Readonly<Record<Exclude<PlannedAction, "delete">, number>>;
  /** How many were dropped, because validation or `where` refused them. */
  readonly refused: number;
}

const DEFAULT_RUNS = 50;
const OWN_OPTIONS = ["values", "before", "where", "seed", "runs", "steps", "unknowns"];

/** The check itself cannot go on, so there is nothing to shrink. */
class TooFewConfigs extends Error {
  constructor(typeName: string, problem: string, reasons: readonly string[]) {
    super(
      [`Could not check that ${typeName} converges: ${problem}. Supply values for these paths:`, ...reasons].join(
        "\n- ",
      ),
    );
  }
}

/** Counts what happened to the generated configurations. */
class Tally {
  readonly applied = { create: 0, update: 0, replace: 0, "no-op": 0 };
  refused = 0;
  private readonly blamed = new Map<string, { count: number; example: string }>();

  refuse(errors: readonly Pick<StepDiagnostic, "path" | "detail">[]): void {
    this.refused++;
    for (const { path, detail } of errors) {
      const general = path.replace(/\[(?:"(?:[^"\\]|\\.)*"|[^\]"])*\]/g, "[*]") || "(the whole configuration)";
      this.blamed.set(general, { count: (this.blamed.get(general)?.count ?? 0) + 1, example: detail });
    }
  }

  /** The paths that were refused, most often first. */
  reasons(): string[] {
    const sorted = [...this.blamed].sort(([, a], [, b]) => b.count - a.count);
    return sorted.map(([path, { count, example }]) => `${path}, refused ${count} times: ${example}`);
  }
}

/**
 * Applies generated sequences of configurations to a resource. Each must apply, plan empty afterwards and read back
 * unchanged. Rejects with a `ConvergenceError` that holds the smallest sequence that does not.
 */
export function checkConvergence<O extends ProviderOptions, N extends NameIn<O, "resources">>(
  provider: Provider<O>,
  name: N,
  options?: NoInfer<ConvergenceOptions<O, DefinitionIn<O, "resources", N>>>,
): Promise<ConvergenceReport>;
export async function checkConvergence(
  provider: Provider,
  name: string,
  options: ConvergenceOptions = {},
): Promise<ConvergenceReport> {
  checkOptions("checkConvergence", options, [...OWN_OPTIONS, ...SCENARIO_OPTIONS]);
  const { seed = 1, runs = DEFAULT_RUNS, steps = 1, before, where, values: _, unknowns: __, ...setting } = options;
  if (![runs, steps].every((count) => Number.isSafeInteger(count) && count > 0))
    throw new TypeError("runs and steps must be whole numbers from 1 up.");
  const whole = modelOf(provider);
  const { typeName, schema } = findModel(whole.resources, name);
  const generator = await configGenerator(schema, options);
  const tally = new Tally();

  const run = (sequence: readonly ConfigStep[], taken: GeneratedConfig[]): Promise<void> =>
    scenario(provider, setting, async (s) => {
      const fixed = (await before?.(s)) ?? {};
      const unfilled = generator.unfilled.filter((path) => !Object.hasOwn(fixed, path.replace(/[.[].*/, "")));
      if (unfilled.length > 0) throw new TooFewConfigs(typeName, "no valid value was found", unfilled);
      const resource = s.resource(name);
      let previous: GeneratedConfig | undefined;
      for (const { next, delay } of sequence) {
        const config = { ...next(previous), ...fixed };
        const { errors } = await resource.validate(config, { allowErrors: true });
        if (errors.length > 0 || where?.(config, previous) === false) {
          tally.refuse(errors.length > 0 ? errors : [{ path: "", detail: "where returned false." }]);
          continue;
        }
        previous = config;
        const given = delay(config);
        taken.push(given);
        const { action } = await resource.apply(given);
        const { changedPaths } = await resource.refresh();
        if (changedPaths.length > 0)
          throw new Error(`read gives other values than apply did, at ${changedPaths.join(", ")}.`);
        if (action !== "delete") tally.applied[action]++;
      }
    });

  // fast-check reports the last failure, which is the smallest.
  let failure: { configs: GeneratedConfig[]; cause: unknown } | undefined;
  const property = fc.asyncProperty(generator.steps, async (sequence) => {
    // An error before the first configuration is the test's own, and no sequence is to blame for it.
    if (failure?.configs.length === 0) return true;
    const configs: GeneratedConfig[] = [];
    try {
      await run(sequence, configs);
      return true;
    } catch (cause) {
      if (failure && configs.length === 0) return true;
      failure = { configs, cause };
      return false;
    }
  });
  await fc.check(property, { seed, numRuns: runs });
  if (failure?.configs.length === 0) throw failure.cause;
  if (failure) throw new ConvergenceError(typeName, schema.type, seed, failure.configs, failure.cause);

  const { applied, refused } = tally;
  const valid = Object.values(applied).reduce((sum, count) => sum + count);
  if (valid * 3 < refused)
    throw new TooFewConfigs(
      typeName,
      `only ${valid} of ${valid + refused} generated configurations were valid`,
      tally.reasons(),
    );
  return { applied, refused };
}
