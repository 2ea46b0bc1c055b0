import type { Document } from "./document.js";
import { type Parameter, rawParameters, readParameter, styleOf } from "./parameters.js";
import { arrayIn, entriesIn, isRaw, isSet, objectIn, type Raw, textIn, Unusable } from "./raw.js";
import { type Requirement, requirementsIn } from "./security.js";
import { ownServer, type Server } from "./servers.js";

/** What an operation takes as its body. */
interface Body {
  /** The type that it is best sent in. */
  readonly type: string;
  readonly schema: unknown;
  /** The fields of a form that are written in a style of their own. */
  readonly styled?: readonly string[];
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
  readonly body: Body | undefined;
  /** The schema of its first successful answer in JSON. */
  readonly answer: unknown;
  /** The statuses of success that it describes. */
  readonly statuses: readonly string[];
  readonly answerHeaders: readonly string[];
  readonly deprecated: boolean;
  /** Where it is served, if that is not where the others are. */
  readonly server?: Server | undefined;
  /** Its own `security`, or else the document's. */
  readonly security?: readonly Requirement[] | undefined;
}

export const FORM = "application/x-www-form-urlencoded";

const METHODS = ["get", "post", "put", "patch", "delete"];

/** Whether a body of the type is a JSON object. JSON Patch is a list of edits. */
export const isJsonType = (type: string): boolean => /[/+]json\b|\/\*/i.test(type) && !isJsonPatch(type);

export const isJsonPatch = (type: string): boolean => /json-patch/i.test(type);

function bestType(types: readonly string[], method: string): string | undefined {
  const wanted = [...(method === "patch" ? [/\/merge-patch\+json/] : []), /^application\/json\b/];
  const found = wanted.flatMap((pattern) => types.filter((type) => pattern.test(type)));
  return found[0] ?? types.find(isJsonType) ?? types.find((type) => type.startsWith(FORM)) ?? types[0];
}

const namesIn = (content: unknown): string[] => entriesIn(content).map(([type]) => type);

function bodyOf(
  { root, follow }: Document,
  method: string,
  operation: Raw,
  parameters: readonly Raw[],
): Body | undefined {
  const content = objectIn(follow(operation["requestBody"])["content"]);
  const type = bestType(namesIn(content), method);
  if (type !== undefined) {
    // Since 3.2 this may refer to one of the components' `mediaTypes`.
    const { schema, encoding } = follow(content[type]);
    const styled = entriesIn(encoding).filter(([, how]) => styleOf(objectIn(how)) ?? objectIn(how)["contentType"]);
    return { type, schema, styled: styled.map(([name]) => name) };
  }

  const consumed = bestType(
    arrayIn(operation["consumes"] ?? root["consumes"]).flatMap((one) => textIn(one) ?? []),
    method,
  );
  const whole = parameters.find((parameter) => parameter["in"] === "body");
  if (whole) return { type: consumed ?? "application/json", schema: whole["schema"] };
  const fields = parameters.filter((parameter) => parameter["in"] === "formData");
  if (fields.length === 0) return undefined;
  const properties = Object.fromEntries(fields.map((field) => [field["name"], field]));
  const required = fields.filter((field) => isSet(field["required"])).map((field) => field["name"]);
  return {
    type: consumed?.startsWith("multipart/") ? consumed : FORM,
    schema: { properties, required },
    styled: fields.filter(styleOf).map((field) => String(field["name"])),
  };
}

/** Some descriptions give JSON that the server reads as a stream the schema of a file, which says nothing of it. */
function withoutFileSchema(body: Body | undefined): Body | undefined {
  const { type, format } = objectIn(body?.schema);
  return body?.type === "application/json" && type === "string" && format === "binary" ? { ...body, schema: {} } : body;
}

function readOperation(document: Document, path: string, method: string, item: Raw): Operation {
  const { root, follow } = document;
  const operation = objectIn(item[method]);
  const parameters = rawParameters(document, item, operation);
  const responses = objectIn(operation["responses"]);
  const statuses = Object.keys(responses).filter((status) => status.startsWith("2"));
  const answers = (statuses.length > 0 ? statuses : ["default"]).map((status) => follow(responses[status]));
  const schemas = answers.map((answer) => {
    const content = objectIn(answer["content"]);
    const type = bestType(namesIn(content).filter(isJsonType), "get");
    return type === undefined ? answer["schema"] : follow(content[type])["schema"];
  });
  return {
    method: method.toUpperCase(),
    path,
    route: `${method.toUpperCase()} ${path}`,
    title: [operation["operationId"], operation["summary"]].map(textIn).join(" "),
    parameters: parameters.map((parameter) => readParameter(document, parameter)),
    body: withoutFileSchema(bodyOf(document, method, operation, parameters)),
    answer: schemas.find((schema) => isRaw(schema) && Object.keys(schema).length > 0),
    statuses,
    answerHeaders: answers.flatMap((answer) => namesIn(answer["headers"])),
    deprecated: isSet(operation["deprecated"]),
    server: ownServer(root, item, operation),
    security: requirementsIn(operation) ?? requirementsIn(root),
  };
}

/** An operation that only corrections know of. It takes and gives what the object's other operations do. */
export function undescribed(route: string, hasBody: boolean): Operation {
  const [method = "", path = ""] = route.split(/ (.*)/s);
  const body = hasBody ? { type: "application/json", schema: {} } : undefined;
  const nothing = { title: "", parameters: [], answer: undefined, statuses: [], answerHeaders: [], deprecated: false };
  return { method, path, route, body, ...nothing };
}

/** The document's operations, in the order of their paths. `leaveOut` is told of each that cannot be read. */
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
  const paths = entriesIn(document.root["paths"]).filter(([path]) => !path.startsWith("x-"));
  return paths.flatMap(([path, given]) =>
    attempt(path, () => {
      if (!/^\/([^{}#?\\\p{Cc}]|\{[^{}/\p{Cc}]+\})*$/u.test(path)) throw new Unusable("This is not a plain path");
      const item = document.follow(given);
      for (const method of [...(item["query"] ? ["QUERY"] : []), ...namesIn(item["additionalOperations"])])
        leaveOut(`${method} ${path}`, "Its method is none of GET, POST, PUT, PATCH and DELETE");
      return METHODS.filter((method) => isRaw(item[method])).flatMap((method) =>
        attempt(`${method.toUpperCase()} ${path}`, () => [readOperation(document, path, method, item)]),
      );
    }),
  );
}
