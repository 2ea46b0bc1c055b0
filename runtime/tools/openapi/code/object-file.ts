import { importLines, usedIn } from "../../code/imports.js";
import { layOut } from "../../code/layout.js";
import { access, type Code, call, literal, maybe, object, raw } from "../../code/syntax.js";
import type { ObjectModel } from "../inference/model.js";
import { apiCode } from "./api-code.js";
import { attributesCode } from "./attribute-code.js";
import type { Identifiers } from "./object-names.js";

const FROM_TFSMITH = ["attr", "defineResource", "equivalence", "nested", "requiresReplace", "t", "useState", "v"];

/** The form of an import id. Only its last part may hold a slash. */
export function importId({ address, attributes }: ObjectModel): string | undefined {
  const last = attributes.find(({ name }) => name === address.at(-1));
  const dots = address.length > 1 && last?.type.kind === "string" && last.mode !== "computed" ? "..." : "";
  return address.length === 0 ? undefined : `{${address.join("}/{")}${dots}}`;
}

/** An id with optional parts has no one form, so a function reads it. */
function importCode(model: ObjectModel): Code {
  const { address, scopes, attributes } = model;
  if (scopes.length === 0) return maybe(importId(model)) ?? raw("() => ({})");
  const wholes = attributes
    .filter(({ name, type }) => [...address, ...scopes].includes(name) && type.kind === "int64")
    .map(({ name }) => name);
  return call("scopedImport", literal(address), literal(scopes), literal(wholes));
}

function descriptionOf({ description, address, scopes }: ObjectModel): string | undefined {
  if (scopes.length === 0) return description;
  const form = `Its import id is <${address.join(">/<")}>, which may end in ?${scopes.map((name) => `${name}=<${name}>`).join("&")}.`;
  return description ? `${description.replace(/\.?$/, ".")} ${form}` : form;
}

/** Users may need to change how long a resource waits. */
function timeoutsOf({ operations, habits, attributes }: ObjectModel): object | undefined {
  const writes = (["create", "update", "delete"] as const).filter(
    (role) => operations[role]?.job ?? (operations[role] && habits.status),
  );
  const isTaken = attributes.some(({ name }) => name === "timeouts");
  return writes.length === 0 || isTaken ? undefined : Object.fromEntries(writes.map((role) => [role, "30m"]));
}

function resourceCode(model: ObjectModel, isHandled: boolean): Code {
  const replaced = access("...handlers", [model.name]);
  const entries = [
    raw("providerConfig"),
    ["description", maybe(descriptionOf(model))],
    raw("attributes"),
    raw("...api.handlers"),
    ["import", importCode(model)],
    ["timeouts", maybe(timeoutsOf(model))],
    ["consistentWithin", maybe(model.consistentWithin)],
    ...(isHandled && replaced.kind === "raw" ? [call(`${replaced.source}?.`, raw("api.handlers"))] : []),
  ] as const;
  return call("defineResource", object(entries, true));
}

/** The file of one resource and its data sources. `isHandled` if corrections replace handlers of it. */
export function objectFile(model: ObjectModel, names: Identifiers, isHandled: boolean): string {
  const { create, list } = model.operations;
  const source = (name: string, method: string, ...more: Code[]): string =>
    layOut(`export const ${name} = `, call(`api.${method}`, raw("providerConfig"), ...more), ";");
  const lookup = model.by === undefined ? [] : [literal({ by: model.by })];
  const body = [
    layOut(
      `${create ? "export " : ""}const attributes = `,
      attributesCode(model.attributes, create !== undefined),
      ";",
    ),
    layOut(`${create ? "export " : ""}const routes: RestOptions = `, apiCode(model), ";"),
    "const api = restApi(attributes, routes);",
    ...(create ? [layOut(`export const ${names.resource} = `, resourceCode(model, isHandled), ";")] : []),
    [source(names.one, "dataSource", ...lookup), ...(list ? [source(names.all, "listDataSource")] : [])].join("\n"),
  ].join("\n\n");
  const imports = importLines([
    ["tfsmith", usedIn(body, FROM_TFSMITH)],
    ["tfsmith/http", ["restApi", "type RestOptions"]],
    ["../equivalences.js", usedIn(body, ["equivalences"])],
    ["../scoped-import.js", usedIn(body, ["scopedImport"])],
    ["../corrections.js", usedIn(body, ["corrections", "handlers"])],
    ["../provider-config.js", ["providerConfig"]],
  ]);
  return `${imports}\n\n${body}\n`;
}
