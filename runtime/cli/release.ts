import { type Command, Option } from "commander";
import { defaultEntry } from "../tools/packaging/bundle/project.js";
import type { ReleaseOptions } from "../tools/packaging/release/release-provider.js";
import { KEY_VARIABLE, openSigner, PASSPHRASE_VARIABLE } from "../tools/packaging/release/signing-key.js";
import { printProgress } from "../tools/shared/progress.js";
import { aotOption, entryArgument, runtimeOption, snapshotOption, targetOption } from "./shared-options.js";

interface Flags extends Omit<ReleaseOptions, "entry" | "targets" | "signer" | "progress"> {
  readonly target?: string[];
  readonly key?: string;
  readonly unsigned?: true;
}

const MORE = `
Environment:
  ${KEY_VARIABLE}         the armoured RSA private key, unless --key names a file
  ${PASSPHRASE_VARIABLE}  its passphrase, if it has one
  TFSMITH_DEBIAN_MIRROR       a mirror for the glibc that Linux zips carry, in place of Debian's own

Examples:
  tfsmith release --out release --version v1.0.0
  tfsmith release --out release --unsigned --mirror mirror --source example.com/acme/demo`;

/** Removes a secret from the environment, so that neither the entry nor npm inherits it. */
function take(variable: string): string | undefined {
  const value = process.env[variable];
  delete process.env[variable];
  return value;
}

async function release(entry: string | undefined, { target, key, unsigned, ...flags }: Flags): Promise<void> {
  const source = { file: key, text: take(KEY_VARIABLE), passphrase: take(PASSPHRASE_VARIABLE) };
  const signer = unsigned ? undefined : await openSigner(source);
  const { releaseProvider } = await import("../tools/packaging/release/release-provider.js");
  const paths = await releaseProvider({
    ...flags,
    entry: entry ?? defaultEntry(),
    ...(target && { targets: target }),
    ...(signer && { signer }),
    progress: printProgress,
  });
  for (const path of paths) printProgress(`Wrote ${path}`);
  printProgress(
    signer ? `Signed with the key ${signer.fingerprint}` : "Not signed: a mirror takes it, a registry does not.",
  );
}

/** Adds `tfsmith release`. */
export function registerRelease(program: Command): void {
  program
    .command("release")
    .summary("make the signed files that a registry takes, or a mirror")
    .description("Make one version's zips, manifest, checksums and signature, as a registry takes them.")
    .addArgument(entryArgument())
    .requiredOption("--out <dir>", "the folder to write to")
    .option("--version <version>", "such as 1.2.3 or v1.2.3 (default: the version in package.json)")
    .addOption(targetOption("release only for these"))
    .addOption(runtimeOption().conflicts("from"))
    .addOption(snapshotOption().conflicts("from"))
    .addOption(aotOption().conflicts("from"))
    .option("--from <dir>", "take each executable from <dir>/<target>/, where tfsmith build left it")
    .option("--key <file>", "the file that holds the private key")
    .addOption(new Option("--unsigned", "make no signature").conflicts("key"))
    .option("--mirror <dir>", "also add the zips to this filesystem mirror")
    .option("--source <address>", "the provider's address in that mirror, [HOST/]NAMESPACE/NAME")
    .addHelpText("after", MORE)
    .action(release);
}
