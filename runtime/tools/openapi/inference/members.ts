import type { BodyTemplate } from "../../../rest/options.js";
import { ANY, hasFields, isScalar, type Shape } from "../description/shape.js";
import type { Addressing } from "./addressing.js";
import type { Context, Group, Member } from "./context.js";
import { keyFor } from "./keys.js";
import { listedIn } from "./listing.js";
import type { AttributeModel } from "./model.js";
import { singular, snakeCase } from "./names.js";
import { parametersOf } from "./paths.js";

/** What an attachment has in place of fields. */
export interface Tie {
  /** The attribute by which it is found in its list. */
  readonly key: string;
  /** The body that adds it, and that removes it. */
  readonly body: BodyTemplate | undefined;
  /** The schema of the objects that it adds. */
  readonly element: Shape;
}

/** The field of a listed object that a path's parameter stands for. */
function listedAs(parameter: string, element: Shape, { shapeOf, noun }: Context): string | undefined {
  const fields = [...element.properties].flatMap(([apiName, schema]): AttributeModel[] => {
    const shape = shapeOf(schema);
    const type = { kind: shape.kind === "string" ? "string" : "int64" } as const;
    const sent = { create: false, update: false };
    return isScalar(shape) && shape.kind !== "boolean"
      ? [{ name: snakeCase(apiName), apiName, shape, type, sent, mode: "computed" }]
      : [];
  });
  return keyFor(parameter, ANY, noun, fields)?.key.apiName;
}

/** Gives an attachment the attributes that name its member. */
export function tieOf(group: Group, member: Member, addressing: Addressing, context: Context): Tie {
  const { shapeOf, noun, guess } = context;
  const listed = listedIn(shapeOf(group.list?.answer), shapeOf, noun)?.element ?? ANY;
  if (member.in === "path") {
    const { name = "", place = "" } = parametersOf(group.create?.path ?? "").at(-1) ?? {};
    const own = addressing.at(place) ?? name;
    const apiName = listedAs(name, listed, context);
    if (apiName !== undefined) guess(`{${name}} stands for the ${apiName} of an object in its list`);
    return {
      key: addressing.member({ name: own, apiName: apiName ?? own, shape: ANY }, own),
      body: undefined,
      element: listed,
    };
  }
  const element = shapeOf(member.element);
  const wrapped = (one: string | Record<string, string>): BodyTemplate =>
    member.field === undefined ? [one] : { [member.field]: [one] };
  if (!hasFields(element)) {
    const name = member.field === undefined ? noun : singular(snakeCase(member.field));
    const key = addressing.member(
      { name, apiName: listedAs(name, listed, context) ?? name, shape: element },
      undefined,
    );
    return { key, body: wrapped(`{${key}}`), element: listed };
  }
  const names = member.keys.map((apiName) => {
    const shape = shapeOf(element.properties.get(apiName));
    return [apiName, addressing.member({ name: snakeCase(apiName), apiName, shape }, undefined)] as const;
  });
  guess(`A member is named by its ${member.keys.join(" and ")}`);
  return {
    key: names[0]?.[1] ?? "",
    body: wrapped(Object.fromEntries(names.map(([apiName, name]) => [apiName, `{${name}}`]))),
    element,
  };
}
