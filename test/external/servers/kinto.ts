import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { caller, startServer } from "./start-server.js";

const KINTO = fileURLToPath(new URL("../../../.cache/kinto/bin/kinto", import.meta.url));

const settings = (port: number): string => `
[server:main]
use = egg:waitress#main
listen = 127.0.0.1:${port}

[app:main]
use = egg:kinto
kinto.storage_backend = kinto.core.storage.memory
kinto.cache_backend = kinto.core.cache.memory
kinto.permission_backend = kinto.core.permission.memory
kinto.bucket_create_principals = system.Authenticated
kinto.userid_hmac_secret = only-for-tests
kinto.paginate_by = 2
multiauth.policies = basicauth
`;

/** An empty Kinto, with two items to a page. Its description is at `/v1/__api__`, and `call` takes paths under `/v1`. */
export async function startKinto() {
  const [username, password] = ["ada", "kinto-pass-93c2"];
  const server = await startServer((folder, port) => {
    writeFileSync(`${folder}/kinto.ini`, settings(port));
    return [KINTO, "start", "--ini", "kinto.ini"];
  });
  const headers = { Authorization: `Basic ${btoa(`${username}:${password}`)}` };
  return { ...server, username, password, headers, call: caller(`${server.url}/v1`, headers) };
}
