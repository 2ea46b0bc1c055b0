import { chmodSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { later } from "tfsmith/testing";
import { expect, test } from "vitest";
import { publicKeyOf } from "../../provider-example/tunnel/keys.js";
import { dummyKey, inDirectory } from "./in-directory.js";

const peer = { public_key: dummyKey(1), preshared_key: dummyKey(2), allowed_ips: ["10.8.0.2/32", "fd00::/64"] };
const config = { name: "wg0", addresses: ["10.8.0.1/24"], listen_port: 51820, peer: [peer] };
const writeOnly = (byte, version) => ({ ...config, private_key_wo: dummyKey(byte), private_key_wo_version: version });
const keyIn = (conf) => /^PrivateKey = (.*)/m.exec(conf.text())[1];

test("public keys are those of RFC 7748", () => {
  const base64 = (hex) => Buffer.from(hex, "hex").toString("base64");
  expect(publicKeyOf(base64("77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a"))).toBe(
    base64("8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a"),
  );
});

test("a generated key is kept, in a file that only its owner can read", () =>
  inDirectory(async (steps, file) => {
    const [tunnel, conf] = [steps.resource("tunnel"), file("tunnels/wg0.conf")];
    const { state } = await tunnel.apply(config);
    expect(state.public_key).toBe(publicKeyOf(state.private_key));
    expect(statSync(conf.path).mode & 0o777).toBe(0o600);
    chmodSync(conf.path, 0o644);
    expect((await tunnel.refresh()).warnings[0].detail).toContain(conf.path);
    const more = { ...peer, endpoint: "[2001:db8::1]:51820", persistent_keepalive: 25 };
    const update = await tunnel.apply({ ...config, mtu: 1380, dns: ["10.8.0.53", "lan"], peer: [more] });
    expect(update.unknownPaths).toEqual([]);
    expect(statSync(conf.path).mode & 0o777).toBe(0o600);
    expect(conf.text().split("\n").slice(1)).toEqual([
      ...["[Interface]", `PrivateKey = ${state.private_key}`, "Address = 10.8.0.1/24", "ListenPort = 51820"],
      ...["DNS = 10.8.0.53, lan", "MTU = 1380", "", "[Peer]", `PublicKey = ${dummyKey(1)}`],
      ...[`PresharedKey = ${dummyKey(2)}`, "AllowedIPs = 10.8.0.2/32, fd00::/64", "Endpoint = [2001:db8::1]:51820"],
      ...["PersistentKeepalive = 25", ""],
    ]);
  }));

test("a write-only key is written when its version changes, and never reaches state", () =>
  inDirectory(async (steps, file) => {
    const [tunnel, conf] = [steps.resource("tunnel"), file("tunnels/wg0.conf")];
    const apply = async (given, byte, private_key = null) => {
      const { state } = await tunnel.apply(given);
      expect(state).toMatchObject({ private_key, private_key_wo: null, public_key: publicKeyOf(dummyKey(byte)) });
      expect(keyIn(conf)).toBe(dummyKey(byte));
    };
    await apply({ ...config, private_key: later(dummyKey(9)) }, 9, dummyKey(9));
    await apply(config, 9, dummyKey(9));
    await apply(writeOnly(3, 1), 3);
    await apply({ ...writeOnly(4, 1), mtu: 1400 }, 3);
    await apply(writeOnly(4, later(1)), 3);
    await apply({ ...writeOnly(5, 2), private_key: later(null) }, 5);
    conf.edit(dummyKey(5), dummyKey(6));
    await tunnel.refresh();
    await apply(writeOnly(7, 2), 7);
    const { state } = await tunnel.apply(config);
    expect(state.private_key).toBe(keyIn(conf));
    expect(state.private_key).not.toBe(dummyKey(7));
  }));

test.each([
  ["a removed preshared key", /PresharedKey.*\n/, "", []],
  ["a removed peer", /\[Peer\].*/s, "", []],
  ["a port", "51820", "1", []],
  ["a removed private key", /PrivateKey.*\n/, "", ["removed: PrivateKey"]],
  ["another private key", /PrivateKey.*/, `PrivateKey = ${dummyKey(8)}`, ["changed: PrivateKey"]],
  ["a hook", "ListenPort", "postup = login hunter2\nListenPort", ["added: PostUp"]],
  ["a repeated peer", /\[Peer\].*/s, "$&$&", [`added: a second [Peer] for ${dummyKey(1)}`]],
])("%s is drift, and is undone", (_, from, to, hand_edits) =>
  inDirectory(async (steps, file) => {
    const [tunnel, conf] = [steps.resource("tunnel"), file("tunnels/wg0.conf")];
    await tunnel.apply(config);
    const before = conf.text();
    conf.edit(from, to);
    expect(await tunnel.apply(config)).toMatchObject({ action: "update", prior: { hand_edits } });
    expect(conf.text()).toBe(before);
  }),
);

test("a wg-quick file that netkit did not write is imported", () =>
  inDirectory(async (steps, file) => {
    mkdirSync(file("tunnels").path);
    const text = `[interface]\nprivatekey=${dummyKey(3)} # old\nADDRESS=10.8.0.1/24\nAddress = FD00::1/64\n`;
    writeFileSync(file("tunnels/wg0.conf").path, text, { mode: 0o600 });
    const tunnel = steps.resource("tunnel");
    expect((await tunnel.import("wg0")).state.private_key).toBe(dummyKey(3));
    expect((await tunnel.plan({ name: "wg0", addresses: ["10.8.0.1/24", "fd00::1/64"] })).action).toBe("no-op");
  }));

test("a tunnel whose key is loaded by PostUp is imported, and keeps its hooks until it is given a key", () =>
  inDirectory(async (steps, file) => {
    mkdirSync(file("tunnels").path);
    const [tunnel, conf] = [steps.resource("tunnel"), file("tunnels/wg0.conf")];
    const hooks = "PostUp = wg set %i private-key <(pass wg/%i)\nPostDown = A=1 clean\n";
    writeFileSync(conf.path, `[Interface]\n${hooks}`, { mode: 0o600 });
    expect((await tunnel.import("wg0")).state).toMatchObject({ private_key: null, public_key: null, hand_edits: [] });
    expect((await tunnel.plan({ name: "wg0" })).action).toBe("no-op");
    await tunnel.apply({ name: "wg0", mtu: 1400 });
    expect(conf.text().split("[Interface]\n")[1]).toBe(`MTU = 1400\n${hooks}`);
    const { warnings } = await tunnel.apply({ name: "wg0", private_key: dummyKey(3) });
    expect(warnings[0].summary).toContain("hooks are to be removed");
    expect(conf.text().split("[Interface]\n")[1]).toBe(`PrivateKey = ${dummyKey(3)}\n`);
  }));

test.each(["WG.Home_1", "-a=b+c", ".."])("%s is a name, as it is for wg-quick", (name) =>
  inDirectory(async (steps, file) => {
    const { state } = await steps.resource("tunnel").apply({ name });
    expect(keyIn(file(`tunnels/${name}.conf`))).toBe(state.private_key);
    expect((await steps.resource("tunnel", "again").import(name)).state.public_key).toBe(state.public_key);
  }),
);

test("no message advises a step that would lose the key in the file", () =>
  inDirectory(async (steps, file) => {
    const [tunnel, conf] = [steps.resource("tunnel"), file("tunnels/wg0.conf")];
    await tunnel.apply(writeOnly(3, 1));
    conf.edit(dummyKey(3), dummyKey(4));
    expect((await tunnel.refresh()).warnings[0].detail).toContain("To keep it");
    conf.edit("ListenPort", "Port");
    const { errors } = await tunnel.refresh({ error: "only copy of a private key" });
    expect(errors[0].detail).not.toContain("delete");
  }));

test.each([
  [{ name: "sixteen-letters-" }, "name"],
  [{ name: "../a" }, "name"],
  [{ private_key: `${dummyKey(3)}\n` }, "private_key"],
  [{ ...writeOnly(3, 1), private_key: dummyKey(3) }, "private_key"],
  [{ addresses: ["10.0.0.1/24\nPostUp = x"] }, "addresses[0]"],
  [{ dns: ["a, b"] }, "dns[0]"],
  [{ peer: [{ ...peer, endpoint: "host:1\nPostUp = x" }] }, "peer[0].endpoint"],
  [{ peer: [{ ...peer, endpoint: "2001:db8::1:51820" }] }, "peer[0].endpoint"],
  [{ peer: [{ ...peer, preshared_key: dummyKey(3).slice(0, -1) }] }, "peer[0].preshared_key"],
  [{ peer: [peer, peer] }, "peer[1]"],
  [writeOnly(3, null), "private_key_wo"],
  [{ private_key_wo_version: 1 }, "private_key_wo_version"],
])("%j is refused, and no key is shown", (change, path) =>
  inDirectory(async (steps) => {
    const { errors } = await steps.resource("tunnel").validate({ ...config, ...change }, { error: { path } });
    expect(JSON.stringify(errors)).not.toContain(dummyKey(3).slice(0, 8));
  }),
);

test("a key pair is new each time", () =>
  inDirectory(async (steps) => {
    const open = async () => (await steps.ephemeralResource("key_pair").open({})).value;
    const [first, second] = [await open(), await open()];
    expect(first.public_key).toBe(publicKeyOf(first.private_key));
    expect(second.private_key).not.toBe(first.private_key);
  }));
