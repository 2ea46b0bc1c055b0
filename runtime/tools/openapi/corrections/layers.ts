import type { Corrections, ResourceCorrection } from "../../../rest/corrections.js";
import { ROLES } from "../inference/context.js";
import type { Kept } from "../kept/kept-file.js";
import type { Learnt } from "../learning/learnt-file.js";

/** All that has a say beside the description. Each goes over those before it. */
export interface Layers {
  readonly kept: readonly Kept[];
  readonly learnt: readonly Learnt[];
  readonly corrections: Corrections;
}

function merged(under: ResourceCorrection, over: ResourceCorrection): ResourceCorrection {
  const operations = ROLES.flatMap((role) => {
    const [below, above] = [under[role], over[role]];
    if (!below || !above) return [];
    const [first, second] = [below, above].map((one) => (typeof one === "string" ? { route: one } : one));
    return [[role, { ...first, ...second }]];
  });
  const parameters = (["headers", "query"] as const).flatMap((name) =>
    under[name] && over[name] ? [[name, { ...under[name], ...over[name] }]] : [],
  );
  return { ...under, ...over, ...Object.fromEntries([...operations, ...parameters]) };
}

/** What all layers say of one resource. What is said of it goes over what is said of all, but the author has the last word. */
export function correctionFor(name: string, { kept, learnt, corrections }: Layers): ResourceCorrection {
  const { only: _, auth: __, servers: ___, resources = {}, gone, ...shared } = corrections;
  const learntOf = (resource: string | undefined): ResourceCorrection[] =>
    learnt.flatMap((one) =>
      one.resource === resource && one.attribute === undefined ? [one.correction as ResourceCorrection] : [],
    );
  const all = [
    // The client has the statuses, as handlers of the author's expect.
    { ...shared, ...(gone?.includes("empty") && { gone }) },
    ...learntOf(undefined).map((one) => ({ ...one, ...shared })),
    ...kept.flatMap((one) => (one.resource === name && one.correction ? [one.correction] : [])),
    ...learntOf(name),
    (Object.hasOwn(resources, name) && resources[name]) || {},
  ];
  return all.reduce(merged, {});
}
