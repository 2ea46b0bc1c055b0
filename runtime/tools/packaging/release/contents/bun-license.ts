import { PINS, versionOf } from "../../executable/runtimes.js";
import { section, spdxText } from "./license-text.js";

/** The licences of Bun and of what is linked into it, as an SPDX expression. */
export const BUN_LICENSES =
  "MIT AND LGPL-2.0-or-later AND LGPL-2.1-only AND Apache-2.0 AND BSD-2-Clause AND BSD-3-Clause AND ISC AND Zlib AND Unicode-3.0 AND IJG";

/** What has to travel with a copy of Bun, whose packages hold no licence file. */
export function bunLicense(): string {
  const version = versionOf(PINS.bun.linux_amd64);
  const notice = `This provider holds Bun ${version}, by Oven and Bun's contributors, under the MIT licence. In this copy the names
of some environment variables, two paths and the address for crash reports have been changed.

Source:                     https://github.com/oven-sh/bun/tree/bun-v${version}
Its libraries and authors:  https://github.com/oven-sh/bun/blob/bun-v${version}/LICENSE.md

JavaScriptCore and other parts of WebKit (LGPL 2) and TinyCC (LGPL 2.1) are linked into Bun. Their source is at
https://github.com/oven-sh/WebKit and https://github.com/oven-sh/tinycc, at the commits that Bun's source names.
You may change them and link Bun again, as the second page explains. The provider's own code is no part of that link: it
is in the executable as JavaScript text, from "const startProvider" on, and "bun build --compile" puts it into another Bun.

Bun is based in part on the work of the Independent JPEG Group. The texts of the licences follow.\n`;
  return [notice, ...BUN_LICENSES.split(" AND ").map((id) => section(id, spdxText(id)))].join("\n");
}
