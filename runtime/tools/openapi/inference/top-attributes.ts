import { allOf } from "../description/combine.js";
import { Unusable } from "../description/raw.js";
import { ANY } from "../description/shape.js";
import { attributesFor } from "./attributes.js";
import type { Bodies } from "./bodies.js";
import { choicesOf } from "./constraints.js";
import type { Context } from "./context.js";
import type { AttributeModel } from "./model.js";
import type { Views } from "./views.js";

const MAX_DEPTH = 8;
const MAX_ATTRIBUTES = 1000;

const STABLE = /^(id|uuid|uid|created(_(at|on|time|date))?|creation_(time|date|timestamp)|create_time)$/;
const SERVERS_OWN = /^((created|updated|modified)(_(at|on|time|date))?|last_(modified|updated)|(create|update)_time)$/;
const VERSION = /^(id|uuid|uid|etag|(lock_|resource_)?version|revision|rev)$/;

class TooMany extends Error {}

/** The attributes to the greatest depth at which they are not too many. What lies deeper is dynamic. */
function bounded(
  views: Views,
  context: Context,
  nameFor: (apiName: string) => string,
  inside: string,
): AttributeModel[] {
  for (let maxDepth = MAX_DEPTH; maxDepth >= 0; maxDepth--) {
    let left = MAX_ATTRIBUTES;
    const count = (): void => {
      if (--left < 0) throw new TooMany();
    };
    try {
      const attributes = attributesFor(
        views,
        { ...context, around: [], maxDepth, inCollection: false, inside, count },
        nameFor,
      );
      if (maxDepth < MAX_DEPTH)
        context.guess(`Objects more than ${maxDepth} deep are untyped, since it has so many fields`);
      return attributes;
    } catch (error) {
      if (!(error instanceof TooMany)) throw error;
    }
  }
  throw new Unusable(`It has more than ${MAX_ATTRIBUTES} fields`);
}

/** The values by which a field says that its object was deleted. */
function signsOfDeletion({ name, type, shape }: AttributeModel): (string | boolean)[] {
  if (type.kind === "bool") return /^(is_)?deleted$/.test(name) ? [true] : [];
  const states = /^(lifecycle_)?(state|status|stage)$/.test(name) ? choicesOf(shape, type) : [];
  return states.map(String).filter((state) => /^(deleted|destroyed)$/i.test(state));
}

/** A resource's own attributes, before its paths have their say. `inside` is what its path calls it. */
export function topAttributes(
  { views, answers, outside }: Bodies,
  context: Context,
  nameFor: (apiName: string) => string,
  inside: string,
): AttributeModel[] {
  const read = views.read ?? ANY;
  const said = [...answers.create.shape.properties];
  // An answer that is the object may have more than a read gives, such as a secret that is shown once.
  const once = said.some(([name]) => read.properties.has(name))
    ? said.filter(([name]) => ![read, views.create, views.update].some((view) => view?.properties.has(name)))
    : [];
  const whole = once.length > 0 ? allOf([read, { ...ANY, properties: new Map(once) }]) : read;

  return bounded({ ...views, read: whole }, context, nameFor, inside).map((attribute): AttributeModel => {
    const { name, apiName, mode, sent, sensitive } = attribute;
    const isOnce = once.some(([field]) => field === apiName);
    const isEchoed = !sent.create && sent.update && read.properties.has(apiName) && VERSION.test(name);
    const isStamp =
      mode.startsWith("optional") && SERVERS_OWN.test(name) && read.properties === views.create?.properties;
    const gone = mode === "computed" && views.create ? signsOfDeletion(attribute) : [];
    if (gone.length > 0) context.guess(`It is gone when ${name} is ${gone.join(" or ")}`);
    const placed = {
      ...attribute,
      gone,
      ...(outside.has(apiName) && { outside: true }),
      ...(isOnce && { returned: false }),
    };
    const stable = STABLE.test(name) || (isOnce && sensitive === true);
    if (!isEchoed && !isStamp)
      return { ...placed, stable: stable && (mode === "computed" || (mode === "optionalComputed" && name === "id")) };
    const { cleared: _, ...rest } = placed;
    const isSent = isEchoed || views.update?.required.has(apiName) === true;
    return {
      ...rest,
      mode: "computed",
      stable,
      sent: { create: false, update: isSent },
      validators: [],
      default: undefined,
      deprecated: undefined,
      replace: false,
    };
  });
}
