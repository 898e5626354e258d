"""Instructions entered through REST in lists, both legs of each trade, with matching, into a book that is full."""

import json
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from benchmarks.kit import nights
from benchmarks.kit.bench import Bench, Figure
from benchmarks.kit.books import BANKS, DUE, TRADED, isin_of, number_of
from settlement.instructions.models import Status, Transaction

IN_A_LIST = 5000


def lists_by_bank(size: int, trades: int) -> list[tuple[int, str]]:
    legs: dict[int, list[dict[str, Any]]] = defaultdict(list)
    for n, (seller, buyer, security, quantity, cents) in zip(
        range(trades), nights.generate(size, 2).trades(), strict=False
    ):
        terms = {"isin": isin_of(security), "quantity": str(quantity), "trade_date": TRADED, "settlement_date": DUE}
        terms |= {"amount": Decimal(cents) / 100, "currency": "EUR"} if cents else {}
        for direction, own, other in (("deliver", seller, buyer), ("receive", buyer, seller)):
            parties = {"account": number_of(own), "counterparty": number_of(other), "direction": direction}
            legs[own % BANKS].append({"reference": f"NEW{direction[0].upper()}{n}", **parties, **terms})
    return [
        (bank, json.dumps(own[start : start + IN_A_LIST], default=str))
        for bank, own in legs.items()
        for start in range(0, len(own), IN_A_LIST)
    ]


def run(bench: Bench) -> Iterator[Figure]:
    book = bench.open(bench.size(1_000_000), after_night=True)
    trades = min(25_000, book.size)
    clients, lists = [book.api(bank) for bank in book.banks], lists_by_bank(book.size, trades)
    with bench.timed() as timing:
        for bank, body in lists:
            answer = clients[bank].post("/api/v1/instructions/", body, content_type="application/json")
            assert answer.status_code == 201, answer.content[:500]
    assert Transaction.objects.filter(pk__gt=book.size, status=Status.MATCHED).count() == trades
    what = f"Intake of {2 * trades:,} instructions by REST lists, with matching, into a book of {book.size:,}"
    yield bench.against_peer(what, 2 * trades, timing, target=10)
