// biome-ignore-all format: generated
// Generated from proto/ by `npm run proto`. Do not edit.

import type { Streaming, Unary } from "../rpc.js";

/** `tfplugin6.Provider` */
export interface ProviderService {
  readonly GetMetadata: Unary<GetMetadataRequest, GetMetadataResponse>;
  readonly GetProviderSchema: Unary<GetProviderSchemaRequest, GetProviderSchemaResponse>;
  readonly GetResourceIdentitySchemas: Unary<GetResourceIdentitySchemasRequest, GetResourceIdentitySchemasResponse>;
  readonly ValidateProviderConfig: Unary<ValidateProviderConfigRequest, ValidateProviderConfigResponse>;
  readonly ValidateResourceConfig: Unary<ValidateResourceConfigRequest, ValidateResourceConfigResponse>;
  readonly ValidateDataResourceConfig: Unary<ValidateDataResourceConfigRequest, ValidateDataResourceConfigResponse>;
  readonly UpgradeResourceState: Unary<UpgradeResourceStateRequest, UpgradeResourceStateResponse>;
  readonly UpgradeResourceIdentity: Unary<UpgradeResourceIdentityRequest, UpgradeResourceIdentityResponse>;
  readonly ConfigureProvider: Unary<ConfigureProviderRequest, ConfigureProviderResponse>;
  readonly ReadResource: Unary<ReadResourceRequest, ReadResourceResponse>;
  readonly PlanResourceChange: Unary<PlanResourceChangeRequest, PlanResourceChangeResponse>;
  readonly ApplyResourceChange: Unary<ApplyResourceChangeRequest, ApplyResourceChangeResponse>;
  readonly ImportResourceState: Unary<ImportResourceStateRequest, ImportResourceStateResponse>;
  readonly MoveResourceState: Unary<MoveResourceStateRequest, MoveResourceStateResponse>;
  readonly ReadDataSource: Unary<ReadDataSourceRequest, ReadDataSourceResponse>;
  readonly GenerateResourceConfig: Unary<GenerateResourceConfigRequest, GenerateResourceConfigResponse>;
  readonly ValidateEphemeralResourceConfig: Unary<ValidateEphemeralResourceConfigRequest, ValidateEphemeralResourceConfigResponse>;
  readonly OpenEphemeralResource: Unary<OpenEphemeralResourceRequest, OpenEphemeralResourceResponse>;
  readonly RenewEphemeralResource: Unary<RenewEphemeralResourceRequest, RenewEphemeralResourceResponse>;
  readonly CloseEphemeralResource: Unary<CloseEphemeralResourceRequest, CloseEphemeralResourceResponse>;
  readonly ListResource: Streaming<ListResourceRequest, ListResourceEvent>;
  readonly ValidateListResourceConfig: Unary<ValidateListResourceConfigRequest, ValidateListResourceConfigResponse>;
  readonly GetFunctions: Unary<GetFunctionsRequest, GetFunctionsResponse>;
  readonly CallFunction: Unary<CallFunctionRequest, CallFunctionResponse>;
  readonly ValidateActionConfig: Unary<ValidateActionConfigRequest, ValidateActionConfigResponse>;
  readonly PlanAction: Unary<PlanActionRequest, PlanActionResponse>;
  readonly InvokeAction: Streaming<InvokeActionRequest, InvokeActionEvent>;
  readonly ValidateStateStoreConfig: Unary<ValidateStateStoreConfigRequest, ValidateStateStoreConfigResponse>;
  readonly ConfigureStateStore: Unary<ConfigureStateStoreRequest, ConfigureStateStoreResponse>;
  readonly ReadStateBytes: Streaming<ReadStateBytesRequest, ReadStateBytesResponseChunk>;
  readonly WriteStateBytes: Unary<WriteStateBytesRequestChunk, WriteStateBytesResponse>;
  readonly LockState: Unary<LockStateRequest, LockStateResponse>;
  readonly UnlockState: Unary<UnlockStateRequest, UnlockStateResponse>;
  readonly GetStates: Unary<GetStatesRequest, GetStatesResponse>;
  readonly DeleteState: Unary<DeleteStateRequest, DeleteStateResponse>;
  readonly StopProvider: Unary<StopProviderRequest, StopProviderResponse>;
}

/** `plugin.GRPCController` */
export interface GRPCControllerService {
  readonly Shutdown: Unary<Empty, Empty>;
}

/** `grpc.health.v1.Health` */
export interface HealthService {
  readonly Check: Unary<HealthCheckRequest, HealthCheckResponse>;
  readonly Watch: Streaming<HealthCheckRequest, HealthCheckResponse>;
  readonly List: Unary<HealthListRequest, HealthListResponse>;
}

/** `tfplugin6.GetMetadata.Request` */
export type GetMetadataRequest = Record<string, never>;

/** `tfplugin6.GetProviderSchema.Request` */
export type GetProviderSchemaRequest = Record<string, never>;

/** `tfplugin6.GetResourceIdentitySchemas.Request` */
export type GetResourceIdentitySchemasRequest = Record<string, never>;

/** `tfplugin6.ValidateProviderConfig.Request` */
export interface ValidateProviderConfigRequest {
  config?: DynamicValue | undefined;
}

/** `tfplugin6.ValidateResourceConfig.Request` */
export interface ValidateResourceConfigRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.ValidateDataResourceConfig.Request` */
export interface ValidateDataResourceConfigRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
}

/** `tfplugin6.UpgradeResourceState.Request` */
export interface UpgradeResourceStateRequest {
  typeName?: string | undefined;
  version?: number | undefined;
  rawState?: RawState | undefined;
}

/** `tfplugin6.UpgradeResourceIdentity.Request` */
export interface UpgradeResourceIdentityRequest {
  typeName?: string | undefined;
  version?: number | undefined;
  rawIdentity?: RawState | undefined;
}

/** `tfplugin6.ConfigureProvider.Request` */
export interface ConfigureProviderRequest {
  terraformVersion?: string | undefined;
  config?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.ReadResource.Request` */
export interface ReadResourceRequest {
  typeName?: string | undefined;
  currentState?: DynamicValue | undefined;
  private?: Uint8Array | undefined;
  providerMeta?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
  currentIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.PlanResourceChange.Request` */
export interface PlanResourceChangeRequest {
  typeName?: string | undefined;
  priorState?: DynamicValue | undefined;
  proposedNewState?: DynamicValue | undefined;
  config?: DynamicValue | undefined;
  priorPrivate?: Uint8Array | undefined;
  providerMeta?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
  priorIdentity?: ResourceIdentityData | undefined;
  plannedPrivate?: Uint8Array | undefined;
}

/** `tfplugin6.ApplyResourceChange.Request` */
export interface ApplyResourceChangeRequest {
  typeName?: string | undefined;
  priorState?: DynamicValue | undefined;
  plannedState?: DynamicValue | undefined;
  config?: DynamicValue | undefined;
  plannedPrivate?: Uint8Array | undefined;
  providerMeta?: DynamicValue | undefined;
  plannedIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.ImportResourceState.Request` */
export interface ImportResourceStateRequest {
  typeName?: string | undefined;
  id?: string | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
  identity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.MoveResourceState.Request` */
export interface MoveResourceStateRequest {
  sourceProviderAddress?: string | undefined;
  sourceTypeName?: string | undefined;
  sourceSchemaVersion?: number | undefined;
  sourceState?: RawState | undefined;
  targetTypeName?: string | undefined;
  sourcePrivate?: Uint8Array | undefined;
  sourceIdentity?: RawState | undefined;
  sourceIdentitySchemaVersion?: number | undefined;
}

/** `tfplugin6.ReadDataSource.Request` */
export interface ReadDataSourceRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  providerMeta?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.GenerateResourceConfig.Request` */
export interface GenerateResourceConfigRequest {
  typeName?: string | undefined;
  state?: DynamicValue | undefined;
}

/** `tfplugin6.ValidateEphemeralResourceConfig.Request` */
export interface ValidateEphemeralResourceConfigRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
}

/** `tfplugin6.OpenEphemeralResource.Request` */
export interface OpenEphemeralResourceRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.RenewEphemeralResource.Request` */
export interface RenewEphemeralResourceRequest {
  typeName?: string | undefined;
  private?: Uint8Array | undefined;
}

/** `tfplugin6.CloseEphemeralResource.Request` */
export interface CloseEphemeralResourceRequest {
  typeName?: string | undefined;
  private?: Uint8Array | undefined;
}

/** `tfplugin6.ListResource.Request` */
export interface ListResourceRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  includeResourceObject?: boolean | undefined;
  limit?: number | undefined;
}

/** `tfplugin6.ValidateListResourceConfig.Request` */
export interface ValidateListResourceConfigRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  includeResourceObject?: DynamicValue | undefined;
  limit?: DynamicValue | undefined;
}

/** `tfplugin6.GetFunctions.Request` */
export type GetFunctionsRequest = Record<string, never>;

/** `tfplugin6.CallFunction.Request` */
export interface CallFunctionRequest {
  name?: string | undefined;
  arguments?: DynamicValue[] | undefined;
}

/** `tfplugin6.ValidateActionConfig.Request` */
export interface ValidateActionConfigRequest {
  actionType?: string | undefined;
  config?: DynamicValue | undefined;
}

/** `tfplugin6.PlanAction.Request` */
export interface PlanActionRequest {
  actionType?: string | undefined;
  config?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.InvokeAction.Request` */
export interface InvokeActionRequest {
  actionType?: string | undefined;
  config?: DynamicValue | undefined;
  clientCapabilities?: ClientCapabilities | undefined;
}

/** `tfplugin6.ValidateStateStoreConfig.Request` */
export interface ValidateStateStoreConfigRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
}

/** `tfplugin6.ConfigureStateStore.Request` */
export interface ConfigureStateStoreRequest {
  typeName?: string | undefined;
  config?: DynamicValue | undefined;
  capabilities?: StateStoreClientCapabilities | undefined;
}

/** `tfplugin6.ReadStateBytes.Request` */
export interface ReadStateBytesRequest {
  typeName?: string | undefined;
  stateId?: string | undefined;
}

/** `tfplugin6.WriteStateBytes.RequestChunk` */
export interface WriteStateBytesRequestChunk {
  meta?: RequestChunkMeta | undefined;
  bytes?: Uint8Array | undefined;
  totalLength?: number | undefined;
  range?: StateByteRange | undefined;
}

/** `tfplugin6.LockState.Request` */
export interface LockStateRequest {
  typeName?: string | undefined;
  stateId?: string | undefined;
  operation?: string | undefined;
}

/** `tfplugin6.UnlockState.Request` */
export interface UnlockStateRequest {
  typeName?: string | undefined;
  stateId?: string | undefined;
  lockId?: string | undefined;
}

/** `tfplugin6.GetStates.Request` */
export interface GetStatesRequest {
  typeName?: string | undefined;
}

/** `tfplugin6.DeleteState.Request` */
export interface DeleteStateRequest {
  typeName?: string | undefined;
  stateId?: string | undefined;
}

/** `tfplugin6.StopProvider.Request` */
export type StopProviderRequest = Record<string, never>;

/** `plugin.Empty` */
export type Empty = Record<string, never>;

/** `grpc.health.v1.HealthCheckRequest` */
export interface HealthCheckRequest {
  service?: string | undefined;
}

/** `grpc.health.v1.HealthListRequest` */
export type HealthListRequest = Record<string, never>;

/** `tfplugin6.GetMetadata.Response` */
export interface GetMetadataResponse {
  serverCapabilities?: ServerCapabilities | undefined;
  diagnostics?: Diagnostic[] | undefined;
  dataSources?: GetMetadataDataSourceMetadata[] | undefined;
  resources?: GetMetadataResourceMetadata[] | undefined;
  functions?: GetMetadataFunctionMetadata[] | undefined;
  ephemeralResources?: GetMetadataEphemeralResourceMetadata[] | undefined;
  listResources?: GetMetadataListResourceMetadata[] | undefined;
  stateStores?: GetMetadataStateStoreMetadata[] | undefined;
  actions?: GetMetadataActionMetadata[] | undefined;
}

/** `tfplugin6.GetProviderSchema.Response` */
export interface GetProviderSchemaResponse {
  provider?: Schema | undefined;
  resourceSchemas?: Record<string, Schema> | undefined;
  dataSourceSchemas?: Record<string, Schema> | undefined;
  diagnostics?: Diagnostic[] | undefined;
  providerMeta?: Schema | undefined;
  serverCapabilities?: ServerCapabilities | undefined;
  functions?: Record<string, Function> | undefined;
  ephemeralResourceSchemas?: Record<string, Schema> | undefined;
  listResourceSchemas?: Record<string, Schema> | undefined;
  stateStoreSchemas?: Record<string, Schema> | undefined;
  actionSchemas?: Record<string, ActionSchema> | undefined;
}

/** `tfplugin6.GetResourceIdentitySchemas.Response` */
export interface GetResourceIdentitySchemasResponse {
  identitySchemas?: Record<string, ResourceIdentitySchema> | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ValidateProviderConfig.Response` */
export interface ValidateProviderConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ValidateResourceConfig.Response` */
export interface ValidateResourceConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ValidateDataResourceConfig.Response` */
export interface ValidateDataResourceConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.UpgradeResourceState.Response` */
export interface UpgradeResourceStateResponse {
  upgradedState?: DynamicValue | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.UpgradeResourceIdentity.Response` */
export interface UpgradeResourceIdentityResponse {
  upgradedIdentity?: ResourceIdentityData | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ConfigureProvider.Response` */
export interface ConfigureProviderResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ReadResource.Response` */
export interface ReadResourceResponse {
  newState?: DynamicValue | undefined;
  diagnostics?: Diagnostic[] | undefined;
  private?: Uint8Array | undefined;
  deferred?: Deferred | undefined;
  newIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.PlanResourceChange.Response` */
export interface PlanResourceChangeResponse {
  plannedState?: DynamicValue | undefined;
  requiresReplace?: AttributePath[] | undefined;
  plannedPrivate?: Uint8Array | undefined;
  diagnostics?: Diagnostic[] | undefined;
  legacyTypeSystem?: boolean | undefined;
  deferred?: Deferred | undefined;
  plannedIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.ApplyResourceChange.Response` */
export interface ApplyResourceChangeResponse {
  newState?: DynamicValue | undefined;
  private?: Uint8Array | undefined;
  diagnostics?: Diagnostic[] | undefined;
  legacyTypeSystem?: boolean | undefined;
  newIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.ImportResourceState.Response` */
export interface ImportResourceStateResponse {
  importedResources?: ImportResourceStateImportedResource[] | undefined;
  diagnostics?: Diagnostic[] | undefined;
  deferred?: Deferred | undefined;
}

/** `tfplugin6.MoveResourceState.Response` */
export interface MoveResourceStateResponse {
  targetState?: DynamicValue | undefined;
  diagnostics?: Diagnostic[] | undefined;
  targetPrivate?: Uint8Array | undefined;
  targetIdentity?: ResourceIdentityData | undefined;
}

/** `tfplugin6.ReadDataSource.Response` */
export interface ReadDataSourceResponse {
  state?: DynamicValue | undefined;
  diagnostics?: Diagnostic[] | undefined;
  deferred?: Deferred | undefined;
}

/** `tfplugin6.GenerateResourceConfig.Response` */
export interface GenerateResourceConfigResponse {
  config?: DynamicValue | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ValidateEphemeralResourceConfig.Response` */
export interface ValidateEphemeralResourceConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.OpenEphemeralResource.Response` */
export interface OpenEphemeralResourceResponse {
  diagnostics?: Diagnostic[] | undefined;
  renewAt?: Timestamp | undefined;
  result?: DynamicValue | undefined;
  private?: Uint8Array | undefined;
  deferred?: Deferred | undefined;
}

/** `tfplugin6.RenewEphemeralResource.Response` */
export interface RenewEphemeralResourceResponse {
  diagnostics?: Diagnostic[] | undefined;
  renewAt?: Timestamp | undefined;
  private?: Uint8Array | undefined;
}

/** `tfplugin6.CloseEphemeralResource.Response` */
export interface CloseEphemeralResourceResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ListResource.Event` */
export interface ListResourceEvent {
  identity?: ResourceIdentityData | undefined;
  displayName?: string | undefined;
  resourceObject?: DynamicValue | undefined;
  diagnostic?: Diagnostic[] | undefined;
}

/** `tfplugin6.ValidateListResourceConfig.Response` */
export interface ValidateListResourceConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.GetFunctions.Response` */
export interface GetFunctionsResponse {
  functions?: Record<string, Function> | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.CallFunction.Response` */
export interface CallFunctionResponse {
  result?: DynamicValue | undefined;
  error?: FunctionError | undefined;
}

/** `tfplugin6.ValidateActionConfig.Response` */
export interface ValidateActionConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.PlanAction.Response` */
export interface PlanActionResponse {
  diagnostics?: Diagnostic[] | undefined;
  deferred?: Deferred | undefined;
}

/** `tfplugin6.InvokeAction.Event` */
export interface InvokeActionEvent {
  progress?: InvokeActionEventProgress | undefined;
  completed?: InvokeActionEventCompleted | undefined;
}

/** `tfplugin6.ValidateStateStoreConfig.Response` */
export interface ValidateStateStoreConfigResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.ConfigureStateStore.Response` */
export interface ConfigureStateStoreResponse {
  diagnostics?: Diagnostic[] | undefined;
  capabilities?: StateStoreServerCapabilities | undefined;
}

/** `tfplugin6.ReadStateBytes.ResponseChunk` */
export interface ReadStateBytesResponseChunk {
  bytes?: Uint8Array | undefined;
  totalLength?: number | undefined;
  range?: StateByteRange | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.WriteStateBytes.Response` */
export interface WriteStateBytesResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.LockState.Response` */
export interface LockStateResponse {
  lockId?: string | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.UnlockState.Response` */
export interface UnlockStateResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.GetStates.Response` */
export interface GetStatesResponse {
  stateIds?: string[] | undefined;
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.DeleteState.Response` */
export interface DeleteStateResponse {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.StopProvider.Response` */
export interface StopProviderResponse {
  Error?: string | undefined;
}

/** `grpc.health.v1.HealthCheckResponse` */
export interface HealthCheckResponse {
  status?: HealthCheckResponseServingStatus | undefined;
}

/** `grpc.health.v1.HealthListResponse` */
export interface HealthListResponse {
  statuses?: Record<string, HealthCheckResponse> | undefined;
}

/** `tfplugin6.DynamicValue` */
export interface DynamicValue {
  msgpack?: Uint8Array | undefined;
  json?: Uint8Array | undefined;
}

/** `tfplugin6.ClientCapabilities` */
export interface ClientCapabilities {
  deferralAllowed?: boolean | undefined;
  writeOnlyAttributesAllowed?: boolean | undefined;
  storePlannedPrivate?: boolean | undefined;
  computedBlocksAllowed?: boolean | undefined;
}

/** `tfplugin6.RawState` */
export interface RawState {
  json?: Uint8Array | undefined;
  flatmap?: Record<string, string> | undefined;
}

/** `tfplugin6.ResourceIdentityData` */
export interface ResourceIdentityData {
  identityData?: DynamicValue | undefined;
}

/** `tfplugin6.StateStoreClientCapabilities` */
export interface StateStoreClientCapabilities {
  chunkSize?: number | undefined;
}

/** `tfplugin6.RequestChunkMeta` */
export interface RequestChunkMeta {
  typeName?: string | undefined;
  stateId?: string | undefined;
}

/** `tfplugin6.StateByteRange` */
export interface StateByteRange {
  start?: number | undefined;
  end?: number | undefined;
}

/** `tfplugin6.ServerCapabilities` */
export interface ServerCapabilities {
  planDestroy?: boolean | undefined;
  getProviderSchemaOptional?: boolean | undefined;
  moveResourceState?: boolean | undefined;
  generateResourceConfig?: boolean | undefined;
}

/** `tfplugin6.Diagnostic` */
export interface Diagnostic {
  severity?: DiagnosticSeverity | undefined;
  summary?: string | undefined;
  detail?: string | undefined;
  attribute?: AttributePath | undefined;
}

/** `tfplugin6.GetMetadata.DataSourceMetadata` */
export interface GetMetadataDataSourceMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.GetMetadata.ResourceMetadata` */
export interface GetMetadataResourceMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.GetMetadata.FunctionMetadata` */
export interface GetMetadataFunctionMetadata {
  name?: string | undefined;
}

/** `tfplugin6.GetMetadata.EphemeralResourceMetadata` */
export interface GetMetadataEphemeralResourceMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.GetMetadata.ListResourceMetadata` */
export interface GetMetadataListResourceMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.GetMetadata.StateStoreMetadata` */
export interface GetMetadataStateStoreMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.GetMetadata.ActionMetadata` */
export interface GetMetadataActionMetadata {
  typeName?: string | undefined;
}

/** `tfplugin6.Schema` */
export interface Schema {
  version?: number | undefined;
  block?: SchemaBlock | undefined;
}

/** `tfplugin6.Function` */
export interface Function {
  parameters?: FunctionParameter[] | undefined;
  variadicParameter?: FunctionParameter | undefined;
  return?: FunctionReturn | undefined;
  summary?: string | undefined;
  description?: string | undefined;
  descriptionKind?: StringKind | undefined;
  deprecationMessage?: string | undefined;
}

/** `tfplugin6.ActionSchema` */
export interface ActionSchema {
  schema?: Schema | undefined;
}

/** `tfplugin6.ResourceIdentitySchema` */
export interface ResourceIdentitySchema {
  version?: number | undefined;
  identityAttributes?: ResourceIdentitySchemaIdentityAttribute[] | undefined;
}

/** `tfplugin6.Deferred` */
export interface Deferred {
  reason?: DeferredReason | undefined;
}

/** `tfplugin6.AttributePath` */
export interface AttributePath {
  steps?: AttributePathStep[] | undefined;
}

/** `tfplugin6.ImportResourceState.ImportedResource` */
export interface ImportResourceStateImportedResource {
  typeName?: string | undefined;
  state?: DynamicValue | undefined;
  private?: Uint8Array | undefined;
  identity?: ResourceIdentityData | undefined;
}

/** `google.protobuf.Timestamp` */
export interface Timestamp {
  seconds?: number | undefined;
  nanos?: number | undefined;
}

/** `tfplugin6.FunctionError` */
export interface FunctionError {
  text?: string | undefined;
  functionArgument?: number | undefined;
}

/** `tfplugin6.InvokeAction.Event.Progress` */
export interface InvokeActionEventProgress {
  message?: string | undefined;
}

/** `tfplugin6.InvokeAction.Event.Completed` */
export interface InvokeActionEventCompleted {
  diagnostics?: Diagnostic[] | undefined;
}

/** `tfplugin6.StateStoreServerCapabilities` */
export interface StateStoreServerCapabilities {
  chunkSize?: number | undefined;
}

/** `grpc.health.v1.HealthCheckResponse.ServingStatus` */
export type HealthCheckResponseServingStatus = "UNKNOWN" | "SERVING" | "NOT_SERVING" | "SERVICE_UNKNOWN";

/** `tfplugin6.Diagnostic.Severity` */
export type DiagnosticSeverity = "INVALID" | "ERROR" | "WARNING";

/** `tfplugin6.Schema.Block` */
export interface SchemaBlock {
  version?: number | undefined;
  attributes?: SchemaAttribute[] | undefined;
  blockTypes?: SchemaNestedBlock[] | undefined;
  description?: string | undefined;
  descriptionKind?: StringKind | undefined;
  deprecated?: boolean | undefined;
  deprecationMessage?: string | undefined;
  computed?: boolean | undefined;
}

/** `tfplugin6.Function.Parameter` */
export interface FunctionParameter {
  name?: string | undefined;
  type?: Uint8Array | undefined;
  allowNullValue?: boolean | undefined;
  allowUnknownValues?: boolean | undefined;
  description?: string | undefined;
  descriptionKind?: StringKind | undefined;
}

/** `tfplugin6.Function.Return` */
export interface FunctionReturn {
  type?: Uint8Array | undefined;
}

/** `tfplugin6.StringKind` */
export type StringKind = "PLAIN" | "MARKDOWN";

/** `tfplugin6.ResourceIdentitySchema.IdentityAttribute` */
export interface ResourceIdentitySchemaIdentityAttribute {
  name?: string | undefined;
  type?: Uint8Array | undefined;
  requiredForImport?: boolean | undefined;
  optionalForImport?: boolean | undefined;
  description?: string | undefined;
}

/** `tfplugin6.Deferred.Reason` */
export type DeferredReason = "UNKNOWN" | "RESOURCE_CONFIG_UNKNOWN" | "PROVIDER_CONFIG_UNKNOWN" | "ABSENT_PREREQ";

/** `tfplugin6.AttributePath.Step` */
export interface AttributePathStep {
  attributeName?: string | undefined;
  elementKeyString?: string | undefined;
  elementKeyInt?: number | undefined;
}

/** `tfplugin6.Schema.Attribute` */
export interface SchemaAttribute {
  name?: string | undefined;
  type?: Uint8Array | undefined;
  description?: string | undefined;
  required?: boolean | undefined;
  optional?: boolean | undefined;
  computed?: boolean | undefined;
  sensitive?: boolean | undefined;
  descriptionKind?: StringKind | undefined;
  deprecated?: boolean | undefined;
  nestedType?: SchemaObject | undefined;
  writeOnly?: boolean | undefined;
  deprecationMessage?: string | undefined;
}

/** `tfplugin6.Schema.NestedBlock` */
export interface SchemaNestedBlock {
  typeName?: string | undefined;
  block?: SchemaBlock | undefined;
  nesting?: SchemaNestedBlockNestingMode | undefined;
  minItems?: number | undefined;
  maxItems?: number | undefined;
}

/** `tfplugin6.Schema.Object` */
export interface SchemaObject {
  attributes?: SchemaAttribute[] | undefined;
  nesting?: SchemaObjectNestingMode | undefined;
  minItems?: number | undefined;
  maxItems?: number | undefined;
}

/** `tfplugin6.Schema.NestedBlock.NestingMode` */
export type SchemaNestedBlockNestingMode = "INVALID" | "SINGLE" | "LIST" | "SET" | "MAP" | "GROUP";

/** `tfplugin6.Schema.Object.NestingMode` */
export type SchemaObjectNestingMode = "INVALID" | "SINGLE" | "LIST" | "SET" | "MAP";
