import { compareDefaults } from "./compare-defaults.js";
import { compareRules, withChoices } from "./compare-rules.js";
import { compareTypes } from "./compare-types.js";
import type { Place } from "./place.js";
import type { SavedFunction, SavedParameter } from "./saved-schema.js";

type Signature = Pick<SavedFunction, "parameters" | "variadic">;

const least = ({ parameters }: Signature): number => parameters.filter((parameter) => !parameter.default).length;
const most = ({ parameters, variadic }: Signature): number => (variadic ? Number.POSITIVE_INFINITY : parameters.length);
const counted = (count: number): string => `${count} argument${count === 1 ? "" : "s"}`;

// Null stands for the default where there is one.
const takesNull = (parameter: SavedParameter): boolean =>
  parameter.allowNull === true || parameter.default !== undefined;

function compareParameters(place: Place, old: SavedParameter, next: SavedParameter): void {
  compareTypes(place, old.type, next.type, { written: true, read: false, produced: false });
  if (takesNull(old) && !takesNull(next)) place.breaks("no longer takes null");
  else if (old.default && next.default) compareDefaults(place, old.default, next.default);
  if (takesNull(old) && takesNull(next) && Boolean(old.allowNull) !== Boolean(next.allowNull)) {
    const { value, hidden } = (old.allowNull ? next.default : old.default) ?? {};
    if (value ?? hidden) place.breaks(`${old.allowNull ? "now" : "no longer"} takes null to mean its default`);
  }
  if (place.detailed && old.allowUnknown && !next.allowUnknown)
    place.note("no longer takes unknown values, so the result may be known only after apply");
  compareRules(place, old.rules, next.rules);
}

/** Reports the calls that no longer work, or no longer mean the same. Arguments go by position, so names are free. */
export function compareFunctions(place: Place, oldFunction: SavedFunction, nextFunction: SavedFunction): void {
  const signature = (saved: SavedFunction): Signature => (place.detailed ? saved : (saved.served ?? saved));
  const [old, next] = [signature(oldFunction), signature(nextFunction)];
  if (least(next) > least(old)) place.breaks(`now needs ${counted(least(next))} instead of ${least(old)}`);
  if (most(next) < most(old)) place.breaks(`now takes at most ${counted(most(next))}`);
  for (let index = 0; index <= Math.max(old.parameters.length, next.parameters.length); index++) {
    const before = old.parameters[index] ?? old.variadic;
    const after = next.parameters[index] ?? next.variadic;
    if (!before || !after) break;
    const argument = place.part(`argument ${index + 1}${before.name && ` (${before.name})`}`);
    const moved = next.parameters.findIndex(({ name }) => name === before.name);
    const isOwnName = old.parameters.filter(({ name }) => name === before.name).length === 1;
    if (before.name !== after.name && isOwnName && before !== old.variadic && moved >= 0)
      argument.breaks(`is now argument ${moved + 1}`);
    else compareParameters(argument, withChoices(before), after);
  }
  const use = { written: false, read: true, produced: true };
  compareTypes(place.part("result"), oldFunction.returns, nextFunction.returns, use);
}
