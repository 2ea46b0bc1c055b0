import { Argument, InvalidArgumentError, Option } from "commander";
import { RUNTIMES, type Runtime } from "../tools/packaging/executable/runtimes.js";
import { TARGET_WORDS } from "../tools/packaging/executable/targets.js";

/** The optional argument that names a provider's entry. */
export function entryArgument(): Argument {
  return new Argument("[entry]", "the file that calls serve() (default: the project's src/main.ts or main.ts)");
}

/** Whether a word on the command line looks like a file of code. */
export const looksLikeEntry = (word: string): boolean => /^[^-].*\.[cm]?[jt]sx?$/.test(word);

function addTarget(word: string, earlier: readonly string[] = []): string[] {
  if (looksLikeEntry(word)) throw new InvalidArgumentError("Put the entry before --target, which takes several words.");
  return [...earlier, word];
}

/** `--target`, which takes several words and may be repeated. */
export function targetOption(purpose: string): Option {
  return new Option("--target <targets...>", `${purpose}: ${TARGET_WORDS.join(", ")}`).argParser(addTarget);
}

/** `--runtime`. Without a `fallback`, the project's setting decides. */
export function runtimeOption(fallback?: Runtime): Option {
  const setting = fallback ? "" : ' (default: "runtime" under "tfsmith" in package.json, else node)';
  return new Option("--runtime <runtime>", `what runs the provider${setting}`).choices(RUNTIMES).default(fallback);
}

/** `--no-snapshot`. */
export function snapshotOption(): Option {
  return new Option(
    "--no-snapshot",
    "on Node, build this machine's target as it builds the others, without a start-up snapshot",
  );
}

/** `--aot`. */
export function aotOption(): Option {
  return new Option(
    "--aot",
    "on Bun, compile this machine's target to machine code, which starts sooner (experimental)",
  );
}
