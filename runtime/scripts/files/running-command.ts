import { readFileSync } from "node:fs";

/** The words of the parent process's command line. On Windows there is no quick way to learn them. */
function parentArguments(): string[] {
  try {
    if (process.platform === "win32") return [];
    if (process.platform === "linux") return readFileSync(`/proc/${process.ppid}/cmdline`, "utf8").split("\0");
    const { execFileSync } = process.getBuiltinModule("node:child_process");
    return execFileSync("/bin/ps", ["-o", "args=", "-p", String(process.ppid)], { encoding: "utf8" })
      .trim()
      .split(" ");
  } catch {
    return [];
  }
}

/** Whether the CLI that started this provider is running `test`. The protocol does not tell. */
export function isRunningTests(): boolean {
  return (
    parentArguments()
      .slice(1)
      .find((word) => !word.startsWith("-")) === "test"
  );
}
