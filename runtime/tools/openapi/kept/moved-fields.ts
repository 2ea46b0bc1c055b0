import { CommandError } from "../../shared/command-error.js";
import { type AttributeModel, attributesIn, type ObjectModel } from "../inference/model.js";
import { type EarlierAttribute, earlierObjects } from "./read-earlier.js";

function movedIn(earlier: readonly EarlierAttribute[], now: readonly AttributeModel[], prefix: string): string[] {
  return earlier.flatMap(({ name, apiName, inside }) => {
    const after = now.find((one) => one.name === name);
    const hasMoved = after && after.apiName !== apiName && now.some((other) => other.apiName === apiName);
    if (hasMoved) return [`${prefix}${name} stood for the field ${apiName}, and now stands for ${after.apiName}`];
    return after ? movedIn(inside, attributesIn(after.type), `${prefix}${name}.`) : [];
  });
}

/** The attributes that keep their names but stand for other fields than in the folder, which no schema shows. */
export async function movedFields(folder: string, objects: readonly ObjectModel[]): Promise<string[]> {
  // A file that cannot be read was edited, and is overwritten only by force.
  const earlier = await earlierObjects(folder).catch((error) =>
    error instanceof CommandError ? [] : Promise.reject(error),
  );
  return earlier.flatMap(({ name, attributes }) =>
    movedIn(attributes, objects.find((one) => one.name === name)?.attributes ?? [], `${name}.`),
  );
}
