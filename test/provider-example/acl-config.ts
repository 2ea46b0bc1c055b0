import { REQUIRE_NETKIT } from "./workspace.js";

/** One `rule` block of netkit_acl. */
export function rule({ number, cidr = '"10.0.0.0/8"', protocol = "tcp", action = "allow", port = null, to = null }) {
  const settings = { number, cidr, port, to_port: to, protocol: `"${protocol}"`, action: `"${action}"` };
  return `rule {\n${Object.entries(settings)
    .map(([name, value]) => `${name} = ${value}\n`)
    .join("")}}\n`;
}

/** Rules that mix every protocol, action, kind of network and kind of port range. */
export const hundredRules = () =>
  Array.from({ length: 100 }, (_, n) => {
    const protocol = ["tcp", "udp", "icmp", "any"][n % 4];
    const cidr = `"${["0.0.0.0/0", "::/0", `10.0.0.${n}/32`, `2001:DB8:${n}::/48`, "::ffff:10.0.0.0/104"][n % 5]}"`;
    const ports = n % 4 < 2 && { port: n + 1, to: [null, n + 1, 65535][n % 3] };
    return rule({ number: n * 10, action: n % 3 ? "allow" : "deny", protocol, cidr, ...ports });
  });

/** The longest name that an ACL may have. */
export const LONGEST_NAME = `0-${"x".repeat(61)}`;

/** A module with an ACL of these rules, and an empty one whose name is a keyword of nft. */
export const bigAndEmptyAcls = (rules) => `${REQUIRE_NETKIT}
resource "netkit_acl" "big" {\n  name = "${LONGEST_NAME}"\n${rules.join("")}}
resource "netkit_acl" "empty" {\n  name = "table"\n  default_action = "deny"\n}\n`;
