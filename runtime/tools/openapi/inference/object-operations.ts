import type { ResourceCorrection } from "../../../rest/corrections.js";
import type { RestJob, RestList, RestOperation, RestParameters, RestUpdate } from "../../../rest/options.js";
import type { Operation } from "../description/operations.js";
import type { Addressing } from "./addressing.js";
import type { Bodies, Envelopes } from "./bodies.js";
import { type Context, type Group, ROLES, type Role } from "./context.js";
import { type FoundJob, jobOf, jobRoute } from "./jobs.js";
import { listing } from "./listing.js";
import type { Tie } from "./members.js";
import type { AttributeModel, ObjectModel } from "./model.js";
import { snakeCase } from "./names.js";
import type { Requests } from "./requests.js";
import { reportRequest } from "./unhonoured.js";
import { updateBody } from "./updates.js";

const PAGE_SIZE = 100;

type Given = Partial<Omit<RestUpdate & RestList, "answer" | "job">> & {
  readonly answer?: string | null;
  readonly job?: RestJob | null;
};

/** What corrections say of an operation, but for its route. */
function givenFor(correction: ResourceCorrection, role: Role): Given {
  const given = correction[role];
  if (typeof given !== "object" || given === null) return {};
  const { route: _, ...rest } = given;
  return rest;
}

/** Those of them that go to `restApi` as they are. The others are merged with what is inferred. */
function passedOn(correction: ResourceCorrection, role: Role): Given {
  const options = Object.entries(givenFor(correction, role));
  return Object.fromEntries(
    options.filter(([name]) => !["headers", "query", "server", "answer", "job"].includes(name)),
  );
}

function parametersFor(correction: ResourceCorrection, role: Role): RestParameters {
  const { headers, query, server = correction.server } = givenFor(correction, role);
  return {
    headers: { ...correction.headers, ...headers },
    query: { ...correction.query, ...query },
    ...(server && { server }),
  };
}

/** The envelopes that corrections give each operation. */
export function envelopesIn(correction: ResourceCorrection): Envelopes {
  const entries = ROLES.map((role) => {
    const { request = correction.request, answer = correction.answer } = givenFor(correction, role);
    return [role, { request, answer }];
  });
  return Object.fromEntries(entries);
}

/** The job of each write that starts one. */
export function jobsIn(group: Group, correction: ResourceCorrection, context: Context): Map<Role, FoundJob> {
  const jobs = new Map<Role, FoundJob>();
  for (const role of ["create", "update", "delete"] as const) {
    const [write, { job }] = [group[role], givenFor(correction, role)];
    const found = job ? { job } : write && job === undefined ? jobOf(write, group, context) : undefined;
    if (write && found) jobs.set(role, found);
  }
  return jobs;
}

/** All that has been worked out of an object before its operations are written. */
interface Parts {
  readonly group: Group;
  readonly bodies: Bodies;
  readonly jobs: ReadonlyMap<Role, FoundJob>;
  readonly tie: Tie | undefined;
  readonly key: AttributeModel | undefined;
  readonly addressing: Addressing;
  readonly requests: Requests;
  readonly correction: ResourceCorrection;
}

/** The field of a write's answer that holds the key: where that is not the key's own, or is sure to be of a new object. */
function keyField({ bodies, key, group }: Parts, role: "create" | "update", noun: string): string | undefined {
  const names = [...bodies.answers[role].shape.properties.keys()];
  if (!key || key.mode === "required") return undefined;
  // Without it, `restApi` lists the collection before each create.
  const isNew = role === "create" && group.list && group.create?.statuses.join() === "201";
  if (names.includes(key.apiName)) return isNew ? key.apiName : undefined;
  // A field that a read has too is that field, and no other name for the key.
  const others = names.filter((name) => !bodies.views.read?.properties.has(name));
  return others.find((name) => [key.name, `${noun}_${key.name}`, "id"].includes(snakeCase(name)));
}

function jobFor({ jobs, addressing }: Parts, role: Role): RestJob | undefined {
  const { job, reader } = jobs.get(role) ?? {};
  const { key, ...rest } = job ?? ({} as RestJob);
  const route = reader && jobRoute(reader, (place) => addressing.at(place));
  return (
    job && { ...rest, ...(route && { route }), ...(key !== undefined && (role === "create" || !reader) && { key }) }
  );
}

const defined = <T extends object>(parts: T): T =>
  Object.fromEntries(Object.entries(parts).filter(([, part]) => part !== undefined)) as T;

function operationFor(parts: Parts, role: Exclude<Role, "list">, operation: Operation, context: Context): RestUpdate {
  const { bodies, tie, requests, correction } = parts;
  const { answer } = givenFor(correction, role);
  const given = passedOn(correction, role);
  const request = requests.request(operation, role, parametersFor(correction, role));
  if (role !== "read") reportRequest(operation, request, context);
  const job = jobFor(parts, role);
  if (!job && role !== "read" && operation.statuses.includes("202"))
    context.unhonoured(operation.route, "it may answer 202, but no job is described, so only the object is waited for");
  // Only its status tells whether the object is there.
  const isBodiless = tie !== undefined || (answer === null && operation.answer === undefined);
  if (role === "read")
    return defined({
      ...request,
      answer: isBodiless ? null : bodies.answers.read.envelope?.name,
      ...given,
    } as RestUpdate);
  const template = tie?.body;
  if (role === "delete") {
    const isNeeded =
      !template && !given.body && operation.body && context.shapeOf(operation.body.schema).required.size > 0;
    if (isNeeded) context.unhonoured(operation.route, "it needs a body, which corrections must give");
    return defined({ ...request, body: template, job, ...given } as RestUpdate);
  }
  return defined({
    ...request,
    request:
      template || given.body instanceof Object
        ? undefined
        : operation.body
          ? bodies.requests[role]?.envelope?.name
          : null,
    answer: tie ? undefined : bodies.answers[role].envelope?.name,
    key: keyField(parts, role, context.noun),
    body: role === "update" ? updateBody(operation, bodies, context) : template,
    job,
    ...given,
  } as RestUpdate);
}

function listFor({ group, requests, correction }: Parts, list: Operation, context: Context): RestList | undefined {
  const { answer } = givenFor(correction, "list");
  const given = passedOn(correction, "list");
  const parameters = parametersFor(correction, "list");
  // A list that needs more than an object's address would add attributes to the resource.
  if (group.read && !requests.knows(list, parameters)) return undefined;
  const { size, ...pages } = listing(list, context);
  const request = requests.request(list, "list", {
    ...parameters,
    query: { ...(size && { [size]: String(PAGE_SIZE) }), ...parameters.query },
  });
  // An envelope that the description lacks is around a page too.
  const envelope = correction.answer ?? undefined;
  const isAround = envelope !== undefined && !context.shapeOf(list.answer).properties.has(envelope.split(".")[0] ?? "");
  const items = isAround ? [envelope, pages.items ?? []].flat().join(".") : pages.items;
  return defined({
    ...request,
    ...pages,
    items,
    answer: answer ?? undefined,
    ...(correction.next && { next: correction.next }),
    ...given,
  } as RestList);
}

/** The object's operations as `restApi` takes them. */
export function writeOperations(parts: Parts, context: Context): ObjectModel["operations"] {
  const { group } = parts;
  const [read, create, update, remove] = (["read", "create", "update", "delete"] as const).map((role) => {
    const operation = group[role];
    return operation && operationFor(parts, role, operation, context);
  });
  return {
    create: create as RestOperation | undefined,
    read: read as RestOperation | undefined,
    update,
    delete: remove as RestOperation | undefined,
    list: group.list && listFor(parts, group.list, context),
  };
}
