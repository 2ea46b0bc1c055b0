import type { z } from "zod";
import { isPlainObject } from "../../values/formats/data-text.js";
import { formatPath, type Path } from "../../values/paths/path.js";
import { MAX_DEPTH } from "../../values/types/terraform-type.js";
import { CommandError } from "../shared/command-error.js";
import { readText } from "../shared/read-text.js";
import { fromFormat1 } from "./format-1.js";
import { FORMAT_VERSION, type SavedSchema, savedSchema } from "./saved-schema.js";
import { fromTerraformSchema, type TerraformSchema, terraformSchema } from "./terraform-schema.js";

const ADVICE = "Save one with `tfsmith schema` or `terraform providers schema -json`.";

// A level of a schema takes up to three levels of JSON.
const MAX_JSON_DEPTH = 3 * MAX_DEPTH + 8;

/** The text of a schema file. Equal schemas give equal text, in ASCII, which no shell's redirection garbles. */
export function schemaText(schema: SavedSchema): string {
  const tidy = (_: string, value: unknown): unknown => {
    if (value === false) return undefined;
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  };
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(schema, tidy, 2).replace(/[^\n -~]/g, escaped)}\n`;
}

function isDeeper(json: unknown, levels: number): boolean {
  if (typeof json !== "object" || json === null) return false;
  return levels === 0 || Object.values(json).some((part) => isDeeper(part, levels - 1));
}

async function readJson(path: string): Promise<unknown> {
  const text = await readText(path);
  if (text.trim() === "") throw new CommandError(`${path} is empty. ${ADVICE}`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The parser's own message quotes the file, which may be one of secrets that was named by mistake.
    const why = /^\s*\{/.test(text) ? "it is cut short or damaged" : "it does not start with {";
    throw new CommandError(`${path} is not a schema in JSON: ${why}. ${ADVICE}`);
  }
  if (isDeeper(json, MAX_JSON_DEPTH)) throw new CommandError(`${path} is nested more than ${MAX_JSON_DEPTH} deep.`);
  return json;
}

function checked<T>(path: string, shape: z.ZodType<T>, json: unknown): T {
  const { data, error } = shape.safeParse(json);
  const [issue] = error?.issues ?? [];
  if (!issue) return data as T;
  throw new CommandError(`${path} is damaged at ${formatPath(issue.path as Path) || "its root"}: ${issue.message}.`);
}

/** One provider in a file. `source` is what Terraform printed, if the file is its output. */
export interface SchemaInFile {
  readonly saved: SavedSchema;
  readonly source?: TerraformSchema;
}

/** The providers in a file, by source address or name. Each is checked when it is asked for. */
async function readProviders(path: string): Promise<Map<string, () => SchemaInFile>> {
  const json = await readJson(path);
  const { tfsmithSchema, format_version, provider_schemas } = isPlainObject(json) ? json : {};
  const unreadable = (version: unknown): CommandError =>
    new CommandError(`${path} has format version ${JSON.stringify(version)}, which needs a later tfsmith.`);
  if (tfsmithSchema !== undefined) {
    if (typeof tfsmithSchema === "number" && tfsmithSchema > FORMAT_VERSION) throw unreadable(tfsmithSchema);
    const found = checked(path, savedSchema, json);
    const schema = found.tfsmithSchema === 1 ? fromFormat1(found) : found;
    return new Map([[schema.name, () => ({ saved: schema })]]);
  }
  if (typeof format_version !== "string" || !isPlainObject(provider_schemas))
    throw new CommandError(`${path} holds no provider's schema. ${ADVICE}`);
  if (!/^[01]\./.test(format_version)) throw unreadable(format_version);
  return new Map(
    Object.entries(provider_schemas).map(([address, given]) => [
      address,
      () => {
        const source = checked(path, terraformSchema, given);
        return { saved: fromTerraformSchema(address.replace(/.*\//, ""), source), source };
      },
    ]),
  );
}

/** Reads schema files. `wanted` is a name or the end of a source address, for a file with several providers. */
export async function readSchemas(paths: readonly string[], wanted: string | undefined): Promise<SchemaInFile[]> {
  const files = [];
  for (const path of paths) files.push({ path, providers: await readProviders(path) });
  const [only] = files.find(({ providers }) => providers.size === 1)?.providers.keys() ?? [];
  return files.map(({ path, providers }) => {
    const name = (wanted ?? (providers.size > 1 ? only?.replace(/.*\//, "") : undefined))?.toLowerCase();
    // A file from `tfsmith schema` has a bare name, which is then the end of the address that is wanted.
    const fits = (address: string): boolean => `/${address}`.endsWith(`/${name}`) || `${name}`.endsWith(`/${address}`);
    const [found, ...others] = [...providers].filter(([address]) => name === undefined || fits(address.toLowerCase()));
    if (found && others.length === 0) return found[1]();
    const held = [...providers.keys()].join(", ") || "no provider";
    throw new CommandError(`${path} holds ${held}. Name one with --provider.`);
  });
}
