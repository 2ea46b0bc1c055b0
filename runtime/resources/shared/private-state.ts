import { orElse } from "../../diagnostics/error-text.js";
import { ProviderError } from "../../diagnostics/provider-error.js";

/** What JSON can hold. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Data that Terraform stores with an object, and never shows in a plan. It is in the state file, unencrypted. */
export interface PrivateState {
  /** The value under the key, or undefined. */
  get(key: string): Json | undefined;
  /** Stores a value; undefined removes it. Keys that start with a dot are reserved. */
  set(key: string, value: Json | undefined): void;
}

// The layout is the Go framework's, a JSON object from key to base64 of JSON, so that a provider that is rewritten
// with tfsmith reads what it stored before. The reserved key holds our format version.
const VERSION_KEY = ".tfsmith";
const VERSION = 1;

/** Marks an object that was imported or moved: `"unread"` until its first refresh, then true, and `"updated"` once it is. */
export const IMPORTED = ".imported";

/** Holds what a `plan` hook has set, as a list of entries, on its way to apply. */
export const PLANNED = ".planned";

const encode = (value: Json): string => Buffer.from(JSON.stringify(value)).toString("base64");

function unreadable(why: string): ProviderError {
  return new ProviderError("Could not read the private state", {
    detail: `The private data that is stored with this object ${why}.`,
  });
}

function decode(entry: unknown): Json | undefined {
  if (typeof entry !== "string") return entry as Json | undefined;
  try {
    return JSON.parse(Buffer.from(entry, "base64").toString());
  } catch {
    // The older Go SDK stores its values as they are.
    return entry;
  }
}

/** Private state over the bytes that core holds. Bytes that no handler changes go back as they came. */
export class PrivateStore implements PrivateState {
  private stored: Uint8Array;
  private parsed: Map<string, unknown> | undefined;

  constructor(stored: Uint8Array) {
    this.stored = stored;
  }

  get bytes(): Uint8Array {
    return this.stored;
  }

  /** False for data of another provider that is in a format of its own. */
  get isReadable(): boolean {
    return orElse(() => Boolean(this.entries()), false);
  }

  get(key: string): Json | undefined {
    return decode(this.entries().get(key));
  }

  set(key: string, value: Json | undefined): void {
    if (key.startsWith("."))
      throw new TypeError(`The private state key "${key}" is reserved, as it starts with a dot.`);
    this.note(key, value);
  }

  /** As `set`, but also for the runtime's own keys. */
  note(key: string, value: Json | undefined): void {
    this.noteBare(key, value === undefined ? undefined : encode(value));
  }

  /** Stores a value as SDKv2 does: as it is. */
  noteBare(key: string, value: Json | undefined): void {
    const entries = this.entries();
    if (value === undefined) entries.delete(key);
    else entries.set(key, value);
    entries.set(VERSION_KEY, encode(VERSION));
    this.stored = entries.size === 1 ? new Uint8Array() : Buffer.from(JSON.stringify(Object.fromEntries(entries)));
  }

  /** As `get`, for one of the runtime's own keys. Data that another provider wrote need not be readable for this. */
  noted(key: string): Json | undefined {
    return this.stored.length > 0 && Buffer.from(this.stored).includes(JSON.stringify(key)) ? this.get(key) : undefined;
  }

  private entries(): Map<string, unknown> {
    if (this.parsed) return this.parsed;
    let json: unknown;
    try {
      json = this.stored.length === 0 ? {} : (JSON.parse(Buffer.from(this.stored).toString()) ?? {});
    } catch {
      throw unreadable("is not JSON");
    }
    if (typeof json !== "object" || json === null || Array.isArray(json)) throw unreadable("is not a JSON object");
    const entries = new Map(Object.entries(json));
    if (Number(decode(entries.get(VERSION_KEY)) ?? VERSION) > VERSION)
      throw unreadable("was written by a newer provider. Upgrade the provider");
    this.parsed = entries;
    return entries;
  }
}
