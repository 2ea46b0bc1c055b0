import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { silence } from "../../shared/progress.js";
import { makeFolder, writeWhole } from "../../shared/write-whole.js";
import { buildExecutable } from "../executable/executable-builder.js";
import { bundleProgram, type Program } from "../executable/program.js";
import { executableName, hostTarget, parseTargets, type Target } from "../executable/targets.js";
import { type PackageTree, packageTree } from "../external/package-tree.js";
import { OptionalPackages, thisMachine } from "../external/platform-packages.js";
import { writeTree } from "../external/write-tree.js";
import { type Choices, prepare } from "./prepare.js";
import { buildScript } from "./script.js";

/** What to build, and where. */
export interface BuildOptions extends Choices {
  readonly out: string;
  /** Words of `--target`. Without any, the build is a script for the machine's Node, or on Bun for this machine. */
  readonly targets?: readonly string[];
  /** The entry, bundled earlier for the chosen runtime. */
  readonly program?: Program | undefined;
}

/** What a build wrote. */
export interface Built {
  /** The provider's name. */
  readonly name: string;
  /** The executables, as absolute paths. */
  readonly files: readonly string[];
}

/** Builds a provider into a folder that a `dev_overrides` entry can point at; for several targets, one in it for each. */
export async function buildProvider(options: BuildOptions): Promise<Built> {
  const { out, progress = silence } = options;
  const named = parseTargets(options.targets ?? []);
  const project = await prepare(options, resolve(out, "terraform-provider"));
  const { name, runtime, snapshot } = project;
  // Windows cannot run a script by its first line.
  const isScript = named.length === 0 && runtime === "node" && process.platform !== "win32";
  if (isScript && !snapshot) throw new CommandError("--no-snapshot needs --target: a script has no snapshot.");
  const stem = `terraform-provider-${name}`;
  const files: string[] = [];
  const write = async (file: string, data: string | Buffer): Promise<void> => {
    if (file === project.entry) throw new CommandError(`The build would replace its own entry. Choose another --out.`);
    await writeWhole(file, data, 0o755);
    files.push(file);
  };

  const optionals = new OptionalPackages(project.root, progress);

  if (isScript) {
    const { code, warnings, externals } = await buildScript(project, false);
    for (const warning of warnings) progress(warning);
    await writeTree(await packageTree(externals, thisMachine(), optionals), out);
    await write(resolve(out, stem), code);
    return { name, files };
  }
  const program = options.program ?? (await bundleProgram(project, runtime));
  for (const warning of program.provider.warnings) progress(warning);
  const targets = named.length > 0 ? named : [hostTarget()];
  // A target that lacks an addon is refused before anything is written.
  const trees = new Map<Target, PackageTree>();
  for (const target of targets) trees.set(target, await packageTree(program.provider.externals, target, optionals));
  await makeFolder(out);
  for (const [target, tree] of trees) {
    const folder = resolve(out, targets.length > 1 ? target.name : "");
    await writeTree(tree, folder);
    await write(
      join(folder, executableName(stem, target)),
      await buildExecutable({ ...project, program }, target, progress),
    );
    if (target.platform === "win32" && existsSync(join(folder, stem))) {
      progress(`warning: the CLI would run ${join(folder, stem)} in place of the .exe. Move it away.`);
    }
  }
  return { name, files };
}
