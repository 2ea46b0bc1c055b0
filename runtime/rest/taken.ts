import { ProviderError } from "../diagnostics/provider-error.js";
import type { Data } from "./data.js";
import type { Call } from "./endpoint.js";
import { warnOf, withAdvice } from "./findings.js";
import { goneAdvice, goneDeclaration, isUnlisted } from "./gone.js";
import { EmptyAnswer, look } from "./look.js";

/** Throws unless an address is shown to be free. Many APIs overwrite what is there, or answer as if they had made it. */
export async function refuseIfTaken(call: Call, values: Data): Promise<void> {
  try {
    if (typeof (await look(call, values, true)) === "string") return;
  } catch (error) {
    const finding = goneDeclaration(call, error);
    const isFree = error instanceof EmptyAnswer || (!call.signal.aborted && (await isUnlisted(call, values)));
    const advice = finding ? goneAdvice(finding) : "";
    if (!isFree)
      throw withAdvice(
        error,
        `So it is not known whether the name is free, and nothing was written. ${advice}`.trim(),
        finding,
      );
    const detail = `${(error as Error).message}. ${advice}`;
    if (finding) warnOf(call, { ...finding, summary: "The name is taken to be free", detail });
    return;
  }
  throw new ProviderError("This object exists already", { detail: "Import it, or give this one another name." });
}
