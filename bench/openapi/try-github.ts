import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "../start-up/launch.js";
import { interleave } from "../statistics.js";
import { compared, figure, type Table } from "../table.js";
import { build, compile, generate, lint, loadSchema } from "./workshop.js";

const EFFORT = { runs: 21, seconds: 60 };
const BUILDS = { script: [], "self-contained": ["--target", "host"] };

/** Generates from GitHub's description, and starts the provider beside one that has a single resource. */
export async function tryGitHub(project: string, description: string): Promise<Table> {
  const { seconds, mebibytes, resources, dataSources } = generate(project, "github", description);
  mkdirSync(join(project, "small"));
  writeFileSync(join(project, "small/corrections.ts"), 'export const corrections = { only: ["milestone"] };');
  generate(project, "small", description);
  compile(project, "github");
  lint(project, "github");
  const starts: string[][] = [];
  for (const [kind, flags] of Object.entries(BUILDS)) {
    const executables = ["small", "github"].map((name) => build(project, name, kind, flags));
    const times = await interleave(executables, EFFORT, (path) => launch([path], ({ elapsed }) => elapsed()));
    starts.push([`start, ${kind}: one resource; all`, compared(times, "ms", EFFORT.runs).join("; ")]);
  }
  assert.equal(loadSchema(project, "github"), resources);
  return [
    ["GitHub", "Result"],
    ["made", `${resources} resources, ${dataSources} data sources`],
    ["generating", `${figure(seconds)} s, ${figure(mebibytes)} MiB`],
    ...starts,
  ];
}
