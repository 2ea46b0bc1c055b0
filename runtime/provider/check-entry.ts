import type { ReportProblem } from "../diagnostics/definition-error.js";
import { errorText } from "../diagnostics/error-text.js";
import { checkFunction } from "../functions/check-function.js";
import { checkResource } from "../resources/managed/check-resource.js";
import { checkAction, checkDataSource, checkEphemeral, checkList } from "../resources/shared/check-kinds.js";
import {
  type Declaration,
  type ListDeclaration,
  optionsOf,
  type ResourceDeclaration,
} from "../resources/shared/declarations.js";
import { definitionOf } from "../resources/shared/lazy.js";
import type { ProviderOptions } from "./provider-options.js";

/** An option of `defineProvider` that lists definitions by name. */
export type Section = "functions" | "resources" | "dataSources" | "ephemeralResources" | "actions" | "listResources";

/** One name in a section of a provider. */
export interface Entry {
  readonly options: ProviderOptions;
  readonly section: Section;
  readonly key: string;
}

type Check = (place: string, definition: never, report: ReportProblem, entry: Entry) => void;

function declared<D extends Declaration>(
  check: (place: string, declaration: D, report: ReportProblem, entry: Entry) => void,
): Check {
  return (place, definition, report, entry) => {
    const declaration = optionsOf<D>(definition);
    if (declaration?.providerConfig && declaration.providerConfig !== entry.options.providerConfig) {
      report(place, "uses a providerConfig that is not the provider's. Give the same one to defineProvider.");
    }
    check(place, declaration, report, entry);
  };
}

const checkOwnFunction: Check = (place, definition, report, entry) =>
  declared(() => checkFunction(place, definition, report))(place, definition, report, entry);

function checkListed(place: string, declaration: ListDeclaration, report: ReportProblem, entry: Entry): void {
  checkList(place, declaration, report);
  const { options, key } = entry;
  const [listed, named] = [declaration.resource, options.resources?.[key]];
  // A lazy resource that cannot be made has that reported under its own name.
  const [resource, own] = [listed, named].map((given) => make(given).definition);
  if (!listed || resource !== own) report(place, `must list the resource "${key}". Use one name for both.`);
  else if (resource && !optionsOf<ResourceDeclaration>(resource)?.identity)
    report(place, "lists a resource that has no identity. Give it one.");
}

const KINDS: Readonly<Record<Section, readonly [kind: string, maker: string, check: Check]>> = {
  functions: ["function", "defineFunction", checkOwnFunction],
  resources: ["resource", "defineResource", declared(checkResource)],
  dataSources: ["data source", "defineDataSource", declared(checkDataSource)],
  ephemeralResources: ["ephemeral resource", "defineEphemeralResource", declared(checkEphemeral)],
  actions: ["action", "defineAction", declared(checkAction)],
  listResources: ["list resource", "defineListResource", declared(checkListed)],
};

/** Every entry of the provider, in the order in which their problems are reported. */
export function entriesIn(options: ProviderOptions): Entry[] {
  return (Object.keys(KINDS) as Section[]).flatMap((section) =>
    Object.keys(options[section] ?? {}).map((key) => ({ options, section, key })),
  );
}

/** What the author wrote for the entry: a definition, a function that returns one, or a mistake. */
export const givenFor = ({ options, section, key }: Entry): unknown => options[section]?.[key];

/** What a message calls the entry. */
export const placeOf = ({ section, key }: Entry): string => `${KINDS[section][0]} "${key}"`;

/** Whether the definition is of this kind. If not, that is reported. */
export function isKind(
  definition: unknown,
  kind: string,
  maker: string,
  place: string,
  report: ReportProblem,
): boolean {
  const actual = (definition as { readonly kind?: unknown } | undefined)?.kind;
  if (actual === kind) return true;
  report(place, `was not made with ${maker}.${typeof actual === "string" ? ` Its kind is "${actual}".` : ""}`);
  return false;
}

function make(given: unknown): { readonly definition?: object; readonly failure?: string } {
  try {
    return { definition: definitionOf(given) as object };
  } catch (thrown) {
    return { failure: errorText(thrown) };
  }
}

/** Reports all that is wrong with the entry's definition, making it if it is lazy. */
export function checkEntry(entry: Entry, report: ReportProblem): void {
  const [kind, maker, check] = KINDS[entry.section];
  const place = placeOf(entry);
  const { definition, failure } = make(givenFor(entry));
  if (failure !== undefined) report(place, `could not be made: ${failure}`);
  else if (isKind(definition, kind, maker, place, report)) check(place, definition as never, report, entry);
}
