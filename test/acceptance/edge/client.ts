import { createClient } from "tfsmith/http";
import { z } from "zod";

const Listener = z.object({ id: z.string(), port: z.int(), protocol: z.enum(["HTTP", "HTTPS"]), host: z.string() });
const Balancer = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(["pending", "ready", "failed"]),
  listeners: z.array(Listener),
});
const Page = z.object({ items: z.array(Balancer), next: z.string().nullable() });

type Listeners = readonly Omit<z.infer<typeof Listener>, "id">[];

export function connect(url: string, token: string) {
  const api = createClient({
    baseUrl: `${url}/balancers`,
    auth: { bearer: token },
    idempotencyHeader: "Idempotency-Key",
    attempts: 10,
  });
  const settings = (listeners: Listeners) => listeners.map(({ port, protocol, host }) => ({ port, protocol, host }));
  return {
    /** Null if the name is taken. */
    async create(name: string, listeners: Listeners) {
      const body = { name, listeners: settings(listeners) };
      return (await api.request("POST", "", { body, schema: Balancer, gone: [409] }))?.body;
    },
    get: (id: string) => api.get("/{id}", { path: { id }, schema: Balancer }),
    update: (id: string, listeners: Listeners) =>
      api.put("/{id}", { path: { id }, body: { listeners: settings(listeners) }, schema: Balancer }),
    remove: (id: string) => api.delete("/{id}", { path: { id } }),
    async find(name: string) {
      const all = api.list("", {
        schema: Page,
        items: (page) => page.items,
        next: { cursor: "cursor", from: (page) => page.next },
      });
      for await (const item of all) if (item.name.toLowerCase() === name.toLowerCase()) return item;
      return null;
    },
  };
}
