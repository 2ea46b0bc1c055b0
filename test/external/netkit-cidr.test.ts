import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { Big } from "tfsmith";
import { call } from "tfsmith/testing";
import { expect, test } from "vitest";
import { netkit } from "../../provider-example/provider.js";
import { needs } from "./needs.js";

// Networks from a small range nest, overlap and touch, which random ones would not.
const near = fc.oneof(
  fc.tuple(fc.nat(255), fc.integer({ min: 24, max: 32 })).map(([host, length]) => `10.0.0.${host}/${length}`),
  fc
    .tuple(fc.nat(255), fc.integer({ min: 120, max: 128 }))
    .map(([host, length]) => `2001:DB8::${host.toString(16)}/${length}`),
);
const network = fc.oneof(
  { arbitrary: near, weight: 4 },
  fc.tuple(fc.ipV4(), fc.nat(32)).map((parts) => parts.join("/")),
  fc.tuple(fc.ipV6(), fc.nat(128)).map((parts) => parts.join("/")),
  fc.constantFrom("0.0.0.0/0", "::/0", "255.255.255.255/32", "::ffff:1.2.3.4/120"),
);
const ARGUMENTS = {
  cidr_contains: fc.tuple(
    network,
    fc.oneof(
      network,
      network.map((text) => text.split("/")[0]),
    ),
  ),
  cidr_exclude: fc.array(network, { minLength: 1, maxLength: 6 }),
  cidr_merge: fc.array(network, { maxLength: 12 }),
  cidr_parse: fc.tuple(network),
  cidr_size: fc.tuple(network),
};

test.each(Object.entries(ARGUMENTS))(
  "%s agrees with Python's ipaddress",
  async (name, lists) => {
    const samples = fc.sample(lists, { seed: 1, numRuns: 2000 });
    const oracle = fileURLToPath(new URL("cidr-oracle.py", import.meta.url));
    const input = JSON.stringify(samples.map((args) => [name, args]));
    const expected = JSON.parse(
      execFileSync(needs("python3", "Install Python 3."), [oracle], { input, encoding: "utf8", maxBuffer: 2 ** 27 }),
    );
    expect(expected).toHaveLength(samples.length);
    for (const [at, args] of samples.entries()) {
      const result = await call(netkit.options.functions[name], ...args);
      expect(result instanceof Big ? result.toFixed() : result, args.join(" ")).toEqual(expected[at]);
    }
  },
  120_000,
);
