import assert from "node:assert/strict";
import { encode } from "@msgpack/msgpack";
import { printProgress } from "../../runtime/tools/shared/progress.js";
import { buildTfsmith, type TfsmithBuild } from "../contenders.js";
import { freshFolder } from "../setting.js";
import { type Effort, interleave } from "../statistics.js";
import { compared, type Table } from "../table.js";
import { connect } from "./client.js";
import { invalidConfig, writeProvider } from "./generated-provider.js";
import { launch } from "./launch.js";

function timeFirstCall(executable: string): Promise<number> {
  const config = encode({ ...invalidConfig() });
  return launch([executable], async ({ handshake, elapsed }) => {
    const client = connect(handshake);
    const response = await client.call("ValidateResourceConfig", "bench_type_0", config);
    const time = elapsed();
    client.close();
    assert.match(response.toString(), /Invalid value for field_3/);
    return time;
  });
}

const SIZES = [
  { title: "1 type", types: 1, lazy: false },
  { title: "1,000 lazy types", types: 1000, lazy: true },
  { title: "1,000 eager types", types: 1000, lazy: false },
];

/** Times launch to the answer of the first call, for a provider with one resource type and for those with 1,000. */
export async function timeFirstCalls(builds: readonly TfsmithBuild[], effort: Effort): Promise<Table> {
  const rows = [["Launch to first answer", ...SIZES.map(({ title }) => title)]];
  const entries = SIZES.map(({ types, lazy }, at) => writeProvider(freshFolder("types", `source-${at}`), types, lazy));
  for (const build of builds) {
    printProgress(`Launching 1,000 resource types, ${build}`);
    const executables: string[] = [];
    for (const [at, entry] of entries.entries())
      executables.push(await buildTfsmith(entry, build, freshFolder("types", `${build}-${at}`)));
    rows.push([build, ...compared(await interleave(executables, effort, timeFirstCall), "ms", effort.runs)]);
  }
  return rows;
}
