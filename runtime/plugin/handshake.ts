import { writeSync } from "node:fs";
import { see } from "../diagnostics/symptoms.js";

/** The version of the provider protocol that is served. */
export const PROTOCOL_VERSION = 6;

/** What the CLI sets `TF_PLUGIN_MAGIC_COOKIE` to. It is no secret: it only tells a CLI from a person. */
export const MAGIC_COOKIE = "d602bf8f470bc67ca7faa0386276bbdd4330efaf76d1a219cb4d6991ca9872b2";

let answered = false;

/** Whether Terraform or OpenTofu started this process. */
export function launchedByCli(): boolean {
  return process.env["TF_PLUGIN_MAGIC_COOKIE"] === MAGIC_COOKIE;
}

/** Throws unless the CLI speaks our version of the protocol. */
export function checkProtocolVersion(): void {
  const offered = process.env["PLUGIN_PROTOCOL_VERSIONS"];
  if (offered && !offered.split(",").map(Number).includes(PROTOCOL_VERSION)) {
    throw new Error(
      `It speaks plugin protocol ${PROTOCOL_VERSION}, but this CLI offers only ${offered}. Use Terraform 1.0 or later, or OpenTofu.`,
    );
  }
}

// The CLI reads only the first line. `process.stdout` is bypassed, since it leads to the log.
function answer(line: string): void {
  if (answered) return;
  answered = true;
  writeSync(1, `${line}\n`);
}

/** Tells the CLI where to connect, and which certificate to expect there. */
export function announce(network: string, address: string, certificate: Buffer | undefined): void {
  // The CLI refuses base64 padding.
  const encoded = certificate?.toString("base64").replace(/=+$/, "") ?? "";
  answer([1, PROTOCOL_VERSION, network, address, "grpc", encoded].join("|"));
}

/** Says why the provider could not start, in place of the handshake: the CLI shows the user a line that it cannot parse. */
export function announceFailure(reason: string): void {
  const line = reason
    .replace(/[\s|]+/g, " ")
    .slice(0, 8000)
    .replace(/\.? ?$/, ".");
  answer(`The provider could not start: ${line} ${see("The provider does not start")}`);
}
