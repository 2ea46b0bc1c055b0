import type { Deprecatable, Documented } from "../diagnostics/documented.js";
import { type Rule, rulesOf } from "../validators/validator.js";
import { formatType, type TerraformType } from "../values/types/terraform-type.js";
import type { Type } from "../values/types/type.js";
import { nodeOf, type TypeNode, terraformType, typeConstraint, withInfinity } from "../values/types/type-node.js";
import type { FunctionContext, FunctionExample, ProviderFunction } from "./define-function.js";
import type { ParamDeclaration } from "./param.js";

/** What `defineFunction` was given, without its types. */
export interface FunctionDeclaration extends Deprecatable {
  readonly summary?: string;
  readonly parameters?: readonly ParamDeclaration[];
  readonly variadic?: ParamDeclaration;
  readonly returns: Type;
  readonly providerConfig?: object;
  readonly examples?: readonly FunctionExample<readonly unknown[], unknown>[];
  readonly run: (this: FunctionContext, ...args: unknown[]) => unknown;
}

/** A parameter as the engine sees it. */
export interface Parameter {
  readonly name: string;
  /** Nullable if the body may get null. */
  readonly type: TypeNode;
  readonly allowNull: boolean;
  readonly allowUnknown: boolean;
  readonly allowInfinity: boolean;
  /** Undefined if the parameter is required. */
  readonly default: unknown;
  readonly rules: readonly Rule[];
  readonly docs: Documented;
}

/** A parameter as Terraform is told of it. */
export interface WireParameter {
  readonly name: string;
  /** For the schema. */
  readonly constraint: TerraformType;
  /** For decoding an argument. */
  readonly type: TerraformType;
  readonly allowNull: boolean;
  readonly allowUnknown: boolean;
  readonly docs: Documented;
}

/** A function as the engine sees it. */
export interface FunctionModel {
  readonly declaration: FunctionDeclaration;
  /** The required parameters, then the optional ones. */
  readonly parameters: readonly Parameter[];
  readonly variadic: Parameter | undefined;
  readonly returns: TypeNode;
  /** The signature that Terraform knows. It has no optional parameters, so they travel as its variadic one. */
  readonly wire: { readonly parameters: readonly WireParameter[]; readonly variadic: WireParameter | undefined };
}

/** Crosses from the typed definition to the untyped engine. */
export function declarationOf(definition: ProviderFunction): FunctionDeclaration {
  return (definition as unknown as { options: FunctionDeclaration }).options;
}

/** The name of the parameter at `index`, or of the variadic one. */
export function parameterName({ options }: ParamDeclaration, index: number | undefined): string {
  return options.name ?? (index === undefined ? "varparam" : `param${index + 1}`);
}

/** A declared parameter as the engine sees it. */
export function parameterOf(declared: ParamDeclaration, index?: number): Parameter {
  const { options } = declared;
  const allowInfinity = options.allowInfinity === true;
  const type = allowInfinity ? withInfinity(nodeOf(declared.type)) : nodeOf(declared.type);
  const allowNull = options.allowNull === true || type.nullable === true;
  return {
    name: parameterName(declared, index),
    type: allowNull || options.default === null ? { ...type, nullable: true } : type,
    allowNull,
    allowUnknown: options.allowUnknown === true,
    allowInfinity,
    default: options.default,
    rules: rulesOf(options.validators),
    docs: options,
  };
}

function onWire({ name, type, allowNull, allowUnknown, docs }: Parameter): WireParameter {
  return { name, constraint: typeConstraint(type), type: terraformType(type), allowNull, allowUnknown, docs };
}

/**
 * The type under which arguments of several types can travel; the engine converts them back. HCL turns any primitive
 * into a string without loss. Dynamic is the last resort, since OpenTofu makes no call when such an argument is `null`.
 */
function sharedType(all: readonly WireParameter[]): TerraformType {
  return all.every(({ type }) => typeof type === "string" && type !== "dynamic") ? "string" : "dynamic";
}

/** One variadic parameter for all of `tail`. */
function sharedParameter(tail: readonly Parameter[]): WireParameter | undefined {
  const all = tail.map(onWire);
  const [first] = all;
  if (!first) return undefined;
  const alike = all.every(({ constraint }) => formatType(constraint) === formatType(first.constraint));
  // As a string, infinity would no longer be a number.
  const shared = tail.some(({ allowInfinity }) => allowInfinity) ? "dynamic" : sharedType(all);
  const lines = tail.map(({ name, docs, default: fallback }) => {
    const label = fallback === undefined ? name : `${name} (optional)`;
    const text = docs.description ?? docs.markdownDescription;
    return text ? `${label}: ${text}` : label;
  });
  return {
    name: all.map(({ name }) => name).join("_or_"),
    constraint: alike ? first.constraint : shared,
    type: alike ? first.type : shared,
    allowNull: tail.some((parameter) => parameter.allowNull || parameter.default !== undefined),
    allowUnknown: all.some(({ allowUnknown }) => allowUnknown),
    docs: all.length === 1 ? first.docs : { description: lines.join("\n") },
  };
}

/** Builds the engine's view of a function whose definition has been checked. */
export function functionModel(definition: ProviderFunction): FunctionModel {
  const declaration = declarationOf(definition);
  const parameters = (declaration.parameters ?? []).map(parameterOf);
  const variadic = declaration.variadic && parameterOf(declaration.variadic);
  const optional = parameters.filter((parameter) => parameter.default !== undefined);
  const wire = {
    parameters: parameters.slice(0, parameters.length - optional.length).map(onWire),
    variadic: sharedParameter(variadic ? [...optional, variadic] : optional),
  };
  return { declaration, parameters, variadic, returns: nodeOf(declaration.returns), wire };
}
