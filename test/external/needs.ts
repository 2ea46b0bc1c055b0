import { findCommand } from "../../runtime/testing/cli/find-cli.js";

/** The path of a program that a test cannot do without. `how` says where to get it. These tests never skip. */
export function needs(program: string, how: string): string {
  const found = findCommand(program);
  if (!found) throw new Error(`This test needs ${program}, which is not on PATH. ${how}`);
  return found;
}
