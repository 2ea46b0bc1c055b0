import { ownModule, ownRoot } from "../../shared/own-package.js";
import { type Bundle, bundle } from "../bundle/bundle.js";
import type { Project } from "../bundle/project.js";
import type { Runtime } from "./runtimes.js";

/** The two bundles of a self-contained provider. */
export interface Program {
  readonly runtime: Bundle;
  readonly provider: Bundle;
}

const STARTS: Readonly<Record<Runtime, readonly string[]>> = {
  node: ["snapshot-preparation", "node-start"],
  bun: ["bun-start"],
};

// grpc-js asks for its .proto parser and its whole client side only in services that a provider does not run.
const GRPC_CLIENT = ["@grpc/proto-loader", "./make-client"];

/** Bundles tfsmith apart from the author's code, so that a snapshot can run one and not the other. */
export async function bundleProgram({ root, entry }: Project, runtime: Runtime): Promise<Program> {
  const provider = await bundle(root, [entry], "required");
  const names = STARTS[runtime].toSpliced(
    -1,
    0,
    ...(provider.inputs.includes("required:tfsmith/http") ? ["offer-http"] : []),
  );
  const modules = names.map((name) => ownModule(`tools/packaging/embedded/${name}`));
  return { runtime: await bundle(ownRoot, modules, "bundled", { leftOut: GRPC_CLIENT }), provider };
}
