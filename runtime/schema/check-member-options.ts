import { checkOptions } from "../diagnostics/definition-error.js";
import { DEPRECATABLE_OPTIONS } from "../diagnostics/documented.js";
import { zeroOf } from "../values/equivalence/leniency.js";
import { didYouMean } from "../values/nearest-name.js";
import { someNode } from "../values/types/type-node.js";
import { placeOf, type SchemaUse, SNAKE_CASE, type Where } from "./check-context.js";
import { needsPlacement } from "./check-placements.js";
import type { BodyDeclaration, MemberDeclaration, MemberOptions } from "./declaration.js";
import { membersOf } from "./declaration.js";
import { isProviderDefault } from "./from-provider.js";

// By mode, then by nesting. Joining these into one key would cost more than all else that is done for an attribute.
const allowed = new WeakMap<SchemaUse, Record<string, Record<string, ReadonlySet<string>>>>();

function allowedOptions({ mode, type }: MemberDeclaration, use: SchemaUse): ReadonlySet<string> {
  const nesting = type.kind === "nested" ? type.nesting : "";
  const byMode = allowed.get(use) ?? {};
  let names = byMode[mode]?.[nesting];
  if (!names) {
    const plain = mode === "required" || mode === "optional";
    const conditional: [string, boolean][] = [
      ["plan", use.managed],
      ["validators", mode !== "computed"],
      ["default", mode === "optional"],
      ["writeOnly", plain && (use.managed || use.writeOnly === true)],
      ["echoed", mode !== "block" && use.computed],
      ["masked", mode !== "block" && use.computed],
      ["returned", mode !== "block" && use.computed],
      ["equivalent", (nesting === "" || nesting === "list") && use.computed],
      ["absent", mode === "optional" && nesting === "" && use.computed],
      ["ignoreAdded", nesting !== "single" && use.managed],
      ["renamedFrom", mode !== "block"],
      ["allowUnknown", plain && use.settings === true],
      ["computed", mode === "block" && use.managed],
      ["required", mode === "block" && nesting === "single"],
      ["minItems", mode === "block" && nesting !== "single"],
      ["maxItems", mode === "block" && nesting !== "single"],
      ["key", mode === "block" && (nesting === "list" || nesting === "set")],
    ];
    names = new Set([
      ...DEPRECATABLE_OPTIONS,
      "sensitive",
      ...conditional.filter(([, on]) => on).map(([name]) => name),
    ]);
    allowed.set(use, { ...byMode, [mode]: { ...byMode[mode], [nesting]: names } });
  }
  return names;
}

/** Reports the options of an attribute or a block that have no effect, or that do not go together. */
export function checkMemberOptions(
  name: string,
  member: MemberDeclaration,
  computed: boolean,
  body: BodyDeclaration,
  where: Where,
): void {
  const { options } = member;
  const place = placeOf(name, where);
  const problem = (text: string): void => where.report(place, text);
  checkOptions(place, options, allowedOptions(member, where.use), where.report);
  where.findings.placed ||= needsPlacement(member);
  if (options.plan && where.inUnplanned)
    problem(
      "has a plan, but is inside a computed collection, which is planned as a whole. Give that useState() or derivedFrom().",
    );
  if (options.echoed && !options.sensitive) problem("is echoed but not sensitive. Remove echoed, or add sensitive.");
  checkReadingOptions(member, problem);
  if (options.equivalent !== undefined && typeof options.equivalent !== "function")
    problem("has an equivalent that is not a function.");
  checkAnswerOptions(member, problem);
  if (options.renamedFrom !== undefined) checkOldName(name, member, body, where, problem);
  if (options.computed && (options.minItems || options.required))
    problem("is computed, so users need not write it. Remove minItems and required.");
  if (where.use.settings && isProviderDefault(options.default))
    problem("takes its default from the provider, but is one of its settings.");
  const { minItems = 0, maxItems = Number.MAX_SAFE_INTEGER } = options;
  if (!Number.isInteger(minItems) || !Number.isInteger(maxItems) || minItems < 0 || maxItems < Math.max(minItems, 1)) {
    problem(
      "has item counts that no number of blocks fits. Use whole numbers with 0 <= minItems <= maxItems, and maxItems >= 1.",
    );
  }
  if (
    options.plan !== undefined &&
    !(
      Array.isArray(options.plan) &&
      options.plan.every((step) => typeof step === "function" && step.description !== undefined)
    )
  ) {
    where.findings.broken = true;
    problem(
      "has a plan that is not an array of modifiers. Write plan: [useState()] or the like, with the parentheses.",
    );
  } else
    for (const { needsComputed } of options.plan ?? [])
      if (needsComputed && !computed)
        problem(`uses ${needsComputed}, but is not computed. Remove it, or use attr.optionalComputed.`);
  if (options.writeOnly) checkWriteOnly(options, body, where, problem);
}

function checkReadingOptions({ type, options }: MemberDeclaration, problem: (text: string) => void): void {
  const { masked, returned, sensitive, echoed, writeOnly } = options;
  if (masked === undefined && returned === undefined) return;
  for (const [name, value] of Object.entries({ masked, returned }))
    if (value !== undefined && typeof value !== "boolean") problem(`has a ${name} that is not true or false.`);
  const holdsSecret = sensitive || (type.kind !== "nested" && someNode(type, (part) => part.sensitive === true));
  if (masked !== undefined && !holdsSecret)
    problem("has masked, but is not sensitive. Remove masked, or add sensitive.");
  if (returned === false && echoed) problem("is echoed, but has returned: false. Remove one of them.");
  if (returned === true && sensitive && !echoed)
    problem("is a secret with returned: true. Write echoed: true instead.");
  if (writeOnly) problem("is write-only, so it is never read. Remove masked and returned.");
}

function checkAnswerOptions({ type, options }: MemberDeclaration, problem: (text: string) => void): void {
  const { absent, ignoreAdded, equivalent } = options;
  const kind = type.kind === "nested" ? type.nesting : type.kind;
  if (type.kind === "nested" && equivalent && !equivalent.unordered)
    problem("has an equivalent that is not equivalence.unordered. Put it on the attributes inside.");
  if (absent !== undefined) {
    if (absent !== "zero" && absent !== "default") problem('has an absent that is not "zero" or "default".');
    else if (options.default === undefined)
      problem("has absent, but no default. Remove it: a zero that is left out is understood.");
    else if (absent === "zero" && (type.kind === "nested" || zeroOf(type) === undefined))
      problem('has absent: "zero", but its type has no zero.');
  }
  if (ignoreAdded !== undefined && typeof ignoreAdded !== "boolean" && typeof ignoreAdded !== "function")
    problem("has an ignoreAdded that is neither a boolean nor a function.");
  else if (ignoreAdded && kind !== "map" && kind !== "set" && !(kind === "list" && equivalent?.unordered))
    problem("has ignoreAdded, but is not a map, a set or an unordered list.");
}

function checkOldName(
  name: string,
  { type, options }: MemberDeclaration,
  body: BodyDeclaration,
  where: Where,
  problem: (text: string) => void,
): void {
  const old = options.renamedFrom;
  const taken = membersOf(body).some(
    ([other, member]) => other === old || (other !== name && member?.options?.renamedFrom === old),
  );
  if (typeof old !== "string" || !SNAKE_CASE.test(old) || (where.prefix === "" && where.use.reserved.includes(old)))
    problem("was renamed from a name that no attribute can have.");
  else if (taken)
    problem(`was renamed from "${old}", which is still in use. Remove the old attribute: it is added for you.`);
  else if (!options.writeOnly && type.kind === "nested" && holdsWriteOnly(type.body))
    problem("was renamed, but holds a write-only attribute, which Terraform refuses under two names.");
}

const holdsWriteOnly = (body: BodyDeclaration): boolean =>
  membersOf(body).some(
    ([, member]) => member?.options?.writeOnly || (member?.type?.kind === "nested" && holdsWriteOnly(member.type.body)),
  );

function checkWriteOnly(
  options: MemberOptions,
  body: BodyDeclaration,
  where: Where,
  problem: (text: string) => void,
): void {
  if (where.inSet || where.inComputed)
    problem("is write-only inside a set or a computed or defaulted attribute, which Terraform refuses. Move it out.");
  if (options.default !== undefined || options.plan || options.equivalent || options.echoed) {
    problem(
      "is write-only, so it is never planned or stored. Remove default, plan, equivalent and echoed; put requiresReplace() on its trigger.",
    );
  }
  if (typeof options.writeOnly !== "object") return;
  const { trigger } = options.writeOnly;
  const sibling = Object.hasOwn(body.attributes ?? {}, trigger) ? body.attributes?.[trigger] : undefined;
  if (!where.use.managed) problem("has a trigger, but is never updated. Write writeOnly: true.");
  else if (!sibling)
    problem(
      `has the trigger "${trigger}", which is not a sibling attribute.${didYouMean(String(trigger), Object.keys(body.attributes ?? {}))}`,
    );
  else if (sibling.options?.writeOnly || (sibling.mode !== "required" && sibling.mode !== "optional")) {
    problem(`has the trigger "${trigger}", which must be a required or optional attribute that is stored.`);
  }
}
