import { type SpawnOptions, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { CommandError } from "../shared/command-error.js";

/** A provider that is running, for a CLI to attach to. */
export interface AttachedProvider {
  /** The value for `TF_REATTACH_PROVIDERS`. */
  readonly reattach: string;
  /** What the provider printed to say so, in the syntax of this system's shell. */
  readonly assignment: string;
  /** Settles when the process has ended. */
  readonly ended: Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Starts a built provider in its debug mode. */
export async function startAttached(
  [program, ...args]: readonly string[],
  source: string,
  place: Pick<SpawnOptions, "env" | "cwd"> = {},
): Promise<AttachedProvider> {
  // In a process group of its own it outlives Ctrl-C, and so can answer the calls that the CLI then cancels.
  const child = spawn(program as string, [...args, "--debug", source], {
    ...place,
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
    windowsHide: true,
  });
  const kill = (): void => void child.kill("SIGKILL");
  process.once("exit", kill);
  const ended = new Promise((resolve) => child.once("exit", resolve).once("error", resolve));
  void ended.then(() => process.off("exit", kill));

  const assignment = await new Promise<string>((resolve, reject) => {
    createInterface(child.stderr).on("line", (line) => {
      // Node would keep the process until the debugger leaves, or go on without one.
      if (line.startsWith("Waiting for the debugger to disconnect")) return kill();
      if (!line.startsWith("Starting inspector on")) return void process.stderr.write(`${line}\n`);
      kill();
      reject(new CommandError(`${line}. Choose another port with --debug-port.`));
    });
    // The provider's own instructions are left out, from its first line to its last.
    let isInstructing = false;
    createInterface(child.stdout).on("line", (line) => {
      isInstructing ||= line.includes(`provider is running as ${source}.`);
      if (!isInstructing) process.stderr.write(`${line}\n`);
      else if (line.includes("TF_REATTACH_PROVIDERS=")) resolve(line.trim());
      else if (line.includes("Ctrl-C")) isInstructing = false;
    });
    child.once("close", () =>
      reject(new CommandError("The provider ended before it was ready. See its output above.")),
    );
  });
  return {
    assignment,
    reattach: assignment.slice(assignment.indexOf("{"), -1).replace(/'\\?''?/g, "'"),
    ended,
    stop(): Promise<unknown> {
      // It closes its leases and clients first. One that stands at a breakpoint cannot handle the signal.
      const impatience = setTimeout(kill, args.some((arg) => arg.startsWith("--inspect")) ? 2000 : 10_000);
      child.kill();
      return ended.finally(() => clearTimeout(impatience));
    },
  };
}
