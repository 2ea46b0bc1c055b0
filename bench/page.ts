import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SOURCES } from "./setting.js";
import { formatTable, type Table } from "./table.js";

const PAGE = join(SOURCES, "../docs/performance.md");

/** Puts a table into docs/performance.md, in place of the one that has the same first heading. */
export function writeTable(table: Table): void {
  const heading = table[0]?.[0];
  const paragraphs = readFileSync(PAGE, "utf8").trimEnd().split("\n\n");
  const at = paragraphs.findIndex((text) => text.startsWith("|") && text.split("|")[1]?.trim() === heading);
  if (at < 0) throw new Error(`${PAGE} has no table whose first heading is "${heading}".`);
  writeFileSync(PAGE, `${paragraphs.with(at, formatTable(table)).join("\n\n")}\n`);
}
