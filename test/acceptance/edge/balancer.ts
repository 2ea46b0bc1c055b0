import {
  attr,
  defineResource,
  equivalence,
  nested,
  ProviderError,
  requiresReplace,
  t,
  useState,
  waitFor,
} from "tfsmith";
import { providerConfig } from "./provider-config.js";

const listener = {
  id: attr.computed(t.string, { plan: [useState()] }),
  port: attr.required(t.int32),
  protocol: attr.optional(t.enum({ http: "HTTP", https: "HTTPS" }), { default: "HTTPS" }),
  host: attr.required(t.string, { equivalent: equivalence.caseInsensitive }),
};

export const balancer = defineResource({
  providerConfig,
  attributes: {
    id: attr.computed(t.string, { plan: [useState()] }),
    name: attr.required(t.string, { equivalent: equivalence.caseInsensitive, plan: [requiresReplace()] }),
    listeners: attr.required(nested.set(listener, { key: "port" })),
  },
  timeouts: { create: "10m", read: "2m", update: "2m", delete: "2m" },
  async create({ planned: { name, listeners }, client, save }) {
    const created = await client.create(name, listeners);
    if (!created) {
      const detail = `If an apply that was cut short left it behind, import it with the id "${name}".`;
      throw new ProviderError("A balancer of this name exists", { detail, path: "name" });
    }
    save(created);
    return waitFor(
      async () => {
        const found = await client.get(created.id);
        if (found?.status === "failed") throw new ProviderError("The balancer failed to start");
        return found?.status === "ready" && found;
      },
      { description: "the balancer to start", consecutive: 2 },
    );
  },
  // A 404 may only mean that a replica lags. The list, which does not lag in this API, has the last word.
  async read({ state, client }) {
    const found = (await client.get(state.id)) ?? (await client.find(state.name));
    return found?.id === state.id ? found : null;
  },
  update: ({ prior, planned, client }) => client.update(prior.id, planned.listeners),
  delete: ({ state, client }) => client.remove(state.id),
  import: ({ id: name, client }) => client.find(name),
});
