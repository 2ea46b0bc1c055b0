import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { redact } from "../../diagnostics/redaction.js";
import { identityOf } from "../managed/identity.js";
import { readResource } from "../managed/read-resource.js";
import { ABSENT, type Answer, type ListCall, type ListItem } from "../shared/calls.js";
import type { ListModel, ResourceModel } from "../shared/model.js";
import { servedValue } from "../shared/model.js";
import { takeResult } from "../shared/results.js";
import type { RunCall } from "../shared/run-call.js";
import type { Scope } from "../shared/scope.js";

/** What a handler yields, as far as it can be trusted to. */
type Found = { readonly displayName?: unknown; readonly state?: Readonly<Record<string, unknown>> } | null | undefined;

function iterable(returned: unknown): Iterable<Found> | AsyncIterable<Found> {
  if (typeof returned === "object" && returned && (Symbol.iterator in returned || Symbol.asyncIterator in returned))
    return returned as Iterable<Found>;
  throw new TypeError(`list must return an array, or be a generator. ${PROVIDER_BUG}`);
}

/** One object as core wants it. Undefined if it is gone by the time that it is read. */
async function describe(
  model: ResourceModel,
  found: Found,
  whole: boolean,
  scope: Scope,
): Promise<ListItem | undefined> {
  const { schema } = model;
  // Taken as null, an attribute that was left out would generate a configuration that removes its value.
  const partial = schema.fields.some(
    ({ name, writeOnly, withheld }) => !writeOnly && !withheld && found?.state?.[name] === undefined,
  );
  const given = takeResult(schema, found?.state, null, scope, whole && !partial ? "first" : "part");
  if (!given || scope.operation.failed) return undefined;
  const current = { ...ABSENT, state: servedValue(model, given, null) };
  const { state } = whole && partial ? (await readResource(model, { current }, scope)).instance : current;
  if (!state || scope.operation.failed) return undefined;
  const identity = identityOf(model, state, scope);
  if (!identity) {
    throw new ProviderError("Provider listed an object with no identity", {
      detail: `The state lacks an attribute of the identity. ${PROVIDER_BUG}`,
    });
  }
  return {
    displayName: redact(String(found?.displayName ?? "")).toWellFormed(),
    identity,
    state: whole ? state : null,
  };
}

/** Lists the objects of a resource type, until the limit, the first error or an interrupt. */
export async function listObjects(model: ListModel, call: ListCall, run: RunCall): Promise<Answer> {
  const { schema, declaration, resource } = model;
  const { includeResource } = call;
  const limit = call.limit > 0 ? call.limit : Number.POSITIVE_INFINITY;

  /** Emits all but the object that reaches the limit, which it returns. */
  const search = async (scope: Scope): Promise<ListItem | undefined> => {
    const { operation } = scope;
    if (!(await scope.validate(model, call.config, { errorsOnly: true }))) return undefined;
    const config = scope.see(schema.seen.config, scope.effective(schema, call.config), "configuration");
    const client = scope.client(resource.declaration);
    let count = 0;
    for await (const found of iterable(
      await scope.invoke(declaration.list, { config, limit, includeResource, client }),
    )) {
      operation.signal.throwIfAborted();
      // Each object is a call of its own: its paths are the resource's, and its secrets are let go of once it is sent.
      const { item, diagnostics } = await run("list", resource, { signal: operation.signal }, [], async (own) => ({
        item: await own.attempt(() => describe(resource, found, includeResource, own)),
      }));
      for (const { severity, summary, detail } of diagnostics) operation.report(severity, summary, detail);
      if (operation.failed) return undefined;
      if (!item) continue;
      if (++count >= limit) return item;
      await call.emit(item);
    }
    return undefined;
  };

  const { last, diagnostics } = await run("list", model, call, [call.config], async (scope) => ({
    last: await scope.attempt(() => search(scope)),
  }));
  // Core hangs up at the limit, so that object waits for the handler to clean up, and carries the warnings.
  if (last) await call.emit(last, diagnostics);
  return { diagnostics };
}
