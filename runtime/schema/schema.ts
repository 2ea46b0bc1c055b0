import type { Deprecatable } from "../diagnostics/documented.js";
import type { Rule } from "../validators/validator.js";
import { type Marks, someNode, type TypeNode } from "../values/types/type-node.js";
import { newRow } from "../values/value.js";
import {
  type BodyDeclaration,
  isComputed,
  keyNames,
  type MemberDeclaration,
  type MemberOptions,
  membersOf,
} from "./declaration.js";
import { isEnvDefault } from "./from-env.js";
import type { Nesting } from "./members.js";
import type { Modifier } from "./modifier.js";

/** The inside of a nested attribute or a block. */
export interface Nest {
  readonly nesting: Nesting;
  /** It is a list whose order counts. */
  readonly ordered: boolean;
  readonly fields: readonly Field[];
  /** The attributes that identify an element; empty if none do. */
  readonly key: readonly Field[];
}

/** An attribute's type in each form in which handlers see it. */
export interface HandlerTypes {
  /** Configuration with its defaults. */
  readonly config: TypeNode;
  /** The same while planning, when `ignore_changes` may have put a gap of the state in a required attribute's place. */
  readonly draftConfig: TypeNode;
  /** The plan at apply. */
  readonly planned: TypeNode;
  /** Stored state, and the plan while it is being made. */
  readonly state: TypeNode;
}

/** An attribute or a block, as the engine sees it. */
export interface Field {
  readonly name: string;
  readonly block: boolean;
  /** Users must set it. */
  readonly required: boolean;
  /** Users can set it. */
  readonly configurable: boolean;
  /** The provider decides the value where configuration leaves it null. A default does not make it so. */
  readonly computed: boolean;
  readonly hasDefault: boolean;
  /** Null is a proper value for it in state. */
  readonly nullable: boolean;
  /** What Terraform must be told: its own mark, that of an enclosing block, or that of a part of its type. */
  readonly sensitive: boolean;
  /** A handler need not report it: it is a secret, or has `returned: false`. */
  readonly withheld: boolean;
  /** Whether the API masks it; undefined if the author has not said. Its own option, or an enclosing attribute's. */
  readonly masked: boolean | undefined;
  /** A sibling's write-only value is sent again when it changes. */
  readonly isTrigger: boolean;
  /** Its change may replace the object, but no import can tell its value. So an imported object takes that on. */
  readonly takesOn: boolean;
  /** A zero is the same as null, as in state that SDKv2 stored. */
  readonly zeroIsNull: boolean;
  /** Its own mark, or that of an enclosing attribute. */
  readonly writeOnly: boolean;
  /** The sibling whose change sends a write-only value again. */
  readonly trigger: string | undefined;
  readonly nest: Nest | undefined;
  readonly rules: readonly Rule[];
  readonly modifiers: readonly Modifier[];
  /** As declared: descriptions, the default, and item counts. */
  readonly options: MemberOptions;
  /** Its type where every attribute may be null: for the wire, for paths, and for reading a handler's result. */
  readonly type: TypeNode;
  readonly seen: HandlerTypes;
}

/** The attributes and blocks of a resource or another kind, as the engine sees them. */
export interface Schema {
  readonly fields: readonly Field[];
  /** The validators of the whole configuration. */
  readonly rules: readonly Rule[];
  readonly docs: Deprecatable;
  /** As `Field.type`. */
  readonly type: TypeNode;
  readonly seen: HandlerTypes;
}

/** What a schema is built from. */
export interface SchemaDeclaration extends BodyDeclaration, Deprecatable {
  readonly validators?: readonly Rule[] | undefined;
  readonly portedFrom?: "sdkv2" | undefined;
}

interface Inherited {
  readonly sensitive?: boolean;
  readonly writeOnly?: boolean;
  readonly masked?: boolean | undefined;
  /** An enclosing attribute or block has a rule for replacement. */
  readonly watched?: boolean;
  readonly zeroIsNull: boolean;
}

const NOTHING: readonly never[] = [];

/** The object type of the fields, each in the form that `pick` chooses. */
export function objectType(fields: readonly Field[], pick: (field: Field) => TypeNode): TypeNode {
  const types = newRow<TypeNode>();
  for (const field of fields) types[field.name] = pick(field);
  return { kind: "object", fields: types };
}

/** The forms, each built on first use: the process that only reports the schema needs none. */
class LazyTypes implements HandlerTypes {
  private readonly built: Partial<Record<keyof HandlerTypes, TypeNode>> = {};
  private readonly build: (form: keyof HandlerTypes) => TypeNode;

  constructor(build: (form: keyof HandlerTypes) => TypeNode) {
    this.build = build;
  }

  get config(): TypeNode {
    return this.form("config");
  }

  get draftConfig(): TypeNode {
    return this.form("draftConfig");
  }

  get planned(): TypeNode {
    return this.form("planned");
  }

  get state(): TypeNode {
    return this.form("state");
  }

  private form(name: keyof HandlerTypes): TypeNode {
    this.built[name] ??= this.build(name);
    return this.built[name];
  }
}

/** Whether the default is sure to give a value. What a function will return cannot be told. */
function alwaysDefaults(fallback: unknown): boolean {
  const value = isEnvDefault(fallback) ? fallback.fallback : fallback;
  return value !== undefined && value !== null && typeof value !== "function";
}

const triggerOf = ({ options }: MemberDeclaration): string | undefined =>
  typeof options.writeOnly === "object" ? options.writeOnly.trigger : undefined;

const mayReplace = ({ options }: Pick<Field, "options">): boolean =>
  options.plan?.some(({ replace }) => replace) === true;

function buildFields(body: BodyDeclaration, inherited: Inherited): Field[] {
  const members = membersOf(body);
  const triggers = members.flatMap(([, member]) => triggerOf(member) ?? NOTHING);
  return members.map(([name, member]) => buildField(name, member, inherited, triggers.includes(name)));
}

function buildNest(member: MemberDeclaration, inherited: Inherited): Nest | undefined {
  if (member.type.kind !== "nested") return undefined;
  const fields = buildFields(member.type.body, inherited);
  const key = keyNames(member.type.options).flatMap((name) => fields.filter((field) => field.name === name));
  const { nesting } = member.type;
  return { nesting, ordered: nesting === "list" && !member.options.equivalent?.unordered, fields, key };
}

function buildField(name: string, member: MemberDeclaration, inherited: Inherited, isTrigger: boolean): Field {
  const { mode, options, type: declared } = member;
  const { zeroIsNull } = inherited;
  const block = mode === "block";
  const hasDefault = options.default !== undefined;
  const marked = options.sensitive === true || inherited.sensitive === true;
  const writeOnly = Boolean(options.writeOnly) || inherited.writeOnly === true;
  const masked = options.masked ?? inherited.masked;
  const watched = inherited.watched === true || mayReplace(member);
  // The protocol has no mark for a block, so its attributes carry it. Core wants write-only on every level.
  const nest = buildNest(member, { sensitive: block && marked, writeOnly, masked, watched, zeroIsNull });
  const holdsWatched = nest?.fields.some((child) => someField(child, mayReplace)) === true;
  const computed = isComputed(member);
  const optional = mode === "optional" && !alwaysDefaults(options.default);
  const absent = block && nest?.nesting === "single" && options.required !== true;
  const nullable = declared.nullable === true || optional || absent || mode === "reported";
  // An inherited mark leaves the attribute's type as it was declared, so it cannot make the value optional.
  const withheld = options.returned === false || (!block && options.sensitive === true && options.echoed !== true);

  const key = nest?.key.map((field) => field.name) ?? NOTHING;
  const common: Marks = {
    field: { block, computed, writeOnly, withheld, hasDefault, zeroIsNull, key },
    ...((marked || writeOnly) && { sensitive: true }),
    ...(options.equivalent && { equivalent: options.equivalent }),
  };
  const shape = (pick: (field: Field) => TypeNode, marks: Marks): TypeNode => {
    if (declared.kind !== "nested") return { ...declared, ...common, ...marks };
    const element = objectType(nest?.fields ?? NOTHING, pick);
    const { nesting, tag, isShape } = declared;
    const whole = nesting === "single" ? element : { kind: nesting, element };
    return { ...whole, ...(tag !== undefined && { tag }), ...(isShape && { isShape }), ...common, ...marks };
  };
  const config: Marks = {
    nullable: nullable || computed || typeof options.writeOnly === "object",
    ...(options.allowUnknown && { unknowable: "whole" }),
  };
  const marks: Record<keyof HandlerTypes, Marks> = {
    config,
    draftConfig: { ...config, mayBeMissing: true },
    planned: {
      nullable: nullable || writeOnly,
      mayBeMissing: true,
      ...(computed && { unknowable: nest ? "itself" : "whole" }),
    },
    state: { nullable: nullable || writeOnly || withheld, mayBeMissing: true },
  };
  return {
    name,
    block,
    required: mode === "required" || options.required === true,
    configurable: mode !== "computed" && mode !== "reported",
    computed,
    hasDefault,
    zeroIsNull,
    nullable,
    sensitive: marked || (declared.kind !== "nested" && someNode(declared, (part) => part.sensitive === true)),
    withheld,
    masked,
    isTrigger,
    takesOn: (watched || holdsWatched) && (options.returned === false || isTrigger),
    writeOnly,
    trigger: triggerOf(member),
    nest,
    rules: options.validators ?? NOTHING,
    modifiers: options.plan ?? NOTHING,
    options,
    type: shape((field) => field.type, { nullable: true }),
    seen: new LazyTypes((form) => shape((field) => field.seen[form], marks[form])),
  };
}

/** Builds the engine's view of a schema whose structure has been checked. */
export function buildSchema(declaration: SchemaDeclaration): Schema {
  const inherited = { zeroIsNull: declaration.portedFrom === "sdkv2" };
  const fields = buildFields(declaration, inherited);
  return {
    fields,
    rules: declaration.validators ?? NOTHING,
    docs: declaration,
    type: objectType(fields, (field) => field.type),
    seen: new LazyTypes((form) => objectType(fields, (field) => field.seen[form])),
  };
}

/** Whether the field, or any field inside it, passes the test. */
export function someField(field: Field, test: (field: Field) => boolean): boolean {
  return test(field) || (field.nest?.fields.some((child) => someField(child, test)) ?? false);
}
