import { setTimeout as sleep } from "node:timers/promises";
import { errorText } from "../../diagnostics/error-text.js";
import { own } from "../../diagnostics/own-words.js";
import { reconcile } from "../../plan/reconcile.js";
import { fieldValue, mapFields } from "../../schema/elements.js";
import { fulfils } from "../../values/compatibility.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { Site } from "../../values/paths/site.js";
import { terraformType } from "../../values/types/type-node.js";
import type { Row } from "../../values/value.js";
import { isWhollyKnown } from "../../values/value.js";
import { ValueError, ValueWarning } from "../../values/value-error.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";
import { milliseconds } from "../shared/timeouts.js";
import { identityContext, identityOfStub } from "./identity.js";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;

/** What an answer makes of the state, and whether that keeps the plan. Nothing is reported. */
function tryOut(
  { schema }: ResourceModel,
  answer: unknown,
  expected: Row,
  scope: Scope,
): { state: Row; fresh: boolean } | undefined {
  const [salvage, missing]: [ValueError[], Site[]] = [[], []];
  try {
    const row = fromHandler(schema.type, answer, { salvage });
    scope.operation.hide(schema.type, row);
    const state = reconcile(schema.fields, expected, Site.root(schema.type, row), { kind: "result", missing });
    const valid = missing.length === 0 && salvage.every((problem) => problem instanceof ValueWarning);
    return { state, fresh: valid && fulfils(terraformType(schema.type), expected, state) };
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** A write whose handler has returned. */
export interface Write {
  readonly returned: unknown;
  /** The plan, with what is known for each unknown. */
  readonly expected: Row;
  /** Stores what is known by now, and gives the object's state for `read`. */
  readonly record: (state: Row | undefined) => Row;
  readonly context: object;
  /** Null for an object that is new. */
  readonly identity: Row | null;
}

/**
 * Calls `read` until it shows what was written, or the resource's `consistentWithin` is over. Gives the handler's own
 * result, unless that was stale itself and a read is not.
 */
export async function awaitFreshRead(model: ResourceModel, write: Write, scope: Scope): Promise<unknown> {
  const { schema, declaration, typeName } = model;
  const { operation } = scope;
  const first = tryOut(model, write.returned, write.expected, scope);
  const known = write.record(first?.state);
  // A stale result may hold the old name, by which the object is no longer found.
  const state = mapFields(schema.fields, (field) =>
    fieldValue(isWhollyKnown(fieldValue(write.expected, field)) ? write.expected : known, field),
  );
  const deadline = Date.now() + (milliseconds(declaration.consistentWithin) ?? 0);
  let last = "it did not show what was written";
  for (let pause = FIRST_PAUSE_MS; !operation.signal.aborted; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      const context = { ...write.context, state: scope.see(schema.seen.state, state, "state"), ...scope.deferral() };
      const answer = await scope.invoke(
        declaration.read,
        context,
        identityContext(model, write.identity ?? identityOfStub(model, state, scope), scope),
      );
      if (tryOut(model, answer, write.expected, scope)?.fresh) return first?.fresh ? write.returned : answer;
      last = answer === null ? "it did not find the object" : "it did not show what was written";
    } catch (thrown) {
      // Until an object is there, an API may answer with any error. The write went through, so none of them fails it.
      last = own`it failed with: ${errorText(thrown)}`;
    }
    if (Date.now() >= deadline) break;
    await sleep(Math.min(pause, deadline - Date.now()), undefined, { signal: operation.signal }).catch(() => undefined);
  }
  const detail = own`The provider read it back for up to ${declaration.consistentWithin}, and at the last try ${last}. The next plan may show a change that is none.`;
  operation.report("warning", own`${typeName} may not be ready`, detail);
  return write.returned;
}
