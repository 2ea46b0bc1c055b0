import { readFile } from "node:fs/promises";
import type { PrivateKey } from "openpgp";
import { errorText } from "../../../diagnostics/error-text.js";
import { CommandError } from "../../shared/command-error.js";
import { decodeText } from "../../shared/read-text.js";

/** The variable that holds the armoured private key. */
export const KEY_VARIABLE = "TFSMITH_SIGNING_KEY";
/** The variable that holds the key's passphrase. */
export const PASSPHRASE_VARIABLE = "TFSMITH_SIGNING_PASSPHRASE";

const EXPORT = "Export one with: gpg --armor --export-secret-keys KEY_ID";

/** An unlocked key. */
export interface Signer {
  readonly fingerprint: string;
  /** Makes a detached, binary OpenPGP signature. */
  sign(data: Uint8Array): Promise<Uint8Array>;
}

/** Where a key and its passphrase come from. A file wins over a text. */
export interface KeySource {
  readonly file?: string | undefined;
  readonly text?: string | undefined;
  readonly passphrase?: string | undefined;
}

async function keyBytes({ file, text }: KeySource): Promise<Buffer> {
  if (file === undefined && text) return Buffer.from(text);
  if (file === undefined) {
    throw new CommandError(
      `A release needs a signing key. Set ${KEY_VARIABLE} or pass --key FILE; or pass --unsigned if it is for a mirror only. ${EXPORT}`,
    );
  }
  return readFile(file).catch(({ code }) => {
    // The name is not repeated, since it may be the key itself, passed by mistake.
    throw new CommandError(`Cannot read the file that --key names (${code}). It takes the path of an exported key.`);
  });
}

async function parseKey(bytes: Buffer): Promise<PrivateKey> {
  const { readKeys } = await import("openpgp");
  // Some secret stores keep line breaks escaped.
  const text = decodeText(bytes, false).replace(/(\\r)?\\n/g, "\n");
  const armoredKeys = text.replace(/^[ \t]+/gm, "");
  const reading = text.includes("-----BEGIN PGP") ? readKeys({ armoredKeys }) : readKeys({ binaryKeys: bytes });
  // The library's own message could quote a line of the key.
  const keys = await reading.catch(() => []);
  const [key] = keys;
  if (!key) throw new CommandError(`The signing key is not an OpenPGP key, or is cut short. ${EXPORT}`);
  if (keys.length > 1) throw new CommandError(`The signing key holds ${keys.length} keys. ${EXPORT}`);
  if (!key.isPrivate()) throw new CommandError(`The signing key is a public key, which cannot sign. ${EXPORT}`);
  return key;
}

async function unlock(privateKey: PrivateKey, passphrase: string | undefined): Promise<PrivateKey> {
  if (privateKey.isDecrypted()) return privateKey;
  if (!passphrase) throw new CommandError(`The signing key is locked. Set ${PASSPHRASE_VARIABLE} to its passphrase.`);
  const { decryptKey } = await import("openpgp");
  // A passphrase that came from a file often ends in a line break.
  return decryptKey({ privateKey, passphrase: [passphrase, passphrase.replace(/\r?\n$/, "")] }).catch(() => {
    throw new CommandError(`${PASSPHRASE_VARIABLE} does not unlock the signing key.`);
  });
}

/** Reads and unlocks a key, and makes sure that the Terraform Registry will accept what it signs. */
export async function openSigner(source: KeySource): Promise<Signer> {
  const { createMessage, sign } = await import("openpgp");
  const key = await unlock(await parseKey(await keyBytes(source)), source.passphrase);
  const signingKey = await key.getSigningKey().catch((cause) => {
    throw new CommandError(`The signing key cannot sign. Extend it, or make a new one. ${errorText(cause)}`);
  });
  const other = [key, signingKey]
    .map((part) => part.getAlgorithmInfo().algorithm)
    .find((name) => !name.startsWith("rsa"));
  if (other) {
    throw new CommandError(
      `The signing key is of the kind ${other}, and the Terraform Registry needs RSA. Make one with: gpg --quick-generate-key "NAME <EMAIL>" rsa4096 sign`,
    );
  }
  return {
    fingerprint: key.getFingerprint().toUpperCase(),
    sign: async (binary) =>
      sign({ message: await createMessage({ binary }), signingKeys: key, detached: true, format: "binary" }),
  };
}
