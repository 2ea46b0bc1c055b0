import { spelt } from "../../../rest/naming.js";
import type { FieldOptions, Naming, RestOptions } from "../../../rest/options.js";
import { attributesIn, namesIn } from "../../../rest/route.js";
import { type Code, literal, object } from "../../code/syntax.js";
import { ROLES } from "../inference/context.js";
import { type AttributeModel, type ObjectModel, withPaths } from "../inference/model.js";
import { hasReplaceRule } from "./attribute-code.js";

const NAMINGS = [undefined, "camelCase", "PascalCase", "kebab-case"] as const;

/** The option `sent`, unless `restApi` would assume the same. */
function sentOption(path: string, attribute: AttributeModel, { operations, group }: ObjectModel): FieldOptions["sent"] {
  if (group.member) return undefined;
  const { sent, mode, correction } = attribute;
  const replaces = correction?.given.plan ? undefined : hasReplaceRule(attribute);
  const isAssumed = (["create", "update"] as const).every((write) => {
    const operation = operations[write];
    if (!operation) return true;
    const routed = [
      ...namesIn(operation.route),
      ...Object.values({ ...operation.query, ...operation.headers }).flatMap(attributesIn),
    ];
    const isSent = mode !== "computed" && !routed.includes(path) && !(write === "update" && replaces);
    return sent[write] === isSent && replaces !== undefined;
  });
  if (isAssumed) return undefined;
  return sent.create ? (sent.update ? "always" : "create") : sent.update ? "update" : "never";
}

function fieldOptions(path: string, attribute: AttributeModel, model: ObjectModel, naming: Naming | undefined): object {
  const { name, apiName, type, updatedAs, readAs, returned, cleared, gone, outside, style, correction } = attribute;
  const isParameter = model.parents.has(path) && name === apiName && !attribute.sent.create;
  const { route = "PUT", cleared: usual } = model.operations.update ?? {};
  // A PUT clears by leaving out. What was seen of an update goes before what its description suggests.
  const isMoot = cleared === "empty" && !correction?.given.cleared && (route.startsWith("PUT") || usual !== undefined);
  return {
    name: spelt(name, naming) === apiName || isParameter ? undefined : apiName,
    updatedAs,
    readAs,
    sent: sentOption(path, attribute, model),
    returned: returned === false ? false : undefined,
    cleared: isMoot ? undefined : cleared,
    gone: gone?.length ? gone : undefined,
    json: type.kind === "json" || undefined,
    outside,
    style,
  };
}

/** The options of `restApi`. */
export function apiOptions(model: ObjectModel): RestOptions {
  const all = withPaths(model.attributes);
  const misses = NAMINGS.map(
    (naming) =>
      all.filter(([path, { name, apiName }]) => !model.parents.has(path) && spelt(name, naming) !== apiName).length,
  );
  const naming = NAMINGS[misses.indexOf(Math.min(...misses))];
  const fields = all
    .map(([path, attribute]) => [path, fieldOptions(path, attribute, model, naming)] as const)
    .filter(([, given]) => Object.values(given).some((value) => value !== undefined));
  const operations = ROLES.map((role) => {
    const operation = role === "create" && model.habits.singleton ? undefined : model.operations[role];
    return [role, operation && Object.keys(operation).length === 1 ? operation.route : operation];
  });
  const options = {
    ...Object.fromEntries(operations),
    ...model.habits,
    naming,
    fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
  };
  // This drops what is undefined.
  return JSON.parse(JSON.stringify(options));
}

/** The same as code. */
export function apiCode(model: ObjectModel): Code {
  const { fields, ...rest } = apiOptions(model);
  const entries = (record: object): (readonly [string, Code])[] =>
    Object.entries(record).map(([name, part]) => [name, literal(part)]);
  return object(
    [...entries(rest), ["fields", fields && object(entries(fields), Object.keys(fields).length > 1)]],
    true,
  );
}
