import { ProviderError } from "../diagnostics/provider-error.js";
import { change } from "./change.js";
import { staleError } from "./conflict.js";
import { type Data, type Datum, own, plain } from "./data.js";
import { driftedIn } from "./declared.js";
import type { Endpoint } from "./endpoint.js";
import type { RestField } from "./fields.js";
import { finish, type WriteContext, writeOf } from "./finish.js";
import { lookWithProof } from "./gone.js";
import type { Found } from "./look.js";
import { Notes } from "./notes.js";
import { addressOf, stateOf } from "./read.js";
import { resultOf, type Write } from "./read-back.js";
import { isMasked } from "./respelling.js";
import { versionOf } from "./version.js";

/** Refuses to write over what a newer version of the object has changed, or may have where no answer shows it. */
function refuseIfStale({ endpoint, asked, notes }: Write, prior: Data, fresh: Found, drifted: readonly string[]): void {
  if (!notes.isOtherVersion(versionOf(endpoint, fresh))) return;
  const isHidden = ({ name, returned, schema }: RestField): boolean => {
    const shown = own(fresh.object, name);
    return (
      returned === false ||
      schema.writeOnly ||
      (shown === undefined && schema.withheld) ||
      isMasked(own(prior, name), shown)
    );
  };
  const isAtRisk = (field: RestField): boolean => {
    const value = own(asked, field.name);
    if (!field.sent.update || value === undefined) return false;
    if (value === null) return drifted.includes(field.name) && own(prior, field.name) !== null;
    return drifted.includes(field.name) || isHidden(field);
  };
  const names = endpoint.fields.filter(isAtRisk).map(({ name }) => name);
  if (names.length > 0) throw staleError(names);
}

/** The `update` handler. */
export async function update(endpoint: Endpoint, context: WriteContext & { readonly prior: object }): Promise<Datum> {
  const prior = plain(context.prior);
  const notes = Notes.open(context.privateState);
  const started = writeOf(endpoint, context, notes);
  const address = addressOf(endpoint, prior, notes);
  const fresh = await lookWithProof(started, { ...prior, ...address }, !notes.isWritten);
  if (!fresh)
    throw new ProviderError("The object has been deleted since it was planned", {
      detail: "Nothing was written. Plan again.",
    });
  const current = stateOf({ ...started, warn: () => undefined }, prior, { address, found: fresh }, notes);
  const drifted = driftedIn(endpoint.schema, prior, current);
  const write = { ...started, prior, before: fresh };
  refuseIfStale(write, prior, fresh, drifted);
  // With no update in the API, all that can change is what an import could not recover.
  const result = endpoint.update
    ? await change(write, { address, fresh, prior, drifted })
    : resultOf(write, { address, found: fresh });
  return finish(write, result, context.privateState);
}
