import type { LifecycleOptions } from "../../../testing/learning/examine.js";
import { importLines } from "../../code/imports.js";
import { fits, layOut } from "../../code/layout.js";
import { call, literal, maybe, object, raw, text } from "../../code/syntax.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { ObjectModel } from "../inference/model.js";
import { linksOf, neededLinks, prerequisites } from "../inference/prerequisites.js";
import { type Sampling, samplesFor } from "../inference/samples.js";
import { variablePrefix } from "./config-file.js";

/** tests/server.ts, which says where the tests go. */
export function serverFile(name: string): string {
  const prefix = `${variablePrefix(name)}_TEST`;
  return `const { ${prefix}_ENDPOINT: endpoint = "", ${prefix}_HEADERS: headers = "{}" } = process.env;

/** The tests create and delete objects, so they run only when a test server is named. */
export const hasServer = endpoint !== "";

export const config = { endpoint, headers: JSON.parse(headers) };
`;
}

/** The values to try. An attribute that names another resource has none, unless corrections give some. */
function samples(model: ObjectModel, all: readonly ObjectModel[], sampling: Sampling) {
  const linked = linksOf(model, all).map(({ name }) => name);
  return model.attributes
    .filter(({ name, correction }) => !linked.includes(name) || correction?.given.values)
    .map((attribute) => ({
      attribute,
      values: samplesFor(attribute, sampling).slice(0, model.parents.has(attribute.name) ? 1 : undefined),
    }))
    .filter(({ values, attribute }) => values.length > 0 && attribute.mode !== "computed");
}

/** What the test of one resource tries. */
export function testPlan(
  model: ObjectModel,
  all: readonly ObjectModel[],
  shapeOf: ShapeOf,
): Pick<LifecycleOptions, "values" | "parents" | "unread" | "otherUpdates"> {
  const sampling = {
    shapeOf,
    word: model.name
      .replace(/[^a-z\d]/g, "")
      .slice(-16)
      .padEnd(6, "x"),
  };
  const above = prerequisites(model, all);
  const links = [...above, model].flatMap((one) => neededLinks(one, all));
  const parents = above.map((parent) => {
    const required = samples(parent, all, sampling).filter(({ attribute }) => attribute.mode === "required");
    return {
      resource: parent.name,
      config: Object.fromEntries(required.map(({ attribute, values }) => [attribute.name, values[0]])),
      gives: Object.fromEntries(links.filter(({ to }) => to === parent).map(({ name, source }) => [name, source])),
    };
  });
  const tried = samples(model, all, sampling);
  const unread = tried.filter(({ attribute }) => attribute.returned === false).map(({ attribute }) => attribute.name);
  return {
    ...(parents.length > 0 && { parents }),
    values: Object.fromEntries(tried.map(({ attribute, values }) => [attribute.name, values])),
    ...(unread.length > 0 && { unread }),
    ...(model.otherUpdates.length > 0 && { otherUpdates: model.otherUpdates }),
  };
}

/** The test of one resource. It has the `file` of its routes, unless handlers of the author's stand in for them. */
export function testFile(
  model: ObjectModel,
  all: readonly ObjectModel[],
  shapeOf: ShapeOf,
  file: string | undefined,
): string {
  const { parents, values, unread, otherUpdates } = testPlan(model, all, shapeOf);
  const options = object(
    [
      raw("config"),
      ...(file === undefined ? [] : [raw("routes"), ["otherUpdates", maybe(otherUpdates)] as const]),
      ["parents", maybe(parents)],
      [
        "values",
        object(
          Object.entries(values).map(([name, given]) => [name, literal(given)] as const),
          true,
        ),
      ],
      ["unread", maybe(unread)],
    ],
    true,
  );
  const imports = importLines([
    ["tfsmith/testing", ["checkLifecycle"]],
    ["vitest", ["test"]],
    ["../provider.js", ["provider"]],
    [`../${file}.js`, file === undefined ? [] : ["routes"]],
    ["./server.js", ["config", "hasServer"]],
  ]);
  const opening = (title: string): string => `test.runIf(hasServer)("${title}", { timeout: 1_800_000 }, async () => {`;
  return `${imports}

${[opening(`${model.name} converges`)].find(fits) ?? opening("it converges")}
${layOut("  await ", call("checkLifecycle", raw("provider"), text(model.name), options), ";")}
});
`;
}
