import { X509Certificate } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { ConnectionOptions, SecureContext, SecureContextOptions, TLSSocket } from "node:tls";
import { errorText } from "../../diagnostics/error-text.js";
import { log } from "../../diagnostics/log.js";
import { node } from "./built-ins.js";
import { verificationOptions } from "./verification.js";

// Where Debian, Fedora, openSUSE, CentOS, Alpine and the BSDs keep their certificates.
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
  "/etc/ssl/cert.pem",
  "/usr/local/etc/ssl/cert.pem",
];
const FOLDERS = ["/etc/ssl/certs", "/etc/pki/tls/certs"];

/** The PEM certificates in a text, each in one spelling, whatever its line endings and indentation. */
export function certificatesIn(text: string): string[] {
  return Array.from(text.matchAll(/-----BEGIN CERTIFICATE-----([\w\s+/=]+)-----END CERTIFICATE-----/g), ([, body]) => {
    const lines = body?.replace(/\s/g, "").match(/.{1,64}/g) ?? [];
    return ["-----BEGIN CERTIFICATE-----", ...lines, "-----END CERTIFICATE-----", ""].join("\n");
  });
}

/** Those of the certificates that can be parsed. Bun refuses a whole list for one that cannot. */
export function wellFormed(certificates: readonly string[]): string[] {
  return certificates.filter((pem) => {
    try {
      return Boolean(new X509Certificate(pem));
    } catch (error) {
      log.warn("A malformed certificate is not trusted", { reason: errorText(error) });
      return false;
    }
  });
}

/** The options that trust these certificates as Go does: each by itself, be it a root, an issuing CA or a server's own. */
export const trustIn = (ca: string[]): SecureContextOptions => ({ ca, allowPartialTrustChain: true });

function certificatesAt(path: string, named: boolean, top = true): string[] {
  try {
    const stats = statSync(path);
    if (stats.isDirectory() && top)
      return readdirSync(path).flatMap((name) => certificatesAt(join(path, name), false, false));
    // Without its zeros, a file that PowerShell saved in UTF-16 reads as any other.
    return stats.isFile() ? certificatesIn(readFileSync(path, "latin1").replaceAll("\0", "")) : [];
  } catch (error) {
    if (named) log.warn("Cannot read certificates", { path, reason: errorText(error) });
    return [];
  }
}

/** The certificates of the system and of the environment, with those that Node trusts anyway. */
function trustedCertificates(env: NodeJS.ProcessEnv = process.env): string[] {
  const { SSL_CERT_FILE: file, SSL_CERT_DIR: folders, NODE_EXTRA_CA_CERTS: extra } = env;
  const tls: typeof node.tls & { getCACertificates?: (kind: string) => string[] } = node.tls;
  const named = [file, extra, ...(folders?.split(delimiter) ?? [])].flatMap((path) => path || []);
  const hasStore = process.platform === "darwin" || process.platform === "win32";
  const usual = [...(file ? [] : BUNDLES), ...(folders ? [] : FOLDERS)];
  const known = [
    ...(tls.getCACertificates?.("default") ?? tls.rootCertificates),
    ...((hasStore && tls.getCACertificates?.("system")) || []),
  ];
  const all = new Set([
    ...known.flatMap(certificatesIn),
    ...named.flatMap((path) => certificatesAt(path, true)),
    ...usual.flatMap((path) => certificatesAt(path, false)),
  ]);
  // Node passes over a malformed one by itself, and takes 20 ms to parse them all.
  return "bun" in process.versions ? wellFormed([...all]) : [...all];
}

let trusted: string[] | undefined;

/** `trustedCertificates`, read once. */
export function systemTrust(): string[] {
  trusted ??= trustedCertificates();
  return trusted;
}

// Any of these needs a context of its own.
const CONTEXT_OPTIONS =
  /^(cert|key|pfx|crl|ciphers|sigalgs|dhparam|ecdhCurve|(min|max)Version|secure(Options|Protocol)|allowPartialTrustChain)$/;

/** Makes every TLS connection that names no authorities of its own trust those of the system. */
export function trustSystem(): void {
  const { tls } = node;
  const connect = tls.connect as (...args: unknown[]) => TLSSocket;
  // Parsing the certificates takes tens of milliseconds.
  let shared: SecureContext | undefined;
  const trusting = (options: ConnectionOptions): ConnectionOptions => {
    if (options.ca || options.secureContext || options.rejectUnauthorized === false) return options;
    const trust = trustIn(systemTrust());
    if (Object.entries(options).some(([name, value]) => value && CONTEXT_OPTIONS.test(name)))
      return { ...trust, ...options, ca: trust.ca };
    shared ??= tls.createSecureContext(trust);
    return { ...options, secureContext: shared };
  };
  tls.connect = (...args: unknown[]): TLSSocket => {
    let at = args.findIndex((arg) => typeof arg === "object" && arg !== null);
    if (at < 0) {
      at = args.length - Number(typeof args.at(-1) === "function");
      args.splice(at, 0, {});
    }
    const options = args[at] as ConnectionOptions;
    const verification = options.rejectUnauthorized === undefined ? verificationOptions() : {};
    return connect(...args.with(at, trusting({ ...options, ...verification })));
  };
}
