import { z } from "zod";
import type { Corrections } from "../../../rest/corrections.js";
import { SNAKE_CASE } from "../../../schema/check-context.js";
import { CorrectionError } from "./correction-error.js";

const name = z.string().max(120).regex(SNAKE_CASE, "use lower-case letters, digits and underscores");
const callable = z.custom((value) => typeof value === "function", "expected a function");
const [text, flag] = [z.string(), z.boolean()];

const attribute = z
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
    cleared: z.enum(["empty", "null"]),
  })
  .partial();

const next = z.union([
  z.strictObject({ header: text }),
  z.strictObject({ url: text }),
  z.strictObject({ cursor: text, from: text }),
  z.strictObject({ offset: text }),
  z.strictObject({ page: text, first: z.int().optional() }),
]);

const resource = z
  .strictObject({
    name,
    omit: flag,
    create: text,
    read: text.nullable(),
    update: text.nullable(),
    delete: text,
    list: text.nullable(),
    key: text,
    next,
    consistentWithin: text,
    attributes: z.record(text, attribute),
  })
  .partial();

const whole = z
  .strictObject({ only: z.array(text), gone: z.array(z.int().min(400).max(599)), resources: z.record(name, resource) })
  .partial();

/** Throws at the first mistake, since the compiler may not have seen the file. */
export function checkCorrections(given: unknown): asserts given is Corrections {
  const [issue] = whole.safeParse(given).error?.issues ?? [];
  if (issue) throw new CorrectionError(issue.path, `is wrong: ${issue.message.replace(/^Invalid input: /, "")}.`);
}
