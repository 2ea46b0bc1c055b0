import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { handlingSignals } from "../shared/signals.js";

/** Runs Terraform, OpenTofu or their tests on this terminal, and returns its exit code. */
export async function runCli(cli: string, args: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(cli, args, { stdio: "inherit", env: { ...process.env, ...env } });
  // Ctrl-C reaches the CLI from the terminal. Passed on as well, it would count as a second, which aborts an apply.
  // On Windows every signal comes from the console, and to pass one on would end the CLI at once.
  const [code, signal] = await handlingSignals(
    (received) => received !== "SIGINT" && process.platform !== "win32" && child.kill(received),
    () => once(child, "exit"),
  );
  return code ?? 128 + constants.signals[signal as NodeJS.Signals];
}
