import type { Field } from "../../schema/schema.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { fromNumeric, toBig } from "../../values/numbers/numbers.js";
import { terraformType } from "../../values/types/type-node.js";
import type { GeneratedConfig } from "../convergence/config-generator.js";
import { own } from "../values/given-config.js";
import { later } from "../values/later.js";

const ZEROS: Readonly<Record<string, unknown>> = { string: "", number: 0, bool: false, list: [], set: [], map: {} };

/** Values close to this one. They pay no heed to the port's validators, which may be stricter than the original's. */
function nearby(data: unknown): unknown[] {
  const number = fromNumeric(data);
  if (number !== undefined) return [toBig(number).plus(1), toBig(number).minus(1), toBig(number).plus(0.5)];
  if (typeof data === "boolean") return [!data];
  if (typeof data === "string")
    return [data === data.toUpperCase() ? data.toLowerCase() : data.toUpperCase(), `${data}x`];
  if (Array.isArray(data)) return [data.slice(1), data.toReversed()];
  return isPlainObject(data) ? [Object.fromEntries(Object.entries(data).slice(1))] : [];
}

/** The collection with a null element added, which a schema does not say that it takes, and with an unknown one. */
export function oddElements(kind: string, data: unknown): unknown[] {
  if (kind === "map") {
    const entries = Object.entries(data ?? {});
    const delayed = entries.slice(0, 1).map(([key, part]) => ({ ...(data as object), [key]: later(part) }));
    return [{ ...(data as object), unset: null }, ...delayed];
  }
  if (kind !== "list" && kind !== "set") return [];
  const elements = [...((data ?? []) as Iterable<unknown>)];
  return [[...elements, null], ...(elements.length > 0 ? [elements.with(0, later(elements[0]))] : [])];
}

/** The paths that may only have the values that the test supplies, and the path of the place at hand. */
interface Place {
  readonly pinned: readonly string[];
  readonly path: string;
}

function edited({ nest, type, block, required }: Field, data: unknown, { pinned, path }: Place): unknown[] {
  if (pinned.includes(path)) return data === null ? [] : [later(data)];
  const served = terraformType(type);
  const kind = typeof served === "string" ? served : served[0];
  const zero = block ? undefined : ZEROS[kind];
  const whole = [...(required ? [] : [null]), ...(zero === undefined ? [] : [zero]), later(data)];
  if (!nest) return [...whole, ...nearby(data), ...(pinned.includes(`${path}[*]`) ? [] : oddElements(kind, data))];
  const inside = (body: unknown, prefix: string): GeneratedConfig[] =>
    isPlainObject(body) && !pinned.includes(prefix) ? editsOf(nest.fields, body, { pinned, path: `${prefix}.` }) : [];
  if (nest.nesting === "single") return [...whole, ...inside(data, path)];
  const [key, first] = Object.entries(data ?? {})[0] ?? [];
  const inPlace = (element: unknown): unknown =>
    Array.isArray(data) ? data.with(0, element) : { ...(data as object), [key as string]: element };
  return [...whole, ...nearby(data), ...inside(first, `${path}[*]`).map(inPlace)];
}

const editsOf = (fields: readonly Field[], body: GeneratedConfig, { pinned, path }: Place): GeneratedConfig[] =>
  fields
    .filter((field) => field.configurable)
    .flatMap((field) =>
      edited(field, own(body, field.name) ?? null, { pinned, path: path + field.name }).map((value) => ({
        ...body,
        [field.name]: value,
      })),
    );

/** The configurations in which one value, at any depth, is left out, zero, unknown, a little off, or the donor's. */
export function neighbours(
  fields: readonly Field[],
  config: GeneratedConfig,
  donor: GeneratedConfig,
  pinned: readonly string[],
): GeneratedConfig[] {
  const borrowed = fields.map(({ name }) => ({ ...config, [name]: own(donor, name) ?? null }));
  return [...editsOf(fields, config, { pinned, path: "" }), ...borrowed];
}
