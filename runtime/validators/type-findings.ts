import { toHandler } from "../values/conversion/to-handler.js";
import { stepKey } from "../values/paths/path.js";
import type { Site } from "../values/paths/site.js";
import { Refused, ValueError } from "../values/value-error.js";
import type { Finding } from "./validator.js";

/** Every place where the value is not what its type promises a handler. Unknowns pass: they are checked once known. */
export function typeFindings(site: Site): Finding[] {
  const error = misfit(site);
  if (!error) return [];
  // Conversion stops at the first problem, so only a value that has one is searched for the rest.
  const inner = error.path.length > 0 && site.type.kind !== "custom" ? site.children().flatMap(typeFindings) : [];
  if (inner.length > 0) return inner;
  const at = error.path.reduce((parent, step) => parent.child(stepKey(step)), site);
  return [
    {
      severity: "error",
      site: at,
      problem: error.problem,
      ...(error instanceof Refused && { summary: error.summary }),
    },
  ];
}

function misfit({ type, value, secret }: Site): ValueError | undefined {
  try {
    toHandler(type, value, { unknown: true, secret });
    return undefined;
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}
