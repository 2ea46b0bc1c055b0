import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundleProgram, type Program } from "../packaging/executable/program.js";
import { RUNTIMES, type Runtime } from "../packaging/executable/runtimes.js";
import { ownModule, ownRoot } from "../shared/own-package.js";

// Bundled on the user's machine, the provider would hold whichever versions npm had chosen there, and their paths. Its
// checksum, which lock files hold, would then differ within a team. So it is bundled once, when tfsmith is built.

const ENTRY = ownModule("scripts/main");

const fileFor = (runtime: Runtime): string => join(dirname(ENTRY), `program-${runtime}.json`);

/** Bundles the provider `ts` for each runtime, into the folder of its compiled code. */
export async function freezePrograms(): Promise<void> {
  for (const runtime of RUNTIMES) {
    const program = await bundleProgram({ root: ownRoot, entry: ENTRY }, runtime);
    // The absolute paths are for a release's list of licences, and tell of this machine.
    writeFileSync(
      fileFor(runtime),
      JSON.stringify(program, (key, value) => (key === "sources" ? [] : value)),
    );
  }
}

/** The provider `ts` as it was bundled. Undefined when tfsmith runs from its source. */
export function frozenProgram(runtime: Runtime): Program | undefined {
  return existsSync(fileFor(runtime)) ? JSON.parse(readFileSync(fileFor(runtime), "utf8")) : undefined;
}
