import type { ObjectIn } from "./views.js";

/** What `fromProvider` returns at run time. The engine recognises it, and never calls it. */
export interface ProviderDefault {
  (): null;
  readonly providerConfig: object;
  readonly setting: string;
}

type Settings<P extends { readonly "~": { readonly members: unknown } }> = ObjectIn<P["~"]["members"], "plain">;

/**
 * A default that is a setting of the `provider` block: `{ default: fromProvider(providerConfig, "project") }`. A change
 * of the setting is a change of every attribute that falls back to it.
 */
export function fromProvider<
  P extends { readonly "~": { readonly members: unknown } },
  Name extends keyof Settings<P> & string,
>(providerConfig: P, setting: Name): () => Settings<P>[Name];
export function fromProvider(providerConfig: object, setting: string): () => unknown {
  return Object.assign(() => null, { providerConfig, setting });
}

/** @internal Whether a declared default was made with `fromProvider`. */
export function isProviderDefault(value: unknown): value is ProviderDefault {
  return typeof value === "function" && "providerConfig" in value && "setting" in value;
}
