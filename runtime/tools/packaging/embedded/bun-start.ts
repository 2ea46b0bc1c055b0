import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as tfsmith from "../../../index.js";
import { guardStdout } from "../../../plugin/guard-stdout.js";
import { trustBuild } from "../../../provider/check-provider.js";
import { type BundleMain, FILES, OFFERED, requireWith } from "./bundle-main.js";
import { showSourceLines } from "./source-lines.js";

/** What the script around this bundle declares: see `executable/bun/entry.ts`. */
declare const embedded: {
  readonly script: string;
  readonly maps: readonly string[];
  readonly files: Readonly<Record<string, string>>;
  readonly provider: BundleMain;
};

declare const Bun: { readonly unsafe: { setJITPolicy(scale: number): void } };

const BRIEF_LIFE_MS = 100;

setTimeout(() => Bun.unsafe.setJITPolicy(1), BRIEF_LIFE_MS).unref();
guardStdout();
trustBuild();
for (const map of embedded.maps)
  showSourceLines({ names: [embedded.script], readMap: () => readFileSync(map, "utf8") });
OFFERED[FILES] = { read: (name: string) => readFileSync(embedded.files[name] as string) };
// The script's own `require` would look for a package in the working directory, which is Terraform's.
void embedded.provider(requireWith({ tfsmith, ...OFFERED }, createRequire(process.execPath)), process.execPath);
