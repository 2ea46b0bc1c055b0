import { afterAll, expect, test } from "vitest";
import { moduleFor } from "../providers/run-provider.js";
import { startPowerDns } from "../servers/powerdns.js";
import { generateFrom } from "./generated.js";

// Only values that no test can guess, or borrow from a server that is empty.
const CORRECTIONS = `
const server_id = { values: ["localhost"] };
export const corrections = {
  only: ["zone", "tsigkey"],
  resources: {
    zone: { attributes: { server_id, name: { values: ["a.example.", "b.example."] }, masters: { values: [["192.0.2.9", "192.0.2.1"], ["192.0.2.3"]] }, nameservers: { values: [["ns1.example."]] } } },
    tsigkey: { attributes: { server_id, algorithm: { values: ["hmac-sha256", "hmac-sha512"] } } },
  },
};`;

const { url, apiKey, headers, call, stop } = await startPowerDns();
afterAll(stop);

const mainTf = (zone: string, key: string) => ({
  "main.tf": `
    resource "pdns_zone" "shop" {
      server_id = "localhost"
      name      = "shop.example."
      ${zone.replaceAll(";", "\n")}
    }
    resource "pdns_tsigkey" "transfer" {
      server_id = "localhost"
      algorithm = "hmac-sha256"
      ${key.replaceAll(";", "\n")}
    }`,
});

test("a provider from PowerDNS's own description manages its zones and TSIG keys", async () => {
  const { built } = await generateFrom("pdns", {
    description: `${url}/api/docs`,
    headers,
    corrections: CORRECTIONS,
    learnAt: `${url}/api/v1`,
  });
  const cli = moduleFor("pdns", built, { endpoint: `${url}/api/v1`, api_key: apiKey });
  const [ZONE, KEY, SECRET] = ["/zones/shop.example.", "/tsigkeys/transfer.", "c2VjcmV0LW9mLXRoZS10ZXN0"];
  const onServer = async () => [await call("GET", ZONE), await call("GET", KEY)];

  cli.write(mainTf('kind = "Native"; account = "Ada"; nameservers = ["ns1.example."]', 'name = "transfer"'));
  await cli.apply("2 added, 0 changed, 0 destroyed");
  expect(await onServer()).toMatchObject([
    { kind: "Native", account: expect.stringMatching(/ada/i) },
    { key: expect.any(String) },
  ]);

  const key = `name = "transfer"; key = "${SECRET}"`;
  cli.write(mainTf('kind = "Slave"; account = "bob"; masters = ["192.0.2.2", "192.0.2.1"]', key));
  await cli.apply("0 added, 2 changed, 0 destroyed");
  expect(await onServer()).toMatchObject([{ kind: "Slave", account: "bob", masters: { length: 2 } }, { key: SECRET }]);

  cli.write(mainTf('kind = "Native"', key));
  await cli.apply("0 added, 1 changed, 0 destroyed");
  const settled = [{ kind: "Native", account: "", masters: [] }, { key: SECRET }];
  expect(await onServer()).toMatchObject(settled);

  await call("PUT", ZONE, { kind: "Master" });
  await call("PUT", KEY, { key: "b3RoZXI=" });
  await cli.apply("0 added, 2 changed, 0 destroyed");
  expect(await onServer()).toMatchObject(settled);

  for (const path of [ZONE, KEY]) await call("DELETE", path);
  await cli.apply("2 added, 0 changed, 0 destroyed");

  cli.forget();
  cli.imports({ "pdns_zone.shop": "localhost/shop.example.", "pdns_tsigkey.transfer": "localhost/transfer." });
  await cli.apply("2 imported, 0 added, 0 changed, 0 destroyed");

  cli.imports({ "pdns_zone.shop": "localhost/shop.example." });
  cli.write(mainTf('kind = "Native"', 'name = "moved"'));
  await cli.apply("1 added, 0 changed, 1 destroyed");

  await cli.run(["destroy", "-auto-approve"]);
  expect([await call("GET", "/zones"), await call("GET", "/tsigkeys")]).toEqual([[], []]);
});
