import { didYouMean } from "../../../values/nearest-name.js";
import { CommandError } from "../../shared/command-error.js";

/** Every target, under the name that Terraform has for it. */
export const TARGETS = [
  { name: "darwin_amd64", platform: "darwin", arch: "x64" },
  { name: "darwin_arm64", platform: "darwin", arch: "arm64" },
  { name: "linux_amd64", platform: "linux", arch: "x64" },
  { name: "linux_arm64", platform: "linux", arch: "arm64" },
  { name: "windows_amd64", platform: "win32", arch: "x64" },
  { name: "windows_arm64", platform: "win32", arch: "arm64" },
] as const;

/** A platform that a self-contained provider can be built for. */
export type Target = (typeof TARGETS)[number];

/** Such as `linux_amd64`. */
export type TargetName = Target["name"];

/** The words that `--target` takes. */
export const TARGET_WORDS: readonly string[] = [...TARGETS.map(({ name }) => name), "host", "all"];

/** The target that this machine is. */
export function hostTarget(): Target {
  const host = TARGETS.find(({ platform, arch }) => platform === process.platform && arch === process.arch);
  if (host) return host;
  throw new CommandError(
    `Self-contained providers cannot be built on ${process.platform} ${process.arch}. Build on one of the targets, which can build them all.`,
  );
}

function targetsNamed(word: string): readonly Target[] {
  if (word === "all") return TARGETS;
  const target = word === "host" ? hostTarget() : TARGETS.find(({ name }) => name === word);
  if (target) return [target];
  throw new CommandError(
    `There is no target ${JSON.stringify(word)}.${didYouMean(word, TARGET_WORDS)} The targets are ${TARGET_WORDS.join(", ")}.`,
  );
}

/** The targets that words, or lists of them with commas, stand for: each once, in name order. */
export function parseTargets(words: readonly string[]): readonly Target[] {
  const named = words.flatMap((list) => list.split(",")).flatMap((word) => targetsNamed(word.trim().toLowerCase()));
  return TARGETS.filter((target) => named.includes(target));
}

/** The name that an executable needs on a target. */
export function executableName(stem: string, { platform }: Target): string {
  return platform === "win32" ? `${stem}.exe` : stem;
}
