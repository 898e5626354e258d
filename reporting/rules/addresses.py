"""Which addresses a webhook may call."""

import re
from typing import NamedTuple

# Narrower than a URL may be, so that we and the receiving server cannot read one in two ways.
ADDRESS = re.compile(
    r"(?P<scheme>https?)://(?P<host>[A-Za-z0-9][A-Za-z0-9.\-]*)(?::(?P<port>[0-9]{1,5}))?"
    r"(?P<path>(?:/[A-Za-z0-9._~\-]+)*/?)(?P<query>\?[A-Za-z0-9._~=&%\-]+)?"
)
THIS_MACHINE = ("127.0.0.1", "localhost")


class Address(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str
    query: str

    def lies_within(self, allowed: "Address") -> bool:
        return self[:3] == allowed[:3] and f"{self.path}/".startswith(f"{allowed.path.rstrip('/')}/")


def read_address(url: str) -> Address:
    found = ADDRESS.fullmatch(url)
    if not found or {".", ".."} & set(found["path"].split("/")) or not 0 < int(found["port"] or 1) < 2**16:
        raise ValueError("Write it as https://host/path, with only letters, digits and . _ ~ - in the path.")
    secure, host = found["scheme"] == "https", found["host"].lower()
    if not secure and host not in THIS_MACHINE:
        raise ValueError("Messages leave this machine only encrypted: the address must begin with https.")
    return Address(
        secure, host, int(found["port"] or (443 if secure else 80)), found["path"] or "/", found["query"] or ""
    )
