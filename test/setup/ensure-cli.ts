import { findCli, findCommand } from "../../runtime/testing/cli/find-cli.js";
import { installTerraform } from "./install-terraform.js";

/** The CLI for the tests and the demo: `TFSMITH_CLI`, else terraform or tofu on PATH, else a pinned Terraform. */
export function ensureCli(): string {
  const present = process.env["TFSMITH_CLI"] || findCommand("terraform") || findCommand("tofu");
  return present ? findCli() : installTerraform("1.15.5");
}
