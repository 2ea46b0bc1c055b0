import { byText } from "../description/raw.js";
import { ANY, hasFields, type Shape } from "../description/shape.js";
import { equivalenceFor, validatorsFor } from "./constraints.js";
import type { Context } from "./context.js";
import { fitsType } from "./fitting.js";
import type { AttributeModel, ValueType } from "./model.js";
import { clearingOf, modeOf } from "./modes.js";
import { nameFields, snakeCase } from "./names.js";
import { holdsSecret, isSecret } from "./secrets.js";
import { variantRules } from "./variants.js";
import { disagree, elementViews, fieldViews, leading, referenceIn, type Views } from "./views.js";
import { isSaidImmutable, summary } from "./wording.js";

// What only the server sets is often whole other objects, which nobody needs typed to the bottom.
const COMPUTED_DEPTH = 3;
const COMPUTED_FIELDS = 20;

/** How far the building of one resource's attributes has got. */
export interface Descent extends Context {
  /** The fields of each object that it is inside, to find a cycle by. */
  readonly around: readonly Shape["properties"][];
  readonly maxDepth: number;
  readonly inCollection: boolean;
  /** The name of what it is inside, in snake case. */
  readonly inside: string;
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
  // A set would lose the order, which `uniqueItems` does not call meaningless.
  return element && { kind: kind === "object" ? "map" : "list", element };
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
  const { shapeOf, inside } = descent;
  const type = fixedType(views, { ...descent, inside: name }) ?? { kind: descent.inCollection ? "json" : "dynamic" };
  const isUntyped = type.kind === "dynamic" || type.kind === "json";
  const sensitive =
    isSecret(apiName, shapes, shapeOf, inside) ||
    (isUntyped && shapes.some((one) => holdsSecret(one, descent.shapeOf)));
  // The default of one variant's field must not be sent with another variant.
  const variant = isWritten ? variantRules(apiName, leading(parent), shape) : undefined;
  const isExclusive = variant !== undefined && variant.allowedBy.length + variant.conflicts.length > 0;
  const given =
    sensitive || isExclusive || parent.create?.partial?.has(apiName) ? undefined : defaultOf(views, type, descent);
  const isOwnTag = descent.around.length === 1 && parent.create?.variants?.tag === apiName;
  const isFixed =
    isWritten && ((parent.update !== undefined && !views.update) || isOwnTag || shapes.some(isSaidImmutable));
  // An element of a list is sent whole, so nothing in it can be told apart as fixed.
  const replace = isFixed && !descent.inCollection;
  const usual = modeOf(apiName, parent, views, { hasDefault: given !== undefined, replace });
  // If it were computed, it would stay beside the variant that takes its place.
  const mode = isExclusive && usual === "optionalComputed" && !replace ? "optional" : usual;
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
    variant,
    equivalent: isWritten ? equivalenceFor(shape, type) : undefined,
  };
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
  const names = nameFields([...apiNames].sort(byText), nameFor);
  return [...names].map(([apiName, name]) => attributeFor(name, apiName, views, descent));
}
