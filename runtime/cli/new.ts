import { join } from "node:path";
import type { Command } from "commander";
import { originOf, portableSpec } from "../tools/new-project/own-origin.js";
import { CommandError } from "../tools/shared/command-error.js";
import { ownRoot } from "../tools/shared/own-package.js";
import { printProgress } from "../tools/shared/progress.js";
import { allowRefsOption } from "./generate.js";

interface NewOptions {
  readonly tfsmith?: string;
  readonly openapi?: string;
  readonly allowRefs?: boolean;
}

async function create(typed: string, given: string | undefined, options: NewOptions): Promise<void> {
  const { tfsmith, openapi, allowRefs = false } = options;
  if (allowRefs && openapi === undefined) throw new CommandError("--allow-refs needs --openapi.");
  const { createProject, providerName } = await import("../tools/new-project/create-project.js");
  const name = providerName(typed);
  const folder = given ?? typed;
  const origin = tfsmith ? portableSpec(tfsmith, process.cwd()) : originOf(ownRoot);
  if (openapi === undefined) await createProject(name, folder, origin);
  else {
    const { prepareGeneration } = await import("../tools/openapi/generate.js");
    const generate = await prepareGeneration(openapi, { name, out: join(folder, "src"), allowRefs });
    await createProject(name, folder, origin, "openapi");
    process.stdout.write(await generate());
  }
  printProgress(`Created the ${name} provider in ${folder}. In that folder, run:

  npm install
  npm test
  npx tfsmith dev -- -chdir=examples ${openapi === undefined ? "apply" : "plan"}`);
}

/** Adds `tfsmith new`. */
export function registerNew(program: Command): void {
  program
    .command("new")
    .summary("start a provider project")
    .description("Start a project with a function, a resource, tests, example HCL and a release workflow.")
    .argument("<name>", "the provider's name, such as acme")
    .argument("[folder]", "where to put it (default: a folder of that name); no file in it is replaced")
    .option("--tfsmith <spec>", "the tarball or git URL to depend on (default: the one that this command came from)")
    .option("--openapi <description>", "generate its resources from this OpenAPI description, in place of the samples")
    .addOption(allowRefsOption())
    .action(create);
}
