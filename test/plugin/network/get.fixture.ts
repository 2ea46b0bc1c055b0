import { useSystemNetwork } from "../../../runtime/plugin/network/use-system-network.js";
import { getEveryWay } from "./ways.js";

useSystemNetwork();
const loadedFetch = process.moduleLoadList?.some((name) => name.includes("undici"));
getEveryWay(process.argv[2]).then((results) => {
  process.stdout.write(JSON.stringify({ loadedFetch, ...results }), () => process.exit());
});
