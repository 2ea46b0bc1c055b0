import { defineFunction, param, t } from "tfsmith";
import { contains } from "../ip/network.js";
import { addressOrCidr, looseCidr } from "../ip/network-types.js";

/** `provider::netkit::cidr_contains`. */
export const cidrContains = defineFunction({
  summary: "Tells whether a network holds an address or another network",
  description: "True if every address of the second argument is in the network. IPv4 is never inside IPv6.",
  parameters: [
    param(looseCidr, { name: "network", description: "The outer network, in CIDR notation." }),
    param(addressOrCidr, { name: "address_or_network", description: "An IP address, or a network in CIDR notation." }),
  ],
  returns: t.bool,
  examples: [
    { arguments: ["10.0.0.0/8", "10.20.30.40"], result: true },
    { arguments: ["10.0.0.0/16", "10.0.0.0/8"], result: false },
    { arguments: ["2001:db8::/32", "2001:db8:1::/48"], result: true },
  ],
  run: contains,
});
