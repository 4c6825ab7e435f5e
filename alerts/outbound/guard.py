"""Decides which addresses the server may connect to: public ones, and the operator's own list."""

import socket
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from typing import Self

import httpx
from django.conf import settings

from alerts.outbound.errors import AddressRefused, NotConnected

Address = IPv4Address | IPv6Address
Resolver = Callable[[str], Sequence[str]]

MAX_URL_LENGTH = 2000
GLOBAL_UNICAST = ip_network("2000::/3")
NAT64 = ip_network("64:ff9b::/96")
# Python calls these global, in some or all versions, but they lead nowhere public: IETF protocol
# assignments, the 6to4 relay, and the virtual address of Azure's host agent.
NOT_PUBLIC = tuple(map(ip_network, ["192.0.0.0/24", "192.88.99.0/24", "168.63.129.16/32"]))


def system_resolver(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def destination(address: Address) -> Address:
    """Where packets really go: several IPv6 forms only wrap an IPv4 address."""
    if isinstance(address, IPv4Address):
        return address
    if address in NAT64:
        return IPv4Address(address.packed[-4:])
    return address.ipv4_mapped or address.sixtofour or address


def is_public(address: Address) -> bool:
    address = destination(address)
    if isinstance(address, IPv6Address) and address not in GLOBAL_UNICAST:
        return False
    if any(address in network for network in NOT_PUBLIC):
        return False
    return address.is_global and not address.is_multicast


def parse_url(text: str) -> httpx.URL:
    if len(text) > MAX_URL_LENGTH:
        raise AddressRefused(f"The address is longer than {MAX_URL_LENGTH} characters.")
    try:
        url = httpx.URL(text.strip())
        host = url.host
    except (httpx.InvalidURL, ValueError) as error:
        raise AddressRefused(f"That is not a web address: {error}") from None
    if url.scheme not in ("http", "https") or not host:
        raise AddressRefused("The address must begin with https:// or http:// and name a host.")
    if url.userinfo:
        raise AddressRefused("Take the user name and password out of the address.")
    if url.port is not None and not 0 < url.port < 2**16:
        raise AddressRefused("The port must be from 1 to 65535.")
    return url


@dataclass(frozen=True)
class Guard:
    allowed: tuple[IPv4Network | IPv6Network, ...] = ()
    resolver: Resolver = system_resolver

    @classmethod
    def allowing(cls, networks: Iterable[str], resolver: Resolver = system_resolver) -> Self:
        return cls(tuple(ip_network(text.strip(), strict=False) for text in networks), resolver)

    @classmethod
    def from_settings(cls) -> Self:
        return cls.allowing(settings.EAS_ALLOWED_NETWORKS)

    def permits(self, address: Address) -> bool:
        return is_public(address) or any(destination(address) in net for net in self.allowed)

    def addresses(self, url: httpx.URL) -> list[str]:
        """The host's addresses, all checked. Connect to these, and never resolve the name again."""
        host = url.raw_host.decode("ascii")
        found = self._resolve(host)
        if not all(map(self.permits, found)):
            raise AddressRefused(
                f"{host} is on a private or local network. Use a public address, or ask the "
                "portal's operator to add its network to EAS_ALLOWED_NETWORKS."
            )
        return [str(address) for address in found]

    def _resolve(self, host: str) -> list[Address]:
        try:
            return [ip_address(host)]
        except ValueError:
            pass
        try:
            found = [ip_address(text) for text in self.resolver(host)]
        except (OSError, ValueError):
            found = []
        if not found:
            raise NotConnected(f"The name {host} was not found. Check its spelling.")
        return found


def check_url(text: str, guard: Guard | None = None) -> str:
    """For forms: the address tidied, if the guard allows it now. Connects to nothing."""
    url = parse_url(text)
    (guard or Guard.from_settings()).addresses(url)
    return str(url)
