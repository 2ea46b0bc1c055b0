import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../cli/command-line.js";
import { codeBlocks } from "../../setup/code-blocks.js";
import { startPowerDns } from "../servers/powerdns.js";
import { behindProxy } from "../servers/private-network.js";
import { buildProvider, moduleFor } from "./run-provider.js";

const page = readFileSync(`${ROOT}docs/http-api.md`, "utf8");
const filesIn = (language: string) =>
  Object.fromEntries(codeBlocks(page, language).map(({ file, code }) => [file, code]));
const MAIN = filesIn("hcl")["main.tf"];

test("the guide's code has no cast, no any and no silenced error", () => {
  expect(Object.values(filesIn("ts")).join("\n")).not.toMatch(/\bas\b|\bany\b|@ts-|[\w)\]]![.,;)]/);
});

test("the guide's provider manages a real PowerDNS, through a proxy and a private CA", async () => {
  const { call, apiKey, port, stop } = await startPowerDns();
  onTestFinished(stop);
  const network = await behindProxy(port);
  onTestFinished(network.stop);
  const built = await buildProvider(filesIn("ts"));
  const cli = moduleFor("pdns", built, { url: network.url }, { ...network.env, PDNS_API_KEY: apiKey });
  const ZONE = "/zones/shop.example.";
  const www = async () => (await call("GET", ZONE)).rrsets.find(({ type }) => type === "AAAA");
  const setWww = (records: object[]) =>
    call("PATCH", ZONE, {
      rrsets: [{ name: "www.shop.example.", type: "AAAA", ttl: 5, changetype: "REPLACE", records }],
    });

  cli.write({ "main.tf": MAIN });
  const failing = (env: object) => cli.run(["apply", "-auto-approve"], 1, env);
  expect(await failing({ SSL_CERT_FILE: "" })).toMatch(/POST \S+zones failed.*certificate/);
  expect(await failing({ PDNS_API_KEY: "wrong" })).toContain("answered 401 Unauthorized");
  expect([await call("GET", "/zones"), await call("GET", "/tsigkeys")]).toEqual([[], []]);
  await cli.apply("3 added, 0 changed, 0 destroyed", { TF_LOG_PROVIDER: "debug", TF_LOG_PATH: "debug.log" });
  expect((await www()).records.map(({ content }) => content).sort()).toEqual(["2001:db8::1", "2001:db8::2"]);
  expect(await call("GET", ZONE)).toMatchObject({ name: "shop.example.", kind: "Native" });
  const { key } = await call("GET", "/tsigkeys/transfer.");
  expect(cli.read("debug.log")).toMatch(/POST https:\S+\/tsigkeys/);
  for (const secret of [key, apiKey, "proxy-pass"]) expect(cli.read("debug.log")).not.toContain(secret);
  expect(network.output()).toContain(`CONNECT ${new URL(network.url).host}`);

  const changed = MAIN.replace('"Shop.example."', '$&\nkind = "primary"')
    .replace('"AAAA"', "$&\nttl = 60")
    .replace('= "transfer"', '= "moved"');
  cli.write({ "main.tf": changed });
  await cli.apply("0 added, 3 changed, 0 destroyed");
  const expectChanged = async () => {
    expect([(await call("GET", ZONE)).kind, await www()]).toMatchObject(["Master", { ttl: 60, records: [{}, {}] }]);
    expect(await call("GET", "/tsigkeys")).toMatchObject([{ id: "moved." }]);
  };
  await expectChanged();
  expect(await call("GET", "/tsigkeys/moved.")).toMatchObject({ key });

  await call("PUT", ZONE, { kind: "Native" });
  await setWww([{ content: "2001:db8::9" }]);
  await cli.apply("0 added, 2 changed, 0 destroyed");
  await expectChanged();

  await setWww([]);
  await call("DELETE", "/tsigkeys/moved.");
  await cli.apply("2 added, 0 changed, 0 destroyed");
  await expectChanged();
  await call("DELETE", ZONE);
  await cli.apply("2 added, 0 changed, 0 destroyed");
  await expectChanged();

  const whole = () => Promise.all([call("GET", ZONE), call("GET", "/tsigkeys/moved.")]);
  const before = await whole();
  cli.forget();
  expect(await failing({})).toContain("answered 409 Conflict");
  expect(await whole()).toEqual(before);
  cli.imports({
    "pdns_zone.shop": "shop.example.",
    "pdns_record_set.www": "shop.example./www.shop.example./AAAA",
    "pdns_tsig_key.transfer": "moved.",
  });
  await cli.apply("3 imported, 0 added, 0 changed, 0 destroyed");
  expect(await whole()).toEqual(before);

  await cli.run(["destroy", "-auto-approve"]);
  expect([await call("GET", "/zones"), await call("GET", "/tsigkeys")]).toEqual([[], []]);
});
