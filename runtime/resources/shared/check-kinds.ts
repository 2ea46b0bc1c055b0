import { checkHandlers, checkOptions, type ReportProblem } from "../../diagnostics/definition-error.js";
import type { SchemaUse } from "../../schema/check-context.js";
import { checkSchema, META_ARGUMENTS, SCHEMA_OPTIONS } from "../../schema/check-schema.js";
import type {
  ActionDeclaration,
  DataSourceDeclaration,
  Declaration,
  EphemeralDeclaration,
  ListDeclaration,
  ProviderConfigDeclaration,
} from "./declarations.js";
import { checkTimeouts } from "./timeouts.js";

/** What one kind of definition takes. */
export interface KindRules {
  readonly use: SchemaUse;
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** The handlers that may have a timeout. */
  readonly timed: readonly string[];
  readonly options: ReadonlySet<string>;
}

/** The rules of a kind, from its handlers and its further options. */
export function kindRules(
  use: SchemaUse,
  handlers: Partial<Pick<KindRules, "required" | "optional" | "timed">>,
  more: readonly string[],
): KindRules {
  const { required = [], optional = [], timed = [] } = handlers;
  return {
    use,
    required,
    optional,
    timed,
    options: new Set([...SCHEMA_OPTIONS, ...required, ...optional, ...more, ...(timed.length > 0 ? ["timeouts"] : [])]),
  };
}

/** Checks what all kinds have in common. Returns whether the schema can be built. */
export function checkKind(place: string, declaration: Declaration, rules: KindRules, report: ReportProblem): boolean {
  const given = (name: string): boolean => (declaration as Record<string, unknown>)[name] !== undefined;
  checkOptions(place, declaration, rules.options, report);
  checkHandlers(place, declaration, [...rules.required, ...rules.optional.filter(given)], report);
  checkTimeouts(place, declaration.timeouts, rules.timed.filter(given), report);
  const use = declaration.timeouts ? { ...rules.use, reserved: [...rules.use.reserved, "timeouts"] } : rules.use;
  return checkSchema(place, declaration, use, report);
}

const RETURNING: SchemaUse = { reserved: META_ARGUMENTS, computed: true, managed: false };
const INPUT_ONLY: SchemaUse = { reserved: [], computed: false, managed: false };

const DATA_SOURCE = kindRules(RETURNING, { required: ["read"], timed: ["read"] }, ["providerConfig"]);
const EPHEMERAL = kindRules(RETURNING, { required: ["open"], optional: ["renew", "close"], timed: ["open"] }, [
  "providerConfig",
]);
const LIST = kindRules(INPUT_ONLY, { required: ["list"] }, ["resource"]);
const ACTION = kindRules(
  { ...INPUT_ONLY, writeOnly: true },
  { required: ["invoke"], optional: ["plan"], timed: ["invoke"] },
  ["providerConfig"],
);
const PROVIDER = kindRules(
  {
    ...INPUT_ONLY,
    settings: true,
    reserved: ["alias", "version", "count", "depends_on", "for_each", "source", "lifecycle", "locals"],
  },
  { required: ["configure"], optional: ["close", "functions"] },
  ["meta"],
);

export function checkDataSource(place: string, declaration: DataSourceDeclaration, report: ReportProblem): void {
  checkKind(place, declaration, DATA_SOURCE, report);
}

export function checkEphemeral(place: string, declaration: EphemeralDeclaration, report: ReportProblem): void {
  checkKind(place, declaration, EPHEMERAL, report);
}

export function checkList(place: string, declaration: ListDeclaration, report: ReportProblem): void {
  checkKind(place, declaration, LIST, report);
}

export function checkAction(place: string, declaration: ActionDeclaration, report: ReportProblem): void {
  checkKind(place, declaration, ACTION, report);
}

export function checkProviderConfig(
  place: string,
  declaration: ProviderConfigDeclaration,
  report: ReportProblem,
): void {
  checkKind(place, declaration, PROVIDER, report);
  if (declaration.meta) checkSchema(`${place}, meta`, { attributes: declaration.meta }, INPUT_ONLY, report);
}
