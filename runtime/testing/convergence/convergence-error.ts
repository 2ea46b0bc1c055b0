import { isRecord } from "../../values/conversion/records.js";
import { childNode, type TypeNode } from "../../values/types/type-node.js";
import { Unknown } from "../../values/unknown.js";
import { HclExpression } from "../hcl/hcl.js";
import { expression } from "../hcl/syntax.js";
import { Later } from "../values/later.js";
import type { GeneratedConfig } from "./config-generator.js";

const HIDDEN = new HclExpression("(sensitive value)");

/** A test may supply a real secret as a value. */
function masked(node: TypeNode | undefined, data: unknown): unknown {
  if (data instanceof Later) return new Later(masked(node, data.given));
  if (!node || data === null || data instanceof Unknown) return data;
  if (node.sensitive) return HIDDEN;
  if (Array.isArray(data) || data instanceof Set)
    return Array.from(data, (part, index) => masked(childNode(node, index), part));
  if (data instanceof Map) return masked(node, Object.fromEntries(data));
  if (!isRecord(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, part]) => [key, masked(childNode(node, key), part)]));
}

const unknownText = (value: Unknown): string =>
  value instanceof Later ? `later(${expression(value.given, unknownText)})` : String(value);

/** A resource does not converge. The `cause` is what went wrong in the last of the configurations. */
export class ConvergenceError extends Error {
  /** Give it as `seed` to run the same sequences again. */
  readonly seed: number;
  readonly #configs: readonly GeneratedConfig[];

  constructor(typeName: string, type: TypeNode, seed: number, configs: readonly GeneratedConfig[], cause: unknown) {
    const lines = configs.map((config, index) => `  ${index + 1}. ${expression(masked(type, config), unknownText)}`);
    const reason = cause instanceof Error ? cause.message : String(cause);
    super([`${typeName} does not converge (seed ${seed}). Apply these in turn:`, ...lines, reason].join("\n"), {
      cause,
    });
    this.name = "ConvergenceError";
    this.seed = seed;
    this.#configs = configs;
  }

  /** The shrunk sequence. It is a getter so that a test runner does not print the secrets in it. */
  get configs(): readonly GeneratedConfig[] {
    return this.#configs;
  }
}
