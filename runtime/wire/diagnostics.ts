import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { ProviderError } from "../diagnostics/provider-error.js";
import type { Answer, DeferralReason } from "../resources/shared/calls.js";
import { addressablePath, type Path, stepKey } from "../values/paths/path.js";
import { ValueError } from "../values/value-error.js";
import type * as pb from "./generated/messages.js";

const REASONS: Readonly<Record<DeferralReason, pb.DeferredReason>> = {
  resource_config_unknown: "RESOURCE_CONFIG_UNKNOWN",
  provider_config_unknown: "PROVIDER_CONFIG_UNKNOWN",
  absent_prerequisite: "ABSENT_PREREQ",
};

/** As much of a path as the protocol can address. */
export function pathMessage(path: Path): pb.AttributePath {
  const steps = addressablePath(path).map((step): pb.AttributePathStep => {
    if (typeof step === "string") return { attributeName: step };
    return typeof step === "number" ? { elementKeyInt: step } : { elementKeyString: String(stepKey(step)) };
  });
  return { steps };
}

function diagnosticMessage({ severity, summary, detail, path }: Diagnostic): pb.Diagnostic {
  return {
    severity: severity === "error" ? "ERROR" : "WARNING",
    summary: summary.toWellFormed(),
    detail: detail.toWellFormed(),
    attribute: addressablePath(path).length > 0 ? pathMessage(path) : undefined,
  };
}

/** What most responses share. */
export interface ResponseFields {
  diagnostics: pb.Diagnostic[];
  deferred?: pb.Deferred;
}

/** The diagnostics of an answer, and its deferral if it has one. */
export function outcome({ diagnostics, deferred }: Answer): ResponseFields {
  return {
    diagnostics: diagnostics.map(diagnosticMessage),
    ...(deferred && { deferred: { reason: REASONS[deferred] } }),
  };
}

/** The diagnostics for something thrown while a request was being translated. */
export function failure(thrown: unknown): ResponseFields {
  const operation = new Operation("answer Terraform");
  operation.caught(thrown);
  return outcome({ diagnostics: operation.finish() });
}

/** Runs a handler so that whatever it throws is a diagnostic, beside the fields that `kept` gives. */
export function guarded<Request, Response>(
  handler: (request: Request, signal?: AbortSignal) => Response | Promise<Response>,
  kept?: (request: Request) => Response,
): (request: Request, signal?: AbortSignal) => Promise<Response | ResponseFields> {
  return async (request, signal) => {
    try {
      return await handler(request, signal);
    } catch (thrown) {
      return { ...kept?.(request), ...failure(thrown) };
    }
  };
}

function explained<T>(work: () => T, summary: string, what: string, advice: string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new ProviderError(summary, { detail: `${error.about(`The ${what}`)}.${advice}` });
  }
}

/** Runs the decoding of `what`, and words its failure for the user. */
export function receiving<T>(what: string, decode: () => T): T {
  return explained(decode, `Could not read the ${what}`, what, "");
}

/** Runs the encoding of `what`, and words its failure for the user. */
export function sending<T>(what: string, encode: () => T): T {
  return explained(encode, `Could not send the ${what}`, what, ` ${PROVIDER_BUG}`);
}
