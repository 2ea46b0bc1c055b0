import { join } from "node:path";
import { defineFunction, defineProvider, t } from "tfsmith";
import { workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { folderWith } from "../cli/command-line.js";
import { probeProject } from "../cli/probe.js";
import { AOT, RUNTIME } from "../setup/runtime.js";

const report = defineFunction({ parameters: [], returns: t.string, run: () => '"in process"' });
const provider = defineProvider({ name: "probe", functions: { report } });
const MODULE = 'output "facts" { value = jsondecode(provider::probe::report()) }';

test("a workspace runs the executable that it is given, and else the provider in this process", async () => {
  const entry = join(probeProject(), "src/main.ts");
  const [executable] = (await buildProvider({ entry, out: folderWith(), runtime: RUNTIME, aot: AOT })).files;
  await workspace(provider, { executable }, async (w) => {
    w.write({ "main.tf": `${MODULE}\nmodule "m" { source = "./m" }`, "m/main.tf": "" });
    expect(await w.run(["init"])).toMatchObject({ exitCode: 0 });
    const { outputs, diagnostics } = await w.apply({}, { env: { MARK: "launched by the CLI" } });
    expect(outputs.facts.mark).toBe("launched by the CLI");
    expect(diagnostics).toEqual([]);
  });
  const { outputs } = await workspace(provider, { executable: undefined }, (w) => w.apply(MODULE));
  expect(outputs.facts).toBe("in process");
});

test.each(["", "missing", "."])("the executable %j is refused", async (executable) => {
  await expect(workspace(provider, { executable }, () => {})).rejects.toThrow("is not a file");
});
