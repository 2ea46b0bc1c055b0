import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Client, credentials } from "@grpc/grpc-js";
import { build } from "esbuild";
import { onTestFinished } from "vitest";
import { cleanEnvironment } from "../../../runtime/testing/cli/cli-info.js";
import { folderWith } from "../../cli/command-line.js";
import { installTerraform } from "../../setup/install-terraform.js";
import { decoder, encoder } from "./messages.js";

export const SOURCE = "tfsmith.invalid/test/cloud";

// Only a label: the bundle holds the package, and nothing is fetched.
const PACKAGE = "git::https://tfsmith.invalid/stack.git";
const PLATFORM = `${process.platform}_${process.arch === "x64" ? "amd64" : process.arch}`;
const COOKIE = { TERRAFORM_RPCAPI_COOKIE: "fba0991c9bcd453982f0d88e2da95940", PLUGIN_PROTOCOL_VERSIONS: "1" };
const ACTIONS = ["no-op", "read", "create", "update", "delete"];
const REASONS = ["", "count unknown", "config unknown", "provider unknown", "absent prerequisite", "waits for another"];

const sha256 = (data) => createHash("sha256").update(data);

/** A plugin cache with the provider in it, and the lock that it matches. */
export async function providerCache() {
  const path = folderWith();
  const outfile = join(path, SOURCE, "1.0.0", PLATFORM, "terraform-provider-cloud");
  await build({
    entryPoints: [fileURLToPath(new URL("cloud.ts", import.meta.url))],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    banner: { js: `#!${process.execPath}` },
    logLevel: "error",
  });
  chmodSync(outfile, 0o755);
  const listing = `${sha256(readFileSync(outfile)).digest("hex")}  ${basename(outfile)}\n`;
  return { path, lock: { source: SOURCE, version: "1.0.0", hashes: [`h1:${sha256(listing).digest("base64")}`] } };
}

/** Starts `terraform rpcapi` for one test. It listens on a Unix socket. */
async function connect() {
  const env = { ...cleanEnvironment(), ...COOKIE };
  const server = spawn(installTerraform("1.15.5"), ["rpcapi"], { env, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  const [line] = await once(createInterface(server.stdout), "line");
  const client = new Client(`unix:${line.split("|")[3]}`, credentials.createInsecure());
  onTestFinished(async () => {
    // This also ends the providers that it has started.
    client.makeUnaryRequest("/plugin.GRPCController/Shutdown", encoder("Nothing"), decoder("Nothing"), {}, () => {});
    await ended;
    client.close();
  });
  return {
    open: (method, type, request, answerType = "Opened") =>
      new Promise((resolve, reject) =>
        client.makeUnaryRequest(
          `/terraform1.${method}`,
          encoder(type),
          decoder(answerType),
          request,
          (error, answer) =>
            error || answer.problems?.length
              ? reject(error ?? new Error(JSON.stringify(answer)))
              : resolve(answer.handle),
        ),
      ),
    stream: (method, type, event, request) =>
      client
        .makeServerStreamRequest(`/terraform1.stacks.Stacks/${method}`, encoder(type), decoder(event), request)
        .toArray(),
  };
}

const problemsIn = (events) =>
  events.flatMap(({ problem }) => (problem ? `${problem.summary}: ${problem.detail}` : []));

function described({ change, deferred }) {
  if (deferred) return [[deferred.change.place.address, `deferred: ${REASONS[deferred.why.reason]}`]];
  return change ? [[change.place.address, change.imported ? "import" : ACTIONS[change.actions[0] ?? 0]]] : [];
}

/** Opens a stack with these files. Each `round` plans and applies, and tells what was planned for each address. */
export async function openStack(cache, files) {
  const { open, stream } = await connect();
  const bundle = folderWith({
    "terraform-sources.json": JSON.stringify({
      terraform_source_bundle: 1,
      packages: [{ source: PACKAGE, local: "stack" }],
    }),
    ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`stack/${path}`, text])),
  });
  await open("setup.Setup/Handshake", "Nothing", {}, "Nothing");
  const handles = {
    locks: await open("dependencies.Dependencies/CreateDependencyLocks", "Locks", { locks: [cache.lock] }),
    cache: await open("dependencies.Dependencies/OpenProviderPluginCache", "Folder", cache),
    stack: await open("stacks.Stacks/OpenStackConfiguration", "StackPlace", {
      bundle: await open("dependencies.Dependencies/OpenSourceBundle", "Folder", { path: bundle }),
      address: { path: PACKAGE },
    }),
  };
  const stored = new Map();
  return async function round() {
    const planned = await stream("PlanStackChanges", "PlanCall", "PlanEvent", {
      ...handles,
      state: [...stored.values()],
    });
    const changes = planned.flatMap(({ change }) => change ?? []);
    const plan = Object.fromEntries(changes.flatMap(({ accounts }) => accounts.flatMap(described)));
    if (problemsIn(planned).length > 0) return { plan, problems: problemsIn(planned) };
    const parts = changes.flatMap((change) => change.parts);
    const applied = await stream("ApplyStackChanges", "ApplyCall", "ApplyEvent", { ...handles, parts });
    for (const part of applied.flatMap(({ change }) => change?.parts ?? [])) {
      if (part.value.length > 0) stored.set(part.key, part);
      else stored.delete(part.key);
    }
    return { plan, problems: problemsIn(applied) };
  };
}
