"""The address at which people reach an installation. Settings import this, so it reads none."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

USUAL_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True)
class PublicAddress:
    host: str = ""
    origin: str = ""
    """As a browser names it in the Origin header."""

    @classmethod
    def read(cls, url: str) -> "PublicAddress":
        if not url:
            return cls()
        wrong = ImproperlyConfigured("SETTLEDESK_PUBLIC_URL must be like https://portal.example.org, with no path.")
        try:
            parts = urlsplit(url)
            port = parts.port
        except ValueError:
            raise wrong from None
        if parts.scheme not in USUAL_PORTS or not parts.hostname or parts.path.strip("/") or parts.query:
            raise wrong
        host = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
        suffix = "" if port in (None, USUAL_PORTS[parts.scheme]) else f":{port}"
        return cls(host, f"{parts.scheme}://{host}{suffix}")

    @property
    def is_secure(self) -> bool:
        return self.origin.startswith("https:")
