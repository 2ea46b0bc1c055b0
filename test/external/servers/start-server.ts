import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** How to get what a server needs, for `needs`. */
export const HOW = "Run .ci/needs/servers.sh as root.";

const PATIENCE_MS = 120_000;

/** A port on loopback that was free a moment ago. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(Boolean, () => false)
    .finally(() => socket.destroy());
}

/** A server that runs until it is stopped. */
export interface Server {
  readonly url: string;
  readonly port: number;
  /** What it has printed so far. */
  output(): string;
  stop(): Promise<void>;
}

/** Runs the command that `prepare` gives, in a folder of its own, and waits until it listens on the port. */
export async function startServer(
  prepare: (folder: string, port: number) => string[] | Promise<string[]>,
  patience = PATIENCE_MS,
): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), "server-"));
  const port = await freePort();
  const [command = "", ...args] = await prepare(folder, port);
  const child = spawn(command, args, {
    cwd: folder,
    env: { PATH: process.env.PATH },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  child.on("error", (error) => (output += error.message));
  const closed = new Promise((resolve) => child.once("close", resolve));
  const stop = async (): Promise<void> => {
    child.kill("SIGKILL");
    await closed;
    rmSync(folder, { recursive: true, force: true });
  };
  for (const deadline = Date.now() + patience; !(await isListening(port)); await sleep(100)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await stop();
    throw new Error(`${command} did not start. ${HOW}\n${output}`);
  }
  return { url: `http://127.0.0.1:${port}`, port, output: () => output, stop };
}

/** Makes requests behind the provider's back. It gives an answer's JSON or text, and throws at an error. */
export function caller(base: string, headers: Record<string, string>) {
  return async (method: string, path: string, body?: unknown) => {
    const request = { method, headers: { ...headers, "content-type": "application/json" }, body: JSON.stringify(body) };
    const response = await fetch(base + path, request);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return /^[[{]/.test(text) ? JSON.parse(text) : text;
  };
}
