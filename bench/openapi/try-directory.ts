import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { errorText } from "../../runtime/diagnostics/error-text.js";
import type { Table } from "../table.js";
import { build, compile, generate, lint, loadSchema } from "./workshop.js";

/** The descriptions whose paths, after the seed, have the lowest hashes. */
function draw(folder: string, count: number, seed: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".json"));
  const rank = (path: string): string =>
    createHash("sha256")
      .update(`${seed} ${path.replaceAll(sep, "/")}`)
      .digest("hex");
  return paths.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).slice(0, count);
}

/** Counts how far each of some public descriptions gets. Each failure is printed. */
export function tryDirectory(project: string, folder: string, count: number, seed: string): Table {
  const tally = { drawn: 0, crashed: 0, "have a resource": 0, "compile and load": 0, "pass Biome": 0, resources: 0 };
  for (const path of draw(folder, count, seed)) {
    const name = `api${++tally.drawn}`;
    const passes = (step: () => void): boolean => {
      try {
        step();
        return true;
      } catch (error) {
        console.error(`${name}, from ${path}: ${errorText(error).slice(0, 2000)}`);
        return false;
      }
    };
    let resources = 0;
    if (!passes(() => ({ resources } = generate(project, name, join(folder, path))))) tally.crashed++;
    if (resources === 0) continue;
    tally["have a resource"]++;
    tally.resources += resources;
    const works = passes(() => {
      compile(project, name);
      build(project, name);
      assert.equal(loadSchema(project, name), resources);
    });
    if (works) tally["compile and load"]++;
    if (passes(() => lint(project, name))) tally["pass Biome"]++;
  }
  return [["Descriptions", "Count"], ...Object.entries(tally).map(([what, number]) => [what, String(number)])];
}
