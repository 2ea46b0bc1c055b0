import { providerVersion } from "../diagnostics/provider-version.js";
import { holdSecrets, type SecretSource } from "../diagnostics/redaction.js";
import type { FunctionModel } from "../functions/function-model.js";
import { Deferral } from "../resources/shared/deferral.js";
import type { Scope, Session } from "../resources/shared/scope.js";
import { holdsUnexpectedUnknown } from "../values/conversion/to-handler.js";
import { Site } from "../values/paths/site.js";
import type { Row } from "../values/value.js";
import type { Catalog } from "./catalog.js";
import { configuredFunctions } from "./configured-functions.js";
import type { Provider } from "./define-provider.js";
import type { ProviderModel } from "./provider-model.js";

const UNCONFIGURED: Session = { status: "unconfigured" };

/** A provider's configuration, and what is made from it: the client, and the functions that it adds. */
export class Configuration {
  session: Session = UNCONFIGURED;
  functions: Catalog<FunctionModel> | undefined;
  private readonly provider: Provider;
  private readonly model: ProviderModel["config"];
  /** What `configure` returned, even if the call then failed. */
  private opened: { readonly client: unknown } | undefined;
  private readonly secrets: SecretSource[] = [];
  private releaseSecrets: (() => void) | undefined;

  constructor(provider: Provider, model: ProviderModel) {
    this.provider = provider;
    this.model = model.config;
  }

  /** Whether there is a client for the author's `close`. */
  get needsClosing(): boolean {
    return this.opened !== undefined && this.model.declaration.close !== undefined;
  }

  /** Makes the client, if all that it needs is known. */
  async open(written: Row, terraformVersion: string, scope: Scope): Promise<void> {
    this.session = (await scope.attempt(() => this.start(written, terraformVersion, scope))) ?? UNCONFIGURED;
  }

  /** Gives the client to the author's `close`, once. */
  async closeClient(scope: Scope): Promise<void> {
    const { opened } = this;
    this.opened = undefined;
    this.session = UNCONFIGURED;
    if (opened) await scope.attempt(() => this.model.declaration.close?.(opened.client));
  }

  /** Lets go of the configuration and its secrets. */
  forget(): void {
    this.releaseSecrets?.();
    this.releaseSecrets = undefined;
    this.secrets.length = 0;
    this.opened = undefined;
    this.session = UNCONFIGURED;
  }

  private async start(written: Row, terraformVersion: string, scope: Scope): Promise<Session | undefined> {
    const { schema, declaration } = this.model;
    if (!(await scope.validate(this.model, written, { errorsOnly: true }))) return undefined;
    const config = scope.effective(schema, written);
    // The client keeps these secrets for as long as the process lives, so they stay hidden that long.
    this.secrets[0] = { type: schema.type, value: config };
    this.releaseSecrets ??= holdSecrets(this.secrets);
    const settings = Site.root(schema.type, config);
    if (holdsUnexpectedUnknown(schema.seen.config, config)) return { status: "unknown", settings };
    const context = {
      config: scope.see(schema.seen.config, config, "configuration"),
      terraformVersion,
      providerVersion: providerVersion(),
      ...scope.deferral(),
    };
    try {
      const client = declaration.configure && (await scope.invoke(declaration.configure, context));
      this.opened = { client };
      if (declaration.functions)
        this.functions = configuredFunctions(this.provider.options, declaration.functions(client));
      return { status: "ready", client, settings };
    } catch (thrown) {
      // The answer to this call cannot say so. Each call that needs the client is put off instead.
      if (thrown instanceof Deferral && scope.canDefer) return { status: "unknown", settings, deferral: thrown };
      throw thrown;
    }
  }
}
