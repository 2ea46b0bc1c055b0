import type { Corrections } from "../../../rest/corrections.js";
import { correctAttributes } from "../corrections/correct-attributes.js";
import { correctGroups } from "../corrections/correct-groups.js";
import { readAccess } from "../description/access.js";
import type { Document } from "../description/document.js";
import { type Parameter, readOperations } from "../description/operations.js";
import { Unusable } from "../description/raw.js";
import { type ShapeOf, shapeReader } from "../description/read-shape.js";
import { ROLES } from "./context.js";
import { findGroups, NO_ROLE } from "./find-groups.js";
import { inferObject } from "./infer-object.js";
import type { ObjectModel } from "./model.js";
import { listName, nameGroups } from "./name-groups.js";

/** All that a description gives. */
export interface Inferred {
  readonly objects: readonly ObjectModel[];
  readonly shapeOf: ShapeOf;
  /** The operations that nothing uses, each with the reason. */
  readonly leftOut: ReadonlyMap<string, string>;
}

/** Works out the resources and data sources of a description. One that cannot be made never stops the rest. */
export function inferProvider(document: Document, corrections: Corrections): Inferred {
  const leftOut = new Map<string, string>();
  const shapeOf = shapeReader(document);
  const { logins } = readAccess(document);
  const isLogin = (one: Parameter): boolean =>
    logins.some((login) => login.kind === one.in && "name" in login && login.name === one.name);
  const operations = readOperations(document, (what, why) => leftOut.set(what, why)).map((operation) => ({
    ...operation,
    parameters: operation.parameters.filter((one) => !isLogin(one)),
  }));
  const { groups, reasons } = findGroups(operations, shapeOf);
  const used = new Set<unknown>();

  const made = correctGroups(nameGroups(groups), operations, corrections).flatMap(
    ({ group, name, correction, isWanted }) => {
      try {
        if (!isWanted) throw new Unusable("corrections.ts leaves it out");
        const model = correctAttributes(inferObject(group, name, shapeOf, correction), correction);
        for (const role of ROLES) if (model.operations[role]) used.add(group[role]);
        return [model];
      } catch (error) {
        if (!(error instanceof Unusable)) throw error;
        for (const operation of ROLES.flatMap((role) => group[role] ?? [])) reasons.set(operation, error.message);
        return [];
      }
    },
  );

  for (const operation of operations)
    if (!used.has(operation)) leftOut.set(operation.route, reasons.get(operation) ?? NO_ROLE);
  const taken = new Set(made.map(({ name }) => name));
  const sorted = made.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { objects: sorted.map((model) => ({ ...model, plural: listName(model.name, taken) })), shapeOf, leftOut };
}
