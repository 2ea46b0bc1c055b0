import { defineFunction, param, t } from "tfsmith";
import { cidr, looseCidr } from "../ip/network-types.js";
import { toNetworks, union } from "../ip/ranges.js";

/** `provider::netkit::cidr_merge`. */
export const cidrMerge = defineFunction({
  summary: "Merges networks into the shortest list that covers the same addresses",
  description: "Overlapping and adjacent networks are joined. The result is sorted by address, IPv4 before IPv6.",
  variadic: param(looseCidr, { name: "networks", description: "Networks in CIDR notation, of either IP version." }),
  returns: t.list(cidr),
  examples: [{ arguments: ["2001:db8::/32", "10.0.1.0/24", "10.0.0.0/24"], result: ["10.0.0.0/23", "2001:db8::/32"] }],
  run: (...networks) => union(networks).flatMap(toNetworks),
});
