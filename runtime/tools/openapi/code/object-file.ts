import type { Identifiers } from "../../code/identifiers.js";
import { importLines, usedIn } from "../../code/imports.js";
import { layOut } from "../../code/layout.js";
import { access, type Code, call, maybe, object, raw } from "../../code/syntax.js";
import type { ObjectModel } from "../inference/model.js";
import { apiCode } from "./api-code.js";
import { attributesCode } from "./attribute-code.js";

const FROM_TFSMITH = ["attr", "defineResource", "equivalence", "nested", "requiresReplace", "t", "useState", "v"];

/** The form of an import id. Only its last part may hold a slash. */
export function importId({ address, attributes }: ObjectModel): string | undefined {
  const last = attributes.find(({ name }) => name === address.at(-1));
  const dots = address.length > 1 && last?.type.kind === "string" && last.mode !== "computed" ? "..." : "";
  return address.length === 0 ? undefined : `{${address.join("}/{")}${dots}}`;
}

function resourceCode(model: ObjectModel, isHandled: boolean): Code {
  const replaced = access("...handlers", [model.name]);
  const entries = [
    raw("providerConfig"),
    ["description", maybe(model.description)],
    raw("attributes"),
    raw("...api.handlers"),
    ["import", maybe(importId(model)) ?? raw("() => ({})")],
    ["consistentWithin", maybe(model.consistentWithin)],
    ...(isHandled && replaced.kind === "raw" ? [call(`${replaced.source}?.`, raw("api.handlers"))] : []),
  ] as const;
  return call("defineResource", object(entries, true));
}

/** The file of one resource and its data sources. `isHandled` if corrections replace handlers of it. */
export function objectFile(model: ObjectModel, names: Identifiers, isHandled: boolean): string {
  const { create, list } = model.operations;
  const source = (name: string, method: string): string =>
    layOut(`export const ${name} = `, call(`api.${method}`, raw("providerConfig")), ";");
  const body = [
    layOut(
      `${create ? "export " : ""}const attributes = `,
      attributesCode(model.attributes, create !== undefined),
      ";",
    ),
    layOut("const api = ", call("restApi", raw("attributes"), apiCode(model)), ";"),
    ...(create ? [layOut(`export const ${names.resource} = `, resourceCode(model, isHandled), ";")] : []),
    [source(names.one, "dataSource"), ...(list ? [source(names.all, "listDataSource")] : [])].join("\n"),
  ].join("\n\n");
  const imports = importLines([
    ["tfsmith", usedIn(body, FROM_TFSMITH)],
    ["tfsmith/http", ["restApi"]],
    ["../corrections.js", usedIn(body, ["corrections", "handlers"])],
    ["../provider-config.js", ["providerConfig"]],
  ]);
  return `${imports}\n\n${body}\n`;
}
