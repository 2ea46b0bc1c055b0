import { execFileSync } from "node:child_process";
import { needs } from "../needs.js";
import { caller, freePort, HOW, startServer } from "./start-server.js";

const SCHEMA = "/usr/share/pdns-backend-sqlite3/schema/schema.sqlite3.sql";

/** An empty PowerDNS. Its description is at `/api/docs`, and `call` takes paths under its one server. */
export async function startPowerDns() {
  const apiKey = "pdns-key-5b1e07";
  const server = await startServer(async (folder, port) => {
    execFileSync(needs("sqlite3", HOW), [`${folder}/pdns.db`, `.read ${SCHEMA}`]);
    const settings = {
      launch: "gsqlite3",
      "gsqlite3-database": `${folder}/pdns.db`,
      "gsqlite3-dnssec": "yes",
      "socket-dir": folder,
      "local-address": "127.0.0.1",
      "local-port": await freePort(),
      "webserver-address": "127.0.0.1",
      "webserver-port": port,
      api: "yes",
      "api-key": apiKey,
      // Or it asks the internet whether it is out of date.
      "security-poll-suffix": "",
    };
    return [needs("pdns_server", HOW), "--no-config", ...Object.entries(settings).map((pair) => `--${pair.join("=")}`)];
  });
  const headers = { "X-API-Key": apiKey };
  return { ...server, apiKey, headers, call: caller(`${server.url}/api/v1/servers/localhost`, headers) };
}
