import type { Shape } from "../description/shape.js";
import type { VariantRules } from "./model.js";

/** What a field demands of its siblings, where its `parent` is exactly one of several objects. */
export function variantRules(apiName: string, { variants }: Shape, { nullable }: Shape): VariantRules | undefined {
  const owners = variants?.all.filter(({ fields }) => fields.has(apiName)) ?? [];
  if (!variants || owners.length === 0 || variants.tag === apiName) return undefined;
  const { tag, all } = variants;
  const isOthers = (name: string): boolean => !owners.some(({ fields }) => fields.has(name));
  return {
    tag,
    requiredBy: nullable ? [] : owners.flatMap(({ required, tags }) => (required.has(apiName) ? tags : [])),
    allowedBy: owners.length < all.length ? owners.flatMap(({ tags }) => tags) : [],
    conflicts: tag === undefined ? [...new Set(all.flatMap(({ fields }) => [...fields]))].filter(isOthers).sort() : [],
  };
}
