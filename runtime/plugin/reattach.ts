import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Provider } from "../provider/define-provider.js";
import { Engine } from "../provider/engine.js";
import { createService } from "../wire/service.js";
import { loadGrpc } from "./grpc-server.js";
import { PROTOCOL_VERSION } from "./handshake.js";
import { listen } from "./listener.js";

/** One provider's entry in `TF_REATTACH_PROVIDERS`. */
export interface ReattachConfig {
  readonly Protocol: "grpc";
  readonly ProtocolVersion: number;
  readonly Pid: number;
  /** Without it, the CLI speaks protocol 5 and ends the process after its first use. */
  readonly Test: true;
  readonly Addr: { readonly Network: "unix" | "tcp"; readonly String: string };
}

/** A provider that runs in this process, for a CLI to attach to. */
export interface ReattachServer {
  readonly reattach: ReattachConfig;
  /** An engine for the caller's own use. No connection shares it, so the CLI never configures it. */
  readonly engine: Engine;
  /** Drops every connection, closes its provider and removes the socket. Gives what went wrong in closing any of them. */
  close(): Promise<Diagnostic[]>;
}

/** What `startReattachServer` may be given. */
export interface ReattachOptions {
  /** Makes the engine for each connection, for a caller that wants to watch its answers. */
  readonly createEngine?: () => Engine;
}

/** Serves a provider without a handshake or TLS. It leaves signals, output and error handling to its caller. */
export async function startReattachServer(
  provider: Provider,
  { createEngine = (): Engine => new Engine(provider) }: ReattachOptions = {},
): Promise<ReattachServer> {
  const createServer = await loadGrpc();
  const closings = new Set<Promise<unknown>>();
  const problems: Diagnostic[] = [];
  const end = (engine: Engine): Promise<unknown> => {
    const closing = engine.close().then((found) => {
      closings.delete(closing);
      problems.push(...found.filter((problem) => !problems.includes(problem)));
    });
    closings.add(closing);
    return closing;
  };
  // The CLI opens a connection for each provider configuration, so an alias never gets another's client.
  const listener = await listen((socket) => {
    const own = createEngine();
    socket.once("close", () => end(own));
    createServer({ service: createService(own), shutdown: () => end(own) })(socket);
  });
  const engine = new Engine(provider);
  return {
    reattach: {
      Protocol: "grpc",
      ProtocolVersion: PROTOCOL_VERSION,
      Pid: process.pid,
      Test: true,
      Addr: { Network: listener.network, String: listener.address },
    },
    engine,
    async close(): Promise<Diagnostic[]> {
      listener.close();
      void end(engine);
      await Promise.all(
        [...listener.sockets].map((socket) => new Promise((resolve) => socket.once("close", resolve).destroy())),
      );
      await Promise.all(closings);
      return problems.splice(0);
    },
  };
}
