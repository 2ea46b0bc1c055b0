import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { folderWith, installingBy, ROOT, succeed, tfsmith } from "../../cli/command-line.js";
import { lifecycle, MODULE, SOURCE, travellerProject } from "./traveller.js";

const WINE = join(ROOT, ".cache/wine");
if (!existsSync(join(WINE, "ready"))) throw new Error("This test needs Wine 10. Run .ci/wine-root as root.");

const work = mkdtempSync(join(WINE, "tmp/run-"));
const inside = work.slice(WINE.length);

// Runs a command in Wine's root. The overrides keep Wine from fetching Mono and Gecko. Debian's Wine crashes on TMPDIR.
const enter = join(work, "enter");
const ENTER = `#!/bin/sh
export WINEPREFIX=${inside}/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=' HOME=${inside}
unset TMPDIR XDG_RUNTIME_DIR
exec unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"; exec chroot "$0" env -C ${inside} "$@"' '${WINE}' "$@"
`;

// Wine cannot give a Windows program a Unix pipe for its output, so that goes through a file.
const wrapper = (executable) => `#!/bin/sh
output=$(mktemp '${work}/output-XXXXXX')
'${enter}' wine ${executable} </dev/null >"$output" 2>"$output.log" &
exec tail --pid=$! --sleep-interval=0.1 --lines=+1 --follow "$output"
`;

beforeAll(() => {
  writeFileSync(enter, ENTER, { mode: 0o755 });
  execFileSync(enter, ["sh", "-ec", 'mkdir "$WINEPREFIX"; wineserver --persistent=120; wine wineboot'], {
    stdio: "ignore",
  });
});

afterAll(() => {
  // This ends only the server of our own prefix.
  execFileSync(enter, ["sh", "-c", "wineserver --kill; wineserver --wait"], { stdio: "ignore" });
  rmSync(work, { recursive: true, force: true });
});

test.each(RUNTIMES)("windows_amd64 on %s runs under Wine", { timeout: 900_000 }, async (runtime) => {
  const args = ["build", "--out", join(work, runtime), "--target", "windows_amd64"];
  expect(await tfsmith(args, travellerProject({ runtime }))).toMatchObject({ exitCode: 0 });
  const [folder, module] = [folderWith(), folderWith({ "main.tf": MODULE })];
  const script = wrapper(`${runtime}/terraform-provider-traveller.exe`);
  writeFileSync(join(folder, "terraform-provider-traveller"), script, { mode: 0o755 });
  const env = {
    ...installingBy(`dev_overrides { "${SOURCE}" = ${JSON.stringify(folder)} }`),
    BUN_BE_BUN: "1",
    BUN_OPTIONS: "--preload ./missing.js",
    NODE_OPTIONS: "--require ./missing.js",
  };
  const facts = await lifecycle((...words) => succeed(findCli(), words, module, env));
  expect(facts).toMatchObject({ runtime, machine: "win32 x64" });
});
