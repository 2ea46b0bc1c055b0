import { redact } from "../../diagnostics/redaction.js";
import type { ConfigCall, InvokeCall } from "../shared/calls.js";
import type { ActionModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";
import { startTimeout } from "../shared/timeouts.js";

// Core validates an action only while its inputs may be unknown, so both steps look again.
const SECOND_LOOK = { errorsOnly: true, writeOnlyAllowed: true };

/** Plans an action, which can only warn, fail or put it off. */
export async function planAction(model: ActionModel, call: ConfigCall, scope: Scope): Promise<object> {
  const { schema, declaration } = model;
  if (scope.awaitsClient(declaration) && scope.canDefer) scope.deferred = "provider_config_unknown";
  await scope.attempt(async () => {
    if (!(await scope.validate(model, call.config, SECOND_LOOK)) || !declaration.plan) return;
    const config = scope.see(schema.seen.config, scope.effective(schema, call.config), "configuration", {
      unknown: true,
    });
    await scope.invoke(declaration.plan, { config, client: scope.clientIfAny(declaration), ...scope.deferral() });
  });
  return {};
}

/** Runs an action, and passes its progress on. */
export async function invokeAction(model: ActionModel, call: InvokeCall, scope: Scope): Promise<object> {
  const { schema, declaration } = model;
  let running = true;
  const progress = (message: string): void => {
    if (running) call.progress(redact(String(message)).toWellFormed());
  };
  await scope.attempt(async () => {
    if (!(await scope.validate(model, call.config, SECOND_LOOK))) return;
    const context = {
      config: scope.see(schema.seen.config, scope.effective(schema, call.config), "configuration"),
      client: scope.client(declaration),
      progress,
    };
    startTimeout(declaration.timeouts, "invoke", call.config, scope.operation);
    await scope.invoke(declaration.invoke, context);
  });
  running = false;
  return {};
}
