import { pathToFileURL } from "node:url";
import { nodeVersions, ownModule } from "../../shared/own-package.js";
import { type Bundle, bundle } from "../bundle/bundle.js";
import type { Project } from "../bundle/project.js";

// A file without an extension is a script or a module, as the nearest package.json has it. This call works in both.
const call = (): string => `(...(() => {
  if (!process.getBuiltinModule) throw new Error("This provider needs Node.js ${nodeVersions()}, not " + process.version + ".");
  const file = process.getBuiltinModule("node:fs").realpathSync(process.argv[1]);
  return [process.getBuiltinModule("node:module").createRequire(file), file];
})());`;

/** The provider as one executable file for the machine's Node. With `debug`, a debugger can find its sources. */
export async function buildScript({ root, entry }: Project, debug: boolean): Promise<Bundle> {
  const modules = [ownModule("plugin/guard-stdout"), ownModule("tools/packaging/embedded/script-start"), entry];
  const bundled = await bundle(root, modules, "bundled");
  const map = debug
    ? JSON.stringify({ ...JSON.parse(bundled.map), sourceRoot: `${pathToFileURL(root)}/` })
    : bundled.map;
  const mapLine = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  return { ...bundled, code: `#!/usr/bin/env node${bundled.code}${call()}\n${mapLine}\n` };
}
