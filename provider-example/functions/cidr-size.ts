import { defineFunction, param, t } from "tfsmith";
import { sizeOf } from "../ip/network.js";
import { looseCidr } from "../ip/network-types.js";

/** `provider::netkit::cidr_size`. */
export const cidrSize = defineFunction({
  summary: "Counts the addresses in a network",
  description: "The count is exact for any size, and includes the network and broadcast addresses.",
  parameters: [param(looseCidr, { name: "network", description: "A network in CIDR notation." })],
  returns: t.number,
  examples: [
    { arguments: ["10.0.0.0/24"], result: 256 },
    { arguments: ["2001:db8::/64"], result: 2n ** 64n },
  ],
  run: ({ version, prefixLength }) => sizeOf(version, prefixLength),
});
