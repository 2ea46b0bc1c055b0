import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/**
 * A server on loopback for the rest of the test. `answer` gets each request, and returns `[status, body, headers]`, or
 * nothing if it answers by itself.
 */
export async function mockApi(answer, tls?) {
  const requests = [];
  const listener = async (message, response) => {
    const { method, url, headers, socket } = message;
    const request = { method, url, headers, socket, body: await text(message), count: requests.length + 1 };
    requests.push(request);
    const [status, body, more] = (await answer(request, response)) ?? [];
    if (!status) return;
    const isJson = typeof body === "object" && !Buffer.isBuffer(body);
    response.writeHead(status, { ...(isJson && { "content-type": "application/json" }), ...more });
    response.end(isJson ? JSON.stringify(body) : body);
  };
  const server = (tls ? createSecureServer(tls, listener) : createServer(listener)).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { server, port, requests, baseUrl: tls ? `https://localhost:${port}` : `http://127.0.0.1:${port}` };
}

/** The summary and the detail of the error that the promise rejects with. */
export const failure = (promise: Promise<unknown>) =>
  promise.then(
    (value) => `no error, but ${JSON.stringify(value)}`,
    (error) => `${error.message}|${error.detail ?? ""}`,
  );
