import { Operation } from "../diagnostics/operation.js";
import type { Call } from "../resources/shared/calls.js";
import type { Scope } from "../resources/shared/scope.js";
import { validateConfig } from "../resources/shared/validate-config.js";
import type { ProviderModel } from "./provider-model.js";

/** Validates the call's `provider_meta` block, for which the protocol has no call. Returns whether it is sound. */
export async function checkMeta({ meta: schema }: ProviderModel, { meta }: Call, scope: Scope): Promise<boolean> {
  if (!schema || !meta) return true;
  // It has an operation of its own, because its paths mean nothing in the block that core will point at.
  const check = new Operation("validate provider_meta");
  await validateConfig(schema, meta, check, { subject: "provider_meta", writeOnlyAllowed: false }).catch((thrown) =>
    check.caught(thrown),
  );
  scope.operation.secrets.push(...check.secrets);
  for (const { severity, summary, detail } of check.finish())
    scope.operation.report(severity, `${summary} in provider_meta`, detail);
  return !scope.operation.failed;
}
