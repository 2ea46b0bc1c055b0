import type { Document } from "./document.js";
import { arrayIn, isRaw, objectIn, type Raw, textIn, Unusable } from "./raw.js";

/** A parameter in the path, the query or a header. */
export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  readonly description: string | undefined;
  readonly schema: unknown;
}

/** An operation, the same whichever version of OpenAPI described it. */
export interface Operation {
  readonly method: string;
  readonly path: string;
  /** `"GET /zones/{zone_id}"`. */
  readonly route: string;
  /** Its id and its summary. */
  readonly title: string;
  readonly parameters: readonly Parameter[];
  /** The type that it is best sent in, if the operation takes a body. */
  readonly body: { readonly type: string; readonly schema: unknown } | undefined;
  /** The schema of its first successful answer in JSON. */
  readonly answer: unknown;
  /** The statuses of success that it describes. */
  readonly statuses: readonly string[];
  readonly answerHeaders: readonly string[];
  readonly deprecated: boolean;
}

export const FORM = "application/x-www-form-urlencoded";

const METHODS = ["get", "post", "put", "patch", "delete"];

/** Whether a body of the type is a JSON object. JSON Patch is a list of edits. */
export const isJsonType = (type: string): boolean => /[/+]json\b|\/\*/i.test(type) && !/json-patch/i.test(type);

function bestType(types: readonly string[], method: string): string | undefined {
  const wanted = [...(method === "patch" ? [/\/merge-patch\+json/] : []), /^application\/json\b/];
  const found = wanted.flatMap((pattern) => types.filter((type) => pattern.test(type)));
  return found[0] ?? types.find(isJsonType) ?? types.find((type) => type.startsWith(FORM)) ?? types[0];
}

function bodyOf(
  { root, follow }: Document,
  method: string,
  operation: Raw,
  parameters: readonly Raw[],
): Operation["body"] {
  const content = objectIn(follow(operation["requestBody"])["content"]);
  const type = bestType(Object.keys(content), method);
  if (type !== undefined) return { type, schema: objectIn(content[type])["schema"] };

  const consumed = bestType(
    arrayIn(operation["consumes"] ?? root["consumes"]).flatMap((one) => textIn(one) ?? []),
    method,
  );
  const whole = parameters.find((parameter) => parameter["in"] === "body");
  if (whole) return { type: consumed ?? "application/json", schema: whole["schema"] };
  const fields = parameters.filter((parameter) => parameter["in"] === "formData");
  if (fields.length === 0) return undefined;
  const properties = Object.fromEntries(fields.map((field) => [field["name"], field]));
  const required = fields.filter((field) => field["required"] === true).map((field) => field["name"]);
  return { type: consumed?.startsWith("multipart/") ? consumed : FORM, schema: { properties, required } };
}

function readOperation(document: Document, path: string, method: string, item: Raw): Operation {
  const { follow } = document;
  const operation = objectIn(item[method]);
  const given = [...arrayIn(item["parameters"]), ...arrayIn(operation["parameters"])].map(follow);
  const named = given.filter((parameter) => textIn(parameter["name"]) !== undefined && textIn(parameter["in"]));
  const parameters = [...new Map(named.map((one) => [`${one["in"]} ${one["name"]}`, one])).values()];
  const responses = objectIn(operation["responses"]);
  const statuses = Object.keys(responses).filter((status) => status.startsWith("2"));
  const answers = (statuses.length > 0 ? statuses : ["default"]).map((status) => follow(responses[status]));
  const schemas = answers.map((answer) => {
    const content = objectIn(answer["content"]);
    const type = bestType(Object.keys(content).filter(isJsonType), "get");
    return type === undefined ? answer["schema"] : objectIn(content[type])["schema"];
  });
  return {
    method: method.toUpperCase(),
    path,
    route: `${method.toUpperCase()} ${path}`,
    title: [operation["operationId"], operation["summary"]].map(textIn).join(" "),
    parameters: parameters.map((parameter) => ({
      name: String(parameter["name"]),
      in: String(parameter["in"]),
      required: parameter["required"] === true,
      description: textIn(parameter["description"]),
      // Swagger 2 puts a parameter's type on the parameter itself.
      schema: parameter["schema"] ?? parameter,
    })),
    body: bodyOf(document, method, operation, parameters),
    answer: schemas.find((schema) => isRaw(schema) && Object.keys(schema).length > 0),
    statuses,
    answerHeaders: answers.flatMap((answer) => Object.keys(objectIn(answer["headers"]))),
    deprecated: operation["deprecated"] === true,
  };
}

/** The document's operations. `leaveOut` is told of each that cannot be read. */
export function readOperations(document: Document, leaveOut: (what: string, why: string) => void): Operation[] {
  function attempt<T>(what: string, read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      leaveOut(what, error.message);
      return [];
    }
  }
  const paths = Object.entries(objectIn(document.root["paths"])).filter(([path]) => !path.startsWith("x-"));
  return paths.flatMap(([path, given]) =>
    attempt(path, () => {
      if (!/^\/([^{}#?\\\p{Cc}]|\{[^{}/\p{Cc}]+\})*$/u.test(path)) throw new Unusable("This is not a plain path");
      const item = document.follow(given);
      return METHODS.filter((method) => isRaw(item[method])).flatMap((method) =>
        attempt(`${method.toUpperCase()} ${path}`, () => [readOperation(document, path, method, item)]),
      );
    }),
  );
}
