import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { errorText } from "../../diagnostics/error-text.js";
import { clearingUp } from "./clearing-up.js";
import { CommandError } from "./command-error.js";

/** Runs a program quietly. If it fails, throws `failure` followed by what the program said. */
export async function runTool(
  failure: string,
  command: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<void> {
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk: Buffer) => output.push(chunk));
  const stop = (): void => void child.kill();
  await clearingUp(stop, async () => {
    const [code, signal] = await once(child, "close").catch((cause) => {
      throw new CommandError(`${failure}\n${errorText(cause)}`, { cause });
    });
    if (code !== 0) throw new CommandError(`${failure}\n${signal ?? ""}${Buffer.concat(output)}`.trim());
  });
}
