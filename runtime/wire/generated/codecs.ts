// biome-ignore-all format: generated
// Generated from proto/ by `npm run proto`. Do not edit.

import { type Reader, readEnd, readEntry, readInt64, type ServiceCodec, type Writer } from "../protobuf.js";
import type * as pb from "./messages.js";

function readGetMetadataRequest(r: Reader, end: number): pb.GetMetadataRequest {
  const m: pb.GetMetadataRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readGetProviderSchemaRequest(r: Reader, end: number): pb.GetProviderSchemaRequest {
  const m: pb.GetProviderSchemaRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readGetResourceIdentitySchemasRequest(r: Reader, end: number): pb.GetResourceIdentitySchemasRequest {
  const m: pb.GetResourceIdentitySchemasRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readValidateProviderConfigRequest(r: Reader, end: number): pb.ValidateProviderConfigRequest {
  const m: pb.ValidateProviderConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.config = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateResourceConfigRequest(r: Reader, end: number): pb.ValidateResourceConfigRequest {
  const m: pb.ValidateResourceConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateDataResourceConfigRequest(r: Reader, end: number): pb.ValidateDataResourceConfigRequest {
  const m: pb.ValidateDataResourceConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readUpgradeResourceStateRequest(r: Reader, end: number): pb.UpgradeResourceStateRequest {
  const m: pb.UpgradeResourceStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 16) { m.version = readInt64(r); }
    else if (tag === 26) { m.rawState = readRawState(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readUpgradeResourceIdentityRequest(r: Reader, end: number): pb.UpgradeResourceIdentityRequest {
  const m: pb.UpgradeResourceIdentityRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 16) { m.version = readInt64(r); }
    else if (tag === 26) { m.rawIdentity = readRawState(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readConfigureProviderRequest(r: Reader, end: number): pb.ConfigureProviderRequest {
  const m: pb.ConfigureProviderRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.terraformVersion = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readReadResourceRequest(r: Reader, end: number): pb.ReadResourceRequest {
  const m: pb.ReadResourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.currentState = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.private = r.bytes(); }
    else if (tag === 34) { m.providerMeta = readDynamicValue(r, readEnd(r)); }
    else if (tag === 42) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else if (tag === 50) { m.currentIdentity = readResourceIdentityData(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readPlanResourceChangeRequest(r: Reader, end: number): pb.PlanResourceChangeRequest {
  const m: pb.PlanResourceChangeRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.priorState = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.proposedNewState = readDynamicValue(r, readEnd(r)); }
    else if (tag === 34) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 42) { m.priorPrivate = r.bytes(); }
    else if (tag === 50) { m.providerMeta = readDynamicValue(r, readEnd(r)); }
    else if (tag === 58) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else if (tag === 66) { m.priorIdentity = readResourceIdentityData(r, readEnd(r)); }
    else if (tag === 74) { m.plannedPrivate = r.bytes(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readApplyResourceChangeRequest(r: Reader, end: number): pb.ApplyResourceChangeRequest {
  const m: pb.ApplyResourceChangeRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.priorState = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.plannedState = readDynamicValue(r, readEnd(r)); }
    else if (tag === 34) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 42) { m.plannedPrivate = r.bytes(); }
    else if (tag === 50) { m.providerMeta = readDynamicValue(r, readEnd(r)); }
    else if (tag === 58) { m.plannedIdentity = readResourceIdentityData(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readImportResourceStateRequest(r: Reader, end: number): pb.ImportResourceStateRequest {
  const m: pb.ImportResourceStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.id = r.string(); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else if (tag === 34) { m.identity = readResourceIdentityData(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readMoveResourceStateRequest(r: Reader, end: number): pb.MoveResourceStateRequest {
  const m: pb.MoveResourceStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.sourceProviderAddress = r.string(); }
    else if (tag === 18) { m.sourceTypeName = r.string(); }
    else if (tag === 24) { m.sourceSchemaVersion = readInt64(r); }
    else if (tag === 34) { m.sourceState = readRawState(r, readEnd(r)); }
    else if (tag === 42) { m.targetTypeName = r.string(); }
    else if (tag === 50) { m.sourcePrivate = r.bytes(); }
    else if (tag === 58) { m.sourceIdentity = readRawState(r, readEnd(r)); }
    else if (tag === 64) { m.sourceIdentitySchemaVersion = readInt64(r); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readReadDataSourceRequest(r: Reader, end: number): pb.ReadDataSourceRequest {
  const m: pb.ReadDataSourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.providerMeta = readDynamicValue(r, readEnd(r)); }
    else if (tag === 34) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readGenerateResourceConfigRequest(r: Reader, end: number): pb.GenerateResourceConfigRequest {
  const m: pb.GenerateResourceConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.state = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateEphemeralResourceConfigRequest(r: Reader, end: number): pb.ValidateEphemeralResourceConfigRequest {
  const m: pb.ValidateEphemeralResourceConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readOpenEphemeralResourceRequest(r: Reader, end: number): pb.OpenEphemeralResourceRequest {
  const m: pb.OpenEphemeralResourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readRenewEphemeralResourceRequest(r: Reader, end: number): pb.RenewEphemeralResourceRequest {
  const m: pb.RenewEphemeralResourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.private = r.bytes(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readCloseEphemeralResourceRequest(r: Reader, end: number): pb.CloseEphemeralResourceRequest {
  const m: pb.CloseEphemeralResourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.private = r.bytes(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readListResourceRequest(r: Reader, end: number): pb.ListResourceRequest {
  const m: pb.ListResourceRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 24) { m.includeResourceObject = r.bool(); }
    else if (tag === 32) { m.limit = readInt64(r); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateListResourceConfigRequest(r: Reader, end: number): pb.ValidateListResourceConfigRequest {
  const m: pb.ValidateListResourceConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.includeResourceObject = readDynamicValue(r, readEnd(r)); }
    else if (tag === 34) { m.limit = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readGetFunctionsRequest(r: Reader, end: number): pb.GetFunctionsRequest {
  const m: pb.GetFunctionsRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readCallFunctionRequest(r: Reader, end: number): pb.CallFunctionRequest {
  const m: pb.CallFunctionRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.name = r.string(); }
    else if (tag === 18) { m.arguments ??= []; m.arguments.push(readDynamicValue(r, readEnd(r))); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateActionConfigRequest(r: Reader, end: number): pb.ValidateActionConfigRequest {
  const m: pb.ValidateActionConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.actionType = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readPlanActionRequest(r: Reader, end: number): pb.PlanActionRequest {
  const m: pb.PlanActionRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.actionType = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readInvokeActionRequest(r: Reader, end: number): pb.InvokeActionRequest {
  const m: pb.InvokeActionRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.actionType = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.clientCapabilities = readClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readValidateStateStoreConfigRequest(r: Reader, end: number): pb.ValidateStateStoreConfigRequest {
  const m: pb.ValidateStateStoreConfigRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readConfigureStateStoreRequest(r: Reader, end: number): pb.ConfigureStateStoreRequest {
  const m: pb.ConfigureStateStoreRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.config = readDynamicValue(r, readEnd(r)); }
    else if (tag === 26) { m.capabilities = readStateStoreClientCapabilities(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readReadStateBytesRequest(r: Reader, end: number): pb.ReadStateBytesRequest {
  const m: pb.ReadStateBytesRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.stateId = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readWriteStateBytesRequestChunk(r: Reader, end: number): pb.WriteStateBytesRequestChunk {
  const m: pb.WriteStateBytesRequestChunk = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.meta = readRequestChunkMeta(r, readEnd(r)); }
    else if (tag === 18) { m.bytes = r.bytes(); }
    else if (tag === 24) { m.totalLength = readInt64(r); }
    else if (tag === 34) { m.range = readStateByteRange(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readLockStateRequest(r: Reader, end: number): pb.LockStateRequest {
  const m: pb.LockStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.stateId = r.string(); }
    else if (tag === 26) { m.operation = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readUnlockStateRequest(r: Reader, end: number): pb.UnlockStateRequest {
  const m: pb.UnlockStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.stateId = r.string(); }
    else if (tag === 26) { m.lockId = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readGetStatesRequest(r: Reader, end: number): pb.GetStatesRequest {
  const m: pb.GetStatesRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readDeleteStateRequest(r: Reader, end: number): pb.DeleteStateRequest {
  const m: pb.DeleteStateRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.stateId = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readStopProviderRequest(r: Reader, end: number): pb.StopProviderRequest {
  const m: pb.StopProviderRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readEmpty(r: Reader, end: number): pb.Empty {
  const m: pb.Empty = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readHealthCheckRequest(r: Reader, end: number): pb.HealthCheckRequest {
  const m: pb.HealthCheckRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.service = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readHealthListRequest(r: Reader, end: number): pb.HealthListRequest {
  const m: pb.HealthListRequest = {};
  while (r.pos < end) {
    const tag = r.uint32();
    r.skipType(tag & 7);
  }
  return m;
}

function readDynamicValue(r: Reader, end: number): pb.DynamicValue {
  const m: pb.DynamicValue = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.msgpack = r.bytes(); }
    else if (tag === 18) { m.json = r.bytes(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readClientCapabilities(r: Reader, end: number): pb.ClientCapabilities {
  const m: pb.ClientCapabilities = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 8) { m.deferralAllowed = r.bool(); }
    else if (tag === 16) { m.writeOnlyAttributesAllowed = r.bool(); }
    else if (tag === 24) { m.storePlannedPrivate = r.bool(); }
    else if (tag === 32) { m.computedBlocksAllowed = r.bool(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readRawState(r: Reader, end: number): pb.RawState {
  const m: pb.RawState = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.json = r.bytes(); }
    else if (tag === 18) { m.flatmap = readEntry(r, m.flatmap); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readResourceIdentityData(r: Reader, end: number): pb.ResourceIdentityData {
  const m: pb.ResourceIdentityData = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.identityData = readDynamicValue(r, readEnd(r)); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readStateStoreClientCapabilities(r: Reader, end: number): pb.StateStoreClientCapabilities {
  const m: pb.StateStoreClientCapabilities = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 8) { m.chunkSize = readInt64(r); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readRequestChunkMeta(r: Reader, end: number): pb.RequestChunkMeta {
  const m: pb.RequestChunkMeta = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 10) { m.typeName = r.string(); }
    else if (tag === 18) { m.stateId = r.string(); }
    else r.skipType(tag & 7);
  }
  return m;
}

function readStateByteRange(r: Reader, end: number): pb.StateByteRange {
  const m: pb.StateByteRange = {};
  while (r.pos < end) {
    const tag = r.uint32();
    if (tag === 8) { m.start = readInt64(r); }
    else if (tag === 16) { m.end = readInt64(r); }
    else r.skipType(tag & 7);
  }
  return m;
}

function writeGetMetadataResponse(w: Writer, m: pb.GetMetadataResponse): Writer {
  if (m.serverCapabilities) writeServerCapabilities(w.uint32(10).fork(), m.serverCapabilities).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  for (const v of m.dataSources ?? []) writeGetMetadataDataSourceMetadata(w.uint32(26).fork(), v).ldelim();
  for (const v of m.resources ?? []) writeGetMetadataResourceMetadata(w.uint32(34).fork(), v).ldelim();
  for (const v of m.functions ?? []) writeGetMetadataFunctionMetadata(w.uint32(42).fork(), v).ldelim();
  for (const v of m.ephemeralResources ?? []) writeGetMetadataEphemeralResourceMetadata(w.uint32(50).fork(), v).ldelim();
  for (const v of m.listResources ?? []) writeGetMetadataListResourceMetadata(w.uint32(58).fork(), v).ldelim();
  for (const v of m.stateStores ?? []) writeGetMetadataStateStoreMetadata(w.uint32(66).fork(), v).ldelim();
  for (const v of m.actions ?? []) writeGetMetadataActionMetadata(w.uint32(74).fork(), v).ldelim();
  return w;
}

function writeGetProviderSchemaResponse(w: Writer, m: pb.GetProviderSchemaResponse): Writer {
  if (m.provider) writeSchema(w.uint32(10).fork(), m.provider).ldelim();
  for (const [k, v] of Object.entries(m.resourceSchemas ?? {})) { w.uint32(18).fork().uint32(10).string(k.toWellFormed()); writeSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const [k, v] of Object.entries(m.dataSourceSchemas ?? {})) { w.uint32(26).fork().uint32(10).string(k.toWellFormed()); writeSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(34).fork(), v).ldelim();
  if (m.providerMeta) writeSchema(w.uint32(42).fork(), m.providerMeta).ldelim();
  if (m.serverCapabilities) writeServerCapabilities(w.uint32(50).fork(), m.serverCapabilities).ldelim();
  for (const [k, v] of Object.entries(m.functions ?? {})) { w.uint32(58).fork().uint32(10).string(k.toWellFormed()); writeFunction(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const [k, v] of Object.entries(m.ephemeralResourceSchemas ?? {})) { w.uint32(66).fork().uint32(10).string(k.toWellFormed()); writeSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const [k, v] of Object.entries(m.listResourceSchemas ?? {})) { w.uint32(74).fork().uint32(10).string(k.toWellFormed()); writeSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const [k, v] of Object.entries(m.stateStoreSchemas ?? {})) { w.uint32(82).fork().uint32(10).string(k.toWellFormed()); writeSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const [k, v] of Object.entries(m.actionSchemas ?? {})) { w.uint32(90).fork().uint32(10).string(k.toWellFormed()); writeActionSchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  return w;
}

function writeGetResourceIdentitySchemasResponse(w: Writer, m: pb.GetResourceIdentitySchemasResponse): Writer {
  for (const [k, v] of Object.entries(m.identitySchemas ?? {})) { w.uint32(10).fork().uint32(10).string(k.toWellFormed()); writeResourceIdentitySchema(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeValidateProviderConfigResponse(w: Writer, m: pb.ValidateProviderConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeValidateResourceConfigResponse(w: Writer, m: pb.ValidateResourceConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeValidateDataResourceConfigResponse(w: Writer, m: pb.ValidateDataResourceConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeUpgradeResourceStateResponse(w: Writer, m: pb.UpgradeResourceStateResponse): Writer {
  if (m.upgradedState) writeDynamicValue(w.uint32(10).fork(), m.upgradedState).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeUpgradeResourceIdentityResponse(w: Writer, m: pb.UpgradeResourceIdentityResponse): Writer {
  if (m.upgradedIdentity) writeResourceIdentityData(w.uint32(10).fork(), m.upgradedIdentity).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeConfigureProviderResponse(w: Writer, m: pb.ConfigureProviderResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeReadResourceResponse(w: Writer, m: pb.ReadResourceResponse): Writer {
  if (m.newState) writeDynamicValue(w.uint32(10).fork(), m.newState).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  if (m.private) w.uint32(26).bytes(m.private);
  if (m.deferred) writeDeferred(w.uint32(34).fork(), m.deferred).ldelim();
  if (m.newIdentity) writeResourceIdentityData(w.uint32(42).fork(), m.newIdentity).ldelim();
  return w;
}

function writePlanResourceChangeResponse(w: Writer, m: pb.PlanResourceChangeResponse): Writer {
  if (m.plannedState) writeDynamicValue(w.uint32(10).fork(), m.plannedState).ldelim();
  for (const v of m.requiresReplace ?? []) writeAttributePath(w.uint32(18).fork(), v).ldelim();
  if (m.plannedPrivate) w.uint32(26).bytes(m.plannedPrivate);
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(34).fork(), v).ldelim();
  if (m.legacyTypeSystem) w.uint32(40).bool(m.legacyTypeSystem);
  if (m.deferred) writeDeferred(w.uint32(50).fork(), m.deferred).ldelim();
  if (m.plannedIdentity) writeResourceIdentityData(w.uint32(58).fork(), m.plannedIdentity).ldelim();
  return w;
}

function writeApplyResourceChangeResponse(w: Writer, m: pb.ApplyResourceChangeResponse): Writer {
  if (m.newState) writeDynamicValue(w.uint32(10).fork(), m.newState).ldelim();
  if (m.private) w.uint32(18).bytes(m.private);
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(26).fork(), v).ldelim();
  if (m.legacyTypeSystem) w.uint32(32).bool(m.legacyTypeSystem);
  if (m.newIdentity) writeResourceIdentityData(w.uint32(42).fork(), m.newIdentity).ldelim();
  return w;
}

function writeImportResourceStateResponse(w: Writer, m: pb.ImportResourceStateResponse): Writer {
  for (const v of m.importedResources ?? []) writeImportResourceStateImportedResource(w.uint32(10).fork(), v).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  if (m.deferred) writeDeferred(w.uint32(26).fork(), m.deferred).ldelim();
  return w;
}

function writeMoveResourceStateResponse(w: Writer, m: pb.MoveResourceStateResponse): Writer {
  if (m.targetState) writeDynamicValue(w.uint32(10).fork(), m.targetState).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  if (m.targetPrivate) w.uint32(26).bytes(m.targetPrivate);
  if (m.targetIdentity) writeResourceIdentityData(w.uint32(34).fork(), m.targetIdentity).ldelim();
  return w;
}

function writeReadDataSourceResponse(w: Writer, m: pb.ReadDataSourceResponse): Writer {
  if (m.state) writeDynamicValue(w.uint32(10).fork(), m.state).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  if (m.deferred) writeDeferred(w.uint32(26).fork(), m.deferred).ldelim();
  return w;
}

function writeGenerateResourceConfigResponse(w: Writer, m: pb.GenerateResourceConfigResponse): Writer {
  if (m.config) writeDynamicValue(w.uint32(10).fork(), m.config).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeValidateEphemeralResourceConfigResponse(w: Writer, m: pb.ValidateEphemeralResourceConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeOpenEphemeralResourceResponse(w: Writer, m: pb.OpenEphemeralResourceResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  if (m.renewAt !== undefined) writeTimestamp(w.uint32(18).fork(), m.renewAt).ldelim();
  if (m.result) writeDynamicValue(w.uint32(26).fork(), m.result).ldelim();
  if (m.private !== undefined) w.uint32(34).bytes(m.private);
  if (m.deferred) writeDeferred(w.uint32(42).fork(), m.deferred).ldelim();
  return w;
}

function writeRenewEphemeralResourceResponse(w: Writer, m: pb.RenewEphemeralResourceResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  if (m.renewAt !== undefined) writeTimestamp(w.uint32(18).fork(), m.renewAt).ldelim();
  if (m.private !== undefined) w.uint32(26).bytes(m.private);
  return w;
}

function writeCloseEphemeralResourceResponse(w: Writer, m: pb.CloseEphemeralResourceResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeListResourceEvent(w: Writer, m: pb.ListResourceEvent): Writer {
  if (m.identity) writeResourceIdentityData(w.uint32(10).fork(), m.identity).ldelim();
  if (m.displayName) w.uint32(18).string(m.displayName.toWellFormed());
  if (m.resourceObject !== undefined) writeDynamicValue(w.uint32(26).fork(), m.resourceObject).ldelim();
  for (const v of m.diagnostic ?? []) writeDiagnostic(w.uint32(34).fork(), v).ldelim();
  return w;
}

function writeValidateListResourceConfigResponse(w: Writer, m: pb.ValidateListResourceConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeGetFunctionsResponse(w: Writer, m: pb.GetFunctionsResponse): Writer {
  for (const [k, v] of Object.entries(m.functions ?? {})) { w.uint32(10).fork().uint32(10).string(k.toWellFormed()); writeFunction(w.uint32(18).fork(), v).ldelim().ldelim(); }
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeCallFunctionResponse(w: Writer, m: pb.CallFunctionResponse): Writer {
  if (m.result) writeDynamicValue(w.uint32(10).fork(), m.result).ldelim();
  if (m.error) writeFunctionError(w.uint32(18).fork(), m.error).ldelim();
  return w;
}

function writeValidateActionConfigResponse(w: Writer, m: pb.ValidateActionConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writePlanActionResponse(w: Writer, m: pb.PlanActionResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  if (m.deferred) writeDeferred(w.uint32(18).fork(), m.deferred).ldelim();
  return w;
}

function writeInvokeActionEvent(w: Writer, m: pb.InvokeActionEvent): Writer {
  if (m.progress !== undefined) writeInvokeActionEventProgress(w.uint32(10).fork(), m.progress).ldelim();
  if (m.completed !== undefined) writeInvokeActionEventCompleted(w.uint32(18).fork(), m.completed).ldelim();
  return w;
}

function writeValidateStateStoreConfigResponse(w: Writer, m: pb.ValidateStateStoreConfigResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeConfigureStateStoreResponse(w: Writer, m: pb.ConfigureStateStoreResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  if (m.capabilities) writeStateStoreServerCapabilities(w.uint32(18).fork(), m.capabilities).ldelim();
  return w;
}

function writeReadStateBytesResponseChunk(w: Writer, m: pb.ReadStateBytesResponseChunk): Writer {
  if (m.bytes) w.uint32(10).bytes(m.bytes);
  if (m.totalLength) w.uint32(16).int64(m.totalLength);
  if (m.range) writeStateByteRange(w.uint32(26).fork(), m.range).ldelim();
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(34).fork(), v).ldelim();
  return w;
}

function writeWriteStateBytesResponse(w: Writer, m: pb.WriteStateBytesResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeLockStateResponse(w: Writer, m: pb.LockStateResponse): Writer {
  if (m.lockId) w.uint32(10).string(m.lockId.toWellFormed());
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeUnlockStateResponse(w: Writer, m: pb.UnlockStateResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeGetStatesResponse(w: Writer, m: pb.GetStatesResponse): Writer {
  for (const v of m.stateIds ?? []) w.uint32(10).string(v.toWellFormed());
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeDeleteStateResponse(w: Writer, m: pb.DeleteStateResponse): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeStopProviderResponse(w: Writer, m: pb.StopProviderResponse): Writer {
  if (m.Error) w.uint32(10).string(m.Error.toWellFormed());
  return w;
}

function writeEmpty(w: Writer, _: pb.Empty): Writer {
  return w;
}

function writeHealthCheckResponse(w: Writer, m: pb.HealthCheckResponse): Writer {
  if (m.status) w.uint32(8).int32(HealthCheckResponseServingStatus[m.status]);
  return w;
}

function writeHealthListResponse(w: Writer, m: pb.HealthListResponse): Writer {
  for (const [k, v] of Object.entries(m.statuses ?? {})) { w.uint32(10).fork().uint32(10).string(k.toWellFormed()); writeHealthCheckResponse(w.uint32(18).fork(), v).ldelim().ldelim(); }
  return w;
}

function writeServerCapabilities(w: Writer, m: pb.ServerCapabilities): Writer {
  if (m.planDestroy) w.uint32(8).bool(m.planDestroy);
  if (m.getProviderSchemaOptional) w.uint32(16).bool(m.getProviderSchemaOptional);
  if (m.moveResourceState) w.uint32(24).bool(m.moveResourceState);
  if (m.generateResourceConfig) w.uint32(32).bool(m.generateResourceConfig);
  return w;
}

function writeDiagnostic(w: Writer, m: pb.Diagnostic): Writer {
  if (m.severity) w.uint32(8).int32(DiagnosticSeverity[m.severity]);
  if (m.summary) w.uint32(18).string(m.summary.toWellFormed());
  if (m.detail) w.uint32(26).string(m.detail.toWellFormed());
  if (m.attribute) writeAttributePath(w.uint32(34).fork(), m.attribute).ldelim();
  return w;
}

function writeGetMetadataDataSourceMetadata(w: Writer, m: pb.GetMetadataDataSourceMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeGetMetadataResourceMetadata(w: Writer, m: pb.GetMetadataResourceMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeGetMetadataFunctionMetadata(w: Writer, m: pb.GetMetadataFunctionMetadata): Writer {
  if (m.name) w.uint32(10).string(m.name.toWellFormed());
  return w;
}

function writeGetMetadataEphemeralResourceMetadata(w: Writer, m: pb.GetMetadataEphemeralResourceMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeGetMetadataListResourceMetadata(w: Writer, m: pb.GetMetadataListResourceMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeGetMetadataStateStoreMetadata(w: Writer, m: pb.GetMetadataStateStoreMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeGetMetadataActionMetadata(w: Writer, m: pb.GetMetadataActionMetadata): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  return w;
}

function writeSchema(w: Writer, m: pb.Schema): Writer {
  if (m.version) w.uint32(8).int64(m.version);
  if (m.block) writeSchemaBlock(w.uint32(18).fork(), m.block).ldelim();
  return w;
}

function writeFunction(w: Writer, m: pb.Function): Writer {
  for (const v of m.parameters ?? []) writeFunctionParameter(w.uint32(10).fork(), v).ldelim();
  if (m.variadicParameter) writeFunctionParameter(w.uint32(18).fork(), m.variadicParameter).ldelim();
  if (m.return) writeFunctionReturn(w.uint32(26).fork(), m.return).ldelim();
  if (m.summary) w.uint32(34).string(m.summary.toWellFormed());
  if (m.description) w.uint32(42).string(m.description.toWellFormed());
  if (m.descriptionKind) w.uint32(48).int32(StringKind[m.descriptionKind]);
  if (m.deprecationMessage) w.uint32(58).string(m.deprecationMessage.toWellFormed());
  return w;
}

function writeActionSchema(w: Writer, m: pb.ActionSchema): Writer {
  if (m.schema) writeSchema(w.uint32(10).fork(), m.schema).ldelim();
  return w;
}

function writeResourceIdentitySchema(w: Writer, m: pb.ResourceIdentitySchema): Writer {
  if (m.version) w.uint32(8).int64(m.version);
  for (const v of m.identityAttributes ?? []) writeResourceIdentitySchemaIdentityAttribute(w.uint32(18).fork(), v).ldelim();
  return w;
}

function writeDynamicValue(w: Writer, m: pb.DynamicValue): Writer {
  if (m.msgpack) w.uint32(10).bytes(m.msgpack);
  if (m.json) w.uint32(18).bytes(m.json);
  return w;
}

function writeResourceIdentityData(w: Writer, m: pb.ResourceIdentityData): Writer {
  if (m.identityData) writeDynamicValue(w.uint32(10).fork(), m.identityData).ldelim();
  return w;
}

function writeDeferred(w: Writer, m: pb.Deferred): Writer {
  if (m.reason) w.uint32(8).int32(DeferredReason[m.reason]);
  return w;
}

function writeAttributePath(w: Writer, m: pb.AttributePath): Writer {
  for (const v of m.steps ?? []) writeAttributePathStep(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeImportResourceStateImportedResource(w: Writer, m: pb.ImportResourceStateImportedResource): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  if (m.state) writeDynamicValue(w.uint32(18).fork(), m.state).ldelim();
  if (m.private) w.uint32(26).bytes(m.private);
  if (m.identity) writeResourceIdentityData(w.uint32(34).fork(), m.identity).ldelim();
  return w;
}

function writeTimestamp(w: Writer, m: pb.Timestamp): Writer {
  if (m.seconds) w.uint32(8).int64(m.seconds);
  if (m.nanos) w.uint32(16).int32(m.nanos);
  return w;
}

function writeFunctionError(w: Writer, m: pb.FunctionError): Writer {
  if (m.text) w.uint32(10).string(m.text.toWellFormed());
  if (m.functionArgument !== undefined) w.uint32(16).int64(m.functionArgument);
  return w;
}

function writeInvokeActionEventProgress(w: Writer, m: pb.InvokeActionEventProgress): Writer {
  if (m.message) w.uint32(10).string(m.message.toWellFormed());
  return w;
}

function writeInvokeActionEventCompleted(w: Writer, m: pb.InvokeActionEventCompleted): Writer {
  for (const v of m.diagnostics ?? []) writeDiagnostic(w.uint32(10).fork(), v).ldelim();
  return w;
}

function writeStateStoreServerCapabilities(w: Writer, m: pb.StateStoreServerCapabilities): Writer {
  if (m.chunkSize) w.uint32(8).int64(m.chunkSize);
  return w;
}

function writeStateByteRange(w: Writer, m: pb.StateByteRange): Writer {
  if (m.start) w.uint32(8).int64(m.start);
  if (m.end) w.uint32(16).int64(m.end);
  return w;
}

const HealthCheckResponseServingStatus = {"UNKNOWN":0,"SERVING":1,"NOT_SERVING":2,"SERVICE_UNKNOWN":3};

const DiagnosticSeverity = {"INVALID":0,"ERROR":1,"WARNING":2};

function writeSchemaBlock(w: Writer, m: pb.SchemaBlock): Writer {
  if (m.version) w.uint32(8).int64(m.version);
  for (const v of m.attributes ?? []) writeSchemaAttribute(w.uint32(18).fork(), v).ldelim();
  for (const v of m.blockTypes ?? []) writeSchemaNestedBlock(w.uint32(26).fork(), v).ldelim();
  if (m.description) w.uint32(34).string(m.description.toWellFormed());
  if (m.descriptionKind) w.uint32(40).int32(StringKind[m.descriptionKind]);
  if (m.deprecated) w.uint32(48).bool(m.deprecated);
  if (m.deprecationMessage) w.uint32(58).string(m.deprecationMessage.toWellFormed());
  if (m.computed) w.uint32(64).bool(m.computed);
  return w;
}

function writeFunctionParameter(w: Writer, m: pb.FunctionParameter): Writer {
  if (m.name) w.uint32(10).string(m.name.toWellFormed());
  if (m.type) w.uint32(18).bytes(m.type);
  if (m.allowNullValue) w.uint32(24).bool(m.allowNullValue);
  if (m.allowUnknownValues) w.uint32(32).bool(m.allowUnknownValues);
  if (m.description) w.uint32(42).string(m.description.toWellFormed());
  if (m.descriptionKind) w.uint32(48).int32(StringKind[m.descriptionKind]);
  return w;
}

function writeFunctionReturn(w: Writer, m: pb.FunctionReturn): Writer {
  if (m.type) w.uint32(10).bytes(m.type);
  return w;
}

const StringKind = {"PLAIN":0,"MARKDOWN":1};

function writeResourceIdentitySchemaIdentityAttribute(w: Writer, m: pb.ResourceIdentitySchemaIdentityAttribute): Writer {
  if (m.name) w.uint32(10).string(m.name.toWellFormed());
  if (m.type) w.uint32(18).bytes(m.type);
  if (m.requiredForImport) w.uint32(24).bool(m.requiredForImport);
  if (m.optionalForImport) w.uint32(32).bool(m.optionalForImport);
  if (m.description) w.uint32(42).string(m.description.toWellFormed());
  return w;
}

const DeferredReason = {"UNKNOWN":0,"RESOURCE_CONFIG_UNKNOWN":1,"PROVIDER_CONFIG_UNKNOWN":2,"ABSENT_PREREQ":3};

function writeAttributePathStep(w: Writer, m: pb.AttributePathStep): Writer {
  if (m.attributeName !== undefined) w.uint32(10).string(m.attributeName.toWellFormed());
  if (m.elementKeyString !== undefined) w.uint32(18).string(m.elementKeyString.toWellFormed());
  if (m.elementKeyInt !== undefined) w.uint32(24).int64(m.elementKeyInt);
  return w;
}

function writeSchemaAttribute(w: Writer, m: pb.SchemaAttribute): Writer {
  if (m.name) w.uint32(10).string(m.name.toWellFormed());
  if (m.type) w.uint32(18).bytes(m.type);
  if (m.description) w.uint32(26).string(m.description.toWellFormed());
  if (m.required) w.uint32(32).bool(m.required);
  if (m.optional) w.uint32(40).bool(m.optional);
  if (m.computed) w.uint32(48).bool(m.computed);
  if (m.sensitive) w.uint32(56).bool(m.sensitive);
  if (m.descriptionKind) w.uint32(64).int32(StringKind[m.descriptionKind]);
  if (m.deprecated) w.uint32(72).bool(m.deprecated);
  if (m.nestedType) writeSchemaObject(w.uint32(82).fork(), m.nestedType).ldelim();
  if (m.writeOnly) w.uint32(88).bool(m.writeOnly);
  if (m.deprecationMessage) w.uint32(98).string(m.deprecationMessage.toWellFormed());
  return w;
}

function writeSchemaNestedBlock(w: Writer, m: pb.SchemaNestedBlock): Writer {
  if (m.typeName) w.uint32(10).string(m.typeName.toWellFormed());
  if (m.block) writeSchemaBlock(w.uint32(18).fork(), m.block).ldelim();
  if (m.nesting) w.uint32(24).int32(SchemaNestedBlockNestingMode[m.nesting]);
  if (m.minItems) w.uint32(32).int64(m.minItems);
  if (m.maxItems) w.uint32(40).int64(m.maxItems);
  return w;
}

function writeSchemaObject(w: Writer, m: pb.SchemaObject): Writer {
  for (const v of m.attributes ?? []) writeSchemaAttribute(w.uint32(10).fork(), v).ldelim();
  if (m.nesting) w.uint32(24).int32(SchemaObjectNestingMode[m.nesting]);
  if (m.minItems) w.uint32(32).int64(m.minItems);
  if (m.maxItems) w.uint32(40).int64(m.maxItems);
  return w;
}

const SchemaNestedBlockNestingMode = {"INVALID":0,"SINGLE":1,"LIST":2,"SET":3,"MAP":4,"GROUP":5};

const SchemaObjectNestingMode = {"INVALID":0,"SINGLE":1,"LIST":2,"SET":3,"MAP":4};

/** The methods of `tfplugin6.Provider`. */
export const Provider: ServiceCodec<pb.ProviderService> = {
  name: "tfplugin6.Provider",
  methods: {
    GetMetadata: { kind: "unary", read: readGetMetadataRequest, write: writeGetMetadataResponse },
    GetProviderSchema: { kind: "unary", read: readGetProviderSchemaRequest, write: writeGetProviderSchemaResponse },
    GetResourceIdentitySchemas: { kind: "unary", read: readGetResourceIdentitySchemasRequest, write: writeGetResourceIdentitySchemasResponse },
    ValidateProviderConfig: { kind: "unary", read: readValidateProviderConfigRequest, write: writeValidateProviderConfigResponse },
    ValidateResourceConfig: { kind: "unary", read: readValidateResourceConfigRequest, write: writeValidateResourceConfigResponse },
    ValidateDataResourceConfig: { kind: "unary", read: readValidateDataResourceConfigRequest, write: writeValidateDataResourceConfigResponse },
    UpgradeResourceState: { kind: "unary", read: readUpgradeResourceStateRequest, write: writeUpgradeResourceStateResponse },
    UpgradeResourceIdentity: { kind: "unary", read: readUpgradeResourceIdentityRequest, write: writeUpgradeResourceIdentityResponse },
    ConfigureProvider: { kind: "unary", read: readConfigureProviderRequest, write: writeConfigureProviderResponse },
    ReadResource: { kind: "unary", read: readReadResourceRequest, write: writeReadResourceResponse },
    PlanResourceChange: { kind: "unary", read: readPlanResourceChangeRequest, write: writePlanResourceChangeResponse },
    ApplyResourceChange: { kind: "unary", read: readApplyResourceChangeRequest, write: writeApplyResourceChangeResponse },
    ImportResourceState: { kind: "unary", read: readImportResourceStateRequest, write: writeImportResourceStateResponse },
    MoveResourceState: { kind: "unary", read: readMoveResourceStateRequest, write: writeMoveResourceStateResponse },
    ReadDataSource: { kind: "unary", read: readReadDataSourceRequest, write: writeReadDataSourceResponse },
    GenerateResourceConfig: { kind: "unary", read: readGenerateResourceConfigRequest, write: writeGenerateResourceConfigResponse },
    ValidateEphemeralResourceConfig: { kind: "unary", read: readValidateEphemeralResourceConfigRequest, write: writeValidateEphemeralResourceConfigResponse },
    OpenEphemeralResource: { kind: "unary", read: readOpenEphemeralResourceRequest, write: writeOpenEphemeralResourceResponse },
    RenewEphemeralResource: { kind: "unary", read: readRenewEphemeralResourceRequest, write: writeRenewEphemeralResourceResponse },
    CloseEphemeralResource: { kind: "unary", read: readCloseEphemeralResourceRequest, write: writeCloseEphemeralResourceResponse },
    ListResource: { kind: "serverStream", read: readListResourceRequest, write: writeListResourceEvent },
    ValidateListResourceConfig: { kind: "unary", read: readValidateListResourceConfigRequest, write: writeValidateListResourceConfigResponse },
    GetFunctions: { kind: "unary", read: readGetFunctionsRequest, write: writeGetFunctionsResponse },
    CallFunction: { kind: "unary", read: readCallFunctionRequest, write: writeCallFunctionResponse },
    ValidateActionConfig: { kind: "unary", read: readValidateActionConfigRequest, write: writeValidateActionConfigResponse },
    PlanAction: { kind: "unary", read: readPlanActionRequest, write: writePlanActionResponse },
    InvokeAction: { kind: "serverStream", read: readInvokeActionRequest, write: writeInvokeActionEvent },
    ValidateStateStoreConfig: { kind: "unary", read: readValidateStateStoreConfigRequest, write: writeValidateStateStoreConfigResponse },
    ConfigureStateStore: { kind: "unary", read: readConfigureStateStoreRequest, write: writeConfigureStateStoreResponse },
    ReadStateBytes: { kind: "serverStream", read: readReadStateBytesRequest, write: writeReadStateBytesResponseChunk },
    WriteStateBytes: { kind: "clientStream", read: readWriteStateBytesRequestChunk, write: writeWriteStateBytesResponse },
    LockState: { kind: "unary", read: readLockStateRequest, write: writeLockStateResponse },
    UnlockState: { kind: "unary", read: readUnlockStateRequest, write: writeUnlockStateResponse },
    GetStates: { kind: "unary", read: readGetStatesRequest, write: writeGetStatesResponse },
    DeleteState: { kind: "unary", read: readDeleteStateRequest, write: writeDeleteStateResponse },
    StopProvider: { kind: "unary", read: readStopProviderRequest, write: writeStopProviderResponse },
  },
};

/** The methods of `plugin.GRPCController`. */
export const GRPCController: ServiceCodec<pb.GRPCControllerService> = {
  name: "plugin.GRPCController",
  methods: {
    Shutdown: { kind: "unary", read: readEmpty, write: writeEmpty },
  },
};

/** The methods of `grpc.health.v1.Health`. */
export const Health: ServiceCodec<pb.HealthService> = {
  name: "grpc.health.v1.Health",
  methods: {
    Check: { kind: "unary", read: readHealthCheckRequest, write: writeHealthCheckResponse },
    Watch: { kind: "serverStream", read: readHealthCheckRequest, write: writeHealthCheckResponse },
    List: { kind: "unary", read: readHealthListRequest, write: writeHealthListResponse },
  },
};
