import { correctAttributes } from "../corrections/correct-attributes.js";
import { correctGroups } from "../corrections/correct-groups.js";
import type { Layers } from "../corrections/layers.js";
import type { Document } from "../description/document.js";
import { readOperations } from "../description/operations.js";
import type { Parameter } from "../description/parameters.js";
import { objectIn, Unusable } from "../description/raw.js";
import { shapeReader } from "../description/read-shape.js";
import { readSchemes } from "../description/security.js";
import { keptGroupNames, keptPlural, withKept } from "../kept/apply-kept.js";
import { type Api, type Group, ROLES } from "./context.js";
import { findGroups, NO_ROLE } from "./find-groups.js";
import { inferObject } from "./infer-object.js";
import type { ObjectModel } from "./model.js";
import { listName } from "./name-groups.js";

/** What a description gives before corrections have their say. */
export interface Survey extends Api {
  readonly document: Document;
  readonly groups: readonly Group[];
  /** By their routes, the operations that cannot be read or play no role, each with the reason if there is one. */
  readonly unread: ReadonlyMap<string, string>;
  readonly reasons: ReadonlyMap<string, string>;
}

/** All that a description gives. */
export interface Inferred {
  readonly objects: readonly ObjectModel[];
  readonly shapeOf: Api["shapeOf"];
  /** The operations that nothing uses, each with the reason. */
  readonly leftOut: ReadonlyMap<string, string>;
}

/** Reads a description's operations, and sorts them into kinds of object. */
export function surveyOf(document: Document): Survey {
  const unread = new Map<string, string>();
  const shapeOf = shapeReader(document);
  const schemes = [...readSchemes(document).values()].flat();
  const isLogin = (one: Parameter): boolean =>
    schemes.some((way) => way.kind === one.in && "name" in way && way.name === one.name);
  const operations = readOperations(document, (what, why) => unread.set(what, why)).map((operation) => ({
    ...operation,
    parameters: operation.parameters.filter((one) => !isLogin(one)),
  }));
  const { groups, reasons } = findGroups(operations, shapeOf);
  const { version } = objectIn(document.root["info"]);
  return {
    document,
    shapeOf,
    operations,
    version: typeof version === "string" || typeof version === "number" ? String(version) : undefined,
    groups,
    unread,
    reasons: new Map([...reasons].map(([{ route }, why]) => [route, why])),
  };
}

/** Works out the resources and data sources of a description. One that cannot be made never stops the rest. */
export function inferProvider(survey: Survey, layers: Layers): Inferred {
  const { operations, shapeOf, version } = survey;
  const reasons = new Map(survey.reasons);
  const used = new Set<unknown>();

  const corrected = correctGroups(keptGroupNames(survey, layers.kept), operations, layers);
  const made = corrected.flatMap(({ group, name, correction, learnt, isWanted }) => {
    try {
      if (!isWanted) throw new Unusable("corrections.ts leaves it out");
      const keptParameters = layers.kept.flatMap(({ resource, parameter }) => (resource === name && parameter) || []);
      const found = withKept(
        inferObject(group, name, { operations, shapeOf, version, keptParameters }, correction),
        layers.kept,
      );
      const model = correctAttributes(found, correction, learnt);
      for (const role of ROLES) if (model.operations[role]) used.add(group[role]);
      return [model];
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      for (const { route } of ROLES.flatMap((role) => group[role] ?? [])) reasons.set(route, error.message);
      return [];
    }
  });

  const leftOut = new Map(survey.unread);
  for (const operation of operations)
    if (!used.has(operation)) leftOut.set(operation.route, reasons.get(operation.route) ?? NO_ROLE);
  const taken = new Set(made.flatMap(({ name, foundAs }) => [name, keptPlural(foundAs, layers.kept) ?? name]));
  const sorted = made.sort((a, b) => (a.name < b.name ? -1 : 1));
  const objects = sorted.map((model) => ({
    ...model,
    plural: keptPlural(model.foundAs, layers.kept) ?? listName(model.name, taken),
  }));
  return { objects, shapeOf, leftOut };
}
