import { isEnvDefault } from "../../schema/from-env.js";
import { isProviderDefault } from "../../schema/from-provider.js";
import { expression } from "../../testing/hcl/syntax.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { Site } from "../../values/paths/site.js";
import { baseOf, type TypeNode } from "../../values/types/type-node.js";
import { isList, isNull, isRow, Typed, type Value } from "../../values/value.js";

/** What may be published of a default. It is the same on every machine, and holds no secret. */
export interface StatedDefault {
  /** The environment variable that is read first. */
  readonly variable?: string | undefined;
  /** The setting of the provider that it is. */
  readonly setting?: string | undefined;
  /** The value as HCL. Absent if it is null or hidden. */
  readonly value?: string | undefined;
  /** Why there is a value that is not stated. */
  readonly hidden?: "sensitive" | "function" | undefined;
}

const holdsSecret = (site: Site): boolean => !isNull(site.value) && (site.secret || site.children().some(holdsSecret));

const hclText = (site: Site): string => expression(ordered(site), String);

/** The value with its keys and its sets in one order, and without the nested attributes that it leaves unset. */
function ordered(site: Site): Value {
  const sorted = (by: (part: Site) => string): Site[] =>
    site
      .children()
      .map((part) => [by(part), part] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, part]) => part);
  const value = site.value instanceof Typed ? site.value.value : site.value;
  if (isList(value)) return (baseOf(site.type).kind === "set" ? sorted(hclText) : site.children()).map(ordered);
  if (!isRow(value)) return value;
  const parts = sorted(({ key }) => String(key)).filter((part) => !(part.type.field && part.value === null));
  return Object.fromEntries(parts.map((part) => [part.key, ordered(part)]));
}

/** States a declared default, without calling a function or reading the environment. Undefined if there is none. */
export function statedDefault(type: TypeNode, declared: unknown, secret: boolean): StatedDefault | undefined {
  if (declared === undefined) return undefined;
  if (isProviderDefault(declared)) return { hidden: "function", setting: declared.setting };
  if (typeof declared === "function") return { hidden: "function" };
  if (isEnvDefault(declared)) return { variable: declared.variable, ...statedDefault(type, declared.fallback, secret) };
  if (declared === null) return {};
  const site = Site.root(type, fromHandler(type, declared), { secret });
  return holdsSecret(site) ? { hidden: "sensitive" } : { value: hclText(site) };
}

/** A default in words that follow "defaults to". `code` sets off its literal parts. */
export function defaultWords(
  { variable, setting, value, hidden }: StatedDefault,
  code: (text: string) => string,
): string {
  if (setting !== undefined) return `the provider's ${code(setting)}`;
  const unstated = hidden === "sensitive" ? "a sensitive value" : "a value that the provider works out";
  const last = hidden ? unstated : value && code(value);
  if (variable === undefined) return last ?? code("null");
  return `the environment variable ${code(variable)}${last ? `, or else ${last}` : ""}`;
}
