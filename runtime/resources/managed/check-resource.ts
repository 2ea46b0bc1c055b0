import { checkHandlers, checkOptions, type ReportProblem } from "../../diagnostics/definition-error.js";
import { SNAKE_CASE } from "../../schema/check-context.js";
import { META_ARGUMENTS } from "../../schema/check-schema.js";
import { type BodyDeclaration, type MemberDeclaration, membersOf } from "../../schema/declaration.js";
import { typeProblem } from "../../values/types/check-type.js";
import { formatType } from "../../values/types/terraform-type.js";
import { someNode, terraformType } from "../../values/types/type-node.js";
import { checkKind, kindRules } from "../shared/check-kinds.js";
import type { IdentityDeclaration, ResourceDeclaration } from "../shared/declarations.js";
import { milliseconds } from "../shared/timeouts.js";
import { importIdProblems } from "./import-id.js";
import { checkVersions } from "./upgrades.js";

const RESOURCE = kindRules(
  { reserved: META_ARGUMENTS, computed: true, managed: true },
  {
    required: ["create", "read", "delete"],
    optional: ["update", "import", "plan", "planDestroy", "omitFromConfig"],
    timed: ["create", "read", "update", "delete"],
  },
  ["providerConfig", "version", "upgrades", "identity", "moves", "portedFrom", "consistentWithin"],
);
const IDENTITY_OPTIONS = new Set(["attributes", "of", "mutable", "version", "upgrades"]);
const MOVE_OPTIONS = new Set(["type", "provider", "move"]);

const isConfigurable = ({ mode, options }: MemberDeclaration): boolean =>
  mode !== "computed" && mode !== "reported" && !options.writeOnly;

/** Whether every change of the member replaces. A computed one that is not configured has not changed. */
function alwaysReplaces(
  { mode, options }: MemberDeclaration,
  neverUnset = mode === "required" || mode === "optionalComputed",
): boolean {
  return (
    options.plan?.some(({ replace }) => replace && !replace.condition && (!replace.onlyIfConfigured || neverUnset)) ??
    false
  );
}

/** The paths that a user can change without a replacement. */
function updatablePaths(body: BodyDeclaration, prefix: string): string[] {
  return membersOf(body).flatMap(([name, member]) => {
    const { type, mode, options } = member;
    if (!isConfigurable(member) || alwaysReplaces(member)) return [];
    if (type.kind !== "nested") return [prefix + name];
    const inner = updatablePaths(type.body, `${prefix}${name}.`);
    // Children cannot speak for the order of a list, nor for an object that comes or goes with nothing set in it.
    const always =
      type.nesting === "single" && (mode === "required" || options.required === true || options.default !== undefined);
    const witnessed = membersOf(type.body).some(
      ([, child]) => child.mode === "required" && alwaysReplaces(child, false),
    );
    const nullOrEmpty = mode === "optional" && type.nesting !== "single" && options.default === undefined;
    return inner.length > 0 || (type.nesting !== "list" && !nullOrEmpty && (always || witnessed))
      ? inner
      : [prefix + name];
  });
}

function checkIdentity(
  place: string,
  identity: IdentityDeclaration,
  resource: ResourceDeclaration,
  report: ReportProblem,
): void {
  checkOptions(place, identity, IDENTITY_OPTIONS, report);
  checkVersions(place, identity, report);
  if (identity.of !== undefined) checkHandlers(place, identity, ["of"], report);
  const attributes = Object.entries(identity.attributes ?? {});
  if (attributes.length === 0) report(place, "has no attributes. Add one, such as attributes: { id: t.string }.");
  for (const [name, type] of attributes) {
    const problem = (text: string): void => report(`${place}, "${name}",`, text);
    if (!SNAKE_CASE.test(name)) problem("has an invalid name. Use lower-case letters, digits and underscores.");
    const broken = typeProblem(type);
    if (broken) {
      problem(broken);
      continue;
    }
    const spelt = formatType(terraformType(type));
    if (!/^(string|number|bool|list\((string|number|bool)\))$/.test(spelt))
      problem("must be a primitive, or a list of primitives.");
    if (someNode(type, (part) => part.sensitive === true || part.omittable === true))
      problem(
        "uses t.sensitive or t.optional, which an identity cannot. For a part that an import may omit, use t.nullable.",
      );
    if (identity.of) continue;
    const source = resource.attributes?.[name];
    if (!source || source.type.kind === "nested" || formatType(terraformType(source.type)) !== spelt) {
      problem(`is not a ${spelt} attribute of the resource. Add one, or say where it comes from with "of".`);
    } else if (
      source.options.sensitive ||
      source.options.writeOnly ||
      someNode(source.type, (part) => part.sensitive === true)
    ) {
      problem("is a secret, but Terraform shows identities. Use another attribute.");
    } else if (!identity.mutable && isConfigurable(source) && !alwaysReplaces(source)) {
      problem(
        "can be updated, which would change the identity. Add requiresReplace() to the attribute, or mutable: true.",
      );
    }
  }
}

/** Reports all that is wrong with a resource's definition. */
export function checkResource(place: string, declaration: ResourceDeclaration, report: ReportProblem): void {
  const { import: format, portedFrom, consistentWithin } = declaration;
  const handlers = typeof format === "string" ? { ...declaration, import: undefined } : declaration;
  const sound = checkKind(place, handlers, RESOURCE, report);
  if (portedFrom !== undefined && portedFrom !== "sdkv2")
    report(place, 'has a portedFrom that is not "sdkv2". A port from the framework needs none.');
  if (consistentWithin !== undefined && milliseconds(consistentWithin) === undefined)
    report(place, 'has a consistentWithin that is not a positive duration such as "30s".');
  checkVersions(place, declaration, report);
  for (const move of declaration.moves ?? []) {
    const at = `${place}, move from ${JSON.stringify(move.type)},`;
    if (typeof move.type !== "string") report(at, "names no type. Add the source's full type name.");
    checkOptions(at, move, MOVE_OPTIONS, report);
    checkHandlers(at, move, ["move"], report);
  }
  if (!sound) return;
  for (const problem of typeof format === "string" ? importIdProblems(format, declaration) : [])
    report(place, `has an import id that ${problem}`);
  if (declaration.identity) checkIdentity(`${place}, identity`, declaration.identity, declaration, report);
  for (const path of declaration.update ? [] : updatablePaths(declaration, "")) {
    report(
      `${place}, "${path}",`,
      "can change, but the resource has no update. Add one, or plan: [requiresReplace()].",
    );
  }
}
