import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startReattachServer } from "../../runtime/plugin/reattach.js";
import { Engine } from "../../runtime/provider/engine.js";
import { NODE } from "../setup/runtime.js";
import { connect, pack, unpack } from "./client.js";
import { until } from "./launch.js";
import { probe } from "./probe.js";

function attach({ reattach: { Addr } }) {
  const client = connect(Addr.Network, Addr.String);
  onTestFinished(client.close);
  return client;
}

test("each connection has a provider configuration of its own, which ends with it", async () => {
  const closed = new Set();
  class Watched extends Engine {
    close() {
      closed.add(this);
      return super.close();
    }
  }
  const server = await startReattachServer(probe, { createEngine: () => new Watched(probe) });
  onTestFinished(server.close);
  const clients = { east: attach(server), west: attach(server) };
  for (const [region, client] of Object.entries(clients))
    await client.call("ConfigureProvider", { config: pack({ region, token: null }) });
  for (const [region, client] of Object.entries(clients))
    expect(unpack((await client.call("ReadDataSource", { typeName: "probe_region" })).state).name).toBe(region);
  clients.east.close();
  await until(() => closed.size === 1);
});

test("it leaves the process alone, and close ends calls in progress and removes the socket", async () => {
  const events = ["SIGINT", "SIGTERM", "exit", "uncaughtException", "unhandledRejection"];
  const state = () => [process.stdout.write, ...events.map((event) => process.listenerCount(event))];
  const before = state();
  const server = await startReattachServer(probe);
  const client = attach(server);
  const waiting = client.run("misbehave", "wait").catch((error) => error);
  await client.call("Check");
  expect(state()).toEqual(before);
  await server.close();
  await server.close();
  expect(await waiting).toBeInstanceOf(Error);
  expect(existsSync(dirname(server.reattach.Addr.String))).toBe(false);
});

test("importing the package loads no server, and leaves stdout and the process alone", () => {
  const script = `await import("./runtime/index.ts");
    console.log(process.moduleLoadList.includes("NativeModule http2"), process.listenerCount("SIGINT"));`;
  const args = ["--import", "tsx", "--input-type=module", "-e", script];
  expect(execFileSync(NODE, args, { encoding: "utf8", env: {} })).toBe("false 0\n");
});
