import { attr, block, equivalence, requiresReplace, t, v } from "tfsmith";
import { handEdits } from "../store/hand-edits.js";
import { interfaceNames } from "../store/names.js";
import { isAddress, isEndpoint, isHost, isKey } from "./setting-rules.js";

const key = v.check(isKey, "must be a WireGuard key: 32 bytes in base64, with no line break");
const address = v.check(isAddress, "must be an IP address, with or without a prefix length");
const addresses = t.list(t.custom({ base: t.string, equivalent: equivalence.cidr }));

/** The attributes of `netkit_tunnel`. */
export const attributes = {
  name: attr.required(t.string, {
    description: "The tunnel's name, by which it is also imported. wg-quick names the network interface after it.",
    validators: [v.check(interfaceNames.test, `must be ${interfaceNames.words}`)],
    plan: [requiresReplace()],
  }),
  addresses: attr.optional(addresses, {
    markdownDescription: "The interface's own addresses, such as `10.8.0.1/24`.",
    validators: [v.each(address)],
  }),
  listen_port: attr.optional(t.int32, {
    description: "The UDP port to listen on. By default, WireGuard picks one.",
    validators: [v.between(1, 65535)],
  }),
  dns: attr.optional(t.list(t.string), {
    description: "The DNS servers and search domains to use while the tunnel is up.",
    validators: [v.each(v.check(isHost, "must be an IP address or a domain name"))],
  }),
  mtu: attr.optional(t.int32, {
    description: "The interface's MTU. By default, wg-quick works it out.",
    validators: [v.between(68, 65535)],
  }),
  private_key: attr.optionalComputed(t.nullable(t.string), {
    markdownDescription:
      "The private key, which is stored in state. One is generated if neither this nor `private_key_wo` is given. " +
      "With `private_key_wo` it is null, and so it is for a tunnel that was imported without one.",
    sensitive: true,
    echoed: true,
    validators: [key, v.conflictsWith("private_key_wo")],
  }),
  private_key_wo: attr.optional(t.string, {
    markdownDescription:
      "A private key that is stored in the tunnel's file alone, and in no plan or state. It is written on creation " +
      "and when `private_key_wo_version` changes. It needs Terraform or OpenTofu 1.11 or later.",
    sensitive: true,
    writeOnly: { trigger: "private_key_wo_version" },
    validators: [key, v.alsoRequires("private_key_wo_version")],
  }),
  private_key_wo_version: attr.optional(t.int32, {
    markdownDescription: "Change it to write the present `private_key_wo` to the file.",
    validators: [v.alsoRequires("private_key_wo")],
  }),
  public_key: attr.computed(t.nullable(t.string), {
    description: "The public key to give to peers. It follows the private key, and is null if a hook loads that.",
  }),
  hand_edits: handEdits,
};

/** The blocks of `netkit_tunnel`. */
export const blocks = {
  // A list, because Terraform hides the whole of a set in which one field is sensitive.
  peer: block.list(
    {
      attributes: {
        public_key: attr.required(t.string, { description: "The peer's public key.", validators: [key] }),
        preshared_key: attr.optional(t.string, {
          description: "A further secret that both ends share.",
          sensitive: true,
          echoed: true,
          validators: [key],
        }),
        allowed_ips: attr.optional(addresses, {
          description: "The networks that are routed to the peer, and from which it may send.",
          validators: [v.each(address)],
        }),
        endpoint: attr.optional(t.string, {
          markdownDescription: "Where the peer listens, such as `vpn.example.com:51820` or `[2001:db8::1]:51820`.",
          validators: [v.check(isEndpoint, "must be HOST:PORT, with an IPv6 address in brackets")],
        }),
        persistent_keepalive: attr.optional(t.int32, {
          description: "The seconds between packets that keep a NAT mapping open. By default, none are sent.",
          validators: [v.between(1, 65535)],
        }),
      },
    },
    { key: "public_key", description: "The other end of the tunnel, or one of several." },
  ),
};
