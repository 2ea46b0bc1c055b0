import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { MARK } from "../../runtime/tools/packaging/executable/bun/entry.js";
import { fetchPackage } from "../../runtime/tools/packaging/release/alpine/fetch-package.js";
import { releaseProvider } from "../../runtime/tools/packaging/release/release-provider.js";
import { folderWith } from "./command-line.js";

afterEach(() => void vi.unstubAllEnvs());

const installed = (name, manifest, files = {}, at = `node_modules/${name}`) =>
  Object.fromEntries(
    Object.entries({
      "package.json": JSON.stringify({ name, version: "1.0.0", main: "lib/index.js", ...manifest }),
      "lib/package.json": '{ "type": "commonjs" }',
      "lib/index.js": "globalThis.used = true;",
      ...files,
    }).map(([path, text]) => [`${at}/${path}`, text]),
  );

/** Releases a project around a stand-in for an executable, and gives what the zip holds. */
async function release(tfsmith) {
  const imports = ["@acme/api", "bare", "old", "unlicensed", "linked"].map((name) => `import "${name}";`).join("");
  const elf = Buffer.from(`\x7fELF${"\0".repeat(14)}\x3e${"\0".repeat(45)}${MARK}`);
  const root = folderWith({
    "package.json": JSON.stringify({ name: "mine", version: "1.2.3", tfsmith }),
    "LICENSE.md": "The author's own terms.",
    "main.ts": `${imports} import "shaken"; import { defineProvider, serve } from "tfsmith"; serve(defineProvider({ name: "a" }));`,
    "built/linux_amd64/terraform-provider-a": elf,
    ...installed(
      "@acme/api",
      { license: "(MIT OR Apache-2.0)" },
      {
        "licence-MIT": "Acme's\r\nterms",
        NOTICE: "Acme's notice",
        "license.js": "code",
        "lib/index.js": 'require("bare");',
      },
    ),
    ...installed("bare", { license: "ISC" }),
    ...installed("bare", { license: "ISC", version: "2.0.0" }, {}, "node_modules/@acme/api/node_modules/bare"),
    ...installed(
      "old",
      { licenses: [{ type: "Beer or tea" }] },
      { COPYING: Buffer.from("\ufeffIn UTF-16", "utf16le") },
    ),
    ...installed("unlicensed", {}),
    ...installed(
      "shaken",
      { sideEffects: false },
      { "lib/package.json": '{ "sideEffects": false }', "lib/index.js": "export const a = 1;" },
    ),
    ...installed("linked", { license: "MIT" }, { LICENSE: "A workspace's terms" }, "packages/linked"),
  });
  symlinkSync(join(root, "packages/linked"), join(root, "node_modules/linked"), "junction");
  const [out, said] = [folderWith(), []];
  const options = { entry: join(root, "main.ts"), from: join(root, "built"), targets: ["linux_amd64"] };
  await releaseProvider({ ...options, out, progress: (line) => said.push(line) });
  const read = (ending) => readFileSync(join(out, `terraform-provider-a_1.2.3_${ending}`));
  const members = Object.entries(unzipSync(read("linux_amd64.zip"))).map(([name, data]) => [
    name,
    String(Buffer.from(data)),
  ]);
  return { zip: Object.fromEntries(members), read, said: said.join("\n") };
}

test("a zip has the licence of all that it holds, and the bill lists the same", async () => {
  const { zip, read, said } = await release({ alpine: false });
  expect(Object.keys(zip)).toEqual([
    "LICENSE.txt",
    "LICENSE.bun.txt",
    "LICENSE.packages.txt",
    "sbom.cdx.json",
    "terraform-provider-a_v1.2.3",
  ]);
  expect(zip["LICENSE.txt"]).toBe("The author's own terms.");
  expect(zip["LICENSE.bun.txt"]).toMatch(/JavaScriptCore[\s\S]*GNU LIBRARY GENERAL PUBLIC LICENSE/);
  const texts = zip["LICENSE.packages.txt"];
  for (const text of [
    "Acme's\nterms",
    "Acme's notice",
    "ISC License",
    "In UTF-16",
    "A workspace's terms",
    "Apache License",
  ])
    expect(texts).toContain(text);
  expect(said.match(/warning: \S+/g)).toEqual(["warning: unlicensed"]);

  expect(String(read("sbom.cdx.json"))).toBe(zip["sbom.cdx.json"]);
  expect(String(read("SHA256SUMS"))).not.toContain("sbom");
  const [runtime, ...packages] = JSON.parse(zip["sbom.cdx.json"]).components;
  expect(runtime.name).toBe("bun");
  const headings = [...texts.matchAll(/^={80}\n(\S+ \S+) \(/gm)].map(([, heading]) => heading);
  expect(headings).toEqual(packages.map(({ name, version }) => `${name} ${version}`));
  const names = packages.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(["tfsmith", "@grpc/grpc-js", "@msgpack/msgpack", "big.js", "linked"]));
  expect(names.filter((name) => ["bare", "mine", "shaken", "esbuild"].includes(name))).toEqual(["bare", "bare"]);
  expect(Object.fromEntries(packages.map(({ purl, licenses }) => [purl, licenses]))).toMatchObject({
    "pkg:npm/%40acme/api@1.0.0": [{ expression: "(MIT OR Apache-2.0)" }],
    "pkg:npm/bare@2.0.0": [{ license: { id: "ISC" } }],
    "pkg:npm/old@1.0.0": [{ license: { name: "Beer or tea" } }],
  });
});

function stubMirrors(answer) {
  const fetched = vi.fn(async (url) => answer(url));
  vi.stubGlobal("fetch", fetched);
  onTestFinished(() => void vi.unstubAllGlobals());
  return fetched;
}

test("with no apt and no setting, a package comes from Debian, or else from its archive", async () => {
  for (const [name, value] of Object.entries({ PATH: "", TFSMITH_DEBIAN_MIRROR: "", TFSMITH_CACHE_DIR: folderWith() }))
    vi.stubEnv(name, value);
  const fetched = stubMirrors((url) => new Response("the package", { status: url.includes("//archive.") ? 200 : 404 }));
  const pin = {
    name: "c",
    version: "1",
    folder: "pool/c",
    sha256: createHash("sha256").update("the package").digest("hex"),
  };
  expect(String(await fetchPackage(pin, () => {}))).toBe("the package");
  expect(fetched.mock.calls.map(([url]) => new URL(url).pathname)).toEqual(Array(2).fill("/debian/pool/c/c_1_all.deb"));
});

test("where Debian's packages are not to be had, a release warns, unless its project insists on Alpine", async () => {
  for (const [name, value] of Object.entries({ PATH: "", TFSMITH_DEBIAN_MIRROR: "", TFSMITH_CACHE_DIR: folderWith() }))
    vi.stubEnv(name, value);
  stubMirrors(() => new Response(null, { status: 404 }));
  const { zip, said } = await release({});
  expect(said).toMatch(/warning: linux_amd64 will not run on Alpine.*TFSMITH_DEBIAN_MIRROR/);
  expect(zip["terraform-provider-a_v1.2.3"]).toContain(MARK);
  await expect(release({ alpine: true })).rejects.toThrow("TFSMITH_DEBIAN_MIRROR");
});

test("a Debian package comes from the user's mirror, once, and only as it is pinned", async () => {
  const asked = [];
  const mirror = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(url.includes("missing") ? 404 : 200).end("the package");
  });
  await once(mirror.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void mirror.close());
  const [cache, address] = [folderWith(), `127.0.0.1:${mirror.address().port}`];
  vi.stubEnv("TFSMITH_CACHE_DIR", cache);
  vi.stubEnv("TFSMITH_DEBIAN_MIRROR", `http://${address}/debian/`);
  const pin = {
    name: "c++",
    version: "1",
    folder: "pool/c",
    sha256: createHash("sha256").update("the package").digest("hex"),
  };
  const fetched = (changes) => fetchPackage({ ...pin, ...changes }, () => {}).then(String);

  await expect(fetched({ sha256: "other" })).rejects.toThrow("not the one");
  await expect(fetched({ name: "missing" })).rejects.toThrow("HTTP 404");
  expect(readdirSync(cache)).toEqual([]);
  expect([await fetched(), await fetched()]).toEqual(["the package", "the package"]);
  expect(asked.slice(2)).toEqual(["/debian/pool/c/c%2B%2B_1_all.deb"]);
  writeFileSync(join(cache, "debian/c++_1_all.deb"), "damaged");
  expect(await fetched()).toBe("the package");

  vi.stubEnv("TFSMITH_DEBIAN_MIRROR", `http://me:hunter2@${address}`);
  await expect(fetched({ name: "other" })).rejects.toThrow(/^(?!.*hunter2).*no name or password/);
});
