import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { attr, defineProvider, defineProviderConfig, defineResource, nested, requiresReplace, t } from "tfsmith";
import { createClient, restApi } from "tfsmith/http";
import { scenario } from "tfsmith/testing";

interface Rule {
  readonly host: string;
  readonly port: number;
}

const providerConfig = defineProviderConfig({
  attributes: { endpoint: attr.required(t.string) },
  configure: ({ config }) => createClient({ baseUrl: config.endpoint }),
});

const attributes = {
  name: attr.required(t.string, { plan: [requiresReplace()] }),
  rules: attr.required(nested.set({ host: attr.required(t.string), port: attr.required(t.int32) })),
};

const { handlers } = restApi(attributes, {
  create: "PUT /firewalls/{name}",
  read: "GET /firewalls/{name}",
  update: { route: "PUT /firewalls/{name}", body: "whole" },
  delete: "DELETE /firewalls/{name}",
});

const provider = defineProvider({
  name: "bench",
  providerConfig,
  resources: { firewall: defineResource({ providerConfig, attributes, ...handlers }) },
});

/** An API that holds one firewall, and gives its rules back in another order and with ids of its own. */
function firewallApi(): { server: Server; held(): readonly Rule[] | undefined } {
  let firewall: { rules: Rule[] } | undefined;
  const server = createServer(async (request, response) => {
    if (request.method === "PUT") {
      const sent = (await json(request)) as { rules: Rule[] };
      firewall = { ...sent, rules: sent.rules.toReversed().map((rule, id) => ({ ...rule, id })) };
    }
    const answer = firewall;
    if (request.method === "DELETE") firewall = undefined;
    response.writeHead(answer ? 200 : 404, { "content-type": "application/json" }).end(JSON.stringify(answer ?? {}));
  });
  return { server, held: () => firewall?.rules };
}

/** The milliseconds that `restApi` takes to create a set of so many objects, and to change one of them. */
export async function timeRestSet(size: number): Promise<number> {
  const { server, held } = firewallApi();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const rules = Array.from({ length: size }, (_, at): Rule => ({ host: `h${at}.example.com`, port: 443 }));
  let time = Number.NaN;
  try {
    await scenario(provider, { config: { endpoint } }, async (steps) => {
      const firewall = steps.resource("firewall");
      const start = performance.now();
      await firewall.apply({ name: "edge", rules });
      await firewall.apply({ name: "edge", rules: rules.with(0, { host: "new.example.com", port: 22 }) });
      time = performance.now() - start;
      assert.deepEqual([held()?.length, held()?.filter(({ port }) => port === 22).length], [size, 1]);
    });
  } finally {
    server.close();
  }
  return time;
}
