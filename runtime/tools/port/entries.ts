import { type Code, object, raw } from "../code/syntax.js";

/** The properties of an object. Those that are undefined or false are left out. */
export type Entries = Readonly<Record<string, Code | undefined | false>>;

export const TRUE: Code = raw("true");

/** An object literal, or undefined if it would be empty. `isOpen` gives each property a line of its own. */
export function objectOf(entries: Entries, isOpen = false): Code | undefined {
  const given = Object.entries(entries).flatMap(([name, code]) => (code ? [[name, code] as const] : []));
  return given.length > 0 ? object(given, isOpen) : undefined;
}

/** A call's last argument, if there is one. */
export const ifAny = (code: Code | undefined): Code[] => (code ? [code] : []);
