import { createHash } from "node:crypto";
import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { hostTarget } from "../../../runtime/tools/packaging/executable/targets.js";
import { folderWith, ROOT, start, succeed, tfsmith, writeFiles } from "../../cli/command-line.js";
import { probeProject } from "../../cli/probe.js";
import { needs } from "../needs.js";

needs("gpg", "Install the gnupg package.");
needs("unzip", "Install the unzip package.");

const PASSPHRASE = "correct horse";
const STEM = "terraform-provider-probe_2.0.0-rc.1";
const host = hostTarget().name;
// gpg's agent needs a short path for its socket.
const gnupg = { GNUPGHOME: mkdtempSync("/tmp/gpg-") };
const gpg = (...args: string[]) =>
  succeed("gpg", ["--batch", "--pinentry-mode=loopback", "--passphrase", PASSPHRASE, ...args], "/", gnupg);

const [first, second] = [probeProject({ "release/notes.txt": "mine" }), join(folderWith(), "some/way/deeper")];
const release = join(first, "release");
let log = "";

beforeAll(async () => {
  await gpg("--quick-generate-key", "Test <test@example.com>", "rsa2048", "sign");
  const key = await gpg("--armor", "--export-secret-keys");
  const spy =
    'if (process.env.TFSMITH_SIGNING_KEY || process.env.TFSMITH_SIGNING_PASSPHRASE) throw new Error("leak");\n';
  appendFileSync(join(first, "src/main.ts"), spy);
  cpSync(first, second, { recursive: true });
  writeFiles(second, { "key.asc": key });
  const args = ["release", "--out", "release", "--version", "v2.0.0-rc.1", "--target", "windows_amd64", host];
  const env = { TFSMITH_SIGNING_PASSPHRASE: PASSPHRASE };
  const elsewhere = { TZ: "Pacific/Kiritimati", LANG: "tr_TR.UTF-8", TMPDIR: folderWith() };
  const runs = await Promise.all([
    tfsmith(args, first, { ...env, TFSMITH_SIGNING_KEY: key }),
    tfsmith([...args, "--key", "key.asc"], second, { ...env, ...elsewhere }),
  ]);
  log = runs.map(({ stdout, stderr }) => stdout + stderr).join("");
  expect(
    runs.map(({ exitCode }) => exitCode),
    log,
  ).toEqual([0, 0]);
}, 1_200_000);

afterAll(async () => {
  await start("gpgconf", ["--kill", "gpg-agent"], "/", gnupg).result;
  rmSync(gnupg.GNUPGHOME, { recursive: true, force: true });
});

test("has the files that a registry takes, beside what was there", async () => {
  const summed = [`${STEM}_${host}.zip`, `${STEM}_manifest.json`, `${STEM}_windows_amd64.zip`];
  const others = ["notes.txt", ...["SHA256SUMS", "SHA256SUMS.sig", "sbom.cdx.json"].map((name) => `${STEM}_${name}`)];
  expect(readdirSync(release)).toEqual([...others, ...summed].sort());
  const read = (name: string) => readFileSync(join(release, name));
  const sums = summed.map((name) => `${createHash("sha256").update(read(name)).digest("hex")}  ${name}\n`);
  expect(String(read(`${STEM}_SHA256SUMS`))).toBe(sums.join(""));
  expect(JSON.parse(String(read(summed[1])))).toEqual({ version: 1, metadata: { protocol_versions: ["6.0"] } });
  expect(await succeed("unzip", ["-Z", summed[0]], release)).toMatch(
    /-rwxr-xr-x .* terraform-provider-probe_v2.0.0-rc.1\n/,
  );
  expect(await succeed("unzip", ["-t", summed[2]], release)).toMatch(/LICENSE.node.txt +OK[\s\S]*_v2.0.0-rc.1.exe +OK/);
  expect(log).not.toMatch(/correct horse|PRIVATE KEY/);
});

test("the bill of materials is valid CycloneDX 1.6", async () => {
  const { Validation } = createRequire(`${ROOT}.cache/libraries/`)("@cyclonedx/cyclonedx-library");
  const validator = new Validation.JsonStrictValidator("1.6");
  const bill = readFileSync(join(release, `${STEM}_sbom.cdx.json`), "utf8");
  expect(await validator.validate(bill)).toBeNull();
  expect(bill).toMatch(/pkg:npm\/node@24[\s\S]*pkg:npm\/legacy@[\s\S]*pkg:deb\/debian\/libstdc%2B%2B6/);
  expect(await validator.validate(bill.replace('"library"', '"nonsense"'))).not.toBeNull();
});

test("gpg accepts the binary signature, and only for these sums", async () => {
  const signature = join(release, `${STEM}_SHA256SUMS.sig`);
  expect(String(readFileSync(signature))).not.toContain("BEGIN");
  expect(await gpg("--status-fd=1", "--verify", signature, join(release, `${STEM}_SHA256SUMS`))).toContain("GOODSIG");
  await expect(gpg("--verify", signature, join(release, "notes.txt"))).rejects.toThrow("ended with 1");
});

test("is the same from another folder, time zone and locale, snapshot included", () => {
  expect(log).toContain("with a start-up snapshot");
  const sums = (project: string) => readFileSync(join(project, "release", `${STEM}_SHA256SUMS`), "utf8");
  expect(sums(second)).toBe(sums(first));
});
