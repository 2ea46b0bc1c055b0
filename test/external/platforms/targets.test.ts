import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { builtFor } from "../../../runtime/tools/packaging/executable/identify.js";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { hostTarget, TARGETS } from "../../../runtime/tools/packaging/executable/targets.js";
import { installingBy, succeed, tfsmith } from "../../cli/command-line.js";
import { probeModule, probeProject } from "../../cli/probe.js";

const SOURCE = "tfsmith.invalid/test/probe";

describe.each(RUNTIMES)("on %s", (runtime) => {
  const project = probeProject({ "main.tf": probeModule(SOURCE) });
  const fileOf = (target: string) => readdirSync(join(project, "out", target)).join();
  const bytesOf = (target: string) => readFileSync(join(project, "out", target, fileOf(target)));

  beforeAll(async () => {
    const plain = runtime === "node" ? ["--no-snapshot"] : [];
    const built = await tfsmith(["build", "--out", "out", "--target", "all", "--runtime", runtime, ...plain], project);
    expect(built).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("Building windows_amd64") });
  }, 1_200_000);

  test.each(TARGETS)("$name is for its machine, and holds the provider", ({ name, platform }) => {
    const bytes = bytesOf(name);
    expect(fileOf(name)).toBe(`terraform-provider-probe${platform === "win32" ? ".exe" : ""}`);
    expect(builtFor(bytes)).toEqual({ target: name, runtime });
    expect(bytes.includes("printed before the handshake")).toBe(true);
  });

  test("a build without a snapshot, as cross builds are, runs under the CLI", async () => {
    const folder = join(project, "out", hostTarget().name);
    const env = {
      ...installingBy(`dev_overrides { "${SOURCE}" = ${JSON.stringify(folder)} }`),
      NODE_OPTIONS: "-r /missing",
    };
    expect(await succeed(findCli(), ["plan"], project, env)).toContain("at trace (src/trace.ts:6:");
  });

  test.each(["darwin_amd64", "darwin_arm64"])("%s has a signature that covers every byte before it", (target) => {
    const file = bytesOf(target);
    const commands = new Map<string | number, Buffer>();
    let at = 32;
    for (let left = file.readUInt32LE(16); left > 0; left--) {
      const command = file.subarray(at, at + file.readUInt32LE(at + 4));
      const kind = command.readUInt32LE(0);
      commands.set(kind === 0x19 ? command.toString("latin1", 8, 24).replaceAll("\0", "") : kind, command);
      at += command.length;
    }
    expect(at).toBe(32 + file.readUInt32LE(20));
    expect(commands.has(runtime === "node" ? "NODE_SEA" : "__BUN")).toBe(true);
    if (runtime === "node") expect(commands.get("NODE_SEA").toString("latin1", 72, 87)).toBe("__NODE_SEA_BLOB");
    const fixups = file.subarray(commands.get(0x80000034).readUInt32LE(8));
    const segments = [...commands.keys()].filter((key) => typeof key === "string");
    expect(fixups.readUInt32LE(fixups.readUInt32LE(4))).toBe(segments.length);
    const last = commands.get("__LINKEDIT");
    expect(Number(last.readBigUInt64LE(40) + last.readBigUInt64LE(48))).toBe(file.length);
    expect(last.readBigUInt64LE(32)).toBeGreaterThanOrEqual(last.readBigUInt64LE(48));

    const start = commands.get(0x1d).readUInt32LE(8);
    expect([start % 16, start + commands.get(0x1d).readUInt32LE(12)]).toEqual([0, file.length]);
    expect(file.readUInt32BE(start)).toBe(0xfade0cc0);
    const directory = file.subarray(start + file.readUInt32BE(start + 16));
    expect([0, 4, 32].map((offset) => directory.readUInt32BE(offset))).toEqual([0xfade0c02, directory.length, start]);
    const pageSize = 2 ** directory[39];
    const hashes = [];
    for (let page = 0; page < start; page += pageSize) {
      hashes.push(
        createHash("sha256")
          .update(file.subarray(page, Math.min(page + pageSize, start)))
          .digest(),
      );
    }
    expect(directory.readUInt32BE(28)).toBe(hashes.length);
    expect(directory.subarray(directory.readUInt32BE(16)).equals(Buffer.concat(hashes))).toBe(true);
  });

  test("windows_amd64 has a place for the provider, and no broken signature", () => {
    const file = bytesOf("windows_amd64");
    expect(file.includes(runtime === "node" ? Buffer.from("NODE_SEA_BLOB", "utf16le") : ".bun\0")).toBe(true);
    expect(file.readBigUInt64LE(file.readUInt32LE(0x3c) + 168)).toBe(0n);
  });
});
