import { mkdir, readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ProviderError } from "tfsmith";
import { blameDirectory, checkReachable } from "./directory.js";
import { Damage, type FileFormat, NewerFormat } from "./file-format.js";
import { withLock } from "./lock.js";
import { type NameRule, usualNames } from "./names.js";
import { ReadCache } from "./read-cache.js";
import { ignoreMissing, isTooLarge, MAX_MEBIBYTES, readText } from "./read-text.js";
import { removeFile, replaceFile, see } from "./replace-file.js";

/** The objects of one kind, a file each. Every change reads the file first, so a damaged one is never overwritten. */
export class Folder<Content, Found extends Content = Content> {
  private readonly directory: string;
  private readonly format: FileFormat<Content, Found>;
  private readonly rule: NameRule;
  private readonly cache = new ReadCache<Found | null>();

  constructor(root: string, format: FileFormat<Content, Found>) {
    this.directory = join(root, format.folder);
    this.format = format;
    this.rule = format.names ?? usualNames;
  }

  /** Where the object is kept. */
  pathOf(name: string): string {
    if (!this.rule.test(name))
      throw new ProviderError(`Invalid ${this.format.kind} name`, { detail: `A name is ${this.rule.words}.` });
    return join(this.directory, name + this.format.extension);
  }

  /** The names of all objects, sorted. */
  async names(): Promise<string[]> {
    const { extension } = this.format;
    await checkReachable(this.directory).catch(blameDirectory);
    const files = (await readdir(this.directory).catch(ignoreMissing).catch(blameDirectory)) ?? [];
    const names = files.filter((file) => file.endsWith(extension)).map((file) => file.slice(0, -extension.length));
    return names.filter(this.rule.test).sort();
  }

  /** The object, or null if it has no file. */
  async read(name: string): Promise<Found | null> {
    return this.cache.read(this.pathOf(name), () => this.readAfresh(name));
  }

  private async readAfresh(name: string): Promise<Found | null> {
    const path = this.pathOf(name);
    const advice = this.format.secret
      ? "Repair it, and keep a copy meanwhile: it may hold the only copy of a private key."
      : "Repair it, or delete it to have it created again.";
    try {
      const text = await readText(path);
      if (text !== undefined) return this.format.parse(text, name);
      await checkReachable(this.directory);
      return null;
    } catch (error) {
      if (error instanceof Damage)
        throw new ProviderError(`The ${this.format.kind} file is damaged`, {
          detail: `${path} cannot be read: ${error.message}. ${advice}`,
        });
      if (error instanceof NewerFormat)
        throw new ProviderError(`The ${this.format.kind} file needs a newer netkit`, {
          detail: `${path} cannot be read. ${error.message} Upgrade the provider.`,
        });
      return blameDirectory(error);
    }
  }

  /** Stores what `edit` makes of the object, under the lock. Null stands for no file, both ways. */
  async change<Next extends Content | null>(
    name: string,
    signal: AbortSignal,
    edit: (found: Found | null) => Next,
  ): Promise<Next> {
    const { secret, render } = this.format;
    const path = this.pathOf(name);
    await this.makeDirectory().catch(blameDirectory);
    return withLock(path, signal, async () => {
      const seen = await see(path);
      const next = edit(await this.readAfresh(name));
      if (next === null) await removeFile(path, seen);
      else await replaceFile(path, withinLimit(render(next, name), path), seen, secret);
      return next;
    }).catch(blameDirectory);
  }

  /** Stores a new object, and refuses to take the place of one that exists. */
  create(name: string, signal: AbortSignal, content: Content): Promise<Content> {
    return this.change(name, signal, (found) => {
      if (!found) return content;
      throw new ProviderError(`The ${this.format.kind} "${name}" already exists`, {
        detail: `${this.pathOf(name)} was left as it is. Import it by its name, or choose another name.`,
        path: "name",
      });
    });
  }

  /** Changes an object that exists. */
  update<Next extends Content>(name: string, signal: AbortSignal, edit: (found: Found) => Next): Promise<Next> {
    return this.change(name, signal, (found) => {
      if (found) return edit(found);
      throw this.missing(name);
    });
  }

  /** The error for an object that is needed and is not there. */
  missing(name: string): ProviderError {
    return new ProviderError(`The ${this.format.kind} "${name}" does not exist`, {
      detail: `There is no file ${this.pathOf(name)}.`,
    });
  }

  private async makeDirectory(): Promise<void> {
    await checkReachable(this.directory);
    await mkdir(dirname(this.directory), { recursive: true });
    await mkdir(this.directory, { recursive: true, mode: this.format.secret ? 0o700 : 0o777 });
  }
}

function withinLimit(text: string, path: string): string {
  if (!isTooLarge(Buffer.byteLength(text))) return text;
  throw new ProviderError("The file would be too large", { detail: `${path} may hold ${MAX_MEBIBYTES} MiB at most.` });
}
