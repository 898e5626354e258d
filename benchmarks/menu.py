"""Every page in the menu, and the parts that it loads afterwards, on the morning after."""

import time
from collections.abc import Iterator
from statistics import median
from urllib.parse import urljoin

import lxml.html
from django.test import Client

from benchmarks.kit.bench import Bench, Figure

SMALL, ROUNDS, NAMED = 10_000, 3, 4
FRAME = "/frame/"
"""Every page loads it, so it is counted once."""
LEADS_TO = "//nav[@id='menu']//@href | //*[contains(@hx-trigger, 'load')]/@hx-get"


def milliseconds(client: Client) -> dict[str, float]:
    """The median for each address, after a first request that is not timed."""
    found, waiting = dict[str, float](), ["/overview/", "/search/?q=D0000"]
    while waiting:
        if (address := waiting.pop()) in found or address.startswith(("/admin/", "/api/")):
            continue
        answer, taken = client.get(address), []
        if answer.status_code != 200:
            continue
        for _ in range(ROUNDS):
            started = time.perf_counter()
            client.get(address)
            taken.append(1000 * (time.perf_counter() - started))
        found[address] = median(taken)
        if answer.text.strip():
            links = lxml.html.fromstring(answer.text).xpath(LEADS_TO)
            waiting += [FRAME if link.startswith(FRAME) else urljoin(address, link) for link in links]
    return found


def run(bench: Bench) -> Iterator[Figure]:
    results = []
    for size in (bench.size(SMALL), bench.size(1_000_000)):
        book = bench.open(size, after_night=True)
        results.append([milliseconds(book.browser(bank)) for bank in (book.banks[0], None)])
    for who, small, large in zip(("A clerk's", "The operator's"), *results, strict=True):
        slowest = sorted(large, key=large.__getitem__, reverse=True)[:NAMED]
        middle, usual = median(large.values()), median(small.values())
        yield Figure(
            f"{who} {len(large)} pages and parts at {book.size:,}",
            f"median {middle:.0f} ms; slowest " + ", ".join(f"`{page}` {large[page]:,.0f} ms" for page in slowest),
            f"{middle / usual:.1f} times the median at {bench.size(SMALL):,}",
        )
