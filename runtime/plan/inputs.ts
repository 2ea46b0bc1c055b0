import { AS_PLANNED } from "../matching/comparison.js";
import { fieldEquivalent } from "../matching/equivalent.js";
import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import { EVERY, type PathExpression, parsePathExpression, type Selector } from "../values/paths/path-expression.js";
import { Site } from "../values/paths/site.js";
import { isWhollyKnown, type Value } from "../values/value.js";
import { liveElements, PENDING, type PlanObject, type Slot, slotValue } from "./tree.js";

/** Answers whether the values that `derivedFrom` names have changed. One instance serves one look at the plan. */
export class Inputs {
  private readonly answers = new Map<PlanObject, Map<string, boolean>>();
  private readonly expressions = new Map<string, PathExpression>();
  private readonly final: boolean;

  /** Until the plan is `final`, a pending value counts as unchanged, since a later modifier may yet keep it. */
  constructor(final: boolean) {
    this.final = final;
  }

  /** Whether the value at the path, seen from the slot, differs from its prior one or is unknown. */
  changed(slot: Slot, path: string): boolean {
    const expression = this.expressions.get(path) ?? (parsePathExpression(path) as PathExpression);
    this.expressions.set(path, expression);
    let object = slot.holder;
    for (let up = expression.up; up > 0 && object.parent; up--) object = object.parent.holder;
    // Many elements may ask about one large value further up.
    const answers = this.answers.get(object) ?? new Map<string, boolean>();
    this.answers.set(object, answers);
    const answer = answers.get(path) ?? this.objectChanged(object, expression.selectors);
    answers.set(path, answer);
    return answer;
  }

  private objectChanged(object: PlanObject, selectors: readonly Selector[]): boolean {
    const [name, ...rest] = selectors;
    const slots = name === undefined ? object.slots : object.slots.filter((slot) => slot.field.name === name);
    return object.prior === null || slots.some((slot) => this.slotChanged(slot, rest, name === undefined));
  }

  private slotChanged(slot: Slot, selectors: readonly Selector[], inPassing: boolean): boolean {
    const { field, prior } = slot;
    const elements = liveElements(slot);
    const value = slotValue(slot, (plain) =>
      plain.value === PENDING && !this.final && plain.holder.prior ? plain.prior : plain.value,
    );
    // Naming a whole object or collection means what is configured in it, not what the provider will report on it.
    if (selectors.length === 0 && !isWhollyKnown(slot.config)) return true;
    if (selectors.length === 0)
      return !(inPassing && AS_PLANNED.ignores(field, value)) && !fieldEquivalent(field, value, prior, AS_PLANNED);
    const [first, ...rest] = selectors;
    if (elements && field.nest?.nesting === "single")
      return elements.some((element) => this.objectChanged(element, selectors));
    if (first === EVERY && rest.length === 0) return this.slotChanged(slot, rest, false);
    const select = (whole: Value): Site[] => Site.root(field.type, whole).follow(selectors);
    return !sameSelection(select(value), select(prior), field.nest?.nesting === "set" || field.type.kind === "set");
  }
}

function sameSelection(planned: readonly Site[], prior: readonly Site[], unordered: boolean): boolean {
  const values = (sites: readonly Site[]): Value[] => sites.map((site) => site.value);
  const element = planned[0]?.type;
  if (planned.length !== prior.length || !isWhollyKnown(values(planned))) return false;
  return !element || equivalentValues({ kind: unordered ? "set" : "list", element }, values(planned), values(prior));
}
