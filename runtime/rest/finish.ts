import type { PrivateState } from "../resources/shared/private-state.js";
import { askedFor } from "./asked.js";
import { eachChoice } from "./configured.js";
import { type Data, type Datum, dig, isSame, own, picked, plain } from "./data.js";
import { completed } from "./decode.js";
import { isUnmet, reportsOf } from "./differences.js";
import { type Call, callOf, type Endpoint } from "./endpoint.js";
import { envelopeReport } from "./envelope.js";
import { holdsSecret } from "./fields.js";
import { errorOf, warnOf } from "./findings.js";
import type { Choice, Notes } from "./notes.js";
import type { Result, Write } from "./read-back.js";
import { versionOf } from "./version.js";

/** What `create` and `update` use of their context. */
export interface WriteContext extends Omit<Call, "endpoint"> {
  readonly planned: object;
  readonly config: object;
  readonly privateState: PrivateState;
  readonly save: (part: Data) => void;
}

/** The write that a handler is asked for. */
export function writeOf(endpoint: Endpoint, context: WriteContext, notes: Notes): Write {
  const planned = plain(context.planned);
  const asked = askedFor(endpoint.fields, planned, plain(context.config));
  return { ...callOf(endpoint, context), asked, planned, notes, save: context.save };
}

/** Whether the value is small enough to be noted as a default. */
export const isChoice = (value: Datum): value is Choice => ["string", "number", "boolean"].includes(typeof value);

function note(
  { endpoint, asked, planned, prior, notes: known }: Write,
  { state, address, found, notes }: Result,
): void {
  eachChoice({ kind: "object", fields: endpoint.fields }, asked, ({ secret }, path, value) => {
    const chosen = dig(state, path);
    if (value !== undefined) notes.configured.add(path);
    else if (!prior && !secret && isChoice(chosen)) notes.chosen.set(path, chosen);
  });
  for (const [name, value] of Object.entries(address))
    if (typeof value === "string" && value !== own(state, name)) notes.address.set(name, value);
  for (const { name, configurable } of endpoint.fields) {
    const isUntouched =
      prior && configurable && own(asked, name) != null && isSame(own(planned, name), own(prior, name));
    if (isUntouched && known.isImported(name)) notes.imported.add(name);
  }
  notes.setVersion(versionOf(endpoint, found));
}

/** Stores what a write has shown, tells the user how it differs from what was asked for, and gives the state. */
export function finish(write: Write, result: Result, privateState: PrivateState): Datum {
  const { endpoint, asked, prior, notes: known } = write;
  const { fields } = endpoint;
  const { differences, found, notes } = result;
  const state = completed({ kind: "object", fields }, result.state) as Data;
  const envelope = envelopeReport(endpoint, asked, found);
  const isNews = differences.some(({ kind }) => kind === "lacking");
  if (envelope && (isNews || envelope.declaration)) warnOf(write, envelope);
  const doubts = differences.filter((one) => !isUnmet(one) && !(envelope && one.kind === "lacking"));
  for (const report of reportsOf(doubts)) warnOf(write, report);
  note(write, result);

  const errors = reportsOf(differences.filter(isUnmet)).map(errorOf);
  if (errors.length === 0 || !prior) notes.store(privateState, fields);
  if (errors.length === 0) return state;
  if (prior) {
    known.addAll(notes);
    known.setVersion(versionOf(endpoint, found));
    for (const [name, value] of notes.address) known.address.set(name, value);
    known.store(privateState, fields);
  }
  // What no answer shows may have been ignored with the rest, so the next plan must send it again.
  const shown = fields.filter(
    (field) => own(found.object, field.name) !== undefined && field.returned !== false && !holdsSecret(field),
  );
  write.save(
    prior
      ? Object.fromEntries(shown.map(({ name }) => [name, state[name] ?? null]))
      : { ...state, ...picked(asked, endpoint.address) },
  );
  throw new AggregateError(errors);
}
