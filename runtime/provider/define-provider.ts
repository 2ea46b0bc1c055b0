import { checkProvider } from "./check-provider.js";
import type { ProviderOptions } from "./provider-options.js";

export type { ProviderOptions };

/** A provider, ready for `serve` or for a test. */
export interface Provider<Options extends ProviderOptions = ProviderOptions> {
  readonly kind: "provider";
  /** What it was defined with. */
  readonly options: Options;
}

/**
 * Defines a provider. Throws a `DefinitionError` that lists everything that is wrong in it.
 *
 * @example
 * ```ts
 * import { defineFunction, defineProvider, t } from "tfsmith";
 *
 * const hello = defineFunction({ parameters: [], returns: t.string, run: () => "hello" });
 *
 * const provider = defineProvider({ name: "demo", functions: { hello } }); // provider::demo::hello()
 * ```
 */
export function defineProvider<Options extends ProviderOptions>(options: Options): Provider<Options> {
  checkProvider(options);
  return { kind: "provider", options };
}
