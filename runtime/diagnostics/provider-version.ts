// A release names its file terraform-provider-NAME_vVERSION, and a running provider has no other word of its version.
const RELEASED = /terraform-provider-[^/\\]*_v(\d+\.\d+\.\d+[\w.+-]*?)(?:\.exe)?$/;

/** The version of the running provider, or `"dev"` if it is no release. */
export function providerVersion(): string {
  // Behind the launcher of a Linux release, it is the launcher that has this name.
  const files = [process.argv[1], process.execPath, process.env["TFSMITH_LAUNCHER"]];
  return files.map((file) => RELEASED.exec(file ?? "")?.[1]).find(Boolean) ?? "dev";
}
