import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { folderWith, installingBy, succeed, tfsmith } from "../../cli/command-line.js";
import { needs } from "../needs.js";
import { lifecycle, MODULE, released, SOURCE } from "./traveller.js";

const HOW = "Run .ci/needs/platforms.sh.";
const busybox = needs("busybox", HOW);
const musl = needs("/lib/ld-musl-x86_64.so.1", HOW);
const terraform = needs("terraform", "It must be HashiCorp's own build, which needs no library.");
if (process.getuid() !== 0) throw new Error("This test needs root, for chroot.");

// The loader would split a path at the colon and at the semicolon.
const CACHE = "/home/a:b;c $d";

// Its mounts, and a network of only the loopback, end with the command.
const ENTER = `root=$1; shift
mount -t proc proc "$root/proc"
for device in null urandom; do mount --bind /dev/$device "$root/dev/$device"; done
busybox ip link set lo up
echo 0 >/proc/sys/net/ipv4/ip_unprivileged_port_start
exec chroot --userspec=1000:1000 "$root" /bin/sh -c 'cd /home/module && exec /bin/terraform "$@"' sh "$@"`;

/** A root with BusyBox, musl, the CLI and a mirror, as HashiCorp's image has. */
function alpineRoot(mirror, files = { "home/module/main.tf": MODULE }) {
  const root = folderWith({
    "etc/hosts": "127.0.0.7 listed.test\n",
    "etc/resolv.conf": "nameserver 127.0.0.1\n",
    "etc/cli.tfrc": 'provider_installation {\n  filesystem_mirror { path = "/mirror" }\n}\n',
    "dev/null": "",
    "dev/urandom": "",
    ...files,
  });
  for (const folder of ["proc", "tmp", "lib64", CACHE]) mkdirSync(join(root, folder));
  const copies = { "bin/busybox": busybox, "bin/terraform": terraform, "lib/ld-musl-x86_64.so.1": musl, mirror };
  for (const [to, from] of Object.entries(copies)) cpSync(from, join(root, to), { recursive: true, dereference: true });
  symlinkSync("busybox", join(root, "bin/sh"));
  chmodSync(root, 0o755);
  execFileSync("chown", ["-R", "1000:1000", "home", "tmp"], { cwd: root });
  return root;
}

function cliIn(root) {
  const env = { TF_CLI_CONFIG_FILE: "/etc/cli.tfrc", TF_PLUGIN_CACHE_DIR: CACHE, HOME: "/home", TMPDIR: "/tmp" };
  return (...args) => succeed("unshare", ["--mount", "--net", "sh", "-ec", ENTER, "sh", root, ...args], "/", env);
}

test("the provider for *.tf.ts files runs there if it is installed with --alpine", async () => {
  const mirror = folderWith();
  const { exitCode, stdout } = await tfsmith(["functions", "install", "--mirror", ".", "--alpine"], mirror);
  expect(exitCode).toBe(0);
  chmodSync(mirror, 0o755);
  const cli = cliIn(
    alpineRoot(mirror, {
      "home/module/main.tf": `${stdout}output "o" { value = provider::ts::twice("ab") }`,
      "home/module/twice.tf.ts": "export const twice = (text: string): string => text + text;",
    }),
  );
  await cli("init");
  expect(await cli("plan")).toContain('"abab"');
});

describe.each(RUNTIMES)("the linux_amd64 zip on %s", (runtime) => {
  let mirror: string;
  beforeAll(async () => {
    ({ mirror } = await released(runtime, "linux_amd64"));
  });

  test("runs for an ordinary user where there are only musl and BusyBox, and looks names up", async () => {
    const root = alpineRoot(mirror);
    const cli = cliIn(root);
    await cli("init");
    expect(existsSync(join(root, CACHE, SOURCE, "1.0.0/linux_amd64/libexec"))).toBe(true);
    const facts = await lifecycle(cli);
    expect(facts).toMatchObject({ runtime, libc: expect.stringMatching(/^\/home\/a:b;c .*libexec\/glibc\//) });

    // Alpine's libc6-compat makes musl answer to the name of glibc's loader.
    symlinkSync("/lib/ld-musl-x86_64.so.1", join(root, "lib64/ld-linux-x86-64.so.2"));
    const lookUp =
      'output "found" { value = [for name in ["listed.test", "asked.test"] : provider::traveller::resolve(name)] }';
    cpSync(join(folderWith({ "lookup.tf": lookUp }), "lookup.tf"), join(root, "home/module/lookup.tf"));
    expect(await cli("plan")).toMatch(/"127\.0\.0\.7",\s+\+ "127\.0\.0\.9"/);
  });

  test("runs on the machine's own glibc where there is one", async () => {
    const module = folderWith({ "main.tf": MODULE });
    const env = installingBy(`filesystem_mirror { path = ${JSON.stringify(mirror)} }`);
    const cli = (...args) => succeed(terraform, args, module, env);
    await cli("init");
    expect(await cli("plan")).toMatch(/libc += "(\/usr)?\/lib\/x86_64-linux-gnu\/libc\.so\.6"/);
  });
});
