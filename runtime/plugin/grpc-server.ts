import type { Socket } from "node:net";
import type * as grpc from "@grpc/grpc-js";
import { errorText, stackText } from "../diagnostics/error-text.js";
import { log } from "../diagnostics/log.js";
import { redact } from "../diagnostics/redaction.js";
import { GRPCController, Health, Provider } from "../wire/generated/codecs.js";
import { decodeRequest, encodeResponse, type MethodCodec, type ServiceCodec } from "../wire/protobuf.js";
import type { Streaming, Unary } from "../wire/rpc.js";
import type { Service } from "../wire/service.js";
import type { Identity } from "./certificate.js";
import { health, StatusError } from "./health.js";

/** The largest request that is accepted. */
const MAX_MESSAGE_BYTES: number = 256 * 1024 * 1024;

/** What a gRPC server is made from. */
export interface ServerOptions {
  readonly service: Service;
  /** Called when the client asks the process to end. The client waits for it, with no deadline. */
  readonly shutdown: () => Promise<unknown>;
  /** Without it, the connection is in plain text. */
  readonly tls?: { readonly identity: Identity; readonly clientCertificatePem: string } | undefined;
}

/** Makes a server, and returns the function that hands it a connection. */
export type CreateServer = (options: ServerOptions) => (socket: Socket) => void;

const RESOURCE_EXHAUSTED = 8;
const INTERNAL = 13;

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Takes the place of a request that is too large to decode. */
function tooLarge({ length }: Buffer): StatusError {
  return new StatusError(
    RESOURCE_EXHAUSTED,
    `This call carries ${mebibytes(length)}, and the provider takes at most ${mebibytes(MAX_MESSAGE_BYTES)} in one. ` +
      "Split the value among several resources or calls, or pass the path of a file in place of its content.",
  );
}

function statusOf(thrown: unknown): Partial<grpc.StatusObject> {
  if (thrown instanceof StatusError) return { code: thrown.code, details: thrown.message };
  log.error("Could not answer a call", { stack: stackText(thrown) });
  return { code: INTERNAL, details: redact(errorText(thrown)) };
}

function unary(handler: Unary<object, object>): grpc.handleUnaryCall<object, object> {
  return (call, respond) => {
    const controller = new AbortController();
    // grpc-js also reports a call as cancelled once it has been answered.
    const abort = (): void => controller.abort();
    call.once("cancelled", abort);
    handler(call.request, controller.signal)
      .finally(() => call.off("cancelled", abort))
      .then(
        (response) => respond(null, response),
        (thrown) => respond(statusOf(thrown)),
      );
  };
}

function serverStream(handler: Streaming<object, object>): grpc.handleServerStreamingCall<object, object> {
  return (call) => {
    const controller = new AbortController();
    let room: Promise<void> | undefined;
    let release = (): void => {};
    const abort = (): void => {
      controller.abort();
      release();
    };
    call.once("cancelled", abort).on("drain", () => release());
    const send = (event: object): Promise<void> | undefined => {
      if (controller.signal.aborted || call.write(event)) return undefined;
      room ??= new Promise((resolve) => {
        release = (): void => {
          room = undefined;
          resolve();
        };
      });
      return room;
    };
    handler(call.request, send, controller.signal)
      .finally(() => call.off("cancelled", abort))
      .then(
        () => call.end(),
        (thrown) => call.emit("error", statusOf(thrown)),
      );
  };
}

// The only such call writes to a state store, and is refused whatever it carries.
function clientStream(handler: Unary<object, object>): grpc.handleClientStreamingCall<object, object> {
  return (call, respond) => {
    call.resume().once("end", async () => respond(null, await handler({})));
  };
}

function register<Handlers>(server: grpc.Server, { name, methods }: ServiceCodec<Handlers>, handlers: Handlers): void {
  for (const [rpc, method] of Object.entries<MethodCodec>(methods)) {
    const answer = handlers[rpc as keyof Handlers] as (request: object, ...rest: unknown[]) => Promise<unknown>;
    const guarded: typeof answer = (request, ...rest) =>
      request instanceof StatusError ? Promise.reject(request) : answer(request, ...rest);
    const handler = { unary, serverStream, clientStream }[method.kind](guarded as never);
    const encode = (response: object): Buffer => encodeResponse(method, response);
    const decode = (bytes: Buffer): object =>
      bytes.length > MAX_MESSAGE_BYTES ? tooLarge(bytes) : decodeRequest(method, bytes);
    server.register(`/${name}/${rpc}`, handler, encode, decode, method.kind);
  }
}

/** Loads grpc-js, and with it `http2` and `tls`. Nothing else does, so importing the package stays cheap. */
export async function loadGrpc(): Promise<CreateServer> {
  // The package's index would also load its whole client side, at every start.
  const { Server } = await import("@grpc/grpc-js/build/src/server.js");
  const { ServerCredentials } = await import("@grpc/grpc-js/build/src/server-credentials.js");
  return ({ service, shutdown, tls }) => {
    // grpc-js's own refusal cannot be reworded. The CLI sends nothing over 2 GiB.
    const server = new Server({ "grpc.max_receive_message_length": -1, "grpc.enable_channelz": 0 });
    register(server, Provider, service);
    register(server, Health, health);
    register(server, GRPCController, {
      async Shutdown() {
        await shutdown();
        return {};
      },
    });
    const credentials = tls
      ? ServerCredentials.createSsl(
          Buffer.from(tls.clientCertificatePem),
          [{ private_key: Buffer.from(tls.identity.keyPem), cert_chain: Buffer.from(tls.identity.certificatePem) }],
          true,
        )
      : ServerCredentials.createInsecure();
    return server.createConnectionInjector(credentials).injectConnection;
  };
}
