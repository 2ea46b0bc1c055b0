import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "../shared/command-error.js";
import { readText } from "../shared/read-text.js";
import { fenced } from "./markdown.js";

/** The entries of a folder in one order; none if it does not exist. */
export async function entriesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((cause) => {
    if (cause.code === "ENOENT") return [];
    const reason = cause.code === "ENOTDIR" ? "it is not a folder" : cause.message;
    throw new CommandError(`Cannot read ${folder}: ${reason}.`, { cause });
  });
  return names.filter((name) => !name.startsWith(".")).sort();
}

/** A folder of examples. Names match in any letter case, so that every file system gives the same pages. */
export class Examples {
  private readonly root: string | undefined;
  private readonly listings = new Map<string, Promise<string[]>>();

  constructor(root: string | undefined) {
    this.root = root;
  }

  /** The names in the folder at `path`. */
  async names(path: readonly string[]): Promise<string[]> {
    const folder = await this.find(path);
    if (folder === undefined) return [];
    const listing = this.listings.get(folder) ?? entriesIn(folder);
    this.listings.set(folder, listing);
    return listing;
  }

  /** A code block for each file `STEM*SUFFIX` in the folder at `path`, the plain name first. */
  async blocks(path: readonly string[], stem: string, suffix: string): Promise<string[]> {
    const folder = await this.find(path);
    if (folder === undefined) return [];
    const names = (await this.names(path))
      .map((name) => ({ name, lower: name.toLowerCase() }))
      .filter(({ lower }) => lower.startsWith(stem) && lower.endsWith(suffix))
      .sort((a, b) => (a.lower.slice(0, -suffix.length) < b.lower.slice(0, -suffix.length) ? -1 : 1));
    const texts = await Promise.all(names.map(({ name }) => readText(join(folder, name))));
    return texts
      .map((text) => text.replace(/^\s*\n/, "").trimEnd())
      .filter(Boolean)
      .map((text) => fenced(suffix === ".sh" ? "shell" : "terraform", text));
  }

  private async find(path: readonly string[]): Promise<string | undefined> {
    const last = path.at(-1);
    if (last === undefined) return this.root;
    const parent = path.slice(0, -1);
    const names = await this.names(parent);
    const name = names.includes(last) ? last : names.find((other) => other.toLowerCase() === last.toLowerCase());
    return name && join((await this.find(parent)) as string, name);
  }
}
