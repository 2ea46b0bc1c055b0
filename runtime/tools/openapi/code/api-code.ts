import { spelt } from "../../../rest/naming.js";
import type { FieldOptions, Naming } from "../../../rest/options.js";
import { namesIn } from "../../../rest/route.js";
import { type Code, literal, maybe, object } from "../../code/syntax.js";
import { ROLES } from "../inference/context.js";
import { type AttributeModel, attributesIn, type ObjectModel } from "../inference/model.js";
import { hasReplaceRule } from "./attribute-code.js";

const NAMINGS = [undefined, "camelCase", "PascalCase", "kebab-case"] as const;

function withPaths(attributes: readonly AttributeModel[], prefix = ""): [string, AttributeModel][] {
  return attributes.flatMap((attribute): [string, AttributeModel][] => [
    [prefix + attribute.name, attribute],
    ...withPaths(attributesIn(attribute.type), `${prefix}${attribute.name}.`),
  ]);
}

/** The option `sent`, unless `restApi` would assume the same. */
function sentOption(path: string, attribute: AttributeModel, { operations }: ObjectModel): FieldOptions["sent"] {
  const { sent, mode, correction } = attribute;
  const replaces = correction?.given.plan ? undefined : hasReplaceRule(attribute);
  const isAssumed = (["create", "update"] as const).every((write) => {
    const operation = operations[write];
    if (!operation) return true;
    const isSent = mode !== "computed" && !namesIn(operation.route).includes(path) && !(write === "update" && replaces);
    return sent[write] === isSent && replaces !== undefined;
  });
  if (isAssumed) return undefined;
  return sent.create ? (sent.update ? "always" : "create") : sent.update ? "update" : "never";
}

function fieldOptions(path: string, attribute: AttributeModel, model: ObjectModel, naming: Naming | undefined): object {
  const { name, apiName, type, updatedAs, readAs, returned, cleared, gone, outside } = attribute;
  const isParameter = model.parents.has(path) && name === apiName && !attribute.sent.create;
  // A PUT clears by leaving out.
  const isMoot = cleared === "empty" && (model.operations.update?.route.startsWith("PUT") ?? true);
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
  };
}

/** The options of `restApi`. */
export function apiCode(model: ObjectModel): Code {
  const all = withPaths(model.attributes);
  const misses = NAMINGS.map(
    (naming) =>
      all.filter(([path, { name, apiName }]) => !model.parents.has(path) && spelt(name, naming) !== apiName).length,
  );
  const naming = NAMINGS[misses.indexOf(Math.min(...misses))];
  const fields = all
    .map(([path, attribute]) => [path, fieldOptions(path, attribute, model, naming)] as const)
    .filter(([, given]) => Object.values(given).some((value) => value !== undefined))
    .map(([path, given]) => [path, literal(given)] as const);
  const operations = ROLES.map((role) => {
    const operation = model.operations[role];
    return [role, maybe(operation && Object.keys(operation).length === 1 ? operation.route : operation)] as const;
  });
  return object(
    [
      ...operations,
      ["naming", maybe(naming)],
      ["fields", fields.length > 0 ? object(fields, fields.length > 1) : undefined],
    ],
    true,
  );
}
