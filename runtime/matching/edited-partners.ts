import type { Field } from "../schema/schema.js";
import { type Group, Leftovers } from "./leftovers.js";
import { findIgnored } from "./object-index.js";
import { partnersOf, UNDECIDED } from "./partners.js";
import { editsInPlace, type Sides } from "./sides.js";
import { rolesOf } from "./watched.js";

/** Which element is which, for replacement. One that is `NEW` and in no ambiguity is new. */
export interface EditedPartners {
  readonly partners: readonly number[];
  /** Elements of which nothing says which is which: any wanted one may continue any held one. */
  readonly ambiguities: readonly Group[];
}

/**
 * Finds partners for edited elements too, by the table in docs/plan-rules.md. These are likely and not sure, so they
 * decide on replacement, but never carry a computed value over.
 */
export function editedPartners(sides: Sides): EditedPartners {
  const sure = partnersOf(sides);
  const leftovers = new Leftovers(sides, sure);
  if (sides.nest.key.length > 0) findUnknownKeys(leftovers, sure);
  else findByLikeness(sides, leftovers, sure);
  return { partners: leftovers.partners, ambiguities: leftovers.ambiguities };
}

/** A key leaves no doubt, unless it is unknown. It may then be that of any element that the others leave. */
function findUnknownKeys(leftovers: Leftovers, sure: readonly number[]): void {
  const undecided = [...sure.keys()].filter((at) => sure[at] === UNDECIDED);
  leftovers.noteAmbiguity({ wanted: undecided, held: leftovers.rest().held });
}

const isOneOnEachSide = ({ wanted, held }: Group): boolean => wanted.length === 1 && held.length === 1;
const isBalanced = ({ wanted, held }: Group): boolean => wanted.length === held.length;
const isAnyGroup = (): boolean => true;

function findByLikeness(sides: Sides, leftovers: Leftovers, sure: readonly number[]): void {
  const { watched, fixed, naming, steady } = rolesOf(sides.nest.fields);
  const isKnownIn = (fields: readonly Field[], at: number): boolean =>
    findIgnored(fields, sides.wanted[at] ?? null, sides.comparison, []);

  // The same position of a list, with the same name there.
  const isEditedInPlace = editsInPlace(sides, sure);
  const taken = new Set(sure);
  for (const at of leftovers.rest().wanted)
    if (!taken.has(at) && isEditedInPlace?.(at) && isKnownIn(naming, at)) leftovers.partners[at] = at;

  // At apply, an element whose name is unknown now may turn out to be any of those that the others leave.
  const nameless = leftovers.rest().wanted.filter((at) => !isKnownIn(naming, at));
  leftovers.setAside({ wanted: nameless, held: [] });

  // With an unknown among the steady fields, pairs that rest on them could come out otherwise at apply.
  const areSteadyKnown = leftovers.rest().wanted.every((at) => isKnownIn(steady, at));
  const steadyBesideNames = steady.filter((field) => !naming.includes(field));
  /** Pairs the elements that agree in `names` and in more, by the closest likeness first. */
  const pairAmongNamesakes = (names: readonly Field[]): void => {
    const withNames = (fields: readonly Field[]): Field[] => [...new Set([...names, ...fields])];
    // All is the same but what a condition watches, which is expected to change.
    if (areSteadyKnown && steadyBesideNames.length > 0)
      leftovers.pairGroups(withNames(steadyBesideNames), isOneOnEachSide);
    // Nothing that could replace differs, so it does not matter which is which.
    if (areSteadyKnown) leftovers.pairEquivalent(withNames(watched));
    if (fixed.length > 0) leftovers.pairGroups(withNames(fixed), isBalanced);
    if (names.length > 0) leftovers.pairGroups(names, isBalanced);
  };
  if (naming.length > 0) pairAmongNamesakes(naming);
  // What is left may have been renamed.
  pairAmongNamesakes([]);
  // Groups that have gained or lost an element come last, since any of theirs could have belonged elsewhere.
  for (const fields of [[...naming, ...fixed], naming, fixed])
    if (fields.length > 0) leftovers.pairGroups(fields, isAnyGroup);

  // A position is a last resort, and none at all while a nameless element may claim it.
  const { wanted, held } = leftovers.rest();
  leftovers.noteAmbiguity(
    nameless.length > 0 ? { wanted: [...wanted, ...nameless], held } : leftovers.pairByPosition({ wanted, held }),
  );
}
