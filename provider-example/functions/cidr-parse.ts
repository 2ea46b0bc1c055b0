import { defineFunction, param, t } from "tfsmith";
import { formatAddress } from "../ip/address.js";
import { cidr, looseCidr } from "../ip/network-types.js";

/** `provider::netkit::cidr_parse`. */
export const cidrParse = defineFunction({
  summary: "Splits a network into its parts",
  markdownDescription:
    "Returns the IP `version` (4 or 6), the `network` in CIDR notation with host bits cleared, its `prefix_length`, " +
    "and its `first` and `last` addresses, which in IPv4 are the network and broadcast addresses.",
  parameters: [param(looseCidr, { name: "network", description: "A network in CIDR notation." })],
  returns: t.object({ version: t.int32, network: cidr, prefix_length: t.int32, first: t.string, last: t.string }),
  examples: [
    {
      arguments: ["192.168.5.1/22"],
      result: { version: 4, network: "192.168.4.0/22", prefix_length: 22, first: "192.168.4.0", last: "192.168.7.255" },
    },
    { arguments: ["192.168.5.1"], error: "the prefix length is missing" },
  ],
  run(network) {
    const { version, prefixLength, first, last } = network;
    return {
      version,
      network,
      prefix_length: prefixLength,
      first: formatAddress({ version, value: first }),
      last: formatAddress({ version, value: last }),
    };
  },
});
