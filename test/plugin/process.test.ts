import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { status } from "@grpc/grpc-js";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createIdentity } from "../../runtime/plugin/certificate.js";
import { AOT } from "../setup/runtime.js";
import { bundleProbe } from "./bundle.js";
import { connect, pack, unpack } from "./client.js";
import { CLI_ENV, launch, start, until } from "./launch.js";

const scratch = mkdtempSync(join(tmpdir(), "plugin-"));
let file: string;
beforeAll(async () => {
  file = await bundleProbe(scratch);
});
afterAll(() => rmSync(scratch, { recursive: true }));

const probe = (env = {}) => launch([file], { TMPDIR: scratch, ...env });

describe("launch", () => {
  test("run by hand, it explains itself and exits 1", async () => {
    for (const env of [{}, { TF_PLUGIN_MAGIC_COOKIE: "wrong" }]) {
      const { exited, stdout, stderr } = start([file], env);
      expect(await exited).toBe(1);
      expect(stdout).toEqual([]);
      expect(stderr.join("\n")).toMatch(/This is the probe provider.*\n.*--debug/);
    }
  });

  test("the handshake names a socket in a private directory, and a fresh certificate", async () => {
    const [one, two] = await Promise.all([probe(), probe()]);
    expect(one.stdout[0]).toMatch(/^1\|6\|unix\|[^|]+\|grpc\|[A-Za-z0-9+/]{51,}$/);
    expect(statSync(one.address).isSocket()).toBe(true);
    expect(statSync(dirname(one.address)).mode & 0o777).toBe(0o700);
    expect(readdirSync(dirname(one.address))).toHaveLength(1);
    const [a, b] = [one, two].map(({ certificate }) => new X509Certificate(Buffer.from(certificate, "base64")));
    expect(a.subjectAltName).toBe("DNS:localhost");
    expect(a.verify(a.publicKey)).toBe(true);
    expect(a.publicKey.equals(b.publicKey)).toBe(false);
  });

  test.each([
    [{ PLUGIN_PROTOCOL_VERSIONS: "4,5" }, "It speaks plugin protocol 6, but this CLI offers only 4,5."],
    [{ PLUGIN_CLIENT_CERT: "nonsense" }, "PLUGIN_CLIENT_CERT does not hold a PEM certificate."],
    [{ PROBE_THROW: "1" }, "broken at import"],
  ])("a failure to start takes the place of the handshake: %j", async (env, reason) => {
    const { exited, stdout } = start([file], { ...CLI_ENV, ...env });
    expect(await exited).toBe(1);
    expect(stdout).toEqual([expect.stringContaining(`The provider could not start: ${reason}`)]);
  });

  test.each([
    ["too long", "d".repeat(120), true],
    ["too long in bytes", "é".repeat(45), true],
    ["holding a bar", "a|b", true],
    ["holding a line break", "a\nb", true],
    ["missing", "missing", false],
  ])("it does without a temporary directory that is %s", async (_, name, exists) => {
    const TMPDIR = join(scratch, name);
    if (exists) mkdirSync(TMPDIR);
    const { client, address, exited } = await probe({ TMPDIR });
    expect(address).toMatch(/^\/tmp\/tfsmith-\w+\/s$/);
    await client.call("Shutdown");
    await exited;
    expect(existsSync(dirname(address))).toBe(false);
  });

  test("PLUGIN_UNIX_SOCKET_DIR comes before TMPDIR", async () => {
    const directory = mkdtempSync(join(scratch, "s"));
    expect(dirname(dirname((await probe({ PLUGIN_UNIX_SOCKET_DIR: directory })).address))).toBe(directory);
  });

  // Machine code is for one target, and has its platform built in, so the probe cannot play another.
  test.skipIf(AOT)("on Windows it takes the first free loopback port of the range, with TLS", async () => {
    const taken = createServer();
    await once(taken.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void taken.close());
    const { port } = taken.address();
    const range = (last) => ({ PROBE_PLATFORM: "win32", PLUGIN_MIN_PORT: `${port}`, PLUGIN_MAX_PORT: `${last}` });
    const { network, address, client, as } = await probe(range(port + 50));
    expect([network, address.split(":")[0]]).toEqual(["tcp", "127.0.0.1"]);
    expect(Number(address.split(":")[1])).toBeGreaterThan(port);
    expect(await client.run("length", "abc")).toBe(3);
    await expect(as(createIdentity()).call("Check")).rejects.toMatchObject({ code: status.UNAVAILABLE });

    const full = start([file], { ...CLI_ENV, ...range(port) });
    expect(await full.exited).toBe(1);
    expect(full.stdout[0]).toContain(`Cannot listen on 127.0.0.1, ports ${port} to ${port}`);
  });
});

describe("connections", () => {
  test("only the CLI's certificate is admitted", async () => {
    const { client, as, open } = await probe();
    for (const stranger of [as(createIdentity()), as(null), open()])
      await expect(stranger.call("Shutdown")).rejects.toMatchObject({ code: status.UNAVAILABLE });
    expect(await client.run("length", "abc")).toBe(3);
  });

  test("a certificate that the system trusts is not admitted", async () => {
    const [stranger, path] = [createIdentity(), join(scratch, "trusted.pem")];
    writeFileSync(path, stranger.certificatePem);
    const { as } = await probe({ SSL_CERT_FILE: path, NODE_EXTRA_CA_CERTS: path });
    await expect(as(stranger).call("Check")).rejects.toMatchObject({ code: status.UNAVAILABLE });
  });

  test("with no certificate from the CLI it serves plain text", async () => {
    const { client, stdout } = await probe({ PLUGIN_CLIENT_CERT: undefined });
    expect(stdout[0]).toMatch(/\|grpc\|$/);
    expect(await client.run("length", "abc")).toBe(3);
  });

  test("a client that drops its connection finds the provider still configured", async () => {
    const { client, reconnect, stdout } = await probe();
    await client.call("ConfigureProvider", { config: pack({ region: "east", token: null }) });
    client.close();
    // The provider's look for the CLI, which finds it alive.
    await until(() => stdout.length > 1);
    const request = { typeName: "probe_region", config: pack({ name: null, suffix: null }) };
    expect(unpack((await reconnect().call("ReadDataSource", request)).state).name).toBe("east");
  });

  test("health", async () => {
    const { client } = await probe();
    expect(await client.call("Check", { service: "plugin" })).toEqual({ status: "SERVING" });
    await expect(client.call("Check", { service: "other" })).rejects.toMatchObject({ code: status.NOT_FOUND });
    expect((await client.call("List")).statuses.plugin).toEqual({ status: "SERVING" });
    const watch = client.stream("Watch", { service: "plugin" }).on("error", () => {});
    expect(await once(watch, "data")).toEqual([{ status: "SERVING" }]);
  });

  test("messages far over 4 MiB pass both ways, and one over 256 MiB is refused", async () => {
    const { client } = await probe();
    const text = "x".repeat(24 << 20);
    expect((await client.run("twice", text)) === text + text).toBe(true);
    const huge = { name: "length", arguments: [{ msgpack: Buffer.alloc(256 << 20) }] };
    await expect(client.call("CallFunction", huge)).rejects.toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
      details: expect.stringMatching(
        /^This call carries 257 MiB, and the provider takes at most 256 MiB in one. Split/,
      ),
    });
    expect(await client.run("length", "abc")).toBe(3);
  });

  test("streams keep their order, stop when cancelled, and never hang", async () => {
    const { client, logged } = await probe();
    const events = await client
      .stream("InvokeAction", { actionType: "probe_count", config: pack({ to: 500, key: null }) })
      .toArray();
    expect(events.slice(0, -1)).toEqual(
      Array.from({ length: 500 }, (_, at) => ({ progress: { message: `step ${at + 1}` } })),
    );
    expect(events.at(-1).completed.diagnostics[0].summary).toBe("Counted");

    await client.call("ConfigureProvider");
    const endless = client.stream("ListResource", { typeName: "probe_item" }).on("error", () => {});
    await once(endless, "readable");
    endless.cancel();
    await logged("listing ended");
    expect(await client.stream("ListResource", { typeName: "probe_item", limit: 3000 }).toArray()).toHaveLength(3000);

    const refusal = { diagnostics: [{ severity: "ERROR", summary: "State stores are not supported" }] };
    expect(await client.upload("WriteStateBytes", { bytes: Buffer.from("{}") })).toMatchObject(refusal);
    expect(await client.stream("ReadStateBytes").toArray()).toMatchObject([refusal]);
  });
});

describe("an author's code", () => {
  test("what it prints goes to the log, even at import, with secrets hidden", async () => {
    const { client, stdout, logs, logged } = await probe({ PROBE_PRINT: "1" });
    await client.call("ConfigureProvider", { config: pack({ region: null, token: "hunter2" }) });
    await client.run("misbehave", "print hunter2");
    await logged("raw bytes");
    expect(stdout.filter(Boolean)).toEqual([expect.stringMatching(/^1\|6\|/)]);
    expect(logs().map((entry) => [entry["@level"], entry["@message"]])).toEqual([
      ["info", "printed at import"],
      ["info", "written at import"],
      ["info", "print (sensitive value)"],
      ["error", "print (sensitive value) to stderr"],
      ["info", "raw bytes"],
    ]);
    expect(logs()[0]["@timestamp"]).toMatch(/T\d\d:\d\d:\d\d\.\d{6}Z$/);
  });

  test("a throw or a stray error is an error for the user, with the stack in the log", async () => {
    const { client, logs, logged } = await probe();
    expect(await client.run("misbehave", "throw")).toEqual({ text: "thrown on purpose" });
    expect((await client.run("misbehave", "reject")).text).toContain("left an error unhandled: rejected on purpose");
    expect(await client.run("misbehave", "throw later")).toBe("throw later");
    await logged("Unhandled error outside any call");
    expect((await client.call("ValidateProviderConfig")).diagnostics).toMatchObject([{ severity: "WARNING" }]);
    expect(logs().filter(({ stack }) => /on purpose\n\s+at /.test(stack))).toHaveLength(2);
  });
});

describe("the end", () => {
  test("SIGINT is ignored, and StopProvider aborts calls in progress but not later ones", async () => {
    const { client, child, logged } = await probe();
    const waiting = client.run("misbehave", "wait");
    await logged("waiting");
    child.kill("SIGINT");
    expect(await client.run("length", "ab")).toBe(2);
    expect(await client.call("StopProvider")).toEqual({});
    expect(await waiting).toBe("wait");
    expect(await client.run("length", "abc")).toBe(3);
  });

  test.each([true, false])("Shutdown ends it and removes the socket (client hangs up: %s)", async (hangsUp) => {
    const { client, exited, address } = await probe();
    await client.run("misbehave", "hold");
    expect(await client.call("Shutdown")).toEqual({});
    if (hangsUp) client.close();
    expect(await exited).toBe(0);
    expect(existsSync(dirname(address))).toBe(false);
  });

  test("SIGTERM lets a call in progress answer first", async () => {
    const { client, child, exited, address, logged } = await probe();
    const waiting = client.run("misbehave", "wait");
    await logged("waiting");
    child.kill("SIGTERM");
    expect(await waiting).toBe("wait");
    expect(await exited).toBe(143);
    expect(existsSync(dirname(address))).toBe(false);
  });

  test.each([true, false])("it exits once the CLI's ends of its pipes close (had connected: %s)", async (connected) => {
    const { client, child, exited, address } = await probe();
    if (connected) await client.run("misbehave", "hold");
    client.close();
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await exited).toBe(1);
    expect(existsSync(dirname(address))).toBe(false);
  });
});

describe("--debug", () => {
  test.each([
    [["--debug"], ["hashicorp/probe"]],
    [["-debug=true"], ["hashicorp/probe"]],
    [["-debug=example.com/acme/probe"], ["example.com/acme/probe"]],
    [
      ["--debug", "a/probe", "b/probe"],
      ["a/probe", "b/probe"],
    ],
  ])("%j prints how to attach, and ends on Ctrl-C", async (args, sources) => {
    const { child, stdout, exited } = start([file, ...args], { TMPDIR: scratch });
    await until(() => stdout.at(-1)?.includes("Ctrl-C"));
    const providers = JSON.parse(/export TF_REATTACH_PROVIDERS='(.*)'/.exec(stdout.join("\n"))[1]);
    expect(Object.keys(providers)).toEqual(sources);
    const { Addr, ...rest } = providers[sources[0]];
    expect(rest).toEqual({ Protocol: "grpc", ProtocolVersion: 6, Pid: child.pid, Test: true });
    const client = connect(Addr.Network, Addr.String);
    onTestFinished(client.close);
    await client.call("Shutdown");
    await client.run("misbehave", "print this");
    await until(() => stdout.includes("print this"));
    child.kill("SIGINT");
    expect(await exited).toBe(0);
    expect(existsSync(dirname(Addr.String))).toBe(false);
  });

  test("a bad source address is refused", async () => {
    const { exited, stderr } = start([file, "--debug", "not an address"], {});
    expect(await exited).toBe(1);
    expect(stderr[0]).toContain('"not an address" is not a source address');
  });
});
