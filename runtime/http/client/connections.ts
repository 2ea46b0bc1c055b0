import type { Agent } from "node:http";
import type { SecureContext } from "node:tls";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { secret } from "../../diagnostics/secret.js";
import { node } from "../../plugin/network/built-ins.js";
import { certificatesIn, systemTrust, trustIn, wellFormed } from "../../plugin/network/trust.js";
import type { TlsOptions } from "./options.js";

function certificates(text: string, what: string): string[] {
  const found = wellFormed(certificatesIn(text));
  if (found.length > 0) return found;
  throw new ProviderError(`${what} is not in PEM`, {
    detail: 'It must be the text that starts with "-----BEGIN CERTIFICATE-----". For a file, use file("PATH").',
  });
}

function contextOf({ ca, cert, key }: TlsOptions): SecureContext | undefined {
  if (!cert !== !key) throw new ProviderError("A client certificate and its key must be given together");
  if (!ca && !cert) return undefined;
  const trusted = trustIn(ca ? certificates(ca, "The CA certificate") : systemTrust());
  const own = cert && key && { cert: certificates(cert, "The client certificate").join(""), key: secret(key) };
  try {
    return node.tls.createSecureContext({ ...trusted, ...own });
  } catch (cause) {
    throw new ProviderError("The client certificate and its key cannot be used", { cause });
  }
}

/** The options for another host than the API's, which a public authority may vouch for though the API has its own. */
export function widened(tls: TlsOptions): TlsOptions {
  return { ...tls, ca: tls.ca && [tls.ca, ...systemTrust()].join("\n") };
}

// Tests configure a provider hundreds of times in one process, and a pool for each would use up a server's connections.
const commonAgents = new Map<string, Agent>();

/** A client's pools of connections. Clients without certificates of their own share theirs. */
export class Connections {
  private readonly home: SecureContext | undefined;
  private readonly ca: TlsOptions["ca"];
  private readonly agents: Map<string, Agent>;

  constructor(tls: TlsOptions) {
    this.home = contextOf(tls);
    this.ca = tls.ca;
    this.agents = this.home ? new Map() : commonAgents;
  }

  /**
   * Only the API's own host gets the client certificate. A request that cannot be repeated needs `fresh`: a server may
   * close an idle connection just as it is used again, and nothing then tells whether the request arrived.
   */
  agentFor(url: URL, atHome: boolean, fresh: boolean): Agent {
    const name = [url.protocol, atHome, fresh].join();
    const known = this.agents.get(name);
    if (known) return known;
    const secureContext = atHome ? this.home : contextOf(widened({ ca: this.ca }));
    const { Agent } = url.protocol === "https:" ? node.https : node.http;
    const agent = new Agent({ keepAlive: !fresh, ...(secureContext && { secureContext }) });
    this.agents.set(name, agent);
    return agent;
  }
}
