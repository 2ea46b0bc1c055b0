import type { Naming } from "./options.js";

/** An attribute's name as the API spells it. */
export function spelt(name: string, naming: Naming | undefined): string {
  if (naming === undefined) return name;
  if (naming === "kebab-case") return name.replaceAll("_", "-");
  return name.replace(naming === "camelCase" ? /_(.)/g : /(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}
