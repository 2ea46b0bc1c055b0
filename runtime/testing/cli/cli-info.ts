import { execFileSync } from "node:child_process";
import { findCli } from "./find-cli.js";

/** A Terraform or OpenTofu executable. */
export interface CliInfo {
  readonly path: string;
  readonly flavor: "terraform" | "opentofu";
  /** Such as `1.11.4`. */
  readonly version: string;
  /** Whether it is this version, such as `"1.12"`, or a later one. */
  atLeast(version: string): boolean;
}

/** This process's environment without the user's settings for the CLI, and with no call home. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^(TF_|TOFU_|TERRAFORM_CONFIG$|OTEL_)/i.test(name));
  return { ...Object.fromEntries(kept), CHECKPOINT_DISABLE: "1" };
}

const numbers = (version: string): number[] => version.split(".", 3).map((part) => Number.parseInt(part, 10));

function inspect(path: string): CliInfo {
  const text = execFileSync(path, ["version"], { env: cleanEnvironment(), encoding: "utf8", stdio: "pipe" });
  const [, name, version] = /^(Terraform|OpenTofu) v(\d+\.\d+\S*)/m.exec(text) ?? [];
  if (!version) throw new Error(`${path} is neither Terraform nor OpenTofu: its version command does not say so.`);
  const own = numbers(version);
  return {
    path,
    flavor: name === "OpenTofu" ? "opentofu" : "terraform",
    version,
    atLeast(wanted): boolean {
      if (!/^\d+(\.\d+){0,2}$/.test(wanted))
        throw new TypeError(`${JSON.stringify(wanted)} is not a version like "1.12".`);
      const differences = numbers(wanted).map((part, index) => (own[index] ?? 0) - part);
      return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
    },
  };
}

const inspected = new Map<string, CliInfo>();

/** The CLI that tests run: `chosen`, else `TFSMITH_CLI`, else `terraform` or `tofu` on `PATH`. Throws if there is none. */
export function cliInfo(chosen?: string): CliInfo {
  const path = findCli(chosen);
  const info = inspected.get(path) ?? inspect(path);
  inspected.set(path, info);
  return info;
}
