"""Answers calls of netkit's CIDR functions with Python's ipaddress: a JSON list in, a JSON list out."""

import ipaddress
import json
import sys


def network(text):
    return ipaddress.ip_network(text, strict=False)


def address(value):
    # Python 3.13 writes the end of an IPv4-mapped address in dots, and earlier versions in hexadecimal.
    mapped = value.version == 6 and value.ipv4_mapped
    return f"::ffff:{int(mapped) >> 16:x}:{int(mapped) & 0xFFFF:x}" if mapped else str(value)


def cidr(net):
    return f"{address(net.network_address)}/{net.prefixlen}"


def collapsed(nets):
    return [cidr(net) for version in (4, 6) for net in ipaddress.collapse_addresses(n for n in nets if n.version == version)]


def contains(outer, inner):
    return outer.version == inner.version and inner.subnet_of(outer)


def exclude(whole, *holes):
    left = [whole]
    for hole in holes:
        left = [net for net in left if not contains(hole, net)]
        left = [part for net in left for part in (net.address_exclude(hole) if contains(net, hole) else [net])]
    return collapsed(left)


def parse(net):
    ends = {"first": address(net.network_address), "last": address(net.broadcast_address)}
    return {"version": net.version, "network": cidr(net), "prefix_length": net.prefixlen, **ends}


FUNCTIONS = {
    "cidr_contains": contains,
    "cidr_exclude": exclude,
    "cidr_merge": lambda *nets: collapsed(nets),
    "cidr_parse": parse,
    "cidr_size": lambda net: str(net.num_addresses),
}

json.dump([FUNCTIONS[name](*map(network, args)) for name, args in json.load(sys.stdin)], sys.stdout)
