import Big from "big.js";
import { Dynamic } from "../values/dynamic.js";
import { isPlainObject } from "../values/formats/data-text.js";
import type { Site } from "../values/paths/site.js";
import { isList, isRow, Typed } from "../values/value.js";
import { constantsIn } from "./constants.js";
import { brokenRule, failure, makeRule, PASS } from "./make-rule.js";
import { read } from "./presence.js";
import { attempt } from "./run-rules.js";
import { echoFilter, quotesSecret } from "./secret-echo.js";
import type { Finding, Rule } from "./validator.js";
import { following, sentence } from "./wording.js";

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface Result {
  readonly issues?: readonly Issue[] | undefined;
}

/** A schema of zod, valibot, arktype or any other library that follows Standard Schema, version 1. */
export interface StandardSchema<Input = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Result | Promise<Result>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

/** The value with each `Dynamic` in it as the JSON-like data that schemas are written for. */
function unwrapped(value: unknown, dynamic = false): unknown {
  if (value instanceof Dynamic) return unwrapped(value.value, true);
  if (dynamic && value instanceof Big) return Number(value.toExponential());
  if (Array.isArray(value)) return value.map((element) => unwrapped(element, dynamic));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, unwrapped(part, dynamic)]));
}

/** The site that an issue is about, and the first step of its path that the value does not have. */
function locate(root: Site, issue: Issue): { readonly site: Site; readonly absent?: string } {
  let site = root;
  for (const step of issue.path ?? []) {
    const key = typeof step === "object" ? step.key : step;
    const value = site.value instanceof Typed ? site.value.value : site.value;
    if (site.type.kind === "custom" || typeof key === "symbol") break;
    if (isRow(value) && !Object.hasOwn(value, key)) return { site, absent: String(key) };
    if (!isRow(value) && !(isList(value) && typeof key === "number" && key in value)) break;
    site = site.child(isRow(value) ? String(key) : key);
  }
  return { site };
}

function findings(root: Site, { issues }: Result, fallback: string): readonly Finding[] {
  if (!issues) return PASS;
  if (issues.length === 0) return [failure(root, fallback)];
  const safe = echoFilter(root);
  // arktype's issues are a subclass of Array, which `map` would try to construct.
  return Array.from(issues, (issue) => {
    const { site, absent } = locate(root, issue);
    const message = safe(issue.message);
    if (message === undefined) return failure(site, site === root ? fallback : "is not valid");
    const key = absent === undefined ? undefined : safe(JSON.stringify(absent));
    return failure(site, key === undefined ? following(message) : `is not valid at ${key}: ${message}`);
  });
}

/** `v.schema`. */
export function schema(given: StandardSchema, description?: string): Rule {
  const standard = given?.["~standard"];
  if (typeof standard?.validate !== "function") return brokenRule("schema", "needs a Standard Schema");
  const fallback = description === undefined ? "is not valid" : following(description);
  return makeRule(
    sentence(description ?? "must pass the provider's own check"),
    (site) => {
      const value = read(site);
      if (value === undefined) return PASS;
      return attempt(
        () => standard.validate(unwrapped(value)),
        (result) => findings(site, result, fallback),
        (thrown) => (quotesSecret(site, thrown) ? [failure(site, fallback)] : undefined),
      );
    },
    { constants: () => constantsIn(description) },
  );
}
