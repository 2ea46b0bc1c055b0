import type { Field } from "../schema/schema.js";
import { type Group, Leftovers } from "./leftovers.js";
import { findIgnored } from "./object-index.js";
import { isEditedInPlace, partnersOf, type Sides, UNDECIDED } from "./partners.js";
import { rolesOf } from "./watched.js";

/** Which element is which, for replacement. One that is `NEW` and in no ambiguity is new. */
export interface EditedPartners {
  readonly partners: readonly number[];
  /** Elements of which nothing says which is which: any wanted one may continue any held one. */
  readonly ambiguities: readonly Group[];
}

/**
 * Finds partners for edited elements too, by the table in docs/planning.md. These are likely and not sure, so they
 * decide on replacement, but never carry a computed value over.
 */
export function editedPartners(sides: Sides): EditedPartners {
  const { nest, wanted, comparison } = sides;
  const sure = partnersOf(sides);
  const left = new Leftovers(sides, sure);
  if (nest.key.length > 0) {
    const undecided = [...sure.keys()].filter((at) => sure[at] === UNDECIDED);
    const { held } = left.rest();
    const ambiguous = undecided.length > 0 && held.length > 0;
    return { partners: left.partners, ambiguities: ambiguous ? [{ wanted: undecided, held }] : [] };
  }

  const { watched, fixed, naming, steady } = rolesOf(nest.fields);
  const knownIn =
    (fields: readonly Field[]) =>
    (at: number): boolean =>
      findIgnored(fields, wanted[at] ?? null, comparison, []);
  const [isNamed, isSteady] = [knownIn(naming), knownIn(steady)];
  const ambiguities: Group[] = [];
  const inPlace = isEditedInPlace(sides, sure);
  const taken = new Set(sure);
  for (const at of inPlace ? left.rest().wanted : [])
    if (!taken.has(at) && isNamed(at) && inPlace?.(at)) left.partners[at] = at;

  // At apply, an element whose name is unknown now may turn out to be any of those that the others leave.
  const nameless = left.rest().wanted.filter((at) => !isNamed(at));
  left.setAside({ wanted: nameless, held: [] });
  const unknown = !left.rest().wanted.every(isSteady);
  const settle = (fields: readonly Field[], accepts: (group: Group) => boolean): void => {
    for (const group of left.groups(fields).filter(accepts)) {
      const rest = left.pairByPosition(group);
      if (rest.wanted.length === 0 || rest.held.length === 0) continue;
      left.setAside(rest);
      ambiguities.push(rest);
    }
  };
  const balanced = (group: Group): boolean => group.wanted.length === group.held.length;
  const single = (group: Group): boolean => balanced(group) && group.held.length === 1;
  for (const names of naming.length > 0 ? [naming, []] : [[]]) {
    const withNames = (fields: readonly Field[]): Field[] => [...new Set([...names, ...fields])];
    if (!unknown) {
      const others = steady.filter((field) => !naming.includes(field));
      if (others.length > 0) settle(withNames(others), single);
      left.pairEquivalent(withNames(watched));
    }
    if (fixed.length > 0) settle(withNames(fixed), balanced);
    if (names.length > 0) settle(names, balanced);
  }
  for (const fields of [[...naming, ...fixed], naming, fixed]) if (fields.length > 0) settle(fields, () => true);

  const rest = left.rest();
  const last = nameless.length > 0 ? { ...rest, wanted: [...rest.wanted, ...nameless] } : left.pairByPosition(rest);
  if (last.wanted.length > 0 && last.held.length > 0) ambiguities.push(last);
  return { partners: left.partners, ambiguities };
}
