import { fits, layOut } from "../../code/layout.js";
import { array, call, literal, maybe, object, raw, text } from "../../code/syntax.js";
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
    .filter(({ values }) => values.length > 0);
}

/** The convergence test of one resource. */
export function testFile(model: ObjectModel, all: readonly ObjectModel[], shapeOf: ShapeOf): string {
  const sampling = { shapeOf, word: model.name.replace(/[^a-z\d]/g, "").slice(-16) };
  const above = prerequisites(model, all);
  const links = [...above, model].flatMap((one) => neededLinks(one, all));
  const parents = above.map((parent) => {
    const required = samples(parent, all, sampling).filter(({ attribute }) => attribute.mode === "required");
    return literal({
      resource: parent.name,
      config: Object.fromEntries(required.map(({ attribute, values }) => [attribute.name, values[0]])),
      gives: Object.fromEntries(links.filter(({ to }) => to === parent).map(({ name, source }) => [name, source])),
    });
  });
  const tried = samples(model, all, sampling);
  const unread = tried.filter(({ attribute }) => attribute.returned === false).map(({ attribute }) => attribute.name);
  const options = object(
    [
      raw("config"),
      ["parents", parents.length > 0 ? array(parents) : undefined],
      [
        "values",
        object(
          tried.map(({ attribute, values }) => [attribute.name, literal(values)] as const),
          true,
        ),
      ],
      ["unread", maybe(unread.length > 0 ? unread : undefined)],
    ],
    true,
  );
  const opening = (title: string): string => `test.runIf(hasServer)("${title}", { timeout: 600_000 }, async () => {`;
  return `import { checkLifecycle } from "tfsmith/testing";
import { test } from "vitest";
import { provider } from "../provider.js";
import { config, hasServer } from "./server.js";

${[opening(`${model.name} converges`)].find(fits) ?? opening("it converges")}
${layOut("  await ", call("checkLifecycle", raw("provider"), text(model.name), options), ";")}
});
`;
}
