// Format 1 has only the sentence of each rule. These patterns are those of tfsmith 0.1.0's wording, and never change.
import { boundLimit, type Limit, type Measure } from "../../validators/limit.js";
import { mapRow } from "../../values/value.js";
import type { SavedBody, SavedFunction, SavedMember, SavedParameter, SavedRule, SavedSchema } from "./saved-schema.js";

const NUMBER = String.raw`(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)`;
const RANGE = new RegExp(
  `^(?:be|have) (at least |at most |greater than |less than |exactly |between |)${NUMBER}(?: (?:and|to) ${NUMBER})?(?: (character|byte|element)s?)?$`,
);
const CHOICE = /^(not )?be (?:one of )?`([^`]*(?:`, `[^`]*)*)`$/;
const EACH = "each element: ";

/** The limits that a sentence states; undefined if it is not one of the sentences for bounds and choices. */
function limitsIn(sentence: string): Limit[] | undefined {
  const [, scope = "", demand = ""] = /^((?:each element: )*)must (.*)\.$/i.exec(sentence) ?? [];
  const depth = scope.length / EACH.length;
  const [, not, listed] = CHOICE.exec(demand) ?? [];
  if (listed !== undefined) return [{ depth, allowed: !not, values: listed.split("`, `") }];
  const [, words = "", first, second = first, unit] = RANGE.exec(demand) ?? [];
  if (first === undefined || second === undefined) return undefined;
  const measure = (unit ? `${unit}s` : "value") as Measure;
  const exclusive = words.includes("than");
  return [
    ...(/most|less/.test(words) ? [] : [boundLimit("min", measure, first, exclusive)]),
    ...(/least|greater/.test(words) ? [] : [boundLimit("max", measure, second, exclusive)]),
  ].map((limit) => ({ ...limit, depth }));
}

function withLimits<T extends { rules?: SavedRule[] | undefined }>(holder: T): T {
  const rules = holder.rules?.map((rule) => ({
    ...rule,
    limits: limitsIn(rule.text),
    onlyWarns: rule.text.endsWith("This is only a warning."),
  }));
  return { ...holder, rules };
}

function member(old: SavedMember): SavedMember {
  // Only a renamed attribute was saved as both. It is the default that holds.
  const plain = withLimits(old.computed && old.default ? { ...old, computed: false } : old);
  return "members" in plain ? { ...plain, members: mapRow(plain.members, member) } : plain;
}

const body = <T extends SavedBody>(old: T): T => ({ ...withLimits(old), members: mapRow(old.members, member) });

const parameter = (old: SavedParameter): SavedParameter => withLimits(old);

const providerFunction = (old: SavedFunction): SavedFunction => ({
  ...old,
  parameters: old.parameters.map(parameter),
  variadic: old.variadic && parameter(old.variadic),
});

/** A schema of format 1, with the limits that its rules' sentences state. */
export function fromFormat1(old: SavedSchema): SavedSchema {
  return {
    ...old,
    provider: body(old.provider),
    providerMeta: old.providerMeta && body(old.providerMeta),
    functions: mapRow(old.functions, providerFunction),
    resources: mapRow(old.resources, body),
    dataSources: mapRow(old.dataSources, body),
    ephemeralResources: mapRow(old.ephemeralResources, body),
    listResources: mapRow(old.listResources, body),
    actions: mapRow(old.actions, body),
  };
}
