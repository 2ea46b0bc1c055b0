// Bun acts on these before any JavaScript runs, and no option turns that off. They are meant for the user's own Bun.
const VARIABLES = [
  // Adds flags, such as a file to preload.
  "BUN_OPTIONS",
  // Makes the executable the `bun` command.
  "BUN_BE_BUN",
  // With its relatives, opens a debugger's port or connects to one. Editors set them in their terminals.
  "BUN_INSPECT",
  // Prints each request's headers, credentials included.
  "BUN_CONFIG_VERBOSE_FETCH",
  "BUN_CRASH_REPORT_URL",
  "BUN_ENABLE_CRASH_REPORTING",
];

const REPLACEMENTS: readonly (readonly [string, string])[] = [
  ...VARIABLES.map((name) => [name, name.replace("BUN_", "TFS_")] as const),
  // On macOS and Windows a crash is reported there unasked. No client knows the scheme that takes its place.
  ["https://bun.report", "unsent://bun-crash"],
  // Bun would read these at each start, for a server that trusts only the CLI. Clients get them from `plugin/network`.
  ["/etc/ssl/certs\0", "/dev/null/none\0"],
  ["/etc/ssl/cert.pem\0", "/dev/null/nothing\0"],
  ["SSL_CERT_FILE\0", "TFS_CERT_FILE\0"],
  ["SSL_CERT_DIR\0", "TFS_CERT_DIR\0"],
];

/** Changes a copy of Bun, in place, so that it heeds none of those variables and reports no crash. */
export function patchBun(bun: Buffer): Buffer {
  for (const [text, replacement] of REPLACEMENTS) {
    let at = bun.indexOf(text);
    if (at < 0) throw new Error(`This Bun does not hold the text ${text}.`);
    for (; at >= 0; at = bun.indexOf(text, at)) bun.write(replacement, at, text.length);
  }
  return bun;
}
