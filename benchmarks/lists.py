"""The instruction screens of the busiest bank's clerk, on the morning after: whole pages, templates included."""

import html
import re
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from random import Random

import numpy as np
from django.test import Client

from benchmarks.kit.bench import Bench, Figure
from benchmarks.kit.books import DUE, Book
from settlement.instructions.models import Instruction

ROUNDS, SMALL = 5, 10_000
LIST, ALL = "/instructions/", "/instructions/?view=all&"


def addresses(leg: Instruction) -> dict[str, list[str]]:
    views = ("action", "unmatched", "held", "failing", "pending", "settled", "all")
    filters = [f"isin={leg.security_id}", f"account={leg.account}", f"counterparty={leg.counterparty}"]
    filters += [f"reference={leg}", f"settlement_date={DUE}", "status=matched", "reason=LACK", "priority=high"]
    sorts = ("reference", "-amount", "quantity", "settlement_date", "isin")
    texts = (leg.reference, leg.reference[:-2], leg.security_id, leg.security.name, leg.account, "nothing")
    return {
        "list": [*(f"{LIST}?view={view}" for view in views), *(f"{ALL}sort={sort}" for sort in sorts)],
        "filter": [ALL + condition for condition in filters],
        "search": [f"{ALL}q={text}" for text in texts],
        "page": [f"{LIST}{leg.pk}/"] * 4,
    }


def _fetch(client: Client, address: str) -> tuple[float, str]:
    started = time.perf_counter()
    answer = client.get(address)
    assert answer.status_code == 200, address
    return 1000 * (time.perf_counter() - started), answer.text


def percentiles(book: Book, *, verbose: bool) -> dict[str, float]:
    """The 95th, in milliseconds, for each kind of request. Each list is followed to its second page."""
    client, random = book.browser(book.banks[0]), Random(1)
    own = Instruction.objects.filter(organisation=book.banks[0]).order_by("id")
    times: dict[str, list[float]] = defaultdict(list)
    for warm in range(ROUNDS + 1):
        for kind, group in addresses(own.filter(pk__gte=random.randrange(book.size))[0]).items():
            for address in group:
                taken, page = _fetch(client, address)
                following = re.findall(r'href="([^"]*cursor=[^"]*)"', page)[:1]
                all_taken = [taken, *(_fetch(client, html.unescape(link))[0] for link in following)]
                times[kind] += all_taken if warm else []
                if verbose and warm == ROUNDS:
                    print(address, *(f"{each:.0f} ms" for each in all_taken), file=sys.stderr)
    return {kind: float(np.percentile(taken, 95)) for kind, taken in times.items()}


def run(bench: Bench) -> Iterator[Figure]:
    sizes = (bench.size(SMALL), bench.size(1_000_000))
    small, large = (percentiles(bench.open(size, after_night=True), verbose=bench.profile) for size in sizes)
    for kind, taken in large.items():
        ratio = taken / small[kind]
        measured = f"{taken:.0f} ms at {sizes[1]:,}; {small[kind]:.0f} ms at {sizes[0]:,}"
        yield Figure(
            f"Instruction {kind}, p95", measured, f"{ratio:.1f} times", "2 times, 150 ms", ratio <= 2 and taken <= 150
        )
