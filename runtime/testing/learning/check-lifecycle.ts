import type { Provider, ProviderOptions } from "../../provider/define-provider.js";
import { proposalReport } from "../convergence/proposals.js";
import type { NameIn } from "../scenario/scenario.js";
import { findModel, modelOf } from "../scenario/stage.js";
import { examine, type LifecycleOptions } from "./examine.js";

export type { LifecycleOptions };

/**
 * Takes a resource through its life on a real API, one attribute at a time: create, import, change, clear, and a
 * deletion from outside. Rejects with what it finds, and with the corrections for `tfsmith generate` that would help.
 */
export function checkLifecycle<O extends ProviderOptions>(
  provider: Provider<O>,
  name: NameIn<O, "resources">,
  options: NoInfer<LifecycleOptions<O>>,
): Promise<void>;
export async function checkLifecycle(provider: Provider, name: string, options: LifecycleOptions): Promise<void> {
  const proposals = await examine(provider, name, options);
  if (proposals.length > 0)
    throw new Error(proposalReport(findModel(modelOf(provider).resources, name).typeName, proposals));
}
