import { type CurrentCall, currentCall } from "../../diagnostics/current-call.js";
import { type Operation, PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { fieldValue } from "../../schema/elements.js";
import type { Schema } from "../../schema/schema.js";
import { onUnknownAsText, UNKNOWN_TEXT } from "../../values/unknown.js";
import { isWhollyKnown, type Row } from "../../values/value.js";

/** The calls in whose course an unknown was made into text. */
const offenders = new WeakSet<CurrentCall>();

function noteOffender(): void {
  const call = currentCall();
  if (call) offenders.add(call);
}

/** Runs a `create` or an `update`, and warns if it makes text of an unknown, which may then have gone to the API. */
export async function watchingUnknowns(
  schema: Schema,
  planned: Row,
  operation: Operation,
  handler: () => unknown,
): Promise<unknown> {
  onUnknownAsText(noteOffender);
  try {
    return await handler();
  } finally {
    if (offenders.has(operation)) {
      const names = schema.fields.filter((field) => !isWhollyKnown(fieldValue(planned, field))).map(({ name }) => name);
      const detail = own`The handler made the text "${UNKNOWN_TEXT}" of a value that is not known yet, and may have sent it to the API. Unknown in the plan: ${names.join(", ")}. The handler must test it with isUnknown first. ${PROVIDER_BUG}`;
      operation.report("warning", own`Provider used an unknown value as text`, detail);
    }
  }
}
