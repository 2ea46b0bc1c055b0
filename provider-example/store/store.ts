import { resolve } from "node:path";
import { ProviderError } from "tfsmith";
import type { FileFormat } from "./file-format.js";
import { Folder } from "./folder.js";

/** The provider's client: the directory that holds its files. */
export class Store {
  private readonly directory: string | null;
  private readonly folders = new Map<object, unknown>();

  /** The directory may be missing until it is needed, since functions and key pairs do without. */
  constructor(directory: string | null) {
    this.directory = directory === null ? null : resolve(directory);
  }

  /** The objects of one kind. */
  open<Content, Found extends Content>(format: FileFormat<Content, Found>): Folder<Content, Found> {
    if (!this.folders.has(format)) this.folders.set(format, new Folder(this.requireDirectory(), format));
    return this.folders.get(format) as Folder<Content, Found>;
  }

  /** The directory, or an error that says how to set it. Plan hooks call it, so that the error comes before apply. */
  requireDirectory(): string {
    if (this.directory !== null) return this.directory;
    throw new ProviderError("netkit has no directory", {
      detail: 'Set directory in the provider "netkit" block, or the environment variable NETKIT_DIR.',
    });
  }
}
