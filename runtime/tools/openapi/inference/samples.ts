import { arrayIn } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Shape } from "../description/shape.js";
import { choicesOf, countsOf, limitsOf } from "./constraints.js";
import { fitsType } from "./fitting.js";
import type { AttributeModel, ValueType } from "./model.js";

const MAX_DEPTH = 3;
const REFERENCE = /(^|_)(id|uuid|arn)s?$/;

// Addresses and names that are reserved for examples, so that a server which calls them reaches nobody.
const BY_FORMAT: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^date-time$|_at$/, ["2040-01-02T03:04:05Z", "2040-02-03T04:05:06+01:00"]],
  [/^date$/, ["2040-01-02", "2040-02-03"]],
  [/^uuid/, ["123e4567-e89b-42d3-a456-426614174000", "123e4567-e89b-42d3-a456-426614174001"]],
  [/email$/, ["ada@example.invalid", "bob@example.invalid"]],
  [/(^|_)(ur[il]|website|homepage)$/, ["https://example.invalid/a", "https://example.invalid/b"]],
  [/^(host|hostname|domain)$/, ["a.example.invalid", "b.example.invalid"]],
  [/^ipv4$|(^|_)ip$/, ["192.0.2.1", "192.0.2.2"]],
  [/^ipv6$/, ["2001:db8::1", "2001:db8::2"]],
  [/cidrs?$/, ["192.0.2.0/24", "198.51.100.0/24"]],
  [/^json/, ['{"b":1,"a":2}', '{"a":3}']],
  [/colou?r$/, ["#00aabb", "#aa0011"]],
  [/password$/, ["Tf-test-7a1c9e", "Tf-test-3b8d2f"]],
  [/^u?int(32|64)$/, ["2", "3"]],
  [/^duration$|(^|_)ttl$/, ["2h", "3h", "7200", "10800", "PT2H", "PT3H"]],
  [/^byte$/, ["YWJj", "ZGVm"]],
];

/** What samples are made with. */
export interface Sampling {
  readonly shapeOf: ShapeOf;
  /** Goes into each text, so that tests which run at once make objects of different names. */
  readonly word: string;
}

function texts(name: string, shape: Shape, isAddress: boolean, { word }: Sampling): unknown[] {
  const { min = 0, max = 24 } = countsOf(shape);
  const sized = (last: string): string =>
    `tf${word}`.slice(0, Math.min(max, 24) - 1).padEnd(Math.min(min, 200) - 1, "x") + last;
  const [, formatted] =
    [shape.facts["format"], name].flatMap((hint) => BY_FORMAT.filter(([pattern]) => pattern.test(String(hint))))[0] ??
    [];
  const described = [shape.facts["example"], ...arrayIn(shape.facts["examples"])].filter(
    (example) => example !== undefined,
  );
  // What ends must do so after any start.
  const isEnd = /(^|_)(ends?|until|expir\w*|to)(_|$)/.test(name);
  if (formatted) return [...formatted.map((one) => (isEnd ? one.replace(/^2040/, "2041") : one)), ...described];
  // The second has a capital, to show whether the server recases it.
  return isAddress ? [sized("a"), sized("b"), ...described] : [...described, sized("a"), sized("B"), sized("b")];
}

function candidates(
  name: string,
  shape: Shape,
  type: ValueType,
  isAddress: boolean,
  sampling: Sampling,
  depth: number,
): unknown[] {
  const choices = choicesOf(shape, type);
  if (choices.length > 0) return [...choices];
  if (type.kind === "string") return texts(name, shape, isAddress, sampling);
  if (type.kind === "bool") return [true, false];
  if (type.kind === "dynamic" || type.kind === "json") {
    const data =
      shape.kind === "array" || shape.properties.size > 0
        ? []
        : shape.kind === "object"
          ? [{ b: "x" }, { a: "y" }]
          : ["x", "y"];
    return type.kind === "json" ? data.map((one) => JSON.stringify(one)) : data;
  }
  if (type.kind === "object") return objects(type.attributes, shape, sampling, depth + 1);
  if ("element" in type) {
    const [first, second = first] = valuesOf(
      name,
      sampling.shapeOf(shape.element),
      type.element,
      false,
      sampling,
      depth,
    );
    if (first === undefined) return [];
    if (type.kind === "map") return [{ b: first }, { a: second }];
    // Out of order, to show whether the server sorts it.
    const pair = [first, second].sort((a, b) =>
      JSON.stringify(a).toLowerCase() < JSON.stringify(b).toLowerCase() ? 1 : -1,
    );
    const { min = 0, max = 2 } = countsOf(shape);
    return [...(first === second ? [] : [pair]), [first]].filter(({ length }) => length >= min && length <= max);
  }
  const { min, max } = limitsOf(shape);
  return [
    shape.facts["example"],
    2,
    3,
    ...[1, 2, 0].flatMap((step) => [(min?.value ?? 0) + step, (max?.value ?? 0) - step]),
    0.5,
    0.25,
  ];
}

function valuesOf(
  name: string,
  shape: Shape,
  type: ValueType,
  isAddress: boolean,
  sampling: Sampling,
  depth: number,
): unknown[] {
  const all = [...new Set(candidates(name, shape, type, isAddress, sampling, depth))];
  const isChecked = /string|int|float/.test(type.kind);
  const fitting = all.filter((value) => !isChecked || fitsType(value, shape, type, sampling.shapeOf));
  // A capital may be refused, and then a third text takes its place. A duration has three usual spellings.
  return fitting.slice(0, fitting.includes("PT2H") ? 6 : /^tf.*B$/.test(String(fitting[1])) ? 3 : 2);
}

/** Objects with what is required, or else with their first attribute. Of several shapes, they have the first. */
function objects(
  attributes: readonly AttributeModel[],
  { variants }: Shape,
  sampling: Sampling,
  depth: number,
): unknown[] {
  const tag = attributes.find(({ apiName, mode }) => apiName === variants?.tag && mode !== "computed");
  const [first] = variants?.all ?? [];
  const [variant] = first?.tags ?? [];
  const required = attributes.filter(
    (one) => one.mode === "required" || one === tag || (one.mode !== "computed" && first?.required.has(one.apiName)),
  );
  const chosen = required.length > 0 ? required : attributes.filter(({ mode }) => mode !== "computed").slice(0, 1);
  if (depth > MAX_DEPTH || chosen.length === 0) return [];
  const parts = chosen.map(
    (one) =>
      [
        one.name,
        one === tag && variant ? [variant] : samplesFor({ ...one, mode: "required" }, sampling, depth),
      ] as const,
  );
  if (parts.some(([, values]) => values.length === 0)) return [];
  const count = Math.min(2, Math.max(...parts.map(([, values]) => values.length)));
  return Array.from({ length: count }, (_, at) =>
    Object.fromEntries(parts.map(([name, values]) => [name, values[at] ?? values[0]])),
  );
}

/** A few values that the API is likely to take for an attribute. None for what must name another object. */
export function samplesFor(attribute: AttributeModel, sampling: Sampling, depth = 0): readonly unknown[] {
  const { name, shape, type, mode, isAddress = false, deprecated, correction } = attribute;
  if (correction?.given.values) return correction.given.values;
  if (attribute.isScope) return [];
  if (mode === "computed" || (mode !== "required" && (deprecated || REFERENCE.test(name)))) return [];
  return valuesOf(name, shape, type, isAddress, sampling, depth);
}
