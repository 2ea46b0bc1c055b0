import { checkOptions, type ReportProblem } from "../diagnostics/definition-error.js";
import { DEPRECATABLE_OPTIONS } from "../diagnostics/documented.js";
import { didYouMean } from "../values/nearest-name.js";
import { typeProblem } from "../values/types/check-type.js";
import { someNode, type TypeNode } from "../values/types/type-node.js";
import { placeOf, type SchemaUse, SNAKE_CASE, type Where } from "./check-context.js";
import { checkMemberOptions } from "./check-member-options.js";
import { checkPlacements } from "./check-placements.js";
import {
  type BodyDeclaration,
  isComputed,
  keyNames,
  type MemberDeclaration,
  type NestedDeclaration,
  NO_OPTIONS,
} from "./declaration.js";
import { buildSchema, type SchemaDeclaration } from "./schema.js";

/** The meta-arguments of resource-like blocks. */
export const META_ARGUMENTS: readonly string[] = [
  "connection",
  "count",
  "depends_on",
  "for_each",
  "lifecycle",
  "provider",
  "provisioner",
];

/** The option names of a `SchemaDeclaration`. */
export const SCHEMA_OPTIONS: readonly string[] = [...DEPRECATABLE_OPTIONS, "attributes", "blocks", "validators"];

const BODY_OPTIONS = new Set(["attributes", "blocks"]);
const KEY_OPTIONS = new Set(["key"]);
const NO_NAMES = new Set<string>();

function checkBody(body: BodyDeclaration, where: Where): void {
  const { attributes, blocks } = body;
  for (const name in attributes) checkMember(name, attributes[name], false, body, where);
  for (const name in blocks) {
    if (attributes && Object.hasOwn(attributes, name))
      where.report(placeOf(name, where), "is both an attribute and a block. Rename one.");
    checkMember(name, blocks[name], true, body, where);
  }
}

function checkMember(
  name: string,
  member: MemberDeclaration | undefined,
  block: boolean,
  body: BodyDeclaration,
  where: Where,
): void {
  const problem = (text: string): void => where.report(placeOf(name, where), text);
  if (!SNAKE_CASE.test(name)) problem("has an invalid name. Use lower-case letters, digits and underscores.");
  if (where.prefix === "" && where.use.reserved.includes(name)) problem("has a name that is reserved here. Rename it.");
  const broken = structureProblem(member, block);
  if (broken || !member) {
    where.findings.broken = true;
    problem(broken ?? "");
    return;
  }
  const { mode, type, options } = member;
  const computed = isComputed(member);
  if (computed && !where.use.computed)
    problem("is computed, but nothing is returned here. Make it required or optional.");
  if (options !== NO_OPTIONS) checkMemberOptions(name, member, computed, body, where);
  if (type.kind === "nested") {
    checkNested(name, type, block, {
      ...where,
      inComputed: where.inComputed || computed || options.default !== undefined,
      inUnplanned:
        where.inUnplanned || (mode === "computed" && type.nesting !== "single" && !where.inComputed && !options.plan),
    });
    if (options.writeOnly && type.nesting === "set")
      problem("is a write-only set, which Terraform refuses. Use a list.");
  } else if (type.kind !== "string") checkLeafType(type, where, problem);
}

function structureProblem(member: MemberDeclaration | undefined, block: boolean): string | undefined {
  if (!member?.mode || !member.options)
    return `was not made with ${block ? "block" : "attr"}. Write ${block ? "block.list({ attributes })" : "attr.required(t.string)"} or the like.`;
  if ((member.mode === "block") !== block)
    return block
      ? "is an attribute. Move it to attributes."
      : "is a block. Move it to blocks; inside an attribute, use nested.";
  if (member.type?.kind !== "nested") return typeProblem(member.type);
  return typeof member.type.body === "object" && member.type.body !== null
    ? undefined
    : "has no body. Write { attributes: { ... } }.";
}

function checkLeafType(type: TypeNode, where: Where, problem: (text: string) => void): void {
  if (someNode(type, (part) => part.omittable === true)) {
    problem("uses t.optional, which is for function arguments. Use nested.single with attr.optional, or t.nullable.");
  }
  if (where.inCollection && someNode(type, (part) => part.kind === "dynamic")) {
    problem("is dynamic inside a nested list, set or map, whose elements must have one type. Give it a fixed type.");
  }
}

function checkNested(name: string, { nesting, body, options }: NestedDeclaration, block: boolean, where: Where): void {
  const place = placeOf(name, where);
  if (block) checkOptions(place, body, BODY_OPTIONS, where.report);
  else checkOptions(place, options, nesting === "list" || nesting === "set" ? KEY_OPTIONS : NO_NAMES, where.report);
  const attributes = body.attributes ?? {};
  if (!block && Object.keys(attributes).length === 0) where.report(place, "has no attributes. Add one.");
  for (const key of keyNames(options)) {
    const member = Object.hasOwn(attributes, key) ? attributes[key] : undefined;
    if (!member)
      where.report(
        place,
        `has the key "${key}", which is not one of its attributes.${didYouMean(String(key), Object.keys(attributes))}`,
      );
    else if (
      member.type?.kind === "nested" ||
      member.options?.writeOnly ||
      !(where.inComputed || member.mode === "required" || member.mode === "optional")
    ) {
      where.report(place, `has the key "${key}", which must be a plain required or optional attribute.`);
    }
  }
  checkBody(body, {
    ...where,
    prefix: `${where.prefix}${name}.`,
    inCollection: where.inCollection || nesting !== "single",
    inSet: where.inSet || nesting === "set",
  });
}

/** Reports all that is wrong with a schema. Returns whether it can be built. */
export function checkSchema(
  place: string,
  declaration: SchemaDeclaration,
  use: SchemaUse,
  report: ReportProblem,
): boolean {
  const findings = { broken: false, placed: declaration.validators !== undefined };
  checkBody(declaration, {
    use,
    report,
    findings,
    place,
    prefix: "",
    inCollection: false,
    inSet: false,
    inComputed: false,
    inUnplanned: false,
  });
  // Building a schema is costly, and this runs at every start, so only a schema that names paths or types is built.
  if (findings.placed && !findings.broken) checkPlacements(place, buildSchema(declaration), report);
  return !findings.broken;
}
