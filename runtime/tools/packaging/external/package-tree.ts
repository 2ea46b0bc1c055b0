import { posix } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { findInstalled, isOptionalTo, manifestIn } from "../../shared/packages.js";
import { EXTERNAL_FOLDER } from "../bundle/external-packages.js";
import type { Member } from "../release/archive.js";
import { packageFiles } from "./package-files.js";
import { isFor, isForSome, type Machine, type OptionalPackages } from "./platform-packages.js";

/** The external packages of a provider, with all that they depend on, for one machine. */
export interface PackageTree {
  /** Named from the provider's folder. */
  readonly members: readonly Member[];
  /** Where each package came from, by its place in the provider's folder. */
  readonly folders: ReadonlyMap<string, string>;
  /** The external packages that need a native addon. */
  readonly withAddons: readonly string[];
}

/** A package that is to be shipped. */
interface Needed {
  readonly name: string;
  readonly folder: string;
  /** The place of the package that depends on it; the tree's top for an external one. */
  readonly dependent: string;
  /** The external package that it serves. */
  readonly external: string;
  /** Its dependent can do without it. */
  readonly optional: boolean;
}

const TOP = posix.dirname(EXTERNAL_FOLDER);

function noAddon({ name, external }: Needed, machine: Machine): CommandError {
  const subject = name === external ? name : `${name}, which ${external} needs,`;
  return new CommandError(
    `${subject} has no prebuilt addon for ${machine.name}. Leave that target out with --target, or build it on such a machine.`,
  );
}

/** Where a package goes so that its dependent finds it: at the top, unless another version is in the way. */
function placeOf({ name, folder, dependent }: Needed, placed: ReadonlyMap<string, string>): string {
  const within = (holder: string): string => `${holder}/node_modules/${name}`;
  for (let holder = dependent; holder !== "."; holder = posix.dirname(holder)) {
    const found = placed.get(within(holder));
    if (found !== undefined) return found === folder ? within(holder) : within(dependent);
  }
  return within(TOP);
}

async function dependenciesOf(
  needed: Needed,
  place: string,
  machine: Machine,
  optionals: OptionalPackages,
): Promise<Needed[]> {
  const manifest = manifestIn(needed.folder);
  const { dependencies, peerDependencies, optionalDependencies = {} } = manifest;
  const common = { dependent: place, external: needed.external };
  const found: Needed[] = [];
  for (const name of Object.keys({ ...dependencies, ...peerDependencies }).sort()) {
    if (Object.hasOwn(optionalDependencies, name)) continue;
    const [folder, optional] = [findInstalled(name, needed.folder), isOptionalTo(manifest, name)];
    if (folder) found.push({ ...common, name, folder, optional });
    else if (Object.hasOwn(dependencies ?? {}, name))
      throw new CommandError(
        `${needed.name} needs ${name}, which is not installed. Install the project's packages again.`,
      );
  }
  const forSome: boolean[] = [];
  for (const [name, range] of Object.entries(optionalDependencies)) {
    const candidate = await optionals.candidate(name, range, needed.folder);
    if (!candidate) continue;
    const fits = isFor(candidate, name, machine);
    if (isForSome(candidate)) forSome.push(fits);
    if (fits) found.push({ ...common, name, folder: await candidate.open(), optional: true });
  }
  // A package that has its addon in one package for each machine needs one of them. A lone one, as `fsevents`, is a help.
  if (forSome.length > 1 && !forSome.includes(true)) throw noAddon(needed, machine);
  return found;
}

/** Lays out the packages in these folders, by name, with their dependencies. */
export async function packageTree(
  externals: Readonly<Record<string, string>>,
  machine: Machine,
  optionals: OptionalPackages,
): Promise<PackageTree> {
  const queue = Object.entries(externals)
    .sort()
    .map(([name, folder]): Needed => ({ name, folder, dependent: TOP, external: name, optional: false }));
  const folders = new Map<string, string>();
  const members: Member[] = [];
  const withAddons = new Set<string>();
  // Breadth first, so that a package's own dependencies are placed before any of theirs can take the name.
  for (const needed of queue) {
    const place = placeOf(needed, folders);
    if (folders.has(place)) continue;
    const files = packageFiles(needed.folder, machine);
    if (files.addons === "for other machines" && needed.optional) continue;
    if (files.addons === "for other machines") throw noAddon(needed, machine);
    if (files.addons === "fitting") withAddons.add(needed.external);
    folders.set(place, needed.folder);
    for (const member of files.members) members.push({ ...member, name: `${place}/${member.name}` });
    queue.push(...(await dependenciesOf(needed, place, machine, optionals)));
  }
  return { members, folders, withAddons: [...withAddons] };
}
