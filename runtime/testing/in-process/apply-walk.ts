import { ABSENT, type Instance } from "../../resources/shared/calls.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import { breaches } from "../../values/compatibility.js";
import { formatPath } from "../../values/paths/path.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import { isWhollyKnown, type Row, unknownsToNull } from "../../values/value.js";
import type { Change, Stored } from "../driver.js";
import { sent } from "../values/over-wire.js";
import { planInstance, type SavedPlan } from "./plan-walk.js";
import { load, sentInstance, store } from "./state.js";
import type { Walk } from "./walk.js";

const INVALID_RESULT = "Provider returned invalid result object after apply";
const INCONSISTENT_PLAN = "Provider produced inconsistent final plan";

function holdTo(walk: Walk, summary: string, { served }: ResourceModel, planned: Row | null, actual: Row | null): void {
  for (const breach of breaches(Site.root(served.type, planned), Site.root(served.type, actual))) {
    const { path } = breach.planned;
    walk.complain(
      summary,
      `${formatPath(path)} was ${showValue(breach.planned)}, but is now ${showValue(breach.actual)}.`,
      path,
    );
  }
}

/** Makes one apply call, and gives what core stores after it. */
async function applyCall(
  walk: Walk,
  model: ResourceModel,
  stored: Stored | null,
  prior: Row | null,
  planned: Instance,
  config: Row | null,
): Promise<Stored | null> {
  const answer = await walk.engine.apply(model, {
    ...walk.call,
    prior,
    planned,
    config: sent(model.served.type, config),
  });
  await walk.ask(answer);
  const result = sentInstance(model, answer.instance);
  if (!isWhollyKnown(result.state)) walk.complain(INVALID_RESULT, "It still holds an unknown value.");
  if (!walk.failed) {
    if (planned.state && result.state)
      holdTo(walk, "Provider produced inconsistent result after apply", model, planned.state, result.state);
    else if (planned.state || result.state)
      walk.complain(INVALID_RESULT, planned.state ? "It is null." : "It is not null after a delete.");
  }
  if (walk.failed && !result.state) return stored;
  const tainted = walk.failed && (!prior || stored?.tainted === true);
  return store(model, { ...result, state: unknownsToNull(result.state) as Row | null }, tainted);
}

/** Does what `terraform apply` does with a saved plan, and gives what is stored afterwards. */
export async function applyWalk(walk: Walk, change: Change, plan: SavedPlan): Promise<Stored | null> {
  const { model, config } = change;
  let stored = store(model, plan.before, change.stored?.tainted === true);
  if (plan.action === "no-op" || !(await walk.configure("final"))) return stored;
  let before = await load(walk, model, stored);
  if (!before) return stored;
  if (plan.action === "delete" || plan.action === "replace") {
    stored = await applyCall(walk, model, stored, plan.prior, { ...plan.after, state: null }, null);
    if (walk.failed || walk.halted) return stored;
    before = ABSENT;
  }
  if (!config || !(await walk.validate(model, config.final))) return stored;

  const final = await planInstance(walk, change, before, config.final, plan);
  if (!final) return stored;
  const expected = plan.action === "replace" ? "create" : plan.action;
  if (final.action !== expected && !(expected === "update" && final.action === "no-op"))
    walk.complain(INCONSISTENT_PLAN, `The planned action changed from ${expected} to ${final.action}.`);
  holdTo(walk, INCONSISTENT_PLAN, model, plan.planned, final.planned);
  if (walk.failed || final.action === "no-op") return stored;
  return applyCall(walk, model, stored, before.state, final.after, config.final);
}
