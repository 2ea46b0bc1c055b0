import type { Plugin } from "esbuild";
import { ownModule } from "../../shared/own-package.js";
import { FILES } from "../embedded/bundle-main.js";
import type { RuntimeSource } from "./resolution.js";

/** What a bundle needs besides its code. */
export interface Embedded {
  /** The content of each file in base64, by name. */
  readonly files: Record<string, string>;
  /** The paths of what they were made from. */
  readonly sources: string[];
}

/**
 * Makes the files of the sandbox for `*.tf.ts` now, and replaces the module that would make them at every start. A
 * self-contained provider holds them as files, which are put into `embedded`. A script holds them in its text.
 */
export function embeddedFiles(runtime: RuntimeSource, embedded: Embedded): Plugin {
  return {
    name: "embedded-files",
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${FILES}$`) }, () => ({ external: true }));
      build.onLoad({ filter: /engine-files\.[jt]s$/ }, async ({ path }) => {
        if (path !== ownModule("scripts/engine/engine-files")) return undefined;
        const { makeEngineFiles } = await import("../../../scripts/engine/engine-files.js");
        const made = await makeEngineFiles();
        const files = Object.fromEntries([...made.files].map(([name, data]) => [name, data.toString("base64")]));
        embedded.sources.push(...made.sources);
        if (runtime === "required") Object.assign(embedded.files, files);
        const read =
          runtime === "required"
            ? `require("${FILES}").read`
            : `(name) => Buffer.from(${JSON.stringify(files)}[name], "base64")`;
        return { contents: `export const openEngineFiles = async () => ${read};` };
      });
    },
  };
}
