import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder in a module that `tfsmith functions vendor` writes. */
export const VENDOR_FOLDER = "tfsmith-vendor";
/** The file in it that says what it holds. */
export const MANIFEST = "manifest.json";
/** The version of that file's format. */
export const FORMAT = 1;

/** What the author's project says of a package. Each is left out if the project does not say. */
export interface PackageFacts {
  /** The range in its package.json. */
  readonly range?: string | undefined;
  /** The version in its package-lock.json. */
  readonly locked?: string | undefined;
  /** The version in its node_modules. */
  readonly version?: string | undefined;
}

/** A package that the module imports, as it was when it was bundled. */
export interface VendoredPackage extends PackageFacts {
  /** The folder that declares it, from the module's. */
  readonly project: string;
}

/** What a vendor folder holds. */
export interface VendorManifest {
  readonly format: number;
  /** The file for each import. */
  readonly imports: Readonly<Record<string, string>>;
  readonly packages: Readonly<Record<string, VendoredPackage>>;
  /** The checksum of each file. */
  readonly files: Readonly<Record<string, string>>;
}

/** The package that an import names a part of. */
export const packageNameOf = (specifier: string): string => /^(@[^/]*\/)?[^/]*/.exec(specifier)?.[0] as string;

/** The checksum of a file's text, which git's changes of line ends do not alter. */
export const checksumOf = (text: string): string =>
  process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex");

/** The text at a path of keys in a JSON file, if there is one. */
function textIn(file: string, ...paths: string[][]): string | undefined {
  try {
    const data = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    return paths.map((keys) => keys.reduce((part, key) => part?.[key], data)).find((part) => typeof part === "string");
  } catch {
    return undefined;
  }
}

/** The range of a package that the project in a folder asks for. */
export const rangeIn = (project: string, name: string): string | undefined =>
  textIn(
    join(project, "package.json"),
    ["dependencies", name],
    ["devDependencies", name],
    ["optionalDependencies", name],
  );

/** What the project in a folder says of a package now. `mayRead` says how far up its node_modules may lie. */
export function factsOf(project: string, name: string, mayRead: (folder: string) => boolean): PackageFacts {
  const installedFrom = (folder: string): string | undefined =>
    textIn(join(folder, "node_modules", name, "package.json"), ["version"]) ??
    (dirname(folder) !== folder && mayRead(dirname(folder)) ? installedFrom(dirname(folder)) : undefined);
  return {
    range: rangeIn(project, name),
    locked: textIn(join(project, "package-lock.json"), ["packages", `node_modules/${name}`, "version"]),
    version: installedFrom(project),
  };
}
