import fc, { type Arbitrary } from "fast-check";
import type { Field, Nest, Schema } from "../../schema/schema.js";
import { hashValue } from "../../values/equality.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { didYouMean } from "../../values/nearest-name.js";
import { baseOf, type TypeNode } from "../../values/types/type-node.js";
import { givenValue } from "../values/given-config.js";
import { later } from "../values/later.js";
import { candidates, type Keys } from "./candidates.js";
import { arrayOf, mapOf, objectOf, optional, type Variety, whole } from "./variety.js";

/** A configuration, as a scenario takes it. */
export type GeneratedConfig = Readonly<Record<string, unknown>>;

/** What to generate configurations from, besides the schema. */
export interface GeneratorOptions {
  /** The only values for a path, such as `name` or `disks[*].mount`. Include null to have it left out at times. */
  readonly values?: { readonly [path: string]: readonly unknown[] | Arbitrary<unknown> | undefined };
  /** The most configurations in one sequence. By default 6. */
  readonly steps?: number;
  /** False keeps every value known. Otherwise some are wrapped in `later`. */
  readonly unknowns?: boolean;
}

/** One step of a sequence. It is a function so that a caller can drop a configuration, and go on from the one before. */
export interface ConfigStep {
  /** A small edit of the configuration, or a first one. Validators that compare attributes may still refuse it. */
  readonly next: (previous: GeneratedConfig | undefined) => GeneratedConfig;
  /** The configuration with some of its parts known only at apply. */
  readonly delay: (config: GeneratedConfig) => GeneratedConfig;
}

/** Generates sequences of configurations for one schema. */
export interface ConfigGenerator {
  readonly steps: Arbitrary<ConfigStep[]>;
  /** The same, with every step taken. */
  readonly sequences: Arbitrary<GeneratedConfig[]>;
  /** The paths for which no valid value was found. They are null. */
  readonly unfilled: readonly string[];
}

const DEFAULT_STEPS = 6;

interface Place {
  readonly path: string;
  readonly keys: Keys;
}

const named = ({ path, keys }: Place, name: string): Place => ({
  path: path ? `${path}.${name}` : name,
  keys: [...keys, name],
});
const inside = ({ path, keys }: Place, kind: string): Place => ({
  path: `${path}[*]`,
  keys: [...keys, kind === "map" ? "a" : 0],
});
const textOf = (data: unknown): string => hashValue("dynamic", givenValue("dynamic", data));

/** Walks a schema, and notes the paths that it passes. */
class Survey {
  readonly paths: string[] = [];
  readonly unfilled: string[] = [];
  private readonly schema: Schema;
  private readonly values: Map<string, readonly unknown[] | Arbitrary<unknown> | undefined>;

  constructor(schema: Schema, values: GeneratorOptions["values"] = {}) {
    this.schema = schema;
    this.values = new Map(Object.entries(values));
  }

  async body(fields: readonly Field[], place: Place): Promise<Variety> {
    const parts = fields
      .filter((field) => field.configurable)
      .map(async (field) => [field.name, await this.field(field, named(place, field.name))] as const);
    return objectOf(await Promise.all(parts));
  }

  private supplied({ path }: Place): Variety | undefined {
    this.paths.push(path);
    const values = this.values.get(path);
    if (!Array.isArray(values)) return values && whole(values as Arbitrary<unknown>);
    if (values.length === 0) throw new TypeError(`The values for ${path} are empty. Give [null] to leave it out.`);
    return whole(fc.constantFrom(...values));
  }

  private async field(field: Field, place: Place): Promise<Variety> {
    const supplied = this.supplied(place);
    if (supplied) return supplied;
    const variety = await (field.nest ? this.nest(field, field.nest, place) : this.shape(field.type, place));
    return field.required || field.options.minItems ? variety : optional(variety);
  }

  private async nest({ options, type }: Field, { nesting, fields, key }: Nest, place: Place): Promise<Variety> {
    if (type.tag !== undefined) {
      const shapes = await Promise.all(fields.map((shape) => this.body([{ ...shape, required: true }], place)));
      return whole(fc.oneof(...shapes.map(({ value }) => value)));
    }
    if (nesting === "single") return this.body(fields, place);
    const at = inside(place, nesting);
    const element = this.supplied(at) ?? (await this.body(fields, at));
    if (nesting === "map") return mapOf(element);
    const byKey = (item: unknown): string => textOf(key.map(({ name }) => (item as GeneratedConfig | null)?.[name]));
    const identity = key.length > 0 ? byKey : nesting === "set" ? textOf : undefined;
    return arrayOf(element, { min: options.minItems, max: options.maxItems, identity });
  }

  private async part(node: TypeNode, place: Place): Promise<Variety> {
    return this.supplied(place) ?? this.shape(node, place);
  }

  private async shape(node: TypeNode, place: Place): Promise<Variety> {
    const base = baseOf(node);
    if (base.kind === "object") {
      const parts = Object.entries(base.fields).map(async ([name, field]) => {
        const variety = await this.part(field, named(place, name));
        return [
          name,
          field.nullable && !this.values.get(named(place, name).path) ? optional(variety) : variety,
        ] as const;
      });
      return objectOf(await Promise.all(parts));
    }
    if (base.kind === "tuple") {
      const parts = base.elements.map((element, index) =>
        this.part(element, { path: `${place.path}[${index}]`, keys: [...place.keys, index] }),
      );
      return whole(fc.tuple(...(await Promise.all(parts)).map(({ value }) => value)));
    }
    if ("element" in base) {
      const element = await this.part(base.element, inside(place, base.kind));
      return base.kind === "map"
        ? mapOf(element)
        : arrayOf(element, { identity: base.kind === "set" ? textOf : undefined });
    }
    const found = await candidates(this.schema, place.keys, node);
    if (found.length === 0) this.unfilled.push(place.path);
    return whole(found.length === 0 ? fc.constant(null) : fc.constantFrom(...found));
  }
}

/** The configuration with the parts at these positions, counted depth first, wrapped in `later`. */
function delayed(config: GeneratedConfig, picks: readonly number[]): GeneratedConfig {
  let count = 0;
  let chosen = new Set<number>();
  const parts = (data: unknown): unknown => {
    if (Array.isArray(data)) return data.map(visit);
    return isPlainObject(data)
      ? Object.fromEntries(Object.entries(data).map(([key, part]) => [key, visit(part)]))
      : data;
  };
  const visit = (data: unknown): unknown => (chosen.has(count++) ? later(data) : parts(data));
  parts(config);
  chosen = new Set(picks.map((pick) => pick % count));
  count = 0;
  return parts(config) as GeneratedConfig;
}

/** Builds the generator for a schema. Throws a `TypeError` for a path in `values` that the schema does not have. */
export async function configGenerator(schema: Schema, options: GeneratorOptions = {}): Promise<ConfigGenerator> {
  const survey = new Survey(schema, options.values);
  const { value, edit } = await survey.body(schema.fields, { path: "", keys: [] });
  const stray = Object.keys(options.values ?? {}).find((path) => !survey.paths.includes(path));
  if (stray !== undefined)
    throw new TypeError(
      `values has the path ${JSON.stringify(stray)}, which is not one that can be configured.${didYouMean(stray, survey.paths)}`,
    );

  const none = fc.constant<number[]>([]);
  const picks =
    options.unknowns === false
      ? none
      : fc.oneof({ withCrossShrink: true }, none, none, fc.array(fc.nat(63), { maxLength: 2 }));
  const step = fc.tuple(value, fc.array(edit, { minLength: 1, maxLength: 3 }), picks).map(
    ([first, edits, picked]): ConfigStep => ({
      next: (previous) =>
        (previous ? edits.reduce<unknown>((config, apply) => apply(config), previous) : first) as GeneratedConfig,
      delay: (config) => delayed(config, picked),
    }),
  );
  const steps = fc.array(step, { minLength: 1, maxLength: options.steps ?? DEFAULT_STEPS, size: "max" });
  const sequences = steps.map((all) => {
    let previous: GeneratedConfig | undefined;
    return all.map(({ next, delay }) => {
      previous = next(previous);
      return delay(previous);
    });
  });
  return { steps, sequences, unfilled: survey.unfilled.sort() };
}
