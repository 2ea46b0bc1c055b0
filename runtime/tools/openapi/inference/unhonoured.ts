import type { RestParameters } from "../../../rest/options.js";
import type { Operation } from "../description/operations.js";
import { isRaw } from "../description/raw.js";
import { hasFields, type Shape } from "../description/shape.js";
import type { Context } from "./context.js";
import { type AttributeModel, withPaths } from "./model.js";
import { patternLiteral } from "./patterns.js";

// What a schema can demand of a request, and no validator checks.
const KEYWORDS = `not if dependentRequired dependentSchemas dependencies patternProperties propertyNames prefixItems
  contains multipleOf unevaluatedItems contentEncoding $dynamicRef $recursiveRef`.split(/\s+/);

/** Reports the parameters and encodings of an operation that its request does not have. */
export function reportRequest(
  operation: Operation,
  request: RestParameters & { readonly route: string },
  context: Context,
): void {
  const { route, parameters, body } = operation;
  const sent = new Set(
    [
      ...Object.keys({ ...request.query, ...request.headers }),
      ...new URLSearchParams(request.route.split("?")[1]).keys(),
    ].map((name) => name.toLowerCase()),
  );
  const unsent = parameters.filter(
    ({ name, required, in: place }) =>
      !required &&
      /^(query|header|cookie)$/.test(place) &&
      !sent.has(name.toLowerCase()) &&
      !/^(if-match|accept|content-type|authorization)$/i.test(name),
  );
  if (unsent.length > 0)
    context.unhonoured(route, `it is sent without the optional ${unsent.map(({ name }) => name).join(", ")}`);
  for (const { name, in: place, schema } of parameters) {
    if (place === "querystring") context.unhonoured(route, `it is sent without the query string ${name}`);
    if (place === "path" && /array|object/.test(context.shapeOf(schema).kind))
      context.unhonoured(route, `${name} is one text, which users must write in its style`);
  }
  for (const name of body?.styled ?? [])
    context.unhonoured(route, `the form's field ${name} is not written in its own style`);
}

function unchecked({ facts, ...shape }: Shape): string[] {
  const { pattern, additionalProperties } = facts;
  return [
    ...KEYWORDS.filter((keyword) => facts[keyword] !== undefined),
    ...(typeof pattern === "string" && patternLiteral(pattern) === undefined ? ["pattern"] : []),
    ...(facts["uniqueItems"] === true &&
    isRaw(shape.element) &&
    !("type" in shape.element && shape.element["type"] !== "object")
      ? ["uniqueItems"]
      : []),
    ...(isRaw(additionalProperties) && Object.keys(additionalProperties).length > 0 && hasFields({ ...shape, facts })
      ? ["additionalProperties"]
      : []),
  ];
}

/** Reports what the schemas of a request demand or allow, and the attributes do not. */
export function reportSchemas(
  route: string,
  request: Shape,
  attributes: readonly AttributeModel[],
  context: Context,
): void {
  const written = withPaths(attributes).filter(([, { mode }]) => mode !== "computed");
  const places: [string, Shape][] = [
    ["its body", request],
    ...written.map(([path, { shape }]): [string, Shape] => [path, shape]),
  ];
  for (const [place, shape] of places) {
    const inner = shape.kind === "array" ? unchecked(context.shapeOf(shape.element)) : [];
    const keywords = [...new Set([...unchecked(shape), ...inner])];
    if (keywords.length > 0)
      context.unhonoured(route, `${place} has ${keywords.join(", ")}, which is left to the server`);
  }
}
