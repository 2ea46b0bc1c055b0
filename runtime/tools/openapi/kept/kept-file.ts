import { z } from "zod";
import type { ResourceCorrection } from "../../../rest/corrections.js";
import { attribute, name, resource } from "../corrections/check-corrections.js";
import { readEntries, writeEntries } from "../output/entry-files.js";

export const KEPT_FILE = "kept.json";

const text = z.string();

const field = attribute
  .pick({ name: true, mode: true, sensitive: true, replace: true, default: true })
  .extend({
    /** From the outside in: `["set", "string"]`. */
    type: z
      .array(z.enum(["string", "int32", "int64", "float64", "bool", "dynamic", "json", "list", "set", "map", "object"]))
      .min(1),
    /** The validators that it does not get, without their white space. */
    without: z.array(text),
  })
  .partial();

const login = z.union([
  z.strictObject({ kind: z.enum(["bearer", "basic"]) }),
  z.strictObject({ kind: z.enum(["header", "query"]), name: text }),
  z.strictObject({ kind: z.literal("client"), tokenUrl: text, scopes: z.array(text) }),
]);

const entry = z
  .strictObject({
    /** The name by which corrections know a resource. */
    resource: name,
    /** The skeleton of the path of the object that has this name. */
    at: text,
    plural: name,
    correction: resource.transform((given) => given as ResourceCorrection),
    /** It has fields, as other resources do. */
    attachment: z.literal(false),
    /** A query parameter that is an attribute, though it is the API's version. */
    parameter: text,
    /** The attributes in its import id. */
    address: z.array(name),
    /** The API's names of a field and those around it, and what stays of its attribute. */
    field: z.array(text).min(1),
    keep: field,
    login,
  })
  .partial()
  .extend({ offer: text });

/** Something that stays as an earlier format had it, and what would be chosen now. */
export type Kept = z.infer<typeof entry>;

/** What the folder keeps. Undefined if it has no such file. */
export const readKept = (folder: string): Promise<Kept[] | undefined> => readEntries(folder, KEPT_FILE, entry);

export const writeKept = (folder: string, kept: readonly Kept[]): Promise<void> =>
  writeEntries(
    folder,
    KEPT_FILE,
    "What stays as an earlier tfsmith generated it. Delete an entry to take its offer.",
    kept,
  );
