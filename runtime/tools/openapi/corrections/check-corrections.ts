import { z } from "zod";
import type { Corrections } from "../../../rest/corrections.js";
import { SNAKE_CASE } from "../../../schema/check-context.js";
import { CorrectionError } from "./correction-error.js";

/** A name in Terraform. */
export const name = z.string().max(130).regex(SNAKE_CASE, "use lower-case letters, digits and underscores");
const callable = z.custom((value) => typeof value === "function", "expected a function");
const [text, flag] = [z.string(), z.boolean()];
const texts = z.record(text, text);
const scalar = z.union([text, z.number(), flag]);
const status = z.int().min(400).max(599);
const route = text.regex(/^(GET|POST|PUT|PATCH|DELETE) \/[^\p{Cc}]*$/u, 'expected a route such as "GET /zones/{id}"');
const way = z.enum(["empty", "null", "omitted", "keys"]);
const clearing = z.union([way, z.strictObject({ to: z.json() })]);

/** The schema of what can be said of an attribute. */
export const attribute = z
  .strictObject({
    name,
    omit: flag,
    mode: z.enum(["required", "optional", "computed", "optionalComputed"]),
    type: z.enum(["string", "int64", "float64", "bool", "dynamic", "list", "set", "map"]),
    replace: flag,
    values: z.array(z.json()),
    description: text,
    deprecated: text,
    sensitive: flag,
    echoed: flag,
    masked: flag,
    writeOnly: z.union([flag, z.strictObject({ trigger: text })]),
    renamedFrom: name,
    absent: z.enum(["default", "zero"]),
    default: z.unknown(),
    equivalent: callable,
    validators: z.array(z.unknown()),
    plan: z.array(callable),
    ignoreAdded: z.union([flag, callable]),
    sent: z.enum(["always", "create", "update", "never"]),
    updatedAs: text,
    readAs: text,
    returned: flag,
    gone: z.array(z.union([text, flag])),
    cleared: clearing,
    json: flag,
    outside: flag,
    style: z.enum(["commaDelimited", "spaceDelimited", "pipeDelimited", "tabDelimited", "deepObject"]),
  })
  .partial();

const next = z.union([
  z.strictObject({ header: text }),
  z.strictObject({ url: text }),
  z.strictObject({ cursor: text, from: text }),
  z.strictObject({ offset: text }),
  z.strictObject({ page: text, first: z.int().optional() }),
]);

const progress = z.strictObject({
  field: text,
  done: z.array(scalar).min(1),
  failed: z.array(scalar).optional(),
  error: text.optional(),
});
const template = z.union([z.array(z.json()), z.record(text, z.json())]);
const parameters = { headers: texts, query: texts, server: name };
const envelope = { request: text.nullable(), answer: text.nullable() };
const job = progress.extend({ route: route.optional(), key: text.optional() }).nullable();
const write = { route, ...parameters, ...envelope, key: text, body: template, job };
const body = z.union([z.enum(["changed", "configured", "whole", "merged"]), template]);
const empty = z.array(z.union([status, z.literal("lacking")]));
const list = { route, ...parameters, items: text, answer: text.nullable(), next, more: text, total: text, empty };
const operation = (options: z.ZodRawShape) => z.union([route, z.strictObject(options).partial()]).nullable();
const header = z.strictObject({ header: text });
const version = z.strictObject({
  read: z.union([text, header]),
  sent: z.union([text, header, z.strictObject({ query: text })]),
  initial: z.union([text, z.number()]).optional(),
});
const shared = {
  ...parameters,
  ...envelope,
  gone: z.array(z.union([status, z.literal("empty")])),
  root: route.nullable(),
  scopes: z.array(text),
};

/** The schema of what can be said of a resource. */
export const resource = z
  .strictObject({
    ...shared,
    name,
    omit: flag,
    create: operation(write),
    read: operation({ route, ...parameters, answer: envelope.answer, body: template }),
    update: operation({ ...write, body, cleared: way }),
    delete: operation(write),
    list: operation(list),
    key: text,
    next,
    singleton: flag,
    version: z.union([version, z.literal(false)]),
    status: progress.nullable(),
    by: text.nullable(),
    consistentWithin: text,
    attributes: z.record(text, attribute),
  })
  .partial();

const login = z.union([
  z.enum(["bearer", "basic"]),
  header,
  z.strictObject({ query: text }),
  z.strictObject({ cookie: text }),
  z.strictObject({ tokenUrl: text, scopes: z.array(text).optional() }),
  z
    .strictObject({ body: texts, headers: texts, token: text, expiresIn: text, header: text })
    .partial()
    .extend({ login: text.regex(/^(GET|POST|PUT) \S+$/, 'expected a route such as "POST /sessions"') }),
]);

const whole = z
  .strictObject({
    ...shared,
    only: z.array(text),
    auth: z.array(z.union([login, z.array(login).min(1)])),
    servers: z.record(name, text),
    resources: z.record(name, resource),
  })
  .partial();

/** The first mistake. Where several forms are allowed, it is the mistake in the one that the value has. */
export function firstIssue(
  issues: readonly z.core.$ZodIssue[] = [],
): { path: PropertyKey[]; message: string } | undefined {
  const [issue] = issues;
  if (!issue) return undefined;
  const forms = issue.code === "invalid_union" ? issue.errors : [];
  const inner = firstIssue(
    forms.find(([first]) => first && (first.path.length > 0 || !/^invalid_(type|value)$/.test(first.code))),
  );
  return inner
    ? { path: [...issue.path, ...inner.path], message: inner.message }
    : { path: issue.path, message: issue.message.replace(/^Invalid input: /, "") };
}

/** Throws at the first mistake, since the compiler may not have seen the file. */
export function checkCorrections(given: unknown): asserts given is Corrections {
  const issue = firstIssue(whole.safeParse(given).error?.issues);
  if (issue) throw new CorrectionError(issue.path, `is wrong: ${issue.message}.`);
}
