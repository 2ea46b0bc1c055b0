import { type Code, call, literal } from "../../code/syntax.js";
import { ANY, hasFields, isScalar, type Shape } from "../description/shape.js";
import { equivalenceFor, validatorsFor } from "./constraints.js";
import type { Context } from "./context.js";
import { fitsType } from "./fitting.js";
import type { AttributeModel, ValueType } from "./model.js";
import { clearingOf, modeOf } from "./modes.js";
import { claim, snakeCase } from "./names.js";
import { disagree, elementViews, fieldViews, leading, referenceIn, type Views } from "./views.js";
import { holdsSecret, isSaidImmutable, isSecret, summary } from "./wording.js";

// What only the server sets is often whole other objects, which nobody needs typed to the bottom.
const COMPUTED_DEPTH = 3;
const COMPUTED_FIELDS = 20;

/** How far the building of one resource's attributes has got. */
export interface Descent extends Context {
  /** The fields of each object that it is inside, to find a cycle by. */
  readonly around: readonly Shape["properties"][];
  readonly maxDepth: number;
  readonly inCollection: boolean;
  /** Called for each attribute, and throws when there are too many. */
  readonly count: () => void;
}

const SCALARS = { string: "string", number: "float64", boolean: "bool" } as const;

/** Undefined for a value that has no fixed type. */
function fixedType(views: Views, descent: Descent, level = 0): ValueType | undefined {
  const shape = leading(views);
  const { kind, properties, facts } = shape;
  if (kind === "string" || kind === "number" || kind === "boolean") return { kind: SCALARS[kind] };
  if (kind === "integer")
    return views.read?.kind === "number"
      ? { kind: "float64" }
      : { kind: facts["format"] === "int32" ? "int32" : "int64" };
  if (hasFields(shape)) {
    const isWritten = Boolean(views.create ?? views.update);
    const limit = isWritten ? descent.maxDepth : Math.min(descent.maxDepth, COMPUTED_DEPTH);
    if (!isWritten && properties.size > COMPUTED_FIELDS && level === 0 && !descent.inCollection) return undefined;
    if (level > 1 || descent.around.includes(properties) || descent.around.length > limit) return undefined;
    return {
      kind: "object",
      attributes: attributesFor(views, { ...descent, inCollection: descent.inCollection || level > 0 }),
    };
  }
  if ((kind !== "array" && kind !== "object") || level > 2) return undefined;
  const element = fixedType(elementViews(views, descent.shapeOf), descent, level + 1);
  const isSet = facts["uniqueItems"] === true && isScalar(descent.shapeOf(shape.element));
  return element && { kind: kind === "object" ? "map" : isSet ? "set" : "list", element };
}

/** The described default, unless it is wrong, or is a time or an id that was made when the description was. */
function defaultOf({ create }: Views, type: ValueType, { shapeOf }: Context): unknown {
  const value = create?.facts["default"];
  const isMadeUp = /^(date|uuid|ipv|cidr|json)/.test(String(create?.facts["format"]));
  return create && !isMadeUp && fitsType(value, create, type, shapeOf) ? value : undefined;
}

function attributeFor(name: string, apiName: string, parent: Views, descent: Descent): AttributeModel {
  descent.count();
  const all = fieldViews(parent, apiName, descent.shapeOf);
  const isWritten = Boolean(all.create ?? all.update);
  const reference = isWritten ? referenceIn(apiName, parent, all, descent.shapeOf) : undefined;
  const isWithheld =
    isWritten && !reference && (disagree(all, descent.shapeOf) || all.read?.facts["writeOnly"] === true);
  const views = reference?.views ?? (isWithheld ? { ...all, read: undefined } : all);
  const shape = leading(views);
  const shapes = [views.create, views.update, views.read].filter((one) => one !== undefined);
  const type = fixedType(views, descent) ?? { kind: descent.inCollection ? "json" : "dynamic" };
  const isUntyped = type.kind === "dynamic" || type.kind === "json";
  const sensitive = isSecret(apiName, shapes) || (isUntyped && shapes.some((one) => holdsSecret(one, descent.shapeOf)));
  // The default of one variant's field must not be sent with another variant.
  const given = sensitive || parent.create?.partial?.has(apiName) ? undefined : defaultOf(views, type, descent);
  const isOwnTag = descent.around.length === 1 && parent.create?.variants?.tag === apiName;
  const isFixed =
    isWritten && ((parent.update !== undefined && !views.update) || isOwnTag || shapes.some(isSaidImmutable));
  // An element of a list is sent whole, so nothing in it can be told apart as fixed.
  const replace = isFixed && !descent.inCollection;
  const mode = modeOf(apiName, parent, views, { hasDefault: given !== undefined, replace });
  const fallback = mode === "optional" ? given : undefined;
  const cleared = fallback === undefined ? clearingOf(apiName, parent, views, mode, descent.shapeOf) : undefined;
  return {
    name,
    apiName,
    type,
    mode,
    shape,
    sensitive,
    default: fallback,
    description: shapes.map(({ facts }) => summary(facts["description"])).find(Boolean),
    deprecated: isWritten && shape.facts["deprecated"] === true ? "The API has deprecated it." : undefined,
    replace,
    sent: {
      create: views.create !== undefined || (isWritten && !parent.create),
      update: views.update !== undefined || (isWritten && !parent.update),
    },
    ...((isWithheld || (isWritten && parent.read && !views.read && !views.update && descent.around.length === 1)) && {
      returned: false,
    }),
    ...(reference && { readAs: reference.readAs }),
    ...(cleared && !(cleared === "empty" && descent.inCollection) && { cleared }),
    validators: isWritten ? validatorsFor(shape, type, descent.shapeOf) : [],
    equivalent: isWritten ? equivalenceFor(shape, type) : undefined,
  };
}

/** What one of several objects needs is required when the tag says that it is that one. */
function variantRules(
  { apiName, mode }: AttributeModel,
  { variants }: Shape,
  siblings: readonly AttributeModel[],
): Code[] {
  const tag = siblings.find((sibling) => sibling.apiName === variants?.tag);
  const tags = variants?.needs.get(apiName);
  if (
    tag?.type.kind !== "string" ||
    tag.mode === "computed" ||
    tag.apiName === apiName ||
    !tags ||
    !mode.startsWith("optional")
  )
    return [];
  return [call("v.requiredIf", literal(tag.name), literal(tags.length === 1 ? tags[0] : tags))];
}

/** The attributes of an object, from what a create and an update take and a read gives. */
export function attributesFor(
  views: Views,
  outer: Descent,
  nameFor: (apiName: string) => string = snakeCase,
): AttributeModel[] {
  const shape = leading(views);
  const descent = { ...outer, around: [...outer.around, shape.properties] };
  const apiNames = new Set(
    [views.create, views.update, views.read].flatMap((view) => [...(view ?? ANY).properties.keys()]),
  );
  // A field that is spelt as Terraform would spell it keeps its name.
  const taken = new Set([...apiNames].filter((apiName) => nameFor(apiName) === apiName));
  const attributes = [...apiNames].map((apiName) =>
    attributeFor(nameFor(apiName) === apiName ? apiName : claim(nameFor(apiName), taken), apiName, views, descent),
  );
  return attributes.map((attribute) => ({
    ...attribute,
    validators: [
      ...(attribute.validators ?? []),
      ...(attribute.shape.nullable ? [] : variantRules(attribute, shape, attributes)),
    ],
  }));
}
