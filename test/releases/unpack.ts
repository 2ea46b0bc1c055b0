import { readdirSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { folderInCheckout } from "../setup/snippets.js";

/**
 * Each release, unpacked: its manual, netkit's source, and netkit's `tfsmith schema` file as that release wrote it.
 * Some also hold a generated project and `*.tf.ts` files, each with its state. CONTRIBUTING.md says how to add one.
 */
export const unpackReleases = () =>
  readdirSync(import.meta.dirname)
    .filter((name) => name.endsWith(".tar.gz"))
    .map((name) => {
      const folder = folderInCheckout("release");
      extract({ file: join(import.meta.dirname, name), cwd: folder, sync: true });
      return { version: name.replace(".tar.gz", ""), folder };
    });
