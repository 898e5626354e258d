"""The REST interface as a client sees it, over any transport."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

Row = dict[str, Any]
BASE = "/api/v1/"


class Reply(NamedTuple):
    status: int
    content: bytes

    @property
    def body(self) -> Any:
        return json.loads(self.content)

    @property
    def refusal(self) -> str:
        """Its code, or nothing if the request was acknowledged."""
        return self.body["code"] if self.status >= 400 else ""


Transport = Callable[[str, str, bytes, Mapping[str, str]], Reply]
"""Takes the method, the path, the body and the headers."""


class Unexpected(Exception):
    """An answer that no rule allows for."""


@dataclass
class Api:
    transport: Transport
    token: str

    def send(self, method: str, path: str, body: Any = None, *, key: str = "") -> Reply:
        """Bytes go as they are, and anything else as JSON."""
        raw = isinstance(body, bytes)
        headers = {"Authorization": f"Bearer {self.token}"}
        headers["Content-Type"] = "application/octet-stream" if raw else "application/json"
        if key:
            headers["Idempotency-Key"] = key
        content = body if raw else b"" if method == "GET" else json.dumps(body or {}, default=str).encode()
        reply = self.transport(method, BASE + path, content, headers)
        if reply.status >= 500:
            raise Unexpected(f"{method} {path} answered {reply.status}")
        return reply

    def _succeed(self, method: str, path: str, body: Any = None, key: str = "") -> Any:
        reply = self.send(method, path, body, key=key)
        if reply.status >= 400:
            raise Unexpected(f"{method} {path} {body or ''} answered {reply.status}: {reply.content[:600].decode()}")
        return reply.body

    def get(self, path: str) -> Any:
        return self._succeed("GET", path)

    def post(self, path: str, body: Any = None, *, key: str = "") -> Any:
        return self._succeed("POST", path, body, key)

    def rows(self, path: str, **filters: Any) -> Iterator[Row]:
        query = urlencode({"limit": 1000, **filters})
        while query:
            page = self.get(f"{path}?{query}")
            yield from page["results"]
            query = urlsplit(page["next"] or "").query

    def since(self, path: str, last_id: int) -> list[Row]:
        """The rows after that one, oldest first."""
        found = []
        for row in self.rows(path, sort="-id", limit=15):
            if row["id"] <= last_id:
                break
            found.append(row)
        return found[::-1]
