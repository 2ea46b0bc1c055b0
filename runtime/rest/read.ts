import type { PrivateState } from "../resources/shared/private-state.js";
import { type Data, type Datum, own, picked, plain } from "./data.js";
import { completed } from "./decode.js";
import { reportsOf } from "./differences.js";
import { type Call, callOf, type Endpoint } from "./endpoint.js";
import { envelopeReport } from "./envelope.js";
import { warnOf } from "./findings.js";
import { lookWithProof } from "./gone.js";
import { Notes } from "./notes.js";
import { type Located, withRouted } from "./read-back.js";
import { StateReader } from "./read-state.js";
import { isSameName } from "./respelling.js";
import { versionOf } from "./version.js";

/** What `read` and `delete` use of their context. */
export interface StoredContext extends Omit<Call, "endpoint"> {
  readonly state: object;
  readonly privateState: PrivateState;
}

/** What addresses a stored object, as the API spells it. */
export const addressOf = ({ address, scope }: Endpoint, state: Data, notes: Notes): Data => ({
  ...picked(state, [...address, ...scope]),
  ...Object.fromEntries(notes.address),
});

/** The state that an object which was read stands for. What it teaches goes into the notes. */
export function stateOf(call: Call, stored: Data, located: Located, notes: Notes): Data {
  const { fields, address } = call.endpoint;
  const answer = withRouted(call, stored, located);
  // The state keeps its own spelling of the address, since another would replace the object.
  for (const name of address) {
    const isRespelt = notes.address.has(name) || !notes.isWritten;
    const isSameObject =
      own(answer, name) === notes.address.get(name) || isSameName(own(stored, name), own(answer, name));
    if (isRespelt && isSameObject) Object.assign(answer, picked(stored, [name]));
  }
  const reader = new StateReader(notes);
  const envelope = envelopeReport(call.endpoint, stored, located.found);
  // What an envelope hides is not known to have changed.
  const state = reader.object(fields, stored, envelope?.declaration ? { ...stored, ...answer } : answer);
  // While it is not declared, no plan can show drift, so each one says so.
  if (envelope?.declaration) warnOf(call, envelope);
  else for (const report of reportsOf(reader.doubts)) warnOf(call, report);
  return completed({ kind: "object", fields }, state) as Data;
}

/** The `read` handler. */
export async function read(endpoint: Endpoint, context: StoredContext): Promise<Datum> {
  const call = callOf(endpoint, context);
  const stored = plain(context.state);
  const notes = Notes.open(context.privateState);
  const address = addressOf(endpoint, stored, notes);
  const found = await lookWithProof(call, { ...stored, ...address }, !notes.isWritten);
  if (!found) return null;
  const state = stateOf(call, stored, { address, found }, notes);
  // An import's id may be spelt otherwise than the list has it, and a delete needs the list's.
  for (const name of endpoint.read ? [] : endpoint.keys) {
    const listed = own(found.object, name);
    if (typeof listed === "string" && listed !== own(state, name)) notes.address.set(name, listed);
  }
  notes.setVersion(versionOf(endpoint, found));
  notes.store(context.privateState, endpoint.fields);
  return state;
}
