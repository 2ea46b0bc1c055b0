import type { Sandbox } from "./sandbox.js";

async function start(): Promise<Sandbox> {
  const { Machine } = await import("./machine.js");
  // Other threads compile the engine while this one loads the rest.
  const [machine, { Sandbox }] = await Promise.all([Machine.start(), import("./sandbox.js")]);
  return new Sandbox(machine);
}

let shared: Promise<Sandbox> | undefined;

/** The one sandbox of this process. A process that makes no call loads none of it. */
export function openSandbox(): Promise<Sandbox> {
  shared ??= start();
  return shared;
}
