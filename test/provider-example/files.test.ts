import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { dummyKey, inDirectory } from "./in-directory.js";

const rule = [{ number: 1, action: "allow", protocol: "tcp", cidr: "10.0.0.0/8", port: 22 }];
const peer = [{ public_key: dummyKey(1), preshared_key: dummyKey(2) }];
const subnet = (name, cidr) => JSON.stringify({ name, cidr });

const KINDS = [
  {
    type: "pool",
    path: "pools/one.json",
    config: { name: "one", cidr: "10.0.0.0/8", description: "Büro 東京" },
    damage: [
      ['"subnets"', '"subnet"'],
      ["/8", "/80"],
      ['"format": 1,', ""],
      ["[]", `[${subnet("a", "10.0.0.0/9")}, ${subnet("b", "10.1.0.0/24")}]`],
      ["[]", `[${subnet("a", "10.0.0.0/24")}, ${subnet("a", "10.1.0.0/24")}]`],
    ],
  },
  {
    type: "acl",
    path: "acls/one.nft",
    config: { name: "one", rule },
    damage: [
      ["\t}", "<<<<<<< HEAD\n}"],
      [/\}\n$/, ""],
      [/#.*/, ""],
      [/netkit_one/g, "netkit_two"],
    ],
  },
  {
    type: "tunnel",
    path: "tunnels/one.conf",
    config: { name: "one", private_key: dummyKey(3), peer },
    damage: [
      [dummyKey(3), `${dummyKey(4)}x`],
      [/PrivateKey.*/, dummyKey(4)],
      [/PublicKey.*/, ""],
      ["[Interface]", ""],
    ],
  },
];

afterEach(() => vi.unstubAllEnvs());

describe.each(KINDS)("the file of a $type", ({ type, path, config, damage }) => {
  const created = (body) =>
    inDirectory(async (steps, file) => {
      const resource = steps.resource(type);
      const { state } = await resource.apply(config);
      await body({ steps, resource, state, stored: file(path), text: file(path).text() });
    });

  test("reads the same however an editor saved it", () =>
    created(async ({ resource, stored, text }) => {
      const utf16 = (marked) => Buffer.from(marked, "utf16le");
      for (const saved of [
        ...[`\ufeff${text}`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), text.trimEnd()],
        ...[`\n\n${text.replaceAll("\n", " \t\n\n")}`, text.replaceAll("\t", "    ")],
        ...[utf16(`\ufeff${text}`), utf16(`\ufeff${text}`).swap16(), utf16(text), utf16(text).swap16()],
      ]) {
        writeFileSync(stored.path, saved);
        expect((await resource.refresh()).changedPaths).toEqual([]);
      }
    }));

  test("is named and left alone when it is damaged or newer", () =>
    created(async ({ steps, resource, stored, text }) => {
      const cases = [
        ...["", "garbage", text.slice(0, -8), `${text}\0\0`, Buffer.from(`${text}\xe9`, "latin1")],
        ...damage.map(([from, to]) => text.replace(from, to)),
      ].map((saved) => [saved, "is damaged"]);
      for (const [saved, error] of [...cases, [text.replace(/(format\D+)1/, "$12"), "needs a newer netkit"]]) {
        writeFileSync(stored.path, saved);
        const { errors } = await resource.apply(config, { error });
        expect(errors[0].detail).toContain(stored.path);
        expect(errors[0].detail).not.toContain(dummyKey(4).slice(0, 8));
        await resource.destroy({ error });
        await steps.resource(type).apply(config, { error });
        expect(readFileSync(stored.path)).toEqual(Buffer.from(saved));
      }
    }));

  test("is not taken for gone when it is huge, a link or a directory", () =>
    created(async ({ resource, stored }) => {
      truncateSync(stored.path, 17 * 2 ** 20);
      await resource.refresh({ error: "larger than 16 MiB" });
      rmSync(stored.path);
      symlinkSync("nowhere", stored.path);
      await resource.refresh({ error: "not a regular file" });
      rmSync(stored.path);
      mkdirSync(stored.path);
      await resource.refresh({ error: "not a regular file" });
    }));

  test("is imported, never overwritten, created again when deleted, and removed without a trace", () =>
    created(async ({ steps, resource, state, stored, text }) => {
      await steps.resource(type).apply(config, { error: { path: "name", text: "already exists" } });
      expect(stored.text()).toBe(text);
      const imported = steps.resource(type);
      expect((await imported.import("one")).state).toEqual(state);
      expect((await imported.plan(config)).action).toBe("no-op");
      await steps.resource(type).import("two", { error: /exist/ });
      await steps.resource(type).import(`../${path.split(".")[0]}`, { error: /Invalid \w+ name/ });
      rmSync(stored.path);
      expect((await resource.apply(config)).action).toBe("create");
      await resource.destroy();
      expect(readdirSync(dirname(stored.path))).toEqual([]);
    }));

  test("has a name that is safe in a path and in its text", () =>
    inDirectory(async (steps) => {
      const onlyForTunnels = type === "tunnel" ? [] : [".", "One", "-a", "nul"];
      for (const name of ["", "../x", "a/b", "a\\b", "a b", "a\n", 'a"', "é", "a".repeat(64), ...onlyForTunnels])
        await steps.resource(type).validate({ ...config, name }, { error: { path: "name" } });
    }));

  test("is under NETKIT_DIR by default, and without that the plan fails", () =>
    inDirectory(async (steps, file) => {
      steps.configure({});
      vi.stubEnv("NETKIT_DIR", "");
      await steps.resource(type).plan(config, { error: "NETKIT_DIR" });
      vi.stubEnv("NETKIT_DIR", file("new/place").path);
      await steps.resource(type).apply(config);
      expect(file(`new/place/${path}`).text()).toContain("format");
    }));
});
