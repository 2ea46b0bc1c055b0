import type { FieldOptions } from "../../../rest/options.js";
import type { Document } from "./document.js";
import { arrayIn, byText, entriesIn, isSet, objectIn, type Raw, textIn } from "./raw.js";

/** A parameter in the path, the query, a header or a cookie. */
export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  readonly description: string | undefined;
  readonly schema: unknown;
  readonly example: unknown;
  /** How its value is written, where that is not the usual way for its place. */
  readonly style: FieldOptions["style"] | "label" | "matrix";
  /** Its slashes are not escaped. */
  readonly allowReserved: boolean;
  /** The media type that its value is written in, if it has one in place of a style. */
  readonly mediaType: string | undefined;
}

const COLLECTION_FORMATS = new Map<unknown, FieldOptions["style"]>([
  ["csv", "commaDelimited"],
  ["ssv", "spaceDelimited"],
  ["tsv", "tabDelimited"],
  ["pipes", "pipeDelimited"],
]);

/** How a parameter, or a field of a form, is written. */
export function styleOf({ style, explode, type, collectionFormat = "csv" }: Raw): Parameter["style"] {
  // Swagger 2 puts a parameter's type on the parameter itself.
  if (type === "array") return COLLECTION_FORMATS.get(collectionFormat);
  if (style === "label" || style === "matrix" || style === "deepObject") return style;
  if (isSet(explode)) return undefined;
  if (style === "spaceDelimited" || style === "pipeDelimited") return style;
  return explode === false || explode === "false" ? "commaDelimited" : undefined;
}

/** The parameters of a path and of its operation, by name. The operation's go over the path's. */
export function rawParameters({ follow }: Document, item: Raw, operation: Raw): Raw[] {
  const given = [...arrayIn(item["parameters"]), ...arrayIn(operation["parameters"])].map(follow);
  const named = given.filter((parameter) => textIn(parameter["name"]) !== undefined && textIn(parameter["in"]));
  const distinct = new Map(named.map((one) => [`${one["name"]} ${one["in"]}`, one]));
  return [...distinct].sort(([a], [b]) => byText(a, b)).map(([, parameter]) => parameter);
}

export function readParameter({ follow }: Document, parameter: Raw): Parameter {
  const [mediaType, media] = entriesIn(parameter["content"])[0] ?? [];
  return {
    name: String(parameter["name"]),
    in: String(parameter["in"]),
    required: isSet(parameter["required"]),
    description: textIn(parameter["description"]),
    schema: parameter["schema"] ?? follow(media)["schema"] ?? parameter,
    example:
      parameter["example"] ?? parameter["x-example"] ?? objectIn(entriesIn(parameter["examples"])[0]?.[1])["value"],
    style: styleOf(parameter),
    allowReserved: isSet(parameter["allowReserved"]) || isSet(parameter["x-ms-skip-url-encoding"]),
    mediaType,
  };
}
