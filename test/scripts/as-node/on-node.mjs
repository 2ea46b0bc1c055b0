// Calls the functions that a file lists, as plain TypeScript on Node, and writes their results to another.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { sources, out } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const results = [];
for (const { path, calls } of sources) {
  const exported = await import(pathToFileURL(path).href);
  const own = [];
  for (const args of calls) own.push(await (exported.f ?? exported.default)(...args));
  results.push(own);
}
writeFileSync(out, JSON.stringify(results));
