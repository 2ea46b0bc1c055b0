import { chmodSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { AOT, RUNTIME } from "../setup/runtime.js";

/** Bundles the probe provider into `directory`, where `dev_overrides` can find it, and returns the file. */
export async function bundleProbe(directory) {
  const entry = fileURLToPath(new URL("probe-main.ts", import.meta.url));
  if (RUNTIME === "bun") return (await buildProvider({ entry, out: directory, runtime: "bun", aot: AOT })).files[0];
  const outfile = join(directory, "terraform-provider-probe");
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "cjs",
    banner: { js: `#!${process.execPath}` },
    logLevel: "error",
  });
  chmodSync(outfile, 0o755);
  return outfile;
}
