import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { createInterface } from "node:readline";
import { credentials } from "@grpc/grpc-js";
import { expect, onTestFinished } from "vitest";
import { createIdentity } from "../../runtime/plugin/certificate.js";
import { NODE } from "../setup/runtime.js";
import { connect } from "./client.js";

/** What the CLI puts in a provider's environment. */
export const CLI_ENV = {
  TF_PLUGIN_MAGIC_COOKIE: "d602bf8f470bc67ca7faa0386276bbdd4330efaf76d1a219cb4d6991ca9872b2",
  PLUGIN_PROTOCOL_VERSIONS: "6,5",
};

/** Waits until the value is truthy. The limit only ends a hang. */
export const until = (condition) => expect.poll(condition, { timeout: 60_000, interval: 10 }).toBeTruthy();

/** Whether a command's first word is for Node, and not an executable of its own. */
function isScript(word) {
  return !existsSync(word) || statSync(word).size < 50e6;
}

/** Starts a process that ends with the test, and collects its output. */
export function start(args, env) {
  const child = isScript(args[0]) ? spawn(NODE, args, { env }) : spawn(args[0], args.slice(1), { env });
  const [stdout, stderr] = [child.stdout, child.stderr].map((input) => {
    const lines = [];
    createInterface({ input }).on("line", (line) => lines.push(line));
    return lines;
  });
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  onTestFinished(() => void child.kill("SIGKILL"));
  const logs = () => stderr.map((line) => JSON.parse(line));
  const logged = (message) => until(() => logs().some((entry) => entry["@message"] === message));
  return { child, stdout, stderr, exited, logs, logged };
}

/** Launches a provider as the CLI does, and connects to it. */
export async function launch(args, env) {
  const identity = createIdentity();
  const started = start(args, { ...CLI_ENV, PLUGIN_CLIENT_CERT: identity.certificatePem, ...env });
  await until(() => started.stdout.length > 0);
  const [, , network, address, , certificate] = started.stdout[0].split("|");
  const der = Buffer.from(certificate, "base64").toString("base64");
  const pem = Buffer.from(`-----BEGIN CERTIFICATE-----\n${der}\n-----END CERTIFICATE-----\n`);
  const open = (secure) => {
    const client = connect(network, address, secure);
    onTestFinished(client.close);
    return client;
  };
  const as = (who) =>
    open(credentials.createSsl(pem, who && Buffer.from(who.keyPem), who && Buffer.from(who.certificatePem)));
  const reconnect = () => (certificate ? as(identity) : open());
  return { ...started, network, address, certificate, open, as, reconnect, client: reconnect() };
}
