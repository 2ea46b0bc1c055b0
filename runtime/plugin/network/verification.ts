import { currentCall } from "../../diagnostics/current-call.js";

const VARIABLE = "NODE_TLS_REJECT_UNAUTHORIZED";

/** The variable came with the user's environment, where it may be meant for another program. */
let isInherited = false;
let hasWarned = false;

/** Notes whether the user's environment turns verification off. What the provider's code sets later is its own choice. */
export function noteInheritedVerification(): void {
  isInherited = process.env[VARIABLE] === "0";
}

/**
 * The options for a connection that says nothing of verification. It stays off only where the user can be told so,
 * which a function's call cannot do.
 */
export function verificationOptions(): { readonly rejectUnauthorized?: true } {
  if (!isInherited || hasWarned || process.env[VARIABLE] !== "0") return {};
  const call = currentCall();
  if (!call?.showsWarnings || call.answered) return { rejectUnauthorized: true };
  hasWarned = true;
  call.warn("The provider does not verify TLS certificates", {
    detail: `${VARIABLE}=0 is set, so anyone on the way can read and change what it sends. Unset that. To trust a private CA or a server's own certificate, name its file in SSL_CERT_FILE.`,
  });
  return {};
}
