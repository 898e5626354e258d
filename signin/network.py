"""Where a request comes from."""

from contextlib import suppress
from ipaddress import IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """Each trusted proxy adds one entry to X-Forwarded-For. Anything before those, the client wrote."""
    peer = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    with suppress(ValueError, IndexError):
        address = ip_address(hops[-1 - settings.TRUSTED_PROXIES].strip())
        return str(getattr(address, "ipv4_mapped", None) or address)
    return peer


def client_network(request: HttpRequest) -> str:
    """One IPv6 subscriber has a whole /64, so that is what is counted."""
    address = client_address(request)
    with suppress(ValueError):
        return str(ip_network((int(IPv6Address(address)), 64), strict=False))
    return address
