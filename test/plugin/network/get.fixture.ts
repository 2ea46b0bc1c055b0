import { Operation } from "../../../runtime/diagnostics/operation.js";
import { useSystemNetwork } from "../../../runtime/plugin/network/use-system-network.js";
import { getEveryWay } from "./ways.js";

useSystemNetwork();
const loadedFetch = process.moduleLoadList?.some((name) => name.includes("undici"));

async function inACall(url: string) {
  const operation = Object.assign(new Operation("get"), { showsWarnings: true });
  const results = await operation.run(() => getEveryWay(url));
  return { ...results, warnings: operation.finish().map(({ summary }) => summary) };
}

(process.env.IN_A_CALL ? inACall : getEveryWay)(process.argv[2]).then((results) => {
  process.stdout.write(JSON.stringify({ loadedFetch, ...results }), () => process.exit());
});
