import type { Model } from "../../resources/shared/model.js";
import type { StoredObject, StoredValue } from "../../values/conversion/stored.js";
import { bodyItems, unknownText } from "../cli/module-text.js";
import type { GeneratedConfig } from "../convergence/config-generator.js";
import { hcl } from "../hcl/hcl.js";
import { blockText, expression } from "../hcl/syntax.js";
import { readConfig } from "../values/given-config.js";
import type { Outcome } from "./outcome.js";
import type { Question } from "./side.js";

const at = (json: StoredValue | undefined, ...keys: string[]): StoredValue | undefined =>
  keys.reduce((part, key) => (part as StoredObject | undefined)?.[key], json);

const entryFor = (list: StoredValue | undefined, address: string): StoredObject | undefined =>
  (list as StoredObject[] | undefined)?.find((entry) => entry["address"] === address);

function plannedChange(change: StoredValue | undefined): Outcome & { status: "done" } {
  const actions = (at(change, "actions") ?? []) as string[];
  const action = actions.length > 1 ? "replace" : actions[0];
  return { status: "done", action, value: at(change, "after"), mask: at(change, "after_unknown") };
}

function bodyText(kind: string, { typeName, served }: Model, config: GeneratedConfig): Question["text"] {
  const items = bodyItems(served.fields, readConfig(typeName, served, config).written, 1);
  return (name) => blockText(kind, [typeName, name], items);
}

/** What is planned for a resource with this configuration. With an id, the object is imported first. */
export function resourceQuestion(model: Model, config: GeneratedConfig, id?: string): Question {
  const body = bodyText("resource", model, config);
  const address = (name: string): string => `${model.typeName}.${name}`;
  return {
    text: (name) =>
      hcl.join(body(name), id !== undefined && hcl.block("import", [], { to: hcl.raw(address(name)), id })),
    answer: (plan, name) => plannedChange(at(entryFor(plan["resource_changes"], address(name)), "change")),
  };
}

/** What a data source gives for this configuration. */
export function dataQuestion(model: Model, config: GeneratedConfig): Question {
  return {
    text: bodyText("data", model, config),
    answer(plan, name) {
      const address = `data.${model.typeName}.${name}`;
      const read = entryFor(at(plan, "prior_state", "values", "root_module", "resources"), address);
      return read
        ? { status: "done", value: read["values"] }
        : { status: "done", action: "to read at apply", value: null };
    },
  };
}

/** What a function gives for these arguments. */
export function callQuestion(callee: string, args: readonly unknown[]): Question {
  const call = `${callee}(${args.map((part) => expression(part, unknownText)).join(", ")})`;
  return {
    // The CLI drops an output that is null.
    text: (name) => blockText("output", [name], [`value = { result = ${call} }`]),
    answer(plan, name) {
      const { value, mask } = plannedChange(at(plan, "output_changes", name));
      const [, fields] = (at(plan, "planned_values", "outputs", name, "type") ?? []) as StoredValue[];
      const type = JSON.stringify(at(fields, "result"));
      return {
        status: "done",
        value: at(value as StoredValue, "result"),
        mask: at(mask as StoredValue, "result"),
        type,
      };
    },
  };
}
