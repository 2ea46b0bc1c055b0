import { checkOptions } from "../http/client/check-options.js";
import { didYouMean } from "../values/nearest-name.js";
import type { Endpoint } from "./endpoint.js";
import type { RestJob } from "./options.js";
import { attributesIn } from "./route.js";

const PARAMETERS = ["headers", "query", "server"];
const OPERATION = [...PARAMETERS, "route", "request", "answer", "key", "body", "job"];
const LIST = [...PARAMETERS, "route", "items", "answer", "next", "more", "total", "empty"];
const STATUS = ["field", "done", "failed", "error"];
const BODIES = ["changed", "configured", "whole", "merged"];

/** The names of `RestOptions`. */
export const REST_OPTIONS = [
  ...["create", "read", "update", "delete", "list", "naming", "fields", "request", "answer"],
  ...["key", "singleton", "version", "status", "gone", "root", ...PARAMETERS],
];

function checkJob(job: RestJob | undefined): void {
  if (!job) return;
  checkOptions(job, [...STATUS, "route", "key"]);
  if ((job.field === undefined) !== (job.done === undefined))
    throw new TypeError("A job needs both field and done, or neither.");
}

/** The attributes that a body's template names. */
function namedIn(template: unknown): string[] {
  if (typeof template === "string") return attributesIn(template);
  return typeof template === "object" && template !== null ? Object.values(template).flatMap(namedIn) : [];
}

/** Refuses declarations that would otherwise be passed over, or send a request with a part missing. */
export function checkDeclarations({ options, fields, create, read, update, delete: remove, list }: Endpoint): void {
  for (const given of [options.create, options.read, options.delete])
    if (typeof given === "object") checkOptions(given, OPERATION);
  if (typeof options.update === "object") checkOptions(options.update, [...OPERATION, "cleared"]);
  if (typeof options.list === "object") checkOptions(options.list, LIST);
  if (options.status) checkOptions(options.status, STATUS);
  if (options.version) checkOptions(options.version, ["read", "sent", "initial"]);
  for (const operation of [create, update, remove]) checkJob(operation?.job);
  if (typeof update?.body === "string" && !BODIES.includes(update.body))
    throw new TypeError(`An update's body is a template, or one of: ${BODIES.join(", ")}.`);
  if (options.singleton && (create || !read || !update))
    throw new TypeError("A singleton has a read and an update, and no create.");
  if (options.key !== undefined && read)
    throw new TypeError("key is for an object with no read, whose route names it.");

  const names = fields.map(({ name }) => name);
  const named = [create, read, update, remove].flatMap((operation) => namedIn(operation?.body));
  const parameters = [create, read, update, remove, list].flatMap((operation) => operation?.parameters ?? []);
  const stray = [...named, ...parameters, ...[options.key ?? []].flat()].find(
    (path) => !names.includes(path.split(".")[0] ?? ""),
  );
  if (stray !== undefined) throw new TypeError(`restApi has no attribute "${stray}".${didYouMean(stray, names)}`);
}
