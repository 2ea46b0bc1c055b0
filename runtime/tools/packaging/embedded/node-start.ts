import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { getAsset } from "node:sea";
import { startupSnapshot } from "node:v8";
import { runInThisContext } from "node:vm";
import * as tfsmith from "../../../index.js";
import { loadGrpc } from "../../../plugin/grpc-server.js";
import { guardStdout } from "../../../plugin/guard-stdout.js";
import { trustBuild } from "../../../provider/check-provider.js";
import { type BundleMain, FILES, OFFERED, requireWith } from "./bundle-main.js";
import { PARTS } from "./parts.js";
import { showSourceLines } from "./source-lines.js";

const isSnapshot = startupSnapshot.isBuildingSnapshot();

// This compiles the author's code and runs none of it, so a snapshot holds none of its effects.
const main: BundleMain = runInThisContext(
  isSnapshot ? readFileSync(PARTS.provider, "utf8") : getAsset(PARTS.provider, "utf8"),
  { filename: PARTS.provider },
);

function launch(): void {
  guardStdout();
  trustBuild();
  for (const part of [PARTS.runtime, PARTS.provider]) {
    showSourceLines({ names: [part], readMap: () => getAsset(`${part}.map`, "utf8") });
  }
  OFFERED[FILES] = { read: (name: string) => Buffer.from(getAsset(`file-${name}`)) };
  void main(requireWith({ tfsmith, ...OFFERED }, createRequire(process.execPath)), process.execPath);
}

if (isSnapshot) {
  await loadGrpc();
  startupSnapshot.setDeserializeMainFunction(launch);
} else {
  launch();
}
