import type { ShapeOf } from "../description/read-shape.js";
import type { ObjectModel } from "../inference/model.js";
import { type Sampling, samplesFor } from "../inference/samples.js";
import { variablePrefix } from "./config-file.js";
import { fits, layOut } from "./layout.js";
import { array, call, literal, maybe, object, raw, text } from "./syntax.js";

/** tests/server.ts, which says where the tests go. */
export function serverFile(name: string): string {
  const prefix = `${variablePrefix(name)}_TEST`;
  return `const { ${prefix}_ENDPOINT: endpoint = "", ${prefix}_HEADERS: headers = "{}" } = process.env;

/** The tests create and delete objects, so they run only when a test server is named. */
export const hasServer = endpoint !== "";

export const config = { endpoint, headers: JSON.parse(headers) };
`;
}

/** The resources that an object lives under, outermost first. */
function ancestors(model: ObjectModel, all: readonly ObjectModel[]): ObjectModel[] {
  const places = [...model.parents.values()];
  return places.flatMap(
    (place) => all.find((other) => other !== model && other.operations.create && other.skeleton === place) ?? [],
  );
}

function samples(model: ObjectModel, given: readonly ObjectModel[], sampling: Sampling) {
  const isGiven = (name: string): boolean => given.some(({ skeleton }) => skeleton === model.parents.get(name));
  return model.attributes
    .filter(({ name }) => !isGiven(name))
    .map((attribute) => ({
      attribute,
      values: samplesFor(attribute, sampling).slice(0, model.parents.has(attribute.name) ? 1 : undefined),
    }))
    .filter(({ values }) => values.length > 0);
}

/** The convergence test of one resource. */
export function testFile(model: ObjectModel, all: readonly ObjectModel[], shapeOf: ShapeOf): string {
  const sampling = { shapeOf, word: model.name.replace(/[^a-z\d]/g, "").slice(-16) };
  const above = ancestors(model, all);
  const parents = above.map((parent, at) => {
    const required = samples(parent, above.slice(0, at), sampling).filter(
      ({ attribute }) => attribute.mode === "required",
    );
    const takers = [...above, model].flatMap((child) =>
      [...child.parents].filter(([, place]) => child !== parent && place === parent.skeleton),
    );
    return literal({
      resource: parent.name,
      config: Object.fromEntries(required.map(({ attribute, values }) => [attribute.name, values[0]])),
      gives: Object.fromEntries(takers.map(([name]) => [name, parent.address.at(-1)])),
    });
  });
  const tried = samples(model, above, sampling);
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
