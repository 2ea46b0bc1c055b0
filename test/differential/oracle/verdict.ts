// What the plan must do, derived from the edit alone. Nothing here knows how the engine pairs elements.

/** The element as a configuration has it. */
export const visible = ({ named, tier, size }, element) => ({
  ...(named && { name: element.name }),
  ...(tier && { tier: element.tier }),
  ...(size && { size: element.size }),
  note: element.note,
});

const texts = (shape, elements) => elements.map((element) => JSON.stringify(visible(shape, element)));
const same = (a, b) => a.join() === b.join();

/** Whether Terraform can hold the elements: a set's are distinct. */
export const isValid = (shape, elements) =>
  shape.nesting === "list" || new Set(texts(shape, elements)).size === elements.length;

/** Whether the object must be replaced if each element continues the one that `partner` gives. */
function replaces({ tier, size }, before, after, partner) {
  const kept = after.map(partner);
  if (before.some((element) => !kept.includes(element))) return true;
  return after.some((element, at) =>
    kept[at] ? (tier && element.tier !== kept[at].tier) || (size && element.size < kept[at].size) : tier,
  );
}

const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

/** Whether the two configurations alone show which element is which. */
export function isEvident(shape, before, after) {
  const earlier = (element) => before.find(({ who }) => who === element.who);
  const renamed = after.filter((element) => earlier(element) && earlier(element).name !== element.name).length;
  const [added, kept] = [after.filter((element) => !earlier(element)), after.filter(earlier)];
  const stayed = same(
    before.map(({ who }) => who),
    after.map(({ who }) => who),
  );
  if (shape.keyed) return true;
  // A name that comes as another goes may be a renaming, or not.
  if (shape.named) return renamed === 0 ? added.length === 0 || kept.length === before.length : stayed && renamed === 1;
  // With no names, only its position tells an element, unless the edit could as well be a reordering.
  return shape.nesting === "list" && stayed && !same(texts(shape, before).sort(), texts(shape, after).sort());
}

/** The actions that a correct plan may have. Where the edit is not evident, that is whatever some reading of it gives. */
export function allowedActions(shape, before, after): string[] {
  const [was, is] = [before, after].map((side) =>
    shape.nesting === "set" ? texts(shape, side).sort() : texts(shape, side),
  );
  if (same(was, is)) return ["no-op"];
  const action = (partner) => (replaces(shape, before, after, partner) ? "replace" : "update");
  // To change a key is to remove one element and add another.
  if (isEvident(shape, before, after))
    return [
      action((element) =>
        before.find(({ who, name }) => who === element.who && (!shape.keyed || name === element.name)),
      ),
    ];
  const padded = [...before, ...Array(Math.max(after.length - before.length, 0))];
  return [...new Set(orders(padded).map((order) => action((_, at) => order[at])))];
}
