import { existsSync } from "node:fs";
import { join } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { readManifest } from "../../shared/manifest.js";

const NUMBER = "(?:0|[1-9]\\d*)";
const SEMVER = new RegExp(`^${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-[0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*)?$`);

/** The version to release, without a leading `v`: the one given, else that of the project in `root`. */
export function releaseVersion(given: string | undefined, root: string): string {
  const manifest = join(root, "package.json");
  const written = given ?? (existsSync(manifest) ? readManifest(manifest).version : undefined);
  if (written === undefined) {
    throw new CommandError('A release needs a version. Pass --version 1.0.0, or set "version" in package.json.');
  }
  const version = String(written).replace(/^v/, "");
  if (SEMVER.test(version)) return version;
  throw new CommandError(
    `${JSON.stringify(written)} is not a version that a registry takes. Write 1.2.3 or 1.2.3-beta.1.`,
  );
}
