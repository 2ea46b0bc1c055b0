import type { ReportProblem } from "../diagnostics/definition-error.js";

/** What a schema is for, which decides what it may say. */
export interface SchemaUse {
  /** Top-level names that Terraform or the runtime takes for itself. */
  readonly reserved: readonly string[];
  /** Its attributes may be computed. */
  readonly computed: boolean;
  /** It is planned and stored, so modifiers and write-only attributes have a meaning. */
  readonly managed: boolean;
  /** Its attributes may be write-only although it is not managed, which lets them take ephemeral values. */
  readonly writeOnly?: boolean;
  /** It is the provider's own configuration. */
  readonly settings?: boolean;
}

/** Where in a schema a definition check has got to. */
export interface Where {
  readonly use: SchemaUse;
  readonly report: ReportProblem;
  /** Set when a problem makes it impossible to build the schema, or when a rule has to see it built. */
  readonly findings: { broken: boolean; placed: boolean };
  readonly place: string;
  readonly prefix: string;
  readonly inCollection: boolean;
  readonly inSet: boolean;
  readonly inComputed: boolean;
  /** Inside a computed collection with no modifier, which is planned as one unknown. */
  readonly inUnplanned: boolean;
}

/** What a problem calls the member of this name. */
export const placeOf = (name: string, where: Where): string => `${where.place}, "${where.prefix}${name}",`;

/** What the name of an attribute, a block or a resource type must look like. */
export const SNAKE_CASE = /^[a-z_][a-z0-9_]*$/;
