import type { Agent, IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { node } from "../../plugin/network/built-ins.js";
import { decodeText } from "./body.js";
import type { HttpResponse } from "./options.js";

/** One request, as it goes out. */
export interface Outgoing {
  readonly method: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly bytes: Uint8Array | undefined;
}

/** How long to wait for an answer, and how much of it to read. */
export interface Bounds {
  readonly signal: AbortSignal;
  readonly timeout: number;
  readonly maxBytes: number;
}

/** A request got no whole answer. */
export class NoAnswer extends Error {
  /** Whether the server may have got the request. */
  readonly sent: boolean;
  /** Whether another attempt may go better. */
  readonly passing: boolean;

  constructor(cause: unknown, sent: boolean) {
    super("", { cause });
    this.sent = sent;
    this.passing = PASSING.test(String((cause as NodeJS.ErrnoException | undefined)?.code));
  }
}

const PASSING = /^(ECONN(REFUSED|RESET|ABORTED)|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH)$/;

// The answer to one of these may hold the only word of what it created, so an interrupt waits for it.
const MAY_CREATE = new Set(["POST", "PUT", "PATCH"]);

async function readAll(message: IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  let stream: Readable = message;
  if (message.headers["content-encoding"]?.toLowerCase() === "gzip") {
    // The flush lets an empty body pass, such as that of a 204.
    stream = message.pipe(node.zlib.createGunzip({ finishFlush: node.zlib.constants.Z_SYNC_FLUSH }));
    message.on("error", (error) => stream.destroy(error));
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`its answer is larger than the limit of ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Sends a request once, and reads its answer as text. It rejects with a `NoAnswer`. */
export function transmit(outgoing: Outgoing, agent: Agent, bounds: Bounds): Promise<HttpResponse<string>> {
  const { method, url, bytes } = outgoing;
  const { signal, timeout, maxBytes } = bounds;
  signal.throwIfAborted();
  const secure = url.protocol === "https:";
  // Node gives the body of a DELETE no length of its own.
  const headers = { ...outgoing.headers, ...(bytes && { "content-length": bytes.length }) };
  const request = (secure ? node.https : node.http).request(url, { method, headers, agent });
  let sent = false;
  let fail: (error: unknown) => void;
  const interrupt = (): void => {
    if (!sent || !MAY_CREATE.has(method)) fail(signal.reason);
  };
  const late = (): void =>
    fail(Object.assign(new Error(`no answer came in ${timeout / 1000}s`), { code: "ETIMEDOUT" }));
  const timer = setTimeout(late, Math.min(timeout, 2 ** 31 - 1));
  signal.addEventListener("abort", interrupt);
  return new Promise<HttpResponse<string>>((resolve, reject) => {
    fail = (error) => {
      reject(new NoAnswer(error, sent));
      request.destroy();
    };
    request.on("error", fail).on("socket", (socket) => {
      sent = request.reusedSocket || (!secure && !socket.connecting);
      if (!sent) socket.prependOnceListener(secure ? "secureConnect" : "connect", () => (sent = true));
    });
    request.on("response", (message) => {
      sent = true;
      const headers = Object.fromEntries(
        Object.entries(message.headers).map(([name, all]) => [name, [all].flat().join(", ")]),
      );
      readAll(message, maxBytes).then(
        (all) => resolve({ status: message.statusCode ?? 0, headers, body: decodeText(all, headers["content-type"]) }),
        fail,
      );
    });
    request.end(bytes);
  }).finally(() => {
    clearTimeout(timer);
    signal.removeEventListener("abort", interrupt);
  });
}
