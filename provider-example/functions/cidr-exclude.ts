import { defineFunction, param, t } from "tfsmith";
import { cidr, looseCidr } from "../ip/network-types.js";
import { difference, toNetworks } from "../ip/ranges.js";

/** `provider::netkit::cidr_exclude`. */
export const cidrExclude = defineFunction({
  summary: "Lists what is left of a network when others are taken out",
  description: "The result is the shortest such list, sorted by address. Holes may overlap or lie outside the network.",
  parameters: [param(looseCidr, { name: "network", description: "The network to start from, in CIDR notation." })],
  variadic: param(looseCidr, { name: "holes", description: "The networks to take out, in CIDR notation." }),
  returns: t.list(cidr),
  examples: [{ arguments: ["10.0.0.0/22", "10.0.1.0/24"], result: ["10.0.0.0/24", "10.0.2.0/23"] }],
  run: (network, ...holes) => difference(network, holes).flatMap(toNetworks),
});
