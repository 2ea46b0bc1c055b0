import type { Agent } from "node:http";
import type { SecureContext } from "node:tls";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { secret } from "../../diagnostics/secret.js";
import { node } from "../../plugin/network/built-ins.js";
import { certificatesIn, systemTrust } from "../../plugin/network/trust.js";
import type { TlsOptions } from "./options.js";

function certificates(text: string, what: string): string[] {
  const found = certificatesIn(text);
  if (found.length > 0) return found;
  throw new ProviderError(`${what} is not in PEM`, {
    detail: 'It must be the text that starts with "-----BEGIN CERTIFICATE-----". For a file, use file("PATH").',
  });
}

function contextOf({ ca, cert, key }: TlsOptions): SecureContext | undefined {
  if (!cert !== !key) throw new ProviderError("A client certificate and its key must be given together");
  if (!ca && !cert) return undefined;
  const trusted = { ca: ca ? certificates(ca, "The CA certificate") : systemTrust() };
  const own = cert && key && { cert: certificates(cert, "The client certificate").join(""), key: secret(key) };
  try {
    return node.tls.createSecureContext({ ...trusted, ...own });
  } catch (cause) {
    throw new ProviderError("The client certificate and its key cannot be used", { cause });
  }
}

/** A client's pools of connections. */
export class Connections {
  private readonly home: SecureContext | undefined;
  private readonly abroad: SecureContext | undefined;
  private readonly agents = new Map<string, Agent>();

  constructor(tls: TlsOptions) {
    this.home = contextOf(tls);
    this.abroad = tls.cert ? contextOf({ ca: tls.ca }) : this.home;
  }

  /**
   * Only the API's own host gets the client certificate. A request that cannot be repeated needs `fresh`: a server may
   * close an idle connection just as it is used again, and nothing then tells whether the request arrived.
   */
  agentFor(url: URL, atHome: boolean, fresh: boolean): Agent {
    const name = [url.protocol, atHome, fresh].join();
    const secureContext = atHome ? this.home : this.abroad;
    const options = { keepAlive: !fresh, ...(secureContext && { secureContext }) };
    const agent = this.agents.get(name) ?? new (url.protocol === "https:" ? node.https : node.http).Agent(options);
    this.agents.set(name, agent);
    return agent;
  }
}
