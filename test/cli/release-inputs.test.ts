import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createMessage, generateKey, readKey, readSignature, verify } from "openpgp";
import { expect, test } from "vitest";
import { releaseProvider } from "../../runtime/tools/packaging/release/release-provider.js";
import { openSigner } from "../../runtime/tools/packaging/release/signing-key.js";
import { releaseVersion } from "../../runtime/tools/packaging/release/version.js";
import { folderWith } from "./command-line.js";
import { probeProject } from "./probe.js";

const passphrase = "correct horse";
const rsa = { type: "rsa", rsaBits: 2048, userIDs: { name: "Test" }, subkeys: [] } as const;
const { privateKey, publicKey } = await generateKey({ ...rsa, passphrase });
const inFile = (data: Uint8Array) => join(folderWith({ key: data }), "key");

test.each([
  ["as it was exported", { text: privateKey }],
  ["indented, with CRLF", { text: `\n${privateKey.replace(/^/gm, "  ").replaceAll("\n", "\r\n")}` }],
  ["with escaped line breaks", { text: privateKey.replaceAll("\n", "\\n") }],
  ["in UTF-16", { file: inFile(Buffer.from(`\uFEFF${privateKey}`, "utf16le")) }],
  ["in binary", { file: inFile((await readKey({ armoredKey: privateKey })).write()) }],
  ["with a line break after the passphrase", { text: privateKey, passphrase: `${passphrase}\n` }],
])("signs with a key %s", async (_, source) => {
  const binary = Buffer.from("sums\n");
  const binarySignature = await (await openSigner({ passphrase, ...source })).sign(binary);
  const { signatures } = await verify({
    message: await createMessage({ binary }),
    signature: await readSignature({ binarySignature }),
    verificationKeys: await readKey({ armoredKey: publicKey }),
  });
  expect(await signatures[0].verified).toBe(true);
});

test("says what is wrong with a key, and quotes no secret", async () => {
  const curve = await generateKey({ userIDs: rsa.userIDs });
  const expired = await generateKey({ ...rsa, date: new Date(2020, 0), keyExpirationTime: 60 });
  for (const [source, text] of [
    [{}, "needs a signing key"],
    [{ text: publicKey }, "is a public key"],
    [{ text: privateKey.slice(0, 300) }, "cut short"],
    [{ text: privateKey }, "is locked"],
    [{ text: privateKey, passphrase: `${passphrase}!` }, "does not unlock"],
    [{ file: privateKey }, "Cannot read the file"],
    [{ text: curve.privateKey }, "needs RSA"],
    [{ text: expired.privateKey }, "expired"],
  ] as const) {
    const { message } = await openSigner(source).catch((error) => error);
    expect(message).toContain(text);
    expect(message).not.toMatch(/correct horse|BEGIN|[\w+/]{40}/);
  }
});

test("takes a version from a tag or from package.json", () => {
  expect(releaseVersion("v1.2.3-beta.1", folderWith())).toBe("1.2.3-beta.1");
  expect(releaseVersion(undefined, probeProject())).toBe("1.2.3");
  expect(() => releaseVersion(undefined, folderWith())).toThrow("needs a version");
  for (const version of ["", "1.2", "01.2.3", "1.2.3/../x", "1.2.3-a_b", "1.2.3\n", "main"]) {
    expect(() => releaseVersion(version, folderWith())).toThrow("is not a version");
  }
});

test("refuses bad options before it builds or writes anything", async () => {
  const entry = join(probeProject(), "src/main.ts");
  const out = join(folderWith(), "out");
  for (const [options, text] of [
    [{ mirror: out }, "go together"],
    [{ source: "acme/probe" }, "go together"],
    [{ mirror: out, source: "../acme/probe" }, "not a source address"],
    [{ mirror: out, source: "acme/other" }, "not a source address"],
    [{ from: folderWith() }, "tfsmith build --target darwin_amd64"],
  ] as const) {
    await expect(releaseProvider({ entry, out, ...options })).rejects.toThrow(text);
  }
  expect(existsSync(out)).toBe(false);
  const from = folderWith({ "linux_amd64/terraform-provider-probe": "#!/usr/bin/env node" });
  await expect(releaseProvider({ entry, out, from, targets: ["linux_amd64"] })).rejects.toThrow("not a self-contained");
});

test("refuses to leave a file of its version that the new sums would not go with", async () => {
  const entry = join(probeProject(), "src/main.ts");
  const signer = await openSigner({ text: privateKey, passphrase });
  const named = (ending: string) => `terraform-provider-probe_${ending}`;
  const [arm, windows, signature] = ["1.2.3_linux_arm64.zip", "1.2.3_windows_amd64.zip", "1.2.3_SHA256SUMS.sig"];
  // With no builds to take, a release that gets past this check stops at the next.
  const accepted = "There is no";
  for (const [endings, options, text] of [
    [[arm, windows, signature], { signer }, `holds ${named(arm)}, ${named(windows)}, which`],
    [[signature], {}, `holds ${named(signature)}, which`],
    [["1.2.3_linux_amd64.zip", "1.2.3_SHA256SUMS", signature], { signer }, accepted],
    [["1.2.3-rc.1_linux_arm64.zip", "1.2.2_SHA256SUMS.sig"], {}, accepted],
  ] as const) {
    const files = endings.map(named).sort();
    const out = folderWith(Object.fromEntries(files.map((file) => [file, "earlier"])));
    const released = releaseProvider({ entry, out, from: folderWith(), targets: ["linux_amd64"], ...options });
    await expect(released).rejects.toThrow(text);
    expect(readdirSync(out).sort()).toEqual(files);
  }
});
