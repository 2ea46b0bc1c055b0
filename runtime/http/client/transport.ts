import type { Agent, IncomingMessage } from "node:http";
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
  /** The milliseconds that each of a host's addresses gets to connect, before the next one is tried. */
  readonly perAddress: number;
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

const PASSING = /^(ECONN(REFUSED|RESET|ABORTED)|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH|Z_BUF_ERROR)$/;

// The answer to one of these may hold the only word of what it created, so an interrupt waits for it.
const MAY_CREATE = new Set(["POST", "PUT", "PATCH"]);

// Node's own limit of 16 KiB is less than the cookies and policies that some gateways send.
const MAX_HEADER_BYTES = 2 ** 20;

const tooLarge = (maxBytes: number): Error => new Error(`its answer is larger than the limit of ${maxBytes} bytes`);

function gunzip(packed: Buffer, maxBytes: number): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    node.zlib.gunzip(packed, { maxOutputLength: Math.min(maxBytes, 2 ** 31) }, (error, bytes) => {
      const code = (error as NodeJS.ErrnoException | null)?.code;
      if (!error) resolve(bytes);
      else if (code === "ERR_BUFFER_TOO_LARGE") reject(tooLarge(maxBytes));
      else reject(Object.assign(new Error("its packed answer is cut short or damaged"), { code }));
    });
  });
}

async function readAll(message: IncomingMessage, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of message) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  // An empty body, such as that of a 204, may have the header too.
  const isPacked = size > 0 && message.headers["content-encoding"]?.toLowerCase() === "gzip";
  return isPacked ? gunzip(Buffer.concat(chunks), maxBytes) : Buffer.concat(chunks);
}

/** Sends a request once, and reads its answer as text. It rejects with a `NoAnswer`. */
export function transmit(outgoing: Outgoing, agent: Agent, bounds: Bounds): Promise<HttpResponse<string>> {
  const { method, url, bytes } = outgoing;
  const { signal, timeout, maxBytes } = bounds;
  signal.throwIfAborted();
  const secure = url.protocol === "https:";
  // Node gives the body of a DELETE no length of its own.
  const headers = { ...outgoing.headers, ...(bytes && { "content-length": bytes.length }) };
  const limits = { maxHeaderSize: MAX_HEADER_BYTES, autoSelectFamilyAttemptTimeout: bounds.perAddress };
  const request = (secure ? node.https : node.http).request(url, { method, headers, agent, ...limits });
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
