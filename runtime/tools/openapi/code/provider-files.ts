import { EQUIVALENTS } from "../../../testing/convergence/proposals.js";
import { importLines } from "../../code/imports.js";
import { layOut } from "../../code/layout.js";
import { call, maybe, object, raw, text } from "../../code/syntax.js";
import type { ObjectModel } from "../inference/model.js";
import { summary } from "../inference/wording.js";
import type { Identifiers } from "./object-names.js";

type Named = ReadonlyMap<ObjectModel, Identifiers>;

export const MAIN_FILE = `import { serve } from "tfsmith";
import { provider } from "./provider.js";

serve(provider);
`;

/** scoped-import.ts, for the resources that an optional parameter scopes. */
export const SCOPED_IMPORT_FILE = `import { ProviderError } from "tfsmith";

/** Reads an id such as \`web/7?namespace=staging\`. Its last part may hold slashes, and \`wholes\` are whole numbers. */
export function scopedImport(parts: string[], scopes: string[], wholes: string[]) {
  return ({ id }: { id: string }): never => {
    const [path = "", query] = id.split(/\\?(.*)/s);
    const pieces = path.split("/");
    const given = [
      ...parts.map((name, at) => [name, at < parts.length - 1 ? pieces[at] : pieces.slice(at).join("/")]),
      ...[...new URLSearchParams(query)].map(([name, value]) => [name, scopes.includes(name) ? value : ""]),
    ];
    if (given.some(([name = "", value]) => !value || (wholes.includes(name) && !/^-?\\d+$/.test(value)))) {
      const form = \`<\${parts.join(">/<")}>, which may end in ?\${scopes.join("=...&")}=...\`;
      throw new ProviderError("Invalid import id", { detail: \`It must have the form \${form}\` });
    }
    const values = given.map(([name = "", value = ""]) => [name, wholes.includes(name) ? BigInt(value) : value]);
    return Object.fromEntries(values) as never;
  };
}
`;

/** equivalences.ts, with those of a test's findings that tfsmith does not have. */
export const EQUIVALENCES_FILE = `import { equivalence } from "tfsmith";

const withUnit = (text: string) => text.replace(/^\\d+$/, "$&s");

export const equivalences = {
  seconds: (a: string, b: string) => equivalence.duration(withUnit(a), withUnit(b)),
${(["lastDot", "lastSlash", "letters"] as const).map((name) => `  ${name}: ${EQUIVALENTS[name]},`).join("\n")}
};
`;

/** corrections.ts as it starts. */
export const FIRST_CORRECTIONS = `// Yours to edit: say here where the description is wrong or silent, and run tfsmith generate again.
import type { Corrections } from "tfsmith/http";
import type { Handlers } from "./handlers.js";

export const corrections = {
  // resources: { thing: { attributes: { name: { replace: true } } } },
} satisfies Corrections;

export const handlers: Handlers = {
  // thing: (generated) => ({ delete: (context) => generated.delete(context) }),
};
`;

/** The path of an object's file, from the provider's folder and without an ending. */
export const pathOf = ({ operations }: ObjectModel, { file }: Identifiers): string =>
  `${operations.create ? "resources" : "data-sources"}/${file}`;

/** provider.ts, which lists every resource and data source. */
export function providerFile(name: string, title: string | undefined, named: Named): string {
  const all = [...named].map(([model, names]) => ({
    from: `./${pathOf(model, names)}.js`,
    resources: model.operations.create ? [[model.name, names.resource] as const] : [],
    sources: [[model.name, names.one] as const, ...(model.operations.list ? [[model.plural, names.all] as const] : [])],
  }));
  const record = (pairs: readonly (readonly [string, string])[]) =>
    pairs.length > 0
      ? object(
          pairs.map(([key, value]) => [key, raw(value)] as const),
          true,
        )
      : undefined;
  const imports = importLines([
    ["tfsmith", ["defineProvider"]],
    ["./provider-config.js", ["providerConfig"]],
    ...all.map(({ from, resources, sources }) => [from, [...resources, ...sources].map(([, value]) => value)] as const),
  ]);
  const given = object(
    [
      ["name", text(name)],
      ["description", maybe(summary(title))],
      raw("providerConfig"),
      ["resources", record(all.flatMap(({ resources }) => resources))],
      ["dataSources", record(all.flatMap(({ sources }) => sources))],
    ],
    true,
  );
  return `${imports}\n\n${layOut("export const provider = ", call("defineProvider", given), ";")}\n`;
}

/** handlers.ts: the type of the handlers that corrections.ts may replace. */
export function handlersFile(named: Named): string {
  const resources = [...named].filter(([{ operations }]) => operations.create);
  if (resources.length === 0) return "export type Handlers = Record<string, never>;\n";
  const imports = importLines([
    ["tfsmith/http", ["type RestHandlers"]],
    ...resources.map(
      ([model, names]) => [`./${pathOf(model, names)}.js`, [`type attributes as ${names.resource}`]] as const,
    ),
  ]);
  const members = resources.map(([{ name }, { resource }]) => {
    const line = `  ${name}?: Replace<typeof ${resource}>;`;
    return line.length <= 120 ? line : `  ${name}?: Replace<\n    typeof ${resource}\n  >;`;
  });
  return `${imports}

type Replace<Attributes> = (generated: RestHandlers<Attributes>) => Partial<RestHandlers<Attributes>>;

/** For each resource, a function from its generated handlers to those that take their place. */
export interface Handlers {
${members.join("\n")}
}
`;
}
