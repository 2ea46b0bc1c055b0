import { attr, defineDataSource, defineProvider } from "tfsmith";
import { Engine } from "../../runtime/provider/engine.js";
import { fromHandler } from "../../runtime/values/conversion/from-handler.js";
import { formatPath } from "../../runtime/values/paths/path.js";
import { plainNode } from "../../runtime/values/types/type-node.js";

/** A provider whose one data source, demo_thing, has this schema. */
export const define = (schema) =>
  defineProvider({ name: "demo", dataSources: { thing: defineDataSource({ ...schema, read: () => ({}) }) } });

/** The diagnostics for a configuration, each as "path: detail", with "warning " before a warning. */
export async function diagnose(schema, given, writeOnly = true) {
  const engine = new Engine(define(schema));
  const model = engine.model.dataSources.get("demo_thing");
  const config = fromHandler(plainNode(model.schema.type), given, { unknown: true, exact: true });
  const { diagnostics } = await engine.validate(model, { config, capabilities: { writeOnly, deferral: false } });
  return diagnostics.map(
    ({ severity, path, detail }) => `${severity === "warning" ? "warning " : ""}${formatPath(path)}: ${detail}`,
  );
}

/** The messages for one value of an optional attribute named x. */
export async function judge(type, validator, value, options = {}) {
  const attributes = { x: attr.optional(type, { validators: [validator], ...options }) };
  return (await diagnose({ attributes }, { x: value })).map((line) => line.replace(/x\S*( = \S+)?: /, ""));
}
