import type { Table } from "./table.js";

/** A limit for the figure that ends one cell of the results. */
interface Target {
  readonly title: string;
  /** The cell: the first heading of its table, the first cell of its row, and its own heading. */
  readonly cell: readonly [table: string, row: string, column: string];
  readonly limit: number;
}

const PLANS = {
  "one function call": { bun: 1.0, node: 1.7 },
  "2,000 function calls": { bun: 0.6, node: 0.9 },
  "one call with 100,000 strings": { bun: 0.6, node: 0.8 },
  "500 small resources": { bun: 0.6, node: 0.8 },
  "a set of 100 blocks": { bun: 0.4, node: 0.55 },
};

function targetsOn(runtime: "bun" | "node"): Target[] {
  const target = (title: string, cell: Target["cell"], limit: number): Target => ({
    title: `${runtime}: ${title}`,
    cell,
    limit,
  });
  const script = (row: string, limit: number): Target =>
    target(`${row}, script over compiled`, ["Script functions", `${row}, ${runtime}`, "`*.tf.ts` file"], limit);
  return [
    ...Object.entries(PLANS).map(([row, limits]) =>
      target(`${row}, over Go`, ["terraform plan", row, runtime], limits[runtime]),
    ),
    script("one function call", 1.3),
    script("2,000 function calls", 1.2),
    target(
      "memory at the handshake",
      ["Launch to handshake", runtime, "Resident memory"],
      { bun: 40, node: 80 }[runtime],
    ),
    target("memory under load", ["Resident memory after", runtime, "100,000 calls"], 130),
    target("1,000 eager types, over one", ["Launch to first answer", runtime, "1,000 eager types"], 2),
  ];
}

const TARGETS: readonly Target[] = [
  ...targetsOn("bun"),
  ...targetsOn("node"),
  {
    title: "allocated for a set of 1,000 blocks",
    cell: ["Collection", "set of blocks, keyed", "Allocated, 1,000"],
    limit: 15,
  },
];

/** Says of each target whose figure is in the tables whether it was met. */
export function judgeTargets(tables: readonly Table[]): Table {
  const rows = TARGETS.flatMap(({ title, cell: [heading, first, column], limit }) => {
    const table = tables.find(([headings]) => headings?.[0] === heading);
    const cell = table?.find((row) => row[0] === first)?.[table[0]?.indexOf(column) ?? -1];
    const [shown, number, unit] = /([\d.]+)(×$| MiB)/.exec(cell ?? "") ?? [];
    return shown ? [[title, `${limit}${unit}`, shown, Number(number) <= limit ? "met" : "**missed**"]] : [];
  });
  return [["Target", "At most", "Measured", "Result"], ...rows];
}
