import type { Action } from "../../resources/action/define-action.js";
import type { DataSource } from "../../resources/data/define-data-source.js";
import type { ListResource } from "../../resources/list/define-list-resource.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { ActionModel, DataSourceModel, ListModel } from "../../resources/shared/model.js";
import type { Walk } from "../in-process/walk.js";
import { type Config, readConfig } from "../values/given-config.js";
import { plainValue } from "../values/plain-value.js";
import { judge, type StepOptions } from "./expectation.js";
import type * as steps from "./kind-steps.js";
import { knownConfig, type Stage } from "./stage.js";
import { received, validation, walking } from "./walking.js";

const DEFAULT_LIMIT = 100;

/** The steps of a data source. */
export function dataSourceSteps(stage: Stage, model: DataSourceModel): steps.DataSourceSteps<DataSource> {
  const { typeName, served } = model;
  return {
    validate: (given, options = {}) =>
      stage.step(options, async (setting) => {
        const report = await stage.driver.validate("data", model, readConfig(typeName, served, given), setting);
        return judge(`The validate step of ${typeName}`, report, options);
      }),
    read: (given, options?: StepOptions) =>
      stage.step(options ?? {}, async (setting) => {
        const report = await stage.driver.read(model, knownConfig(model, given), setting);
        const state = plainValue(served.type, report.value) as object;
        return { ...judge(`The read step of ${typeName}`, report, options ?? {}), state };
      }),
  };
}

/** The steps of a list resource. */
export function listSteps(stage: Stage, model: ListModel): steps.ListSteps<ListResource> {
  const { served, identity } = model.resource;
  return {
    ...validation(stage, model),
    list: (given, options = {}) =>
      walking(
        stage,
        "list",
        model,
        options,
        async (walk) => {
          const { limit = DEFAULT_LIMIT, includeResource = false } = options;
          const config = knownConfig(model, given);
          const items: steps.ListedObject<Resource>[] = [];
          if (!(await walk.prepare(model, config))) return { items };
          const listing = walk.engine.list(model, {
            ...walk.about(model, config.final),
            limit,
            includeResource,
            emit(item): void {
              items.push({
                ...item,
                identity: received(identity?.type, item.identity),
                state: received(served.type, item.state),
              });
            },
          });
          await walk.ask(listing);
          return { items };
        },
        ["limit", "includeResource"],
      ),
  };
}

/** The steps of an action. */
export function actionSteps(stage: Stage, model: ActionModel): steps.ActionSteps<Action> {
  const plan = async (walk: Walk, { draft }: Config): Promise<boolean> =>
    (await walk.validate(model, draft)) &&
    (await walk.configure("draft")) &&
    (await walk.ask(walk.engine.planAction(model, walk.about(model, draft)))) !== undefined;
  return {
    ...validation(stage, model),
    plan: (given, options = {}) =>
      walking(stage, "plan", model, options, async (walk) => {
        await plan(walk, readConfig(model.typeName, model.served, given));
        return {};
      }),
    invoke: (given, options = {}) =>
      walking(stage, "invoke", model, options, async (walk) => {
        const config = knownConfig(model, given);
        const progress: string[] = [];
        if ((await plan(walk, config)) && !walk.putOff && (await walk.configure("final"))) {
          const call = { ...walk.about(model, config.final), progress: (line: string) => void progress.push(line) };
          await walk.ask(walk.engine.invokeAction(model, call));
        }
        return { progress };
      }),
  };
}
