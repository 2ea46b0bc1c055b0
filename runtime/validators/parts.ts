import { dataText, isPlainObject } from "../values/formats/data-text.js";
import { Site } from "../values/paths/site.js";
import { baseOf, type TypeNode } from "../values/types/type-node.js";
import { mapRow } from "../values/value.js";
import { read } from "./presence.js";
import { andThen } from "./run-rules.js";
import type { Findings } from "./validator.js";

/** A collection that a custom type's `parse` made, as a site whose elements read as what `parse` put there. */
function parsedSite(parsed: readonly unknown[] | Readonly<Record<string, unknown>>): Site {
  const items = new Map(Object.values(parsed).map((item) => [dataText(item), item]));
  const element: TypeNode = {
    kind: "custom",
    base: { kind: "string" },
    name: undefined,
    parse: (text) => (items.has(text as string) ? items.get(text as string) : text),
    format: dataText,
  };
  const write = (item: unknown): string | null => (item === null ? null : dataText(item));
  // The texts are not what the user wrote, so no message may show them.
  return isPlainObject(parsed)
    ? Site.root({ kind: "map", element }, mapRow(parsed, write), { secret: true })
    : Site.root({ kind: "list", element }, parsed.map(write), { secret: true });
}

/**
 * Checks the parts of a collection as a handler sees them. Where a custom type parses to other parts than the user
 * wrote, they have no paths, so what is found is reported on the whole.
 */
export function checkParts(site: Site, check: (collection: Site) => Findings): Findings {
  if (site.type.kind !== "custom") return check(site);
  const parsed = read(site);
  if (!Array.isArray(parsed) && !isPlainObject(parsed)) return [];
  if (dataText(parsed) === dataText(read(Site.root(baseOf(site.type), site.value)))) return check(site);
  return andThen(check(parsedSite(parsed)), (findings) =>
    findings.map((finding) => {
      if (finding.site.parent === undefined) return { ...finding, site };
      return { ...finding, site, problem: `has an element that ${finding.problem}` };
    }),
  );
}
