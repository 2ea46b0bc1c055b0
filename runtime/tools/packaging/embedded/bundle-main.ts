/** Runs a bundle's modules. `filename` is where they believe themselves to be. */
export type BundleMain = (require: (id: string) => unknown, filename: string) => Promise<void>;

/** The entries besides "tfsmith" that this executable holds, by the name under which they are imported. */
export const OFFERED: Record<string, object> = {};

/** The name under which a bundle asks for `{ read(name) }`, which gives a file that the executable holds. */
export const FILES = "tfsmith:files";

/** A `require` that answers with one of tfsmith's `entries` where it can. */
export function requireWith(entries: Record<string, object>, require: NodeJS.Require): (id: string) => unknown {
  return Object.assign((id: string): unknown => (Object.hasOwn(entries, id) ? entries[id] : require(id)), require);
}
