import type { Socket } from "node:net";
import { constants } from "node:os";
import { exitProcess } from "../diagnostics/process-exit.js";
import type { Provider } from "../provider/define-provider.js";
import { Engine } from "../provider/engine.js";
import { createService } from "../wire/service.js";
import { createIdentity } from "./certificate.js";
import { loadGrpc, type ServerOptions } from "./grpc-server.js";
import { announce, checkProtocolVersion } from "./handshake.js";
import { listen } from "./listener.js";
import { watchCli } from "./watch-cli.js";

// The CLI hangs up as soon as `Shutdown` is answered. This is for a client that does not.
const HANG_UP_MS = 250;

/** The CLI sends no certificate if its user has turned TLS off. */
function mutualTls(): ServerOptions["tls"] {
  const clientCertificatePem = process.env["PLUGIN_CLIENT_CERT"];
  if (!clientCertificatePem) return undefined;
  if (!clientCertificatePem.includes("-----BEGIN CERTIFICATE-----"))
    throw new Error("PLUGIN_CLIENT_CERT does not hold a PEM certificate.");
  return { identity: createIdentity(), clientCertificatePem };
}

/** Serves the CLI that launched this process, until it says to stop or dies. */
export async function serveLaunched(provider: Provider): Promise<void> {
  // Ctrl-C reaches the whole process group. The CLI then cancels calls in good order, and needs their answers.
  process.on("SIGINT", () => {});
  checkProtocolVersion();
  const engine = new Engine(provider);
  const tls = mutualTls();
  // grpc-js loads after the handshake, while the CLI reads that and connects.
  let accept: Promise<(socket: Socket) => void> | undefined;
  const listener = await listen((socket) => void accept?.then((inject) => inject(socket)));
  process.once("exit", listener.close);

  /**
   * Closes the provider. The process then ends when nothing is left to do, or after `milliseconds` whatever the
   * author's code still holds.
   */
  async function windDown(code: number, milliseconds: number): Promise<void> {
    process.exitCode = code;
    listener.close();
    await engine.close();
    setTimeout(() => exitProcess(), milliseconds).unref();
  }

  async function shutdown(): Promise<void> {
    await windDown(0, HANG_UP_MS);
    for (const socket of listener.sockets) socket.once("close", () => exitProcess());
  }

  // A call in progress gets the time to answer with the state that it has reached.
  for (const signal of ["SIGTERM", "SIGHUP"] as const)
    process.on(signal, () => windDown(128 + constants.signals[signal], HANG_UP_MS));
  watchCli(
    () => listener.sockets.size > 0,
    () => windDown(1, HANG_UP_MS),
  );
  announce(listener.network, listener.address, tls?.identity.certificateDer);
  accept = loadGrpc().then((createServer) => createServer({ service: createService(engine), shutdown, tls }));
  await accept;
}
