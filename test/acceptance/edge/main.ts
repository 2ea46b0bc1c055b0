import {
  attributesOf,
  defineDataSource,
  defineFunction,
  defineProvider,
  FuncError,
  ProviderError,
  param,
  serve,
  t,
} from "tfsmith";
import { balancer } from "./balancer.js";
import { providerConfig } from "./provider-config.js";

const byName = defineDataSource({
  providerConfig,
  attributes: attributesOf(balancer, { required: ["name"] }),
  timeouts: { read: "2m" },
  async read({ config, client }) {
    const found = await client.find(config.name);
    if (!found) throw new ProviderError("No balancer has this name", { path: "name" });
    return found;
  },
});

const listener = defineFunction({
  summary: "Makes a listener from a URL",
  parameters: [param(t.string, { name: "url" })],
  returns: t.object({ protocol: t.string, host: t.string, port: t.int32 }),
  run(text) {
    const url = /^https?:/i.test(text) && URL.canParse(text) && new URL(text);
    if (!url) throw FuncError.argument(0, "must be an http or https URL");
    const protocol = url.protocol.slice(0, -1);
    return { protocol, host: url.hostname, port: Number(url.port || (protocol === "http" ? 80 : 443)) };
  },
});

serve(
  defineProvider({
    name: "edge",
    providerConfig,
    functions: { listener },
    resources: { balancer },
    dataSources: { balancer: byName },
  }),
);
