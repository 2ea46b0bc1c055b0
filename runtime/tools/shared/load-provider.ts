import { Console } from "node:console";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import { DefinitionError } from "../../diagnostics/definition-error.js";
import { errorText } from "../../diagnostics/error-text.js";
import * as runtime from "../../index.js";
import { checkLazyEntries } from "../../provider/check-provider.js";
import type { Provider } from "../../provider/define-provider.js";
import { type Bundle, bundle } from "../packaging/bundle/bundle.js";
import { externalAdvice } from "../packaging/bundle/external-advice.js";
import { findProject } from "../packaging/bundle/project.js";
import { ENTRIES } from "../packaging/bundle/resolution.js";
import { type BundleMain, requireWith } from "../packaging/embedded/bundle-main.js";
import { showSourceLines } from "../packaging/embedded/source-lines.js";
import { CommandError } from "./command-error.js";
import { inQuarantine } from "./quarantine.js";

const SCRIPT_NAME = "tfsmith-entry.js";

// The CLI gives a provider as long to start.
const PATIENCE_SECONDS = 60;
const READING_MS = 1000;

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

/** The outermost package in a stack, which is the one that the project imports. */
function packageIn(thrown: unknown): string[] {
  const frames = (thrown instanceof Error ? (thrown.stack ?? "") : "").matchAll(
    /^ +at .*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/gm,
  );
  const names = Array.from(frames, ([, name = ""]) => name.replace("\\", "/"));
  return names.filter((name) => name !== "tfsmith").slice(-1);
}

/** What to do about a failure that may come from a file that the build lacks. */
function adviceOn(thrown: unknown, location: string, { suspects, externals }: Bundle): string {
  if (thrown instanceof DefinitionError) return "";
  if (suspects.length > 0) return `\n${externalAdvice(suspects)}`;
  const { code, path } = Object(thrown) as NodeJS.ErrnoException;
  const lacksFile = code === "MODULE_NOT_FOUND" || (code === "ENOENT" && path?.startsWith(dirname(location)));
  const bundled = packageIn(thrown).filter((name) => !Object.hasOwn(externals, name));
  if (bundled.length > 0)
    return `\nA bundled package has none of its other files. If it needs one: ${externalAdvice(bundled)}`;
  return lacksFile
    ? '\nA built provider is one file, without the files around its source. Import what it needs: import data from "./data.json", or readFileSync(new URL("./data.txt", import.meta.url)).'
    : "";
}

function describe(thrown: unknown, entry: string, advice: string): Error {
  if (thrown instanceof CommandError) return thrown;
  const text =
    thrown instanceof DefinitionError ? thrown.message : `${entry} failed as it loaded: ${errorText(thrown)}`;
  return new CommandError(text + authorFrames(thrown) + advice, { cause: thrown });
}

/** Waits for the files that packages read in the background as they load, since a failure of that fails the provider. */
async function untilFilesAreRead(): Promise<void> {
  const deadline = Date.now() + READING_MS;
  do await setImmediate();
  while (Date.now() < deadline && process.getActiveResourcesInfo().some((kind) => kind.startsWith("FSReq")));
  // Node reports a rejection as unhandled only after the microtasks have run.
  await setImmediate();
}

/** A console that writes to stderr, and tells `hear` of each text. */
function consoleHearing(hear: (text: string) => void): Console {
  const write = (chunk: Buffer, _: unknown, done: () => void): void => {
    hear(String(chunk));
    process.stderr.write(chunk);
    done();
  };
  return new Console(new Writable({ write }));
}

async function load(entry: string, location: string | undefined): Promise<Provider> {
  const project = findProject(entry);
  const filename = location ?? project.entry;
  const bundled = await bundle(project.root, [project.entry], "required", { externalsAt: "installed" });
  const { code, map } = bundled;
  const undoMapping = showSourceLines({ names: [SCRIPT_NAME], readMap: () => map });
  let complaint: string | undefined;
  try {
    return await inQuarantine<Provider>(filename, PATIENCE_SECONDS, (globals, done) => {
      let isServed = false;
      const serve = (provider: Provider): void => {
        if (provider?.kind !== "provider") throw new TypeError("serve needs the result of defineProvider.");
        if (isServed) throw new Error("serve was called twice. One process serves one provider.");
        isServed = true;
        // A throw on the entry's next lines would stop the provider too, so it gets the chance to come first.
        void untilFilesAreRead().then(() => done(provider));
      };
      const scoped = runInThisContext(`({ ${Object.keys(globals)}, console }) => ${code}`, { filename: SCRIPT_NAME });
      const main: BundleMain = scoped({
        ...globals,
        console: consoleHearing((text) => {
          // Emscripten's loader prints that it lacks its file, and fails only when it is used.
          if (bundled.suspects.length > 0 && text.includes("ENOENT") && text.includes(dirname(filename)))
            complaint ??= text.trim();
        }),
      });
      return main(requireWith({ ...ENTRIES, tfsmith: { ...runtime, serve } }, createRequire(filename)), filename);
    }).then((provider) => {
      if (complaint) throw new Error(complaint);
      if (!provider)
        throw new CommandError(`${entry} does not call serve(). End it with: serve(defineProvider({ ... })).`);
      checkLazyEntries(provider.options);
      return provider;
    });
  } catch (thrown) {
    throw describe(thrown, entry, adviceOn(thrown, filename, bundled));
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
