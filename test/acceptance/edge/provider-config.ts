import { attr, defineProviderConfig, fromEnv, ProviderError, t } from "tfsmith";
import { connect } from "./client.js";

export const providerConfig = defineProviderConfig({
  attributes: {
    url: attr.required(t.string),
    token: attr.optional(t.string, { sensitive: true, default: fromEnv("EDGE_TOKEN") }),
  },
  configure({ config: { url, token } }) {
    if (token === null) throw new ProviderError("Set token, or EDGE_TOKEN", { path: "token" });
    return connect(url, token);
  },
});
