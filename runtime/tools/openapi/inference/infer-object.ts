import type { ResourceCorrection } from "../../../rest/corrections.js";
import type { RestOperation } from "../../../rest/options.js";
import { namesIn } from "../../../rest/route.js";
import { META_ARGUMENTS } from "../../../schema/check-schema.js";
import { Unusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import { Addressing } from "./addressing.js";
import { type Bodies, bodiesOf } from "./bodies.js";
import type { Context, Group } from "./context.js";
import { listing } from "./listing.js";
import type { AttributeModel, ObjectModel } from "./model.js";
import { nounOf } from "./name-groups.js";
import { snakeCase } from "./names.js";
import { numberless, skeletonOf } from "./paths.js";
import { topAttributes } from "./top-attributes.js";
import { summary } from "./wording.js";

/** The field of an answer that holds the key, where that is not the key's own. */
function keyField(
  { answers }: Bodies,
  role: "create" | "update",
  key: AttributeModel | undefined,
  noun: string,
): string | undefined {
  const names = [...answers[role].shape.properties.keys()];
  if (!key || key.mode === "required" || names.includes(key.apiName)) return undefined;
  return names.find((name) => [key.name, `${noun}_${key.name}`, "id"].includes(snakeCase(name)));
}

/** Works out the attributes and operations of one kind of object. Throws `Unusable` if it cannot be done. */
export function inferObject(
  group: Group,
  foundAs: string,
  shapeOf: ShapeOf,
  correction: ResourceCorrection,
): Omit<ObjectModel, "plural"> {
  const guesses = new Set<string>();
  const noun = nounOf(group);
  const context: Context = { shapeOf, noun, guess: (text) => guesses.add(text) };
  const bodies = bodiesOf(group, context);
  const nameFor = (apiName: string): string => {
    const name = snakeCase(apiName);
    if (!META_ARGUMENTS.includes(name)) return name;
    context.guess(`${apiName} is called ${noun}_${name}, since Terraform reserves its name`);
    return `${noun}_${name}`;
  };
  const isOpen = Boolean(bodies.requests.create?.shape.facts["additionalProperties"]);
  const isRead = (apiName: string): boolean => bodies.views.read?.properties.has(apiName) === true;
  const isNeeded = (apiName: string): boolean => bodies.views.update?.required.has(apiName) === true;
  const addressing = new Addressing(topAttributes(bodies, context, nameFor), context, {
    nameFor,
    isRead,
    isNeeded,
    isOpen,
    made: bodies.answers.create.shape,
  });
  addressing.bind(group, correction.key);
  const key = addressing.attributes.findLast(({ isAddress, name }) => isAddress && !addressing.parents.has(name));
  addressing.placeKey(group, key);

  function operation(role: "create" | "read" | "update" | "delete"): RestOperation | undefined {
    const given = group[role];
    if (!given) return undefined;
    const write = role === "create" || role === "update" ? role : undefined;
    const request = write && (given.body ? bodies.requests[write]?.envelope?.name : null);
    const answer = role === "delete" ? undefined : bodies.answers[role].envelope?.name;
    const field = write && keyField(bodies, write, key, noun);
    return {
      ...addressing.request(given, role === "update" || role === "delete"),
      ...(request !== undefined && { request }),
      ...(answer !== undefined && { answer }),
      ...(field !== undefined && { key: field }),
    };
  }

  const [create, read, update, remove] = [
    operation("create"),
    operation("read"),
    operation("update"),
    operation("delete"),
  ];
  // A list that needs more than an object's address would add attributes to the resource.
  const isListed = group.list && (!read || addressing.knows(group.list));
  const list =
    group.list && isListed
      ? {
          ...addressing.request(group.list),
          ...listing(group.list, context),
          ...(correction.next && { next: correction.next }),
        }
      : undefined;
  const needed = namesIn(read?.route ?? `${list?.route}${remove?.route}`);
  // What only a create or a delete needs, an import can learn from its id alone.
  const address = [...new Set([...addressing.fieldless.filter((name) => !needed.includes(name)), ...needed])];
  const { attributes, parents } = addressing;
  if (attributes.every(({ isAddress }) => isAddress) && !create) throw new Unusable("Its answer is not described");
  if (attributes.length === 0) throw new Unusable("It has no fields");
  if (create?.route.startsWith("PUT") && key) context.guess("PUT creates it, since no POST does");
  if (group.create && !numberless(group.skeleton).startsWith(numberless(skeletonOf(group.create.path))))
    context.guess(`${group.create.route} creates it`);
  if (create && !read) context.guess("It is read from its list, since it has no GET of its own");
  if (create && !update) context.guess("Any change replaces it, since it has no update");
  return {
    name: correction.name ?? foundAs,
    foundAs,
    description: summary(bodies.views.read?.facts["description"]),
    attributes,
    operations: { create, read, update, delete: remove, list },
    address,
    parents,
    skeleton: numberless(group.skeleton),
    consistentWithin: correction.consistentWithin,
    guesses: [...guesses],
  };
}
