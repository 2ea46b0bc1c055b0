import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type GenerateOptions, prepareGeneration } from "../../../runtime/tools/openapi/generate.js";
import { folderWith } from "../../cli/command-line.js";

export const text = { type: "string" };
export const whole = { type: "integer" };
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: object) => ({ type: "array", items });
export const object = (properties: object, required: string[] = []) => ({ type: "object", properties, required });

const content = (schema: object, type = "application/json") => ({ content: { [type]: { schema } } });

/** An operation that takes and gives these. */
export const operation = (request?: object, answer?: object, more: object = {}, type?: string) => ({
  ...(request && { requestBody: content(request, type) }),
  responses: answer ? { 200: content(answer) } : { 204: {} },
  ...more,
});

/** The paths of an ordinary collection. By default it answers with what it takes, and an id. */
export function collection(path: string, create: object, { key = "id", read, update = create, method = "patch" } = {}) {
  const answer = read ?? { allOf: [create, object({ id: text }, ["id"])] };
  return {
    [path]: { post: operation(create, answer), get: operation(undefined, listOf(answer)) },
    [`${path}/{${key}}`]: {
      get: operation(undefined, answer),
      [method]: operation(update, answer),
      delete: operation(),
    },
  };
}

export const describing = (paths: object, schemas: object = {}, more: object = {}) => ({
  openapi: "3.1.0",
  info: { title: "Acme", version: "1" },
  paths,
  components: { schemas },
  ...more,
});

export function filesIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

/** Generates from a file or a URL. */
export async function generateAt(description: string, options: Partial<GenerateOptions> = {}) {
  const { out = folderWith() } = options;
  const report = await (await prepareGeneration(description, { name: "acme", ...options, out }))();
  return { out, report, files: filesIn(out) };
}

/** Generates from data. `corrections` is the source of corrections.ts. */
export function generate(description: object, corrections?: string, options: Partial<GenerateOptions> = {}) {
  const out = folderWith(corrections ? { "corrections.ts": corrections } : {});
  return generateAt(join(folderWith({ "api.json": JSON.stringify(description) }), "api.json"), { out, ...options });
}

/** Code on one line, for comparing a part of it. */
export const squeezed = (code = "") =>
  code
    .replace(/\s+/g, " ")
    .replace(/,? ([)\]])|([([]) /g, "$1$2")
    .replace(/, }/g, " }");
