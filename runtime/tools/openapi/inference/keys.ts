import type { ShapeOf } from "../description/read-shape.js";
import type { Shape } from "../description/shape.js";
import type { AttributeModel } from "./model.js";
import { snakeCase } from "./names.js";
import { isSaidDeprecated } from "./wording.js";

const IDS = ["id", "uuid", "uid", "identifier"];
const NAMES = ["name", "key", "slug", "login", "username", "code"];
const NUMBERS = ["number", "index", "iid", "num"];

/** The names that a path parameter may stand for, likeliest first. */
function readings(parameter: string, noun: string): string[] {
  const whole = snakeCase(parameter);
  const alternatives = whole.split("_or_");
  const tails = alternatives.flatMap((name) => name.split("_").map((_, at, words) => words.slice(at).join("_")));
  const bare = tails.map((name) => name.replace(/^.+(name|id|key)$/, "$1"));
  const isNoun = whole === noun || noun.endsWith(`_${whole}`) || noun.startsWith(whole);
  return [
    whole,
    ...tails,
    `${noun}_${whole}`,
    ...bare,
    ...(isNoun ? [`${whole}_id`, `${whole}_name`, "slug", "name", "key"] : []),
  ];
}

const isKeyLike = ({ type }: AttributeModel): boolean => ["string", "int32", "int64", "float64"].includes(type.kind);

/** The field that a parameter which users give stands for: that of its own name, with or without the noun. */
export function namesake(
  parameter: string,
  noun: string,
  attributes: readonly AttributeModel[],
): AttributeModel | undefined {
  const whole = snakeCase(parameter);
  const thing = noun.split("_").at(-1) ?? noun;
  const bare = whole.replace(new RegExp(`^(${noun}|${thing})_?`), "");
  const names = [whole, bare, `${noun}_${whole}`, ...(bare === "" ? ["slug", "name", "key"] : [])];
  return names.map((name) => attributes.find((one) => isKeyLike(one) && snakeCase(one.apiName) === name)).find(Boolean);
}

/** The attribute that a path parameter of an object's own stands for, and whether their names say so. */
export function keyFor(
  parameter: string,
  shape: Shape,
  noun: string,
  attributes: readonly AttributeModel[],
): { readonly key: AttributeModel; readonly isSure: boolean } | undefined {
  const isNumber = shape.kind === "integer" || shape.kind === "number";
  const isUuid = shape.facts["format"] === "uuid";
  const candidates = attributes.filter(isKeyLike);
  const named = (name: string): AttributeModel | undefined =>
    candidates.find(({ apiName }) => snakeCase(apiName) === name);
  const exact = named(snakeCase(parameter));
  if (exact) return { key: exact, isSure: true };
  const isOfKind = (key: AttributeModel | undefined): boolean =>
    key !== undefined &&
    !(isNumber && key.type.kind === "string" && !/id$/.test(key.name)) &&
    !(isUuid && !/id$/.test(key.name));
  const last = snakeCase(parameter).split("_").at(-1) ?? "";
  const ending = candidates.filter(
    (one) => last !== "id" && snakeCase(one.apiName).endsWith(last) && !isSaidDeprecated(one.shape),
  );
  // A parameter of text that does not call itself an id takes a number only if there is no name.
  const isText = shape.kind === "string" && named("id")?.type.kind !== "string";
  const others = NUMBERS.includes(last) ? [...NUMBERS, ...IDS] : isText ? [...NAMES, ...IDS] : [...IDS, ...NAMES];
  // An id that the description forgot is likelier than a name that stands for one.
  const usual = /^(id|pk|u?uid)$/.test(last) ? ["id", `${noun}_id`, ...IDS] : [`${noun}_id`, ...others, "number"];
  const key = [
    ...readings(parameter, noun).map(named),
    ...(ending.length === 1 ? ending : []),
    ...usual.map(named),
  ].find(isOfKind);
  return key && { key, isSure: false };
}

// Beside one of the others, `name` is for display.
const HANDLES = ["login", "username", "slug", "key", "name", "id"];

/** Where an answer has a path parameter's value inside an object, such as `owner.login` for `{owner}`. */
export function placeInside(parameter: string, shape: Shape, answer: Shape, shapeOf: ShapeOf): string | undefined {
  const [, stem, part] = /^(.*?)(?:_(id|name|slug|key))?$/.exec(snakeCase(parameter)) ?? [];
  const holder = [...answer.properties.keys()].find((name) => snakeCase(name) === stem && !name.includes("."));
  const { properties } = shapeOf(holder && answer.properties.get(holder));
  const field = (part ? [part] : shape.kind === "integer" ? ["id"] : HANDLES).find((name) => properties.has(name));
  return field && `${holder}.${field}`;
}
