#!/usr/bin/env node
import { Command } from "commander";
import { errorText, stackText } from "../diagnostics/error-text.js";
import { useSystemNetwork } from "../plugin/network/use-system-network.js";
import { ownVersion } from "../tools/shared/own-package.js";
import { exitOnSignals } from "../tools/shared/signals.js";
import { registerBuild } from "./build.js";
import { registerDev } from "./dev.js";
import { registerDiff, registerSchema } from "./diff.js";
import { registerDocs } from "./docs.js";
import { registerFunctions } from "./functions.js";
import { registerGenerate } from "./generate.js";
import { registerNew } from "./new.js";
import { registerPort } from "./port.js";
import { registerRelease } from "./release.js";
import { checkUsage } from "./usage-checks.js";

const program = new Command("tfsmith")
  .description("Write Terraform and OpenTofu providers in TypeScript.")
  .version(ownVersion())
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see how the command is used.");
checkUsage(program);

for (const register of [
  registerNew,
  registerGenerate,
  registerDev,
  registerBuild,
  registerDocs,
  registerSchema,
  registerDiff,
  registerPort,
  registerRelease,
  registerFunctions,
])
  register(program);

exitOnSignals();
useSystemNetwork();
// A reader such as `head` may leave early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (thrown) {
  // These kinds come from a slip in tfsmith itself, where the stack is what a bug report needs.
  const isBug = thrown instanceof TypeError || thrown instanceof ReferenceError || thrown instanceof RangeError;
  const text = isBug ? stackText(thrown) : thrown instanceof Error ? thrown.message : errorText(thrown);
  process.stderr.write(`error: ${text}\n`);
  process.exitCode = 1;
}

// An entry that was loaded may have left a socket open. Pipes are written asynchronously, so they drain first.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit();
