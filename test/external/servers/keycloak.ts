import { setTimeout as sleep } from "node:timers/promises";
import { caller, startServer } from "./start-server.js";

/** An empty Keycloak, from its distribution in `home`. `call` takes paths under `/admin/realms`. */
export async function startKeycloak(home: string) {
  const [username, password] = ["admin", "keycloak-pass-58e1"];
  const server = await startServer(
    (_, port) => [
      ...[
        "env",
        `KC_BOOTSTRAP_ADMIN_USERNAME=${username}`,
        `KC_BOOTSTRAP_ADMIN_PASSWORD=${password}`,
        `${home}/bin/kc.sh`,
      ],
      ...["start-dev", "--db=dev-mem", "--cache=local", "--http-host=127.0.0.1", `--http-port=${port}`],
    ],
    900_000,
  );
  async function logIn(): Promise<Record<string, string>> {
    const body = new URLSearchParams({ grant_type: "password", client_id: "admin-cli", username, password });
    for (let tries = 0; tries < 120; tries++, await sleep(500)) {
      const answer = await fetch(`${server.url}/realms/master/protocol/openid-connect/token`, { method: "POST", body });
      if (answer.ok) return { Authorization: `Bearer ${(await answer.json()).access_token}` };
    }
    throw new Error(`Keycloak gave no token.\n${server.output()}`);
  }
  const base = `${server.url}/admin/realms`;
  await caller(base, await logIn())("PUT", "/master", { accessTokenLifespan: 36_000, ssoSessionIdleTimeout: 36_000 });
  const headers = await logIn();
  return { ...server, username, password, headers, call: caller(base, headers) };
}
