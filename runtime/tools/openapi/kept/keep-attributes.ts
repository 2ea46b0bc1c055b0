import type { ResourceCorrection } from "../../../rest/corrections.js";
import { namesIn } from "../../../rest/route.js";
import { layOut, squeezed } from "../../code/layout.js";
import { hasReplaceRule, validatorsOf } from "../code/attribute-code.js";
import { ROLES } from "../inference/context.js";
import { type AttributeModel, attributesIn, type ObjectModel } from "../inference/model.js";
import { asciiSnakeCase } from "../inference/names.js";
import { isItem } from "../inference/paths.js";
import { kindsOf } from "./apply-kept.js";
import { operationIn } from "./keep-objects.js";
import type { Kept } from "./kept-file.js";
import type { EarlierAttribute, EarlierObject } from "./read-earlier.js";

type Corrections = NonNullable<ResourceCorrection["attributes"]>;

const keyIn = (route: string | undefined): string | undefined => namesIn(route?.split("?")[0] ?? "").at(-1);

/** What must be kept so that an object has the fields that it had: its envelopes, its key and its parameters. */
export function keepShape({ options, attributes }: EarlierObject, now: ObjectModel, given: ResourceCorrection): Kept[] {
  const kept: Kept[] = [];
  const keep = (correction: ResourceCorrection, offer: string): void =>
    void kept.push({ resource: now.foundAs, correction, offer });
  const apiNames = new Set(now.attributes.flatMap(({ apiName, name }) => [apiName, name]));
  const hasLost = attributes.some(({ apiName, name }) => !apiNames.has(apiName) && !apiNames.has(name));
  for (const role of ["create", "read", "update"] as const) {
    const [before, after] = [operationIn(options, role), now.operations[role]];
    if (!before || !after) continue;
    if (after.job && hasLost) keep({ [role]: { job: null } }, `Its ${role} would now follow a job.`);
    if (before.answer !== after.answer && !(after.job && !hasLost))
      keep(
        { [role]: { answer: before.answer ?? null } },
        `The answer of its ${role} would now be read ${after.answer ? `at ${after.answer}` : "whole"}.`,
      );
    if (before.request !== after.request && before.request !== null && after.request !== null)
      keep(
        before.request === undefined ? { request: null } : { [role]: { request: before.request } },
        `Its ${role} would now be sent ${after.request ? `in ${after.request}` : "in no envelope"}.`,
      );
  }

  const item = operationIn(options, "read") ?? operationIn(options, "delete");
  const key = isItem(now.skeleton) ? attributes.find(({ name }) => name === keyIn(item?.route)) : undefined;
  if (
    key &&
    given.key === undefined &&
    key.apiName !== now.keyField &&
    key.name !== keyIn((now.operations.read ?? now.operations.delete)?.route)
  )
    keep({ key: key.apiName }, `Its key would now be ${now.keyField}.`);

  const inQuery = (route: string | undefined): [string, string][] => [...new URLSearchParams(route?.split("?")[1])];
  const routes = ROLES.map((role) => [operationIn(options, role)?.route, now.operations[role]?.route].map(inQuery));
  const versions = routes.flatMap(([before = [], after = []]) =>
    before.filter(
      ([name, value]) => value.startsWith("{") && after.some(([other, now]) => other === name && !now.startsWith("{")),
    ),
  );
  for (const parameter of new Set(versions.map(([name]) => name)))
    kept.push({ resource: now.foundAs, parameter, offer: `${parameter} would now be a constant, and no attribute.` });

  const [listedBy = [], nowListedBy = []] = options.list ? (routes.at(-1) ?? []) : [];
  const inputs = nowListedBy.filter(
    ([name, value]) => value.startsWith("{") && !listedBy.some(([other]) => other === name),
  );
  const scopes = [...now.scopes, ...inputs.map(([name]) => name)];
  if (scopes.length > 0) keep({ scopes: [] }, `It would now have ${scopes.join(" and ")} on each request.`);
  return kept;
}

/** The attribute that continues an earlier one: that of its field, or for a parameter that of its name. */
function partnerOf(
  earlier: EarlierAttribute,
  now: readonly AttributeModel[],
  others: readonly EarlierAttribute[],
): AttributeModel | undefined {
  const isFree = ({ apiName }: AttributeModel): boolean => !others.some((other) => other.apiName === apiName);
  const asBefore = (name: string): string => name.replace(/_(name|\d+)$/, "");
  return (
    now.find(({ apiName }) => apiName === earlier.apiName) ??
    now.find((one) => one.name === earlier.name && isFree(one)) ??
    now.find((one) => one.isAddress && isFree(one) && asBefore(one.name) === asBefore(earlier.name))
  );
}

/** What must be kept so that attributes have the names that corrections know. `now` has no corrections of attributes. */
export function keepNames(
  earlier: readonly EarlierAttribute[],
  now: readonly AttributeModel[],
  given: Corrections,
  place: { resource: string; field: string[]; prefix: string },
): Kept[] {
  const { resource, field, prefix } = place;
  const own = Object.entries(given).flatMap(([path, correction]) =>
    path.startsWith(prefix) && !path.slice(prefix.length).includes(".")
      ? [[path.slice(prefix.length), correction] as const]
      : [],
  );
  const entry = (attribute: AttributeModel, name: string): Kept[] =>
    attribute.name === name
      ? []
      : [
          {
            resource,
            field: [...field, attribute.apiName],
            keep: { name },
            offer: `${prefix}${name} would now be called ${attribute.name}.`,
          },
        ];
  const free = new Set(now);
  const kept = earlier.flatMap((before) => {
    const after = partnerOf(before, [...free], earlier);
    if (!after) return [];
    free.delete(after);
    const [name = before.name] = own.find(([, correction]) => correction.name === before.name) ?? [];
    const inner = { resource, field: [...field, after.apiName], prefix: `${prefix}${name}.` };
    return [...entry(after, name), ...keepNames(before.inside, attributesIn(after.type), given, inner)];
  });
  // No file tells of what corrections leave out.
  for (const [name] of own.filter(([, { omit }]) => omit)) {
    const isSpelt = ({ apiName }: AttributeModel): boolean =>
      [name, name.replace(/_\d+$/, "")].includes(asciiSnakeCase(apiName) || "field");
    const after = [...free].find((one) => one.name === name) ?? [...free].find(isSpelt);
    if (after && free.delete(after)) kept.push(...entry(after, name));
  }
  return kept;
}

/** What must be kept so that attributes take and give what they did. They have their earlier names by now. */
export function keepDeclarations(
  earlier: readonly EarlierAttribute[],
  now: readonly AttributeModel[],
  place: { resource: string; field: string[]; prefix: string },
): Kept[] {
  const { resource, prefix } = place;
  // Such as a field that all children of a discriminator's parent need.
  const demanded = now.filter(
    ({ name, mode, isAddress, correction }) =>
      mode === "required" &&
      !isAddress &&
      !correction &&
      earlier.length > 0 &&
      !earlier.some((one) => one.name === name),
  );
  const eased = demanded.map(
    ({ name, apiName }): Kept => ({
      resource,
      field: [...place.field, apiName],
      keep: { mode: "optional" },
      offer: `${prefix}${name} is new, and would be required.`,
    }),
  );
  const changed = earlier.flatMap((before) => {
    const after = now.find(({ name }) => name === before.name);
    if (!after) return [];
    const [field, given, kinds] = [[...place.field, after.apiName], after.correction?.given ?? {}, kindsOf(after.type)];
    const rules = validatorsOf(after, now).map((rule) => squeezed(layOut("", rule, "")));
    const added = given.validators
      ? []
      : rules.filter(
          (rule) => !before.validators.includes(rule) && !(before.kinds[0] === "set" && rule === "v.unique()"),
        );
    const hasOtherDefault =
      given.default === undefined && JSON.stringify(before.default) !== JSON.stringify(after.default);
    const changes: [isChanged: boolean, keep: NonNullable<Kept["keep"]>, now: string][] = [
      [before.kinds.join() !== kinds.join(), { type: before.kinds }, `be a ${kinds.join(" of ")}`],
      [before.mode !== after.mode, { mode: before.mode }, `be ${after.mode}`],
      [
        before.sensitive !== (after.sensitive === true),
        { sensitive: before.sensitive },
        before.sensitive ? "not be sensitive" : "be sensitive",
      ],
      [
        !given.plan && before.replace !== hasReplaceRule(after),
        { replace: before.replace },
        before.replace ? "be updated in place" : "replace the object",
      ],
      [
        hasOtherDefault,
        { default: before.default ?? null },
        after.default === undefined ? "have no default" : "have the described default",
      ],
      [
        added.length > 0,
        { without: added },
        `be checked by ${added.map((rule) => rule.replace(/\(.*/s, "")).join(", ")}`,
      ],
    ];
    const some = changes.filter(([isChanged]) => isChanged);
    const offer = `${prefix}${before.name} would now ${some.map(([, , words]) => words).join(", and ")}.`;
    return [
      ...(some.length > 0
        ? [{ resource, field, keep: Object.assign({}, ...some.map(([, keep]) => keep)), offer }]
        : []),
      ...keepDeclarations(before.inside, attributesIn(after.type), {
        resource,
        field,
        prefix: `${prefix}${before.name}.`,
      }),
    ];
  });
  return [...changed, ...eased];
}
