import { planViolations } from "../../plan/validity.js";
import type { EphemeralResource } from "../../resources/ephemeral/define-ephemeral-resource.js";
import type { LeaseAnswer } from "../../resources/shared/calls.js";
import type { EphemeralModel } from "../../resources/shared/model.js";
import { formatPath } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import type { Row } from "../../values/value.js";
import type { Walk } from "../in-process/walk.js";
import type { Config } from "../values/given-config.js";
import type { StepOptions, StepResult } from "./expectation.js";
import type * as steps from "./kind-steps.js";
import { knownConfig, type Stage } from "./stage.js";
import { received, validation, walking } from "./walking.js";

async function open(
  stage: Stage,
  model: EphemeralModel,
  config: Config,
  walk: Walk,
): Promise<Omit<steps.OpenResult<EphemeralResource>, keyof StepResult>> {
  const { engine } = walk;
  const { fields, type } = model.served;
  const ready = await walk.prepare(model, config);
  const opened = ready ? await walk.ask(engine.open(model, walk.about(model, config.final))) : undefined;
  const value = opened && !walk.putOff ? (opened.value as Row) : null;
  for (const { planned, problem } of value ? planViolations(fields, config.final, null, Site.root(type, value)) : [])
    walk.complain(
      "Provider produced invalid ephemeral resource instance",
      `${formatPath(planned.path)} ${problem}.`,
      planned.path,
    );

  let lease: LeaseAnswer | undefined = value ? opened : undefined;
  const leased = (): { privateData: Uint8Array } => {
    if (!lease) throw new TypeError(`This ${model.typeName} is not open.`);
    return { privateData: lease.privateData };
  };
  const renew = (options: StepOptions = {}): Promise<StepResult & { renewAt: Date | null }> =>
    walking(stage, "renew", model, options, async (next) => {
      const renewed = await next.ask(engine.renew(model, { ...next.call, ...leased() }));
      lease = renewed ?? lease;
      return { renewAt: renewed?.renewAt ?? null };
    });
  const close = (options: StepOptions = {}): Promise<StepResult> =>
    walking(stage, "close", model, options, async (next) => {
      const call = { ...next.call, ...leased() };
      lease = undefined;
      stage.leftovers.delete(close);
      await next.ask(engine.closeEphemeral(model, call));
      return {};
    });
  if (lease) stage.leftovers.set(close, close);
  return { value: received(type, value), renewAt: lease?.renewAt ?? null, renew, close };
}

/** The steps of an ephemeral resource. */
export function ephemeralSteps(stage: Stage, model: EphemeralModel): steps.EphemeralSteps<EphemeralResource> {
  return {
    ...validation(stage, model),
    open: (given, options?: StepOptions) =>
      walking(stage, "open", model, options ?? {}, (walk) => open(stage, model, knownConfig(model, given), walk)),
  };
}
