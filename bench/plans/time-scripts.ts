import { ownModule } from "../../runtime/tools/shared/own-package.js";
import { buildTfsmith, type Contender, isSelfContained } from "../contenders.js";
import { freshFolder } from "../setting.js";
import type { Effort } from "../statistics.js";
import type { Table } from "../table.js";
import { timePlans } from "./time-plans.js";
import { timeYaml } from "./time-yaml.js";

/** Times plans that call a function of a `*.tf.ts` file, beside the same function in Go and in a compiled provider. */
export async function timeScripts(contenders: readonly Contender[], effort: Effort): Promise<Table[]> {
  const go = contenders.filter(({ name }) => name === "go");
  const rows: (readonly string[])[] = [
    ["Script functions", ...go.map(({ name }) => name), "compiled provider", "`*.tf.ts` file"],
  ];
  const providers: Contender[] = [];
  for (const compiled of contenders) {
    const { name } = compiled;
    if (!isSelfContained(name)) continue;
    const executable = await buildTfsmith(ownModule("scripts/main"), name, freshFolder("providers", `ts-${name}`));
    providers.push({ name, executable });
    const [, ...timed] = await timePlans(["call", "calls"], [...go, compiled, { name: "ts", executable }], effort);
    for (const [title, ...cells] of timed) rows.push([`${title}, ${name}`, ...cells]);
  }
  return [rows, await timeYaml(providers, effort)];
}
