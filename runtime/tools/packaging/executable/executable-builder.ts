import type { Progress } from "../../shared/progress.js";
import { inScratch } from "../../shared/scratch.js";
import { compile } from "./bun/compile.js";
import { writeBlob } from "./node/blob.js";
import { inject } from "./node/inject.js";
import type { Program } from "./program.js";
import { runtimeFor } from "./runtime-cache.js";
import type { Runtime } from "./runtimes.js";
import { hostTarget, type Target } from "./targets.js";

/** What a self-contained provider is made from. */
export interface Recipe {
  /** The provider's name. */
  readonly name: string;
  /** The project's folder. */
  readonly root: string;
  readonly program: Program;
  readonly runtime: Runtime;
  /** On Node, whether the executable for this machine starts from a V8 snapshot, which fits no other. */
  readonly snapshot: boolean;
  /** On Bun, whether the executable for this machine is machine code, which Bun makes for no other. */
  readonly aot: boolean;
}

/** Makes the self-contained executable for a target. */
export async function buildExecutable(recipe: Recipe, target: Target, progress: Progress): Promise<Buffer> {
  const { name, root, program, runtime } = recipe;
  const host = hostTarget();
  const builder = await runtimeFor(runtime, host, root, progress);
  const carrier = target === host ? builder : await runtimeFor(runtime, target, root, progress);
  if (runtime === "bun") {
    const aot = recipe.aot && target === host;
    const form = aot ? ", as machine code" : ", as bytecode, since aot needs a machine of that kind";
    progress(`Building ${target.name}, on Bun${recipe.aot ? form : ""}`);
    return compile({ program, target, builder, carrier, aot }, progress);
  }
  const snapshot = recipe.snapshot && target === host;
  progress(`Building ${target.name}${snapshot ? ", with a start-up snapshot" : ""}`);
  return inScratch(async (folder) =>
    inject(target, carrier, await writeBlob(builder, program, snapshot, folder), `terraform-provider-${name}`),
  );
}
