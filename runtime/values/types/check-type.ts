import { fromHandler } from "../conversion/from-handler.js";
import { toHandler } from "../conversion/to-handler.js";
import { normalizeText } from "../value.js";
import { ValueError } from "../value-error.js";
import { MAX_DEPTH } from "./terraform-type.js";
import { childNodes, type TypeNode } from "./type-node.js";

const LEAVES = new Set(["string", "bool", "number", "int32", "int64", "float32", "float64", "dynamic"]);
const OTHERS = new Set(["enum", "list", "set", "map", "tuple", "object", "custom"]);

/** What is wrong with a type, in words that follow the name of its place; undefined if nothing is. */
export function typeProblem(node: TypeNode | undefined, depth = 0): string | undefined {
  if (!node || !(LEAVES.has(node.kind) || OTHERS.has(node.kind))) {
    return "has no type, or a part of its type is missing. Use one from t, such as t.string or t.list(t.string).";
  }
  if (depth > MAX_DEPTH) return `is nested more than ${MAX_DEPTH} levels deep. Flatten it.`;
  if (!LEAVES.has(node.kind)) {
    const problem = shapeProblem(node) ?? namesProblem(node);
    if (problem) return problem;
    for (const child of childNodes(node)) {
      const inner = typeProblem(child, node.kind === "custom" ? depth : depth + 1);
      if (inner) return inner;
      if (child.omittable && node.kind !== "object") return "uses t.optional outside an object. Use t.nullable.";
    }
  }
  return node.fallback === undefined ? undefined : defaultProblem(node, node.fallback);
}

function shapeProblem(node: TypeNode): string | undefined {
  if (node.kind === "tuple" && !Array.isArray(node.elements)) {
    return "has a tuple whose types are not in an array. Write t.tuple([...]).";
  }
  if (node.kind === "custom" && node.base?.nullable) {
    return "has a custom type whose base may be null, but parse never gets null. Write t.nullable(t.custom(...)).";
  }
  if (node.kind !== "enum") return undefined;
  if (node.members.size === 0) return "is an enum with no members. List at least one.";
  const [name] = [...node.members].find(([, value]) => value === null || value === undefined) ?? [];
  return name === undefined ? undefined : `is an enum that maps ${JSON.stringify(name)} to nothing. Give it a value.`;
}

function namesProblem(node: TypeNode): string | undefined {
  const names =
    node.kind === "enum" ? [...node.members.keys()] : node.kind === "object" ? Object.keys(node.fields) : [];
  const odd = names.findIndex((name) => typeof name !== "string" || normalizeText(name) !== name);
  if (odd < 0) return undefined;
  return `has the name ${JSON.stringify(names[odd])}, which Terraform would change. Write it as a string in Unicode NFC.`;
}

/** What is wrong with a default for this type; undefined if nothing is. */
export function defaultProblem(node: TypeNode, value: unknown): string | undefined {
  try {
    toHandler(node, fromHandler(node, value));
    return undefined;
  } catch (error) {
    if (error instanceof ValueError) return `${error.about("has a default that")}.`;
    throw error;
  }
}
