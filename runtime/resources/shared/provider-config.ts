import type { DiagnosticOptions } from "../../diagnostics/diagnostic.js";
import type { Deprecatable } from "../../diagnostics/documented.js";
import type { ProviderFunction } from "../../functions/define-function.js";
import type { Attributes, Body, Joined, Merged, Mistake, Named, None } from "../../schema/members.js";
import type { ObjectIn, PathsIn } from "../../schema/views.js";
import type { Validator } from "../../validators/validator.js";
import type { DeferralContext } from "./deferral.js";

/** What every definition with a configuration block takes. */
export interface SchemaOptions<A extends Named, B extends Named> extends Body<A, B>, Deprecatable {
  /** Rules for the whole configuration, such as `v.exactlyOneOf("name", "id")`. */
  readonly validators?: readonly NoInfer<
    Validator<ObjectIn<Joined<A, B>, "config">, PathsIn<A & B> | `/${PathsIn<A & B>}`>
  >[];
}

/** What every handler is given. */
export interface Context {
  /** Aborted when the user interrupts Terraform or the operation's time is up. Pass it to `fetch` and the like. */
  readonly signal: AbortSignal;
  /** Shows a warning to the user. */
  readonly warn: (summary: string, options?: DiagnosticOptions) => void;
}

/** What `configure` is given. */
export interface ConfigureContext<Members> extends Context, DeferralContext {
  readonly config: ObjectIn<Members, "config">;
  /** For a User-Agent header. OpenTofu reports a fixed number, so it says nothing about features. */
  readonly terraformVersion: string;
  /** The version that `tfsmith release` gave the provider, or `"dev"`. */
  readonly providerVersion: string;
}

/** What `defineProviderConfig` takes. */
export interface ProviderConfigOptions<A extends Named, B extends Named, Client, Meta extends Attributes>
  extends SchemaOptions<A, B> {
  /** The attributes of the `provider_meta` block that modules may write. Handlers get it as `meta`. */
  readonly meta?: Meta;
  /** Makes the `client` that handlers get. It is called once every setting is known, but for those with `allowUnknown`. */
  readonly configure: (context: NoInfer<ConfigureContext<A & B>>) => Client | Promise<Client>;
  /** Lets go of what the client holds, such as a pool. It runs when the provider ends or is configured again, for up to 1.5s. */
  readonly close?: (client: NoInfer<Client>) => unknown;
  /** The functions that this configuration adds to the provider's own. Only OpenTofu asks for them. */
  readonly functions?: (client: NoInfer<Client>) => { readonly [name: string]: ProviderFunction };
}

/** The `provider` block, and the client that is made from it. */
export interface ProviderConfig<Client = unknown, Meta = unknown, Members = unknown> {
  readonly kind: "provider configuration";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly client: Client; readonly meta: Meta; readonly members: Members };
}

/** Stands for the `providerConfig` of a definition that names none. */
export interface NoProviderConfig
  extends ProviderConfig<Mistake<"Give this definition a providerConfig to get a client">, null, None> {}

/** The option that gives a definition's handlers a client. */
export interface ProviderOption<P extends ProviderConfig> {
  /** The provider's configuration, whose client the handlers get. */
  readonly providerConfig?: P;
}

/** What a handler that may use the client is given. */
export interface ClientContext<P extends ProviderConfig = ProviderConfig> extends Context {
  /** What the `providerConfig`'s `configure` returned. */
  readonly client: P["~"]["client"];
}

/** What the handlers of resources and data sources are given. */
export interface ModuleContext<P extends ProviderConfig> extends ClientContext<P> {
  /** The module's `provider_meta` block, or null. */
  readonly meta: P["~"]["meta"];
}

/**
 * Defines the `provider` block. Give it as `providerConfig` to the provider and to all that need its client.
 *
 * @example
 * ```ts
 * import { attr, defineProviderConfig, t } from "tfsmith";
 *
 * declare function connect(url: string): Promise<{ end(): Promise<void> }>;
 *
 * const providerConfig = defineProviderConfig({
 *   attributes: { url: attr.required(t.string, { sensitive: true }) },
 *   configure: ({ config }) => connect(config.url),
 *   close: (client) => client.end(),
 * });
 * ```
 */
export function defineProviderConfig<
  Client,
  A extends Named = None,
  B extends Named = None,
  Meta extends Attributes = never,
>(
  options: ProviderConfigOptions<A, B, Client, Meta>,
): ProviderConfig<Client, [Meta] extends [never] ? null : ObjectIn<Meta, "config"> | null, Merged<A, B>>;
export function defineProviderConfig(options: object): object {
  return { kind: "provider configuration", options };
}
