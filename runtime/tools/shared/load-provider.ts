import { createRequire } from "node:module";
import { dirname } from "node:path";
import { runInThisContext } from "node:vm";
import { DefinitionError } from "../../diagnostics/definition-error.js";
import { errorText } from "../../diagnostics/error-text.js";
import * as runtime from "../../index.js";
import { checkLazyEntries } from "../../provider/check-provider.js";
import type { Provider } from "../../provider/define-provider.js";
import { bundle } from "../packaging/bundle/bundle.js";
import { findProject } from "../packaging/bundle/project.js";
import { ENTRIES } from "../packaging/bundle/resolution.js";
import { type BundleMain, requireWith } from "../packaging/embedded/bundle-main.js";
import { showSourceLines } from "../packaging/embedded/source-lines.js";
import { CommandError } from "./command-error.js";
import { inQuarantine } from "./quarantine.js";

const SCRIPT_NAME = "tfsmith-entry.js";

// The CLI gives a provider as long to start.
const PATIENCE_SECONDS = 60;

function authorFrames(thrown: unknown): string {
  const lines = thrown instanceof Error ? (thrown.stack ?? "").split("\n") : [];
  // Only the bundle's frames have relative paths.
  const isAuthors = (line: string): boolean =>
    /^ +at .*:\d+:\d+\)?$/.test(line) && !/[( ](node:|file:|\/|[A-Z]:\\|start:|tfsmith-entry\.js)/.test(line);
  return lines
    .filter(isAuthors)
    .map((line) => `\n${line}`)
    .join("");
}

function describe(thrown: unknown, entry: string, location: string): Error {
  if (thrown instanceof CommandError) return thrown;
  const { code, path } = Object(thrown) as NodeJS.ErrnoException;
  const wantsNeighbour = code === "MODULE_NOT_FOUND" || (code === "ENOENT" && path?.startsWith(dirname(location)));
  const advice = wantsNeighbour
    ? '\nA built provider is one file, without the files around its source. Import what it needs: import data from "./data.json".'
    : "";
  const text =
    thrown instanceof DefinitionError ? thrown.message : `${entry} failed as it loaded: ${errorText(thrown)}`;
  return new CommandError(text + authorFrames(thrown) + advice, { cause: thrown });
}

async function load(entry: string, location: string | undefined): Promise<Provider> {
  const project = findProject(entry);
  const filename = location ?? project.entry;
  const { code, map } = await bundle(project.root, [project.entry], "required");
  const undoMapping = showSourceLines({ names: [SCRIPT_NAME], readMap: () => map });
  try {
    return await inQuarantine<Provider>(filename, PATIENCE_SECONDS, (globals, done) => {
      let isServed = false;
      const serve = (provider: Provider): void => {
        if (provider?.kind !== "provider") throw new TypeError("serve needs the result of defineProvider.");
        if (isServed) throw new Error("serve was called twice. One process serves one provider.");
        isServed = true;
        // A throw on the entry's next lines would stop the provider too, so it gets the chance to come first.
        setImmediate(done, provider);
      };
      const scoped = runInThisContext(`({ ${Object.keys(globals)} }) => ${code}`, { filename: SCRIPT_NAME });
      const main: BundleMain = scoped(globals);
      return main(requireWith({ ...ENTRIES, tfsmith: { ...runtime, serve } }, createRequire(filename)), filename);
    }).then((provider) => {
      if (!provider)
        throw new CommandError(`${entry} does not call serve(). End it with: serve(defineProvider({ ... })).`);
      checkLazyEntries(provider.options);
      return provider;
    });
  } catch (thrown) {
    throw describe(thrown, entry, filename);
  } finally {
    undoMapping();
  }
}

let lastLoad: Promise<unknown> = Promise.resolve();

/**
 * Runs an entry, and returns the provider that it passes to `serve` without serving it.
 * `location` is the file that its code believes itself to be; by default the entry.
 */
export function loadProvider(entry: string, location?: string): Promise<Provider> {
  // A load borrows parts of the process, so loads take turns.
  const loaded = lastLoad.then(() => load(entry, location));
  lastLoad = loaded.catch(() => {});
  return loaded;
}
