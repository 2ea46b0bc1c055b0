import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { caller, startServer } from "./start-server.js";

const VAULT = fileURLToPath(new URL("../../../.cache/vault/bin/vault", import.meta.url));

/**
 * A Vault in memory, with AppRole, userpass, PKI and KV mounted. Its description is at
 * `/v1/sys/internal/specs/openapi`, and `call` takes paths under `/v1`.
 */
export async function startVault() {
  const token = "vault-root-7c41";
  const server = await startServer((folder, port) => [
    ...["env", `HOME=${folder}`, VAULT, "server", "-dev", "-dev-no-store-token"],
    ...[`-dev-listen-address=127.0.0.1:${port}`, `-dev-root-token-id=${token}`],
  ]);
  const headers = { "X-Vault-Token": token };
  const call = caller(`${server.url}/v1`, headers);
  // It listens before it has made its token and mounted KV.
  for (let tries = 0; tries < 600 && !(await call("GET", "/secret/config").catch(() => false)); tries++)
    await sleep(100);
  for (const path of ["auth/approle", "auth/userpass", "mounts/pki"])
    await call("POST", `/sys/${path}`, { type: path.split("/")[1] });
  return { ...server, token, headers, call };
}
