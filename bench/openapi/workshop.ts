import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ENVIRONMENT, freshFolder, NODE, run, SOURCES } from "../setting.js";

const ROOT = join(SOURCES, "..");
const TFSMITH = "node_modules/tfsmith/dist/cli/main.js";
const TELL_PEAK = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** A project with this checkout installed, whose folders are to be providers. */
export function makeProject(): string {
  const project = freshFolder("openapi");
  const installed = join(project, "node_modules/tfsmith");
  run("npm", ["run", "build"], { cwd: ROOT });
  for (const name of ["package.json", "dist"]) cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(installed, "node_modules"));
  for (const name of ["vitest", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  return project;
}

/** Runs `tfsmith generate` into the folder `name`. A refusal is an outcome; anything else throws. */
export function generate(project: string, name: string, description: string) {
  const args = ["--import", TELL_PEAK, TFSMITH, "generate", description, "--name", name, "--out", name];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(NODE, args, { cwd: project, encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && !stderr.includes("gives no resource and no data source")) throw new Error(stderr);
  const count = (noun: string): number => Number(new RegExp(`^Made (\\d+) ${noun}`, "m").exec(stdout)?.[1] ?? 0);
  const mebibytes = Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024;
  return { seconds, mebibytes, resources: count("resource"), dataSources: count("data source") };
}

/** Type-checks a provider and its tests, with the options of this checkout. */
export function compile(project: string, name: string): void {
  const { compilerOptions } = JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8"));
  const options = { compilerOptions: { ...compilerOptions, paths: {} }, include: [name] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify(options));
  run(NODE, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", project]);
}

/** Checks a provider with Biome's recommended rules, at 120 columns. */
export function lint(project: string, name: string): void {
  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const settings = { formatter: { indentStyle: "space", lineWidth: 120 }, files: { maxSize: 2 ** 24 } };
  writeFileSync(join(project, "biome.json"), JSON.stringify(settings));
  run(NODE, [biome, "check", "--error-on-warnings", "--colors=off", name], { cwd: project });
}

/** Builds a provider, and gives its executable. */
export function build(project: string, name: string, kind = "script", flags: readonly string[] = []): string {
  run(NODE, [TFSMITH, "build", `${name}/main.ts`, "--out", `${kind}/${name}`, ...flags], { cwd: project });
  return join(project, kind, name, `terraform-provider-${name}`);
}

/** How many resources Terraform finds in a built provider. The provider is never configured, so it calls no API. */
export function loadSchema(project: string, name: string): number {
  const [cwd, source] = [join(project, "module"), `example.invalid/bench/${name}`];
  const overrides = `"${source}" = ${JSON.stringify(join(project, "script", name))}`;
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "rc"), `provider_installation {\n dev_overrides { ${overrides} }\n}`);
  writeFileSync(join(cwd, "main.tf.json"), JSON.stringify({ terraform: { required_providers: { it: { source } } } }));
  const env = { ...ENVIRONMENT, TF_CLI_CONFIG_FILE: join(cwd, "rc") };
  const { provider_schemas } = JSON.parse(run("terraform", ["providers", "schema", "-json"], { cwd, env }));
  return Object.keys(provider_schemas[source].resource_schemas).length;
}
