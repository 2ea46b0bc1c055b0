import { withUnknowns } from "../../plan/unknowns.js";
import type { Row } from "../../values/value.js";
import type { ConfigCall } from "./calls.js";
import type { Handler } from "./declarations.js";
import type { DataSourceModel, Model } from "./model.js";
import { servedValue } from "./model.js";
import { checkAgainstPlan, takeResult } from "./results.js";
import type { Scope } from "./scope.js";
import { startTimeout } from "./timeouts.js";

/** Runs a handler that turns a configuration into a value, as a data source's `read` and an `open` both do. */
export async function lookUp(
  model: Model,
  name: "read" | "open",
  handler: Handler,
  written: Row,
  context: () => object,
  scope: Scope,
): Promise<Row | null> {
  const { schema, declaration } = model;
  let expected: Row | undefined;
  const value = await scope.attempt(async () => {
    const config = scope.effective(schema, written);
    expected = withUnknowns(schema.fields, config);
    const given = {
      config: scope.see(schema.seen.config, config, "configuration"),
      client: scope.client(declaration),
      ...context(),
      ...scope.deferral(),
    };
    startTimeout(declaration.timeouts, name, written, scope.operation);
    const result = takeResult(schema, await scope.invoke(handler, given), expected, scope, "result");
    // Core compares an ephemeral result with its configuration, but takes a data source's as it is.
    if (result && name === "open") checkAgainstPlan(schema, expected, result, scope);
    return result;
  });
  const answer = scope.deferred ? expected : value;
  return answer ? servedValue(model, answer, written) : null;
}

/** Reads a data source. */
export async function readDataSource(
  model: DataSourceModel,
  { config }: ConfigCall,
  scope: Scope,
): Promise<{ value: Row | null }> {
  return { value: await lookUp(model, "read", model.declaration.read, config, () => ({ meta: scope.meta() }), scope) };
}
