import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT, start, tfsmith } from "../../cli/command-line.js";
import { NODE } from "../../setup/runtime.js";
import { buildProvider } from "../providers/run-provider.js";

/** A description, and the test server that it is of. */
interface Api {
  /** Its URL on the server, or its text. */
  readonly description: string;
  readonly headers: Record<string, string>;
  readonly corrections?: string;
  /** With this endpoint, the generated tests learn before the provider is built. */
  readonly learnAt?: string;
}

/** Generates a provider, type-checks it and builds it. */
export async function generateFrom(name: string, { description, headers, corrections, learnAt }: Api) {
  const folder = folderWith(corrections ? { "src/corrections.ts": corrections } : {});
  const served =
    description.startsWith("http") &&
    (await fetch(description, { headers: { ...headers, accept: "application/json" } }));
  writeFileSync(join(folder, "openapi.json"), served ? await served.text() : description);
  const args = ["generate", "openapi.json", "--name", name, "--out", "src", ...(learnAt ? ["--learn"] : [])];
  const prefix = `${name.toUpperCase()}_TEST`;
  const env = learnAt ? { [`${prefix}_ENDPOINT`]: learnAt, [`${prefix}_HEADERS`]: JSON.stringify(headers) } : {};
  const result = await tfsmith(args, folder, env);
  expect(result.exitCode, result.stderr).toBe(0);
  const source = join(folder, "src");
  symlinkSync(`${ROOT}node_modules`, join(folder, "node_modules"));
  const paths = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
  const files = Object.fromEntries(paths.map((path) => [path, readFileSync(join(source, path), "utf8")]));
  const learnt = existsSync(join(source, "learnt.json"))
    ? JSON.parse(readFileSync(join(source, "learnt.json"), "utf8")).entries
    : [];
  return { source, learnt, report: result.stdout + result.stderr, built: await buildProvider(files) };
}

/** The attributes of a resource or data source in a module's state. */
export function stateOf(cli: { read(file: string): string }, type: string, mode = "managed") {
  const { resources } = JSON.parse(cli.read("terraform.tfstate").replace(/: (\d{16,})/g, ': "$1"'));
  return resources.find((resource) => resource.type === type && resource.mode === mode).instances[0].attributes;
}

/** Runs the generated tests as their user would. Gives the failure of each resource, or "passed". */
export async function outcomeOf(
  source: string,
  name: string,
  env: Record<string, string>,
): Promise<Record<string, string>> {
  const args = [`${ROOT}node_modules/vitest/vitest.mjs`, "run", "--reporter=json", "--maxWorkers=1", "--no-isolate"];
  const alias = Object.fromEntries(
    ["/http", "/testing", ""].map((entry) => [`tfsmith${entry}`, `${ROOT}runtime${entry}/index.ts`]),
  );
  writeFileSync(
    join(source, "vitest.config.mjs"),
    `export default ${JSON.stringify({ resolve: { alias }, cacheDir: join(source, ".vite") })};`,
  );
  const variables = Object.entries(env).map(([key, value]) => [`${name.toUpperCase()}_TEST_${key}`, value]);
  const { stdout } = await start(NODE, args, source, Object.fromEntries(variables)).result;
  const results = JSON.parse(stdout).testResults.flatMap(({ assertionResults }) => assertionResults);
  return Object.fromEntries(
    results.map(({ title, status, failureMessages: [failure] }) => [
      title.split(" ")[0],
      failure?.split("\n    at ")[0] ?? status,
    ]),
  );
}
