import { IDENTIFIER } from "../../functions/check-function.js";
import { importLines } from "../code/imports.js";
import { layOut } from "../code/layout.js";
import { type Code, literal, quoted, raw } from "../code/syntax.js";
import { looksLikeSdkv2 } from "../schema-diff/compare-zeros.js";
import type { SavedSchema } from "../schema-diff/saved-schema.js";
import type { TerraformBlock, TerraformSchema } from "../schema-diff/terraform-schema.js";
import { CommandError } from "../shared/command-error.js";
import {
  define,
  functionCode,
  listCode,
  providerConfigCode,
  resourceCode,
  type Shared,
  simpleCode,
} from "./definitions.js";
import { type Entries, objectOf } from "./entries.js";
import { docsOf } from "./members.js";

/** The files of a port, by relative path. */
export interface PortedFiles {
  readonly files: ReadonlyMap<string, string>;
  /** The resource types that were taken for SDKv2's. */
  readonly sdkv2: readonly string[];
}

// From here on, making every definition at every start costs more than a function around each.
const LAZY_FROM = 200;
const MAX_VERSION = 1000;

const NOT_WRITTEN = `/** A handler that fails. Remove this file once nothing imports it. */
export const notWritten = (what: string) => (): never => {
  throw new Error(\`\${what} is not written yet.\`);
};
`;

const MAIN = `import { serve } from "tfsmith";
import { provider } from "./provider.js";

serve(provider);
`;

const MAKERS = [
  "Provider",
  "ProviderConfig",
  "Function",
  "Resource",
  "DataSource",
  "EphemeralResource",
  "ListResource",
  "Action",
];
const TFSMITH_NAMES = ["attr", "block", "nested", "param", "t", "useState", ...MAKERS.map((kind) => `define${kind}`)];

/** The names that code refers to, which no text of the schema is among. */
function namesIn(code: Code): string[] {
  if (code.kind === "raw") return /^\w+/.exec(code.source) ?? [];
  if (code.kind === "object") return code.entries.flatMap(({ value }) => namesIn(value));
  return [...(code.kind === "call" ? namesIn(raw(code.callee)) : []), ...code.parts.flatMap(namesIn)];
}

/** A file that exports one definition, and imports what that uses. `imports` has the paths of the project's own names. */
function fileText(name: string, code: Code, imports: Readonly<Record<string, string>>, isLazy = false): string {
  const used = new Set(namesIn(code));
  const own = Object.entries(imports).map(([imported, path]) => [path, used.has(imported) ? [imported] : []] as const);
  const head = importLines([["tfsmith", TFSMITH_NAMES.filter((each) => used.has(each))], ...own]);
  return `${head}\n\n${layOut(`export const ${name} = ${isLazy ? "() => " : ""}`, code, ";")}\n`;
}

/** The provider's name in tfsmith, with which the name of every type starts. It may not be that of its address. */
function prefixOf(saved: SavedSchema): string {
  const { resources, dataSources, ephemeralResources, actions } = saved;
  const types = Object.keys({ ...resources, ...dataSources, ...ephemeralResources, ...actions });
  const prefixes = [...new Set(types.map((type) => type.replace(/_.*/s, "")))];
  if (prefixes.length <= 1) return prefixes[0] ?? saved.name;
  throw new CommandError(
    `The provider's types start with ${prefixes.map(quoted).join(", ")}, but those of a tfsmith provider all start with its name.`,
  );
}

/** A name that `taken` does not hold in any letter case. It is added. */
function unused(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}${count}`;
  taken.add(name.toLowerCase());
  return name;
}

/** The source of a provider with this schema, whose handlers all fail. */
export function sourceFiles(source: TerraformSchema, saved: SavedSchema): PortedFiles {
  const name = prefixOf(saved);
  const root = source.provider?.block ?? {};
  const hasConfig = Object.keys(saved.provider.members).length > 0;
  const shared: Shared = hasConfig ? { providerConfig: raw("providerConfig") } : {};
  const isLazy = Object.keys({ ...saved.resources }).length + Object.keys(saved.dataSources).length >= LAZY_FROM;
  const common = (up: string): Record<string, string> => ({
    notWritten: `${up}/not-written.js`,
    providerConfig: `${up}/provider-config.js`,
  });
  const files = new Map([
    ["main.ts", MAIN],
    ["not-written.ts", NOT_WRITTEN],
  ]);
  const taken = new Set<string>();
  const paths: Record<string, string> = {};
  const exported = new Map<string, string>();

  /** Writes a file for each definition of one kind, and gives the provider's option that lists them. */
  function section<T>(
    folder: string,
    suffix: string,
    given: Record<string, T> = {},
    write: (one: T, type: string) => Code,
  ): Code | undefined {
    const listed = Object.entries(given).map(([type, one]) => {
      const key = suffix === "Function" ? type : type.slice(name.length + 1);
      if (!IDENTIFIER.test(type) || type.length > 200)
        throw new CommandError(`${quoted(type.slice(0, 200))} cannot be the name of a type or a function.`);
      const words = (key || name).split(/[-_]+/).filter(Boolean);
      const camel = words.map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join("");
      const constant = unused(`${camel.replace(/^(?![A-Za-z])/, "_")}${suffix}`, taken);
      const path = unused(`${folder}/${words.join("-") || "_"}`, taken);
      const resource = exported.get(`resources ${type}`);
      const imports = { ...common(".."), ...(resource && { [resource]: `.${paths[resource]}` }) };
      const code = write(one, type);
      files.set(`${path}.ts`, fileText(constant, code, imports, isLazy));
      paths[constant] = `./${path}.js`;
      exported.set(`${folder} ${type}`, constant);
      return [key, raw(constant)] as const;
    });
    return objectOf(Object.fromEntries(listed), true);
  }

  const sdkv2 = Object.entries(saved.resources).flatMap(([type, resource]) => (looksLikeSdkv2(resource) ? type : []));
  for (const [type, { version, identity }] of Object.entries(saved.resources)) {
    if (Math.max(version, identity?.version ?? 0) > MAX_VERSION)
      throw new CommandError(`${quoted(type)} has a version above ${MAX_VERSION}, and each needs an upgrade step.`);
  }
  const simple =
    (maker: string, handler: string) =>
    ({ block = {} }: { block?: TerraformBlock | undefined }): Code =>
      simpleCode(maker, handler, block, shared);
  const sections: Entries = {
    functions: section("functions", "Function", source.functions, functionCode),
    resources: section("resources", "Resource", source.resource_schemas, (one, type) =>
      resourceCode(one, source.resource_identity_schemas?.[type], sdkv2.includes(type), shared),
    ),
    dataSources: section("data-sources", "DataSource", source.data_source_schemas, simple("defineDataSource", "read")),
    ephemeralResources: section(
      "ephemeral-resources",
      "Ephemeral",
      source.ephemeral_resource_schemas,
      simple("defineEphemeralResource", "open"),
    ),
    listResources: section("list-resources", "List", source.list_resource_schemas, ({ block = {} }, type) => {
      const resource = exported.get(`resources ${type}`);
      if (resource) return listCode(block, raw(resource));
      throw new CommandError(`The schema has the list resource ${type}, but no resource of that name.`);
    }),
    actions: section("actions", "Action", source.action_schemas, simple("defineAction", "invoke")),
  };
  if (hasConfig) files.set("provider-config.ts", fileText("providerConfig", providerConfigCode(root), common(".")));
  const { deprecated: _, ...docs } = docsOf(root);
  const provider = define("defineProvider", { name: literal(name), ...docs, ...shared, ...sections });
  files.set("provider.ts", fileText("provider", provider, { ...common("."), ...paths }));
  return { files, sdkv2 };
}
