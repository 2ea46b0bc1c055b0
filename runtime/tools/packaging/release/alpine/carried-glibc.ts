import { posix } from "node:path";
import type { Progress } from "../../../shared/progress.js";
import type { Runtime } from "../../executable/runtimes.js";
import type { Target } from "../../executable/targets.js";
import type { Member } from "../archive.js";
import type { Component } from "../contents/component.js";
import { section, spdxText } from "../contents/license-text.js";
import { type DebianPackage, GCC_BASE, LIBRARIES } from "./debian-packages.js";
import { fetchPackage } from "./fetch-package.js";
import { GLIBC, launcher } from "./launcher.js";
import { unpack } from "./unpack.js";

/** What lets a Linux zip run where there is no glibc. */
export interface CarriedGlibc {
  readonly launcher: string;
  /** The loader, the libraries and their licences. */
  readonly members: readonly Member[];
  readonly components: readonly Component[];
}

const componentOf = ({ name, version, license, sha256 }: DebianPackage): Component => ({
  name,
  version,
  license,
  purl: `pkg:deb/debian/${encodeURIComponent(name)}@${version}?arch=all&distro=debian-12`,
  hash: { alg: "SHA-256", content: sha256 },
});

/** Advisories name the source package, and no scanner knows the cross toolchain's own names. */
function sourceComponentOf({ source, license }: DebianPackage): Component {
  const [name = "", version = ""] = source.split("=");
  return {
    name,
    version,
    license,
    purl: `pkg:deb/debian/${name}@${version}?arch=source&distro=debian-12`,
    cpe: `cpe:2.3:a:gnu:${name.replace(/-\d+$/, "")}:${version.replace(/-.*/, "")}:*:*:*:*:*:*:*`,
  };
}

const origin = ({ name, version, license, source }: DebianPackage): string =>
  `${name} ${version} (${license}), built from the source package ${source.replace("=", " ")}`;

/** Fetches the libraries that a runtime needs on a Linux target. */
export async function carriedGlibc({ arch }: Target, runtime: Runtime, progress: Progress): Promise<CarriedGlibc> {
  const { loader, libc, libgcc, libstdcxx } = LIBRARIES[arch];
  const open = async (pin: DebianPackage): ReturnType<typeof unpack> => unpack(await fetchPackage(pin, progress));
  const library = (name: string, data: Buffer): Member => ({ name: `${GLIBC}/${name}`, data, mode: 0o755 });
  const inLibc = await open(libc);
  const names = [posix.basename(loader), "libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0"];
  const members = names.map((name) => library(name, inLibc(name)));
  const packages = [libc];
  const texts = [section("glibc", String(inLibc("copyright"))), section("LGPL-2.1", spdxText("LGPL-2.1-only"))];
  // Bun has its C++ library built in.
  if (runtime === "node") {
    members.push(library("libgcc_s.so.1", (await open(libgcc))("libgcc_s.so.1")));
    members.push(library("libstdc++.so.6", (await open(libstdcxx))("libstdc++.so.6.0.30")));
    packages.push(libgcc, libstdcxx);
    texts.push(
      section("GCC", String((await open(GCC_BASE))("copyright"))),
      section("GPL-3.0", spdxText("GPL-3.0-only")),
    );
  }
  const notice = `The files in ${GLIBC} are unchanged from these packages of Debian 12, and may be replaced:

${packages.map((pin) => `- ${origin(pin)}\n`).join("")}
Debian's archive serves each source package.\n`;
  members.push({ name: "LICENSE.glibc.txt", data: Buffer.from([notice, ...texts].join("\n")), mode: 0o644 });
  return {
    launcher: launcher(loader),
    members,
    components: packages.flatMap((pin) => [componentOf(pin), sourceComponentOf(pin)]),
  };
}
