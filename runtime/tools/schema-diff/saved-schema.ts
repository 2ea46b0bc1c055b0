import { z } from "zod";

/** The version of the file that `tfsmith schema` writes. Raise it when an older tfsmith would misread the file. */
export const FORMAT_VERSION = 2;

const flag = z.boolean().optional();
const text = z.string().optional();
const count = z.int().nonnegative();

const statedDefault = z.object({ variable: text, value: text, hidden: z.enum(["sensitive", "function"]).optional() });

const limit = z.union([
  z.object({
    depth: count,
    side: z.enum(["min", "max"]),
    of: z.enum(["value", "characters", "bytes", "elements"]),
    bound: z.string().regex(/^-?\d+(\.\d+)?(e[+-]?\d+)?$/),
    exclusive: z.boolean().default(false),
  }),
  z.object({ depth: count, allowed: z.boolean().default(false), values: z.array(z.string()).readonly() }),
]);

const rule = z.object({
  /** Its sentence for the docs. */
  text: z.string(),
  /** It looks at other attributes too. */
  relates: flag,
  /** All that it demands, if limits can say that. */
  limits: z.array(limit).readonly().optional(),
  onlyWarns: flag,
});

const marks = {
  nullable: flag,
  /** A caller may leave this object field out. */
  omittable: flag,
  default: statedDefault.optional(),
  /** The name of the custom type that reads it; empty if that has none. */
  custom: text,
  /** The sentence of its equivalence. */
  equivalence: text,
};

const scalar = z.enum(["string", "bool", "number", "int32", "int64", "float32", "float64", "dynamic"]);

/** A type, with what only the provider knows of it. */
export type SavedType = z.infer<z.ZodObject<typeof marks>> &
  (
    | { kind: z.infer<typeof scalar> }
    | { kind: "enum"; values: string[] }
    | { kind: "list" | "set" | "map"; element: SavedType }
    | { kind: "tuple"; elements: SavedType[] }
    | { kind: "object"; fields: Record<string, SavedType> }
  );

const type: z.ZodType<SavedType> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ ...marks, kind: scalar }),
    z.object({ ...marks, kind: z.literal("enum"), values: z.array(z.string()) }),
    z.object({ ...marks, kind: z.enum(["list", "set", "map"]), element: type }),
    z.object({ ...marks, kind: z.literal("tuple"), elements: z.array(type) }),
    z.object({ ...marks, kind: z.literal("object"), fields: z.record(z.string(), type) }),
  ]),
);

/** How nested objects are collected. Only a provider written in Go can have a group. */
export const nesting = z.enum(["single", "group", "list", "set", "map"]);

const memberMarks = z.object({
  block: flag,
  required: flag,
  configurable: flag,
  /** The provider decides it. Terraform's own schema also says so of an attribute with a default. */
  computed: flag,
  nullable: flag,
  sensitive: flag,
  writeOnly: flag,
  deprecated: flag,
  trigger: text,
  renamedFrom: text,
  /** An update keeps its computed value: always, or while what it is derived from stays. */
  kept: z.enum(["always", "derived"]).optional(),
  minItems: count.optional(),
  maxItems: count.optional(),
  key: z.array(z.string()).optional(),
  default: statedDefault.optional(),
  rules: z.array(rule).optional(),
  replace: z.array(z.object({ when: z.enum(["always", "configured", "condition"]), text: z.string() })).optional(),
});

/** An attribute or a block. */
export type SavedMember = z.infer<typeof memberMarks> &
  ({ type: SavedType } | { nesting: z.infer<typeof nesting>; members: SavedMembers });

/** Attributes and blocks, by name. */
export type SavedMembers = Record<string, SavedMember>;

const members: z.ZodType<SavedMembers> = z.lazy(() =>
  z.record(z.string(), z.union([memberMarks.extend({ type }), memberMarks.extend({ nesting, members })])),
);

const body = z.object({
  members,
  rules: z.array(rule).optional(),
  deprecated: flag,
  /** The default limit of each operation that has one. */
  timeouts: z.record(z.string(), z.string()).optional(),
});

/** `upgrades` are the versions that have a step to the next; absent if that is not known. */
const versioned = { version: count, upgrades: z.array(count).optional() };

const identity = z.object({ ...versioned, attributes: z.record(z.string(), type), mutable: flag });

const resource = body.extend({
  ...versioned,
  identity: identity.optional(),
  importable: flag,
  /** The form of its import id, unless a handler reads that. */
  importId: text,
  portedFrom: text,
  moves: z.array(z.string()).optional(),
});

const parameter = z.object({
  name: z.string(),
  type,
  allowNull: flag,
  allowUnknown: flag,
  default: statedDefault.optional(),
  rules: z.array(rule).optional(),
});

const signature = z.object({ parameters: z.array(parameter), variadic: parameter.optional() });

/** `served` is the signature that Terraform knows, where optional parameters make it differ. */
const providerFunction = signature.extend({ returns: type, deprecated: flag, served: signature.optional() });

/** The file that `tfsmith schema` writes. */
export const savedSchema = z.object({
  /** Absent in a schema that was read from Terraform's own. */
  tfsmithSchema: z.literal([1, FORMAT_VERSION]).optional(),
  name: z.string(),
  provider: body,
  providerMeta: body.optional(),
  functions: z.record(z.string(), providerFunction),
  resources: z.record(z.string(), resource),
  dataSources: z.record(z.string(), body),
  ephemeralResources: z.record(z.string(), body),
  listResources: z.record(z.string(), body),
  actions: z.record(z.string(), body),
  /** The names of a Go provider's state stores, which tfsmith cannot serve. */
  stateStores: z.array(z.string()).optional(),
});

/** All that a release of a provider promises its users. */
export type SavedSchema = z.infer<typeof savedSchema>;
/** The attributes, blocks and validators of any kind but a function. */
export type SavedBody = z.infer<typeof body>;
/** A managed resource type. */
export type SavedResource = z.infer<typeof resource>;
/** A resource's identity. An import may leave out an attribute that is nullable. */
export type SavedIdentity = z.infer<typeof identity>;
/** A function. */
export type SavedFunction = z.infer<typeof providerFunction>;
/** A function's parameter. It is optional if it has a default. */
export type SavedParameter = z.infer<typeof parameter>;
/** A validator. */
export type SavedRule = z.infer<typeof rule>;
