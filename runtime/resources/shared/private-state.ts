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

  get(key: string): Json | undefined {
    return decode(this.entries().get(key));
  }

  set(key: string, value: Json | undefined): void {
    if (key.startsWith("."))
      throw new TypeError(`The private state key "${key}" is reserved, as it starts with a dot.`);
    const entries = this.entries();
    if (value === undefined) entries.delete(key);
    else entries.set(key, encode(value));
    entries.set(VERSION_KEY, encode(VERSION));
    this.stored = entries.size === 1 ? new Uint8Array() : Buffer.from(JSON.stringify(Object.fromEntries(entries)));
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
