import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { netkit } from "../../provider-example/provider.js";
import { holdSecrets, redact } from "../../runtime/diagnostics/redaction.js";
import { Engine } from "../../runtime/provider/engine.js";
import { ABSENT } from "../../runtime/resources/shared/calls.js";
import { type Effort, interleave } from "../statistics.js";
import { figure, ratio, summary, type Table } from "../table.js";
import { HARD_PLANS, timeHardPlan } from "./hard-plans.js";
import { timeRestSet } from "./rest-set.js";

const SIZES = [100, 1000, 10_000];

const subnetsOf = (size: number): { name: string; cidr: string; description: null }[] =>
  Array.from({ length: size }, (_, at) => ({
    name: `s${at}`,
    cidr: `10.${at >> 8}.${at & 255}.0/24`,
    description: null,
  }));

async function refreshSubnets(directory: string, size: number): Promise<number> {
  const engine = new Engine(netkit);
  await engine.configure({ config: { directory }, terraformVersion: "1.11.0" });
  const model = engine.model.resources.get("netkit_subnet");
  assert(model);
  const start = performance.now();
  for (const subnet of subnetsOf(size)) {
    const state = { ...subnet, pool: `p${size}`, prefix_length: 24 };
    const { instance, diagnostics } = await engine.read(model, { current: { ...ABSENT, state } });
    assert.deepEqual([instance.state?.["cidr"], diagnostics], [subnet.cidr, []]);
  }
  return performance.now() - start;
}

function redactLines(size: number): number {
  const value = Array.from({ length: size }, (_, at) => `token-${1e6 + at}`);
  const release = holdSecrets([{ type: { kind: "dynamic", sensitive: true }, value }]);
  const line = `GET /zones/example.com%2E answered 401: {"error":"\\"${value[0]}\\" has expired"}`;
  // This also builds the index, which happens once for each value and not for each line.
  assert(!redact(line).includes("token-"));
  const start = performance.now();
  for (let count = 0; count < 1000; count++) redact(line);
  release();
  return performance.now() - start;
}

/** How the hard plans and `restApi` grow with elements, a refresh with subnets, and a log line with secrets. */
export async function growth(effort: Effort): Promise<Table> {
  const directory = mkdtempSync(join(tmpdir(), "netkit-"));
  const row = async (name: string, measure: (size: number) => number | Promise<number>): Promise<string[]> => {
    await measure(1000);
    const all = await interleave(SIZES, effort, measure);
    const cell = (own: number[], at: number): string =>
      summary(own, "ms", effort.runs) + (at > 0 ? `, ${ratio(own, all[at - 1] ?? [], 1)}` : "");
    return [name, ...all.map(cell)];
  };
  try {
    mkdirSync(join(directory, "pools"));
    for (const size of SIZES) {
      const pool = { format: 1, cidr: "10.0.0.0/8", subnets: subnetsOf(size) };
      writeFileSync(join(directory, "pools", `p${size}.json`), JSON.stringify(pool));
    }
    // netkit does not trust the times of a file that has only just been written.
    await sleep(2000);
    const plans: Table[number][] = [];
    for (const [name, plan] of Object.entries(HARD_PLANS))
      plans.push(await row(name, (size) => timeHardPlan(plan, size)));
    return [
      ["Growth", ...SIZES.map(figure)],
      ...plans,
      await row("restApi: create and update a set of objects", timeRestSet),
      await row("netkit: refresh every subnet of a pool", (size) => refreshSubnets(directory, size)),
      await row("hide secrets in 1,000 log lines", redactLines),
    ];
  } finally {
    rmSync(directory, { recursive: true });
  }
}
