import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { defineProvider } from "../../provider/define-provider.js";
import { variablePrefix } from "../openapi/code/config-file.js";
import { providerNameProblem } from "../packaging/build/unusable-names.js";
import { CommandError } from "../shared/command-error.js";
import { nodeVersions, ownRoot } from "../shared/own-package.js";
import { makeFolder } from "../shared/write-whole.js";

const TEMPLATE = join(ownRoot, "runtime/tools/new-project/template");
// The suffix keeps npm, git and the compiler from taking the template's files for this package's own.
const SUFFIX = ".tmpl";
const SAMPLES = /^(src|test)[\\/]/;

/** The provider's name in what was typed, which may be its repository's. Throws if it cannot be one. */
export function providerName(typed: string): string {
  const name = typed.replace(/^terraform-provider-/, "");
  try {
    defineProvider({ name });
  } catch {
    throw new CommandError(
      `${JSON.stringify(typed)} cannot name a provider. Use lower-case letters, digits and single hyphens, and start with a letter.`,
    );
  }
  const problem = providerNameProblem(name);
  if (problem) throw new CommandError(`${problem} Choose another name.`);
  return name;
}

function templateFiles(template: string): Map<string, string> {
  // Names alone are listed, since entries have a wrong `parentPath` in Yarn's zip files.
  const names = readdirSync(template, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(SUFFIX));
  return new Map(
    names.sort().map((name) => [name.slice(0, -SUFFIX.length), readFileSync(join(template, name), "utf8")]),
  );
}

function isInTheWay(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // One of its folders is a file.
    return true;
  }
}

/** Writes a new project into `folder`, which may hold other files but none of the project's. One for `"openapi"` has no source yet. */
export async function createProject(name: string, folder: string, tfsmith: string, kind?: "openapi"): Promise<void> {
  const all = templateFiles(TEMPLATE);
  const files = kind
    ? new Map([...[...all].filter(([path]) => !SAMPLES.test(path)), ...templateFiles(`${TEMPLATE}-${kind}`)])
    : all;
  const taken = [...files.keys()].filter((path) => isInTheWay(join(folder, path)));
  if (taken.length > 0) {
    throw new CommandError(
      `Nothing was written, since something in ${folder} is in the way of ${taken.join(", ")}. Name another folder: tfsmith new ${name} FOLDER`,
    );
  }
  const values: Record<string, string> = {
    NAME: name,
    PREFIX: variablePrefix(name),
    NODE: JSON.stringify(nodeVersions()),
    TFSMITH: JSON.stringify(tfsmith),
  };
  for (const [path, text] of files) {
    await makeFolder(dirname(join(folder, path)));
    const filled = text.replace(/%(NAME|PREFIX|NODE|TFSMITH)%/g, (_, key: string) => values[key] as string);
    await writeFile(join(folder, path), filled, { flag: "wx" });
  }
}
