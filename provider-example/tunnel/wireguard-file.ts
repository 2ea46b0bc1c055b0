import { checkVersion, Damage, type FileFormat, FORMAT, HEADER, headerVersion } from "../store/file-format.js";
import { interfaceNames } from "../store/names.js";
import { type Section, sectionsOf } from "./sections.js";
import { isAddress, isEndpoint, isHost, isKey } from "./setting-rules.js";

/** A `[Peer]` section, under the names of its attributes. */
export interface Peer {
  readonly public_key: string;
  readonly preshared_key: string | null;
  readonly allowed_ips: readonly string[] | null;
  readonly endpoint: string | null;
  readonly persistent_keepalive: number | null;
}

/** A WireGuard configuration, under the names of its attributes. */
export interface WireGuard {
  /** Null in a file from which it was removed, or whose hooks load it. */
  readonly private_key: string | null;
  /** The lines of `PostUp` and its like. */
  readonly hooks: readonly string[];
  readonly addresses: readonly string[] | null;
  readonly listen_port: number | null;
  readonly dns: readonly string[] | null;
  readonly mtu: number | null;
  readonly peer: readonly Peer[];
}

function renderSection(kind: string, settings: Record<string, string | number | readonly string[] | null>): string {
  const lines = Object.entries(settings).flatMap(([name, value]) => {
    const text = [value].flat().join(", ");
    return text === "" ? [] : `${name} = ${text}\n`;
  });
  return `[${kind}]\n${lines.join("")}`;
}

function parsePeer(section: Section): Peer {
  const publicKey = section.one("PublicKey", isKey);
  if (publicKey === null) throw new Damage(`the [Peer] on line ${section.line} has no PublicKey`);
  return {
    public_key: publicKey,
    preshared_key: section.one("PresharedKey", isKey),
    allowed_ips: section.list("AllowedIPs", isAddress),
    endpoint: section.one("Endpoint", isEndpoint),
    persistent_keepalive: section.number("PersistentKeepalive", "0", "off"),
  };
}

/** `tunnels/NAME.conf`, as wg-quick reads it. It is the only record of the tunnel. */
export const wireGuardFile: FileFormat<WireGuard, WireGuard & { readonly hand_edits: readonly string[] }> = {
  kind: "tunnel",
  folder: "tunnels",
  extension: ".conf",
  names: interfaceNames,
  secret: true,
  render({ private_key, hooks, addresses, listen_port, dns, mtu, peer: peers }) {
    const own = { PrivateKey: private_key, Address: addresses, ListenPort: listen_port, DNS: dns, MTU: mtu };
    const others = peers.map((peer) => ({
      PublicKey: peer.public_key,
      PresharedKey: peer.preshared_key,
      AllowedIPs: peer.allowed_ips,
      Endpoint: peer.endpoint,
      PersistentKeepalive: peer.persistent_keepalive,
    }));
    const first = renderSection("Interface", own) + hooks.map((line) => `${line}\n`).join("");
    return [HEADER, first, ...others.map((peer) => renderSection("Peer", peer))].join("\n");
  },
  parse(text) {
    // A file with no header is plain wg-quick, so one that netkit did not write can be imported.
    checkVersion(headerVersion(text) ?? FORMAT);
    const sections = sectionsOf(text);
    const [own, ...more] = sections.filter(({ kind }) => kind === "Interface");
    if (!own || more.length > 0) throw new Damage("it must have exactly one [Interface] section");
    const peers = new Map<string, Peer>();
    const repeats: string[] = [];
    for (const peer of sections.filter(({ kind }) => kind === "Peer").map(parsePeer)) {
      if (peers.has(peer.public_key)) repeats.push(`added: a second [Peer] for ${peer.public_key}`);
      else peers.set(peer.public_key, peer);
    }
    const settings = {
      private_key: own.one("PrivateKey", isKey),
      hooks: own.hooks(),
      addresses: own.list("Address", isAddress),
      listen_port: own.number("ListenPort", "0"),
      dns: own.list("DNS", isHost),
      mtu: own.number("MTU"),
    };
    return { ...settings, peer: [...peers.values()], hand_edits: [...own.leftovers(), ...repeats] };
  },
};
