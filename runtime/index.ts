/** @module tfsmith */

import "./plugin/guard-stdout.js";

export { default as Big } from "big.js";
export { DefinitionError } from "./diagnostics/definition-error.js";
export type { AttributePath, DiagnosticOptions } from "./diagnostics/diagnostic.js";
export { FuncError } from "./diagnostics/func-error.js";
export { log } from "./diagnostics/log.js";
export { ProviderError } from "./diagnostics/provider-error.js";
export { secret } from "./diagnostics/secret.js";
export {
  defineFunction,
  type FunctionContext,
  type FunctionExample,
  type ProviderFunction,
} from "./functions/define-function.js";
export { type OptionalParam, type Param, param } from "./functions/param.js";
export { RetryableError, type RetryableErrorOptions, type RetryOptions, retry } from "./http/retry.js";
export { type WaitOptions, waitFor } from "./http/wait-for.js";
export { type ModifierContext, planModifier } from "./plan/custom-modifier.js";
export { derivedFrom, recompute, useState } from "./plan/keep-modifiers.js";
export {
  type ReplaceChange,
  requiresReplace,
  requiresReplaceIf,
  requiresReplaceIfConfigured,
} from "./plan/replace-modifiers.js";
export { serve } from "./plugin/serve.js";
export { defineProvider, type Provider, type ProviderOptions } from "./provider/define-provider.js";
export {
  type Action,
  type ActionPlanContext,
  defineAction,
  type InvokeContext,
} from "./resources/action/define-action.js";
export { attributesOf } from "./resources/data/attributes-of.js";
export { type DataSource, type DataSourceContext, defineDataSource } from "./resources/data/define-data-source.js";
export {
  type CloseContext,
  defineEphemeralResource,
  type EphemeralResource,
  type OpenContext,
  type RenewContext,
} from "./resources/ephemeral/define-ephemeral-resource.js";
export {
  defineListResource,
  type ListContext,
  type Listed,
  type ListResource,
} from "./resources/list/define-list-resource.js";
export {
  type ConfigOf,
  defineResource,
  type PlannedOf,
  type Resource,
  type ResultOf,
  type StateOf,
} from "./resources/managed/define-resource.js";
export type {
  ChangedElement,
  Changes,
  ChangesOf,
  CreateContext,
  DeleteContext,
  ImportContext,
  MoveContext,
  PlanContext,
  PlanDestroyContext,
  ReadContext,
  UpdateContext,
} from "./resources/managed/resource-contexts.js";
export type { UpgradeStep } from "./resources/managed/upgrades.js";
export type { DeferralReason } from "./resources/shared/calls.js";
export { lock } from "./resources/shared/locks.js";
export type { Json, PrivateState } from "./resources/shared/private-state.js";
export {
  type ClientContext,
  type ConfigureContext,
  type Context,
  defineProviderConfig,
  type NoProviderConfig,
  type ProviderConfig,
} from "./resources/shared/provider-config.js";
export type { Timeouts } from "./resources/shared/timeouts.js";
export { attr } from "./schema/attr.js";
export { block } from "./schema/block.js";
export { type EnvDefault, fromEnv } from "./schema/from-env.js";
export { fromProvider } from "./schema/from-provider.js";
export type { Attribute, Attributes, AttributeType, Block, Blocks, Extras, Merged, Nested } from "./schema/members.js";
export type { PlanModifier } from "./schema/modifier.js";
export { nested, type OneOf } from "./schema/nested.js";
export { withAttributes } from "./schema/with-attributes.js";
export type { Numeric } from "./validators/comparisons.js";
export { v } from "./validators/v.js";
export type { Collection, CollectionValidator, Validator } from "./validators/validator.js";
export type { StoredInput, StoredObject, StoredValue } from "./values/conversion/stored.js";
export { Dynamic, type DynamicData, type DynamicInput } from "./values/dynamic.js";
export { equivalence } from "./values/equivalence/equivalence.js";
export type { Equivalence } from "./values/equivalence/equivalence-function.js";
export { t } from "./values/types/t.js";
export type { TerraformType } from "./values/types/terraform-type.js";
export type {
  ArrayOf,
  Custom,
  Defaulted,
  DynamicType,
  Infer,
  MapOf,
  MappedEnum,
  Nullable,
  NumberType,
  ObjectOf,
  Scalar,
  TupleOf,
  Type,
} from "./values/types/type.js";
export { isUnknown, type NumberBound, type Refinements, type Unknown, unknown } from "./values/unknown.js";
