import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { folderWith, installingBy, succeed, tfsmith } from "../../cli/command-line.js";
import { needs } from "../needs.js";
import { lifecycle, MODULE, released, SOURCE, travellerProject } from "./traveller.js";

const HOW = "Run .ci/needs/platforms.sh.";

/** The CLI, in a new module, with a provider that the shell command starts. */
function cliStarting(command) {
  const [wrapper, module] = [folderWith(), folderWith({ "main.tf": MODULE })];
  writeFileSync(join(wrapper, "terraform-provider-traveller"), `#!/bin/sh\nexec ${command}\n`, { mode: 0o755 });
  const env = installingBy(`dev_overrides { "${SOURCE}" = ${JSON.stringify(wrapper)} }`);
  return (...args) => succeed(findCli(), args, module, env);
}

test.each(RUNTIMES)(
  "the linux_arm64 zip on %s runs under qemu, on the glibc that it carries",
  { timeout: 900_000 },
  async (runtime) => {
    const qemu = needs("qemu-aarch64-static", HOW);
    const { zip } = await released(runtime, "linux_arm64");
    const folder = folderWith();
    await succeed(needs("unzip", "Install the unzip package."), [zip], folder);
    // The launcher's last line, since no kernel setting here hands an arm64 file to qemu.
    const loader = `'${folder}/libexec/glibc/ld-linux-aarch64.so.1' --inhibit-cache --library-path '$ORIGIN/glibc'`;
    const cli = cliStarting(`${qemu} -cpu cortex-a53 ${loader} '${folder}/libexec/provider'`);
    expect(await lifecycle(cli)).toMatchObject({ runtime, machine: "linux arm64" });
  },
);

test("Bun runs on a processor of 2008, which has no AVX", async () => {
  const project = travellerProject({ runtime: "bun" });
  expect(await tfsmith(["build", "--out", "out"], project)).toMatchObject({ exitCode: 0 });
  const qemu = needs("qemu-x86_64-static", HOW);
  const cli = cliStarting(`${qemu} -cpu Nehalem '${project}/out/terraform-provider-traveller'`);
  expect(await cli("plan")).toMatch(/runtime += "bun"/);
});
