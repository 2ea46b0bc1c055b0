import { hasErrors } from "../../diagnostics/diagnostic.js";
import { planViolations } from "../../plan/validity.js";
import { ABSENT, type Instance, type PlanAnswer } from "../../resources/shared/calls.js";
import type { ResourceModel } from "../../resources/shared/model.js";
import type { Field } from "../../schema/schema.js";
import { equalValues } from "../../values/equality.js";
import { formatPath, isSetStep, type Path, stepKey } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { baseOf, terraformType } from "../../values/types/type-node.js";
import { Unknown } from "../../values/unknown.js";
import { isWhollyKnown, type Row, withEntries } from "../../values/value.js";
import type { Change, Plan } from "../driver.js";
import { sent } from "../values/over-wire.js";
import { load, refresh, sentInstance } from "./state.js";
import type { Walk } from "./walk.js";

const INVALID = "Provider produced invalid plan";

/** A plan with all that core keeps of it for the apply. */
export interface SavedPlan extends Plan {
  readonly before: Instance;
  readonly after: Instance;
}

/** The place that a path leads to. As in HCL, nothing leads into a set or through a null. */
function follow(root: Site, path: Path): Site | undefined {
  let site: Site | undefined = root;
  for (const step of path) {
    if (!site || isSetStep(step) || baseOf(site.type).kind === "set") return undefined;
    const key = stepKey(step);
    site = site.value instanceof Unknown ? site.child(key) : site.children().find((child) => child.key === key);
  }
  return site;
}

/** The paths that core keeps: those whose value changes. */
function changing(walk: Walk, model: ResourceModel, prior: Row, planned: Row, paths: readonly Path[]): Path[] {
  return paths.filter((path) => {
    const [before, after] = [prior, planned].map((row) => follow(Site.root(model.served.type, row), path));
    const type = (before ?? after)?.type;
    if (!type) {
      walk.complain(INVALID, `It asks for replacement because of ${formatPath(path)}, which does not exist.`);
      return false;
    }
    return type.field?.writeOnly || !equalValues(terraformType(type), before?.value ?? null, after?.value ?? null);
  });
}

async function ask(
  walk: Walk,
  model: ResourceModel,
  prior: Instance,
  config: Row | null,
  plannedPrivate?: Uint8Array,
): Promise<PlanAnswer | undefined> {
  const answer = await walk.ask(
    walk.engine.plan(model, { ...walk.call, prior, plannedPrivate, config: sent(model.served.type, config) }),
  );
  return answer && { ...answer, instance: sentInstance(model, answer.instance) };
}

/** The configuration with the prior value of each attribute that is ignored. Core ignores no map that is unknown. */
function ignoring(fields: readonly Field[], config: Row, prior: Row | null, names: readonly string[]): Row {
  if (!prior || names.length === 0) return config;
  const ignored = fields.filter(
    ({ name, type }) => names.includes(name) && !(baseOf(type).kind === "map" && config[name] instanceof Unknown),
  );
  return withEntries(config, Object.fromEntries(ignored.map(({ name }) => [name, prior[name] ?? null])));
}

/** Plans a create or an update, which may turn out a replacement. Core does this at plan, and again at apply. */
export async function planInstance(
  walk: Walk,
  { model, stored, replace: asked, ignored }: Change,
  before: Instance,
  written: Row,
  earlier?: SavedPlan,
): Promise<SavedPlan | undefined> {
  const { fields, type } = model.served;
  const forced = asked && !earlier;
  const prior = stored?.tainted ? ABSENT : before;
  const config = ignoring(fields, written, prior.state, ignored);
  const first = await ask(walk, model, prior, config, earlier?.after.privateData);
  if (!first) return undefined;
  const planned = first.instance.state;
  if (!planned) {
    walk.complain(INVALID, "It plans no object, although one is configured.");
    return undefined;
  }
  // Core only logs these for a provider that says that it is on the old SDK.
  const violations = model.declaration.portedFrom
    ? []
    : planViolations(fields, config, prior.state, Site.root(type, planned));
  for (const { planned: site, problem } of violations)
    walk.complain(INVALID, `${formatPath(site.path)} ${problem}.`, site.path);
  const replace = prior.state ? changing(walk, model, prior.state, planned, first.replace) : [];
  if (walk.failed) return undefined;

  const saved = (action: Plan["action"], after: Instance): SavedPlan => ({
    action,
    replace,
    prior: before.state,
    planned: after.state,
    before,
    after,
    explain: first.explain,
  });
  if (!prior.state) return saved(before.state ? "replace" : "create", first.instance);
  if (replace.length === 0 && !forced) {
    const same = isWhollyKnown(planned) && equalValues(terraformType(type), planned, prior.state);
    return saved(same ? "no-op" : "update", first.instance);
  }
  const fresh = { ...ABSENT, privateData: first.instance.privateData };
  const second = await walk.engine.plan(model, { ...walk.about(model, written), prior: fresh });
  // Core drops the warnings of a second answer that succeeds.
  if (!walk.halted && !hasErrors(second.diagnostics)) return saved("replace", sentInstance(model, second.instance));
  await walk.ask(second);
  return undefined;
}

async function planDestroy(walk: Walk, model: ResourceModel, before: Instance): Promise<SavedPlan | undefined> {
  const plan = { replace: [], prior: before.state, planned: null, before };
  if (!before.state) return { ...plan, action: "no-op", after: ABSENT };
  const answer = await ask(walk, model, before, null);
  if (answer?.instance.state) walk.complain(INVALID, "It plans an object where one is to be destroyed.");
  return answer && !walk.failed ? { ...plan, action: "delete", after: answer.instance } : undefined;
}

/** Does what `terraform plan` does for one resource instance. Undefined if it fails. */
export async function planWalk(walk: Walk, change: Change): Promise<SavedPlan | undefined> {
  const { model, stored, config } = change;
  if (config && !(await walk.validate(model, config.draft))) return undefined;
  if (!(await walk.configure("draft"))) return undefined;
  const before = await refresh(walk, model, await load(walk, model, stored));
  if (!before) return undefined;
  return config ? planInstance(walk, change, before, config.draft) : planDestroy(walk, model, before);
}
