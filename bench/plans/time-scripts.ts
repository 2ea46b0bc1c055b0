import { ownModule } from "../../runtime/tools/shared/own-package.js";
import { buildTfsmith, type Contender, isSelfContained } from "../contenders.js";
import { freshFolder } from "../setting.js";
import type { Effort } from "../statistics.js";
import type { Table } from "../table.js";
import { timePlans } from "./time-plans.js";

/** Times plans that call a function of a `*.tf.ts` file, beside the same function in a compiled provider. */
export async function timeScripts(contenders: readonly Contender[], effort: Effort): Promise<Table> {
  const rows: (readonly string[])[] = [["Script functions", "compiled provider", "`*.tf.ts` file"]];
  for (const compiled of contenders) {
    const { name } = compiled;
    if (!isSelfContained(name)) continue;
    const executable = await buildTfsmith(ownModule("scripts/main"), name, freshFolder("providers", `ts-${name}`));
    const [, ...timed] = await timePlans(["call", "calls"], [compiled, { name: "ts", executable }], effort);
    for (const [title, ...cells] of timed) rows.push([`${title}, ${name}`, ...cells]);
  }
  return rows;
}
