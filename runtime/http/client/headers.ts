import { currentCall } from "../../diagnostics/current-call.js";
import { providerVersion } from "../../diagnostics/provider-version.js";
import { secret } from "../../diagnostics/secret.js";
import type { HeaderValues } from "./options.js";

function userAgent(): string {
  const { provider, terraformVersion } = currentCall()?.origin ?? {};
  const parts = [
    terraformVersion && `Terraform/${terraformVersion}`,
    provider && `terraform-provider-${provider}/${providerVersion()}`,
    "tfsmith",
    process.env["TF_APPEND_USER_AGENT"]?.replace(/[^ -~]/g, "").trim(),
  ];
  return parts.filter(Boolean).join(" ");
}

/** The headers that every request starts from. */
export function usualHeaders(): HeaderValues {
  return { accept: "application/json, */*;q=0.5", "accept-encoding": "gzip", "user-agent": userAgent() };
}

/** The layers as one, by lower-case name. A later layer wins, and its null takes a header away. */
export function mergeHeaders(...layers: readonly (HeaderValues | null | undefined)[]): Record<string, string> {
  const merged = new Map<string, string>();
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    if (value === null) merged.delete(name.toLowerCase());
    // A token that was read from a file ends in a line break.
    else if (value !== undefined) merged.set(name.toLowerCase(), String(value).trim());
  }
  return Object.fromEntries(merged);
}

/** Hides the values of the headers whose names say that they are credentials. */
export function hideCredentials(headers: HeaderValues | null | undefined): void {
  for (const [name, value] of Object.entries(headers ?? {}))
    if (value && /authorization$|cookie|(token|secret|password|api-?key)$/i.test(name))
      secret(value.replace(/^(basic|bearer|token) +/i, ""));
}

/** The headers that may go to another host. Any other may be a credential. */
export function harmlessHeaders(headers: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).filter(([name]) => /^(accept(-encoding)?|content-type|user-agent)$/.test(name)),
  );
}
