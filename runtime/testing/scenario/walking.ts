import type { Resource } from "../../resources/managed/define-resource.js";
import type { Model } from "../../resources/shared/model.js";
import type { TypeNode } from "../../values/types/type-node.js";
import type { Row } from "../../values/value.js";
import type { Walk } from "../in-process/walk.js";
import { readConfig } from "../values/given-config.js";
import { sent } from "../values/over-wire.js";
import { plainValue } from "../values/plain-value.js";
import { judge, type StepOptions, type StepResult } from "./expectation.js";
import type * as steps from "./kind-steps.js";
import type { Stage } from "./stage.js";

/** An object that the provider sent, as a test reads it. */
export const received = <T>(type: TypeNode | undefined, row: Row | null): T =>
  (type && plainValue(type, sent(type, row))) as T;

/** Runs a step that only the in-process driver has. */
export function walking<T extends object>(
  stage: Stage,
  step: string,
  { typeName }: Model,
  options: StepOptions,
  work: (walk: Walk) => Promise<T>,
  more: readonly string[] = [],
): Promise<StepResult & T> {
  const title = `The ${step} step of ${typeName}`;
  return stage.step(
    options,
    async (setting) => {
      const walk = stage.inProcess(title).walk(setting);
      const result = await work(walk);
      return { ...judge(title, walk.report({}), options), ...result };
    },
    more,
  );
}

/** The `validate` step of such a kind. */
export function validation(stage: Stage, model: Model): steps.ValidateStep<Resource> {
  return {
    validate: (given, options = {}) =>
      walking(stage, "validate", model, options, async (walk) => {
        await walk.validate(model, readConfig(model.typeName, model.served, given).draft);
        return {};
      }),
  };
}
