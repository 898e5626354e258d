"""Files through the inbox: MT543 and MT541, a tenth as many, and the same trades as CSV. Every pair matches."""

from collections.abc import Callable, Iterator
from math import ceil
from typing import Any

from benchmarks.kit import nights
from benchmarks.kit.bench import Bench, Figure, Timing
from benchmarks.kit.books import BANKS, DUE, TRADED, isin_of, number_of
from portal.models import Job
from portal.services import jobs
from settlement.instructions.models import Status, Transaction

MOST_TIMES_AS_LONG = 13
MESSAGE = f"""{{{{1:F01BNKALULLAXXX0000000000}}}}{{{{2:I{{type}}SDSKLULLXXXXN}}}}{{{{4:
:16R:GENL\n:20C::SEME//{{type}}-{{n}}\n:23G:NEWM\n:16S:GENL
:16R:TRADDET\n:98A::TRAD//{TRADED:%Y%m%d}\n:98A::SETT//{DUE:%Y%m%d}\n:35B:ISIN {{isin}}\n:16S:TRADDET
:16R:FIAC\n:36B::SETT//UNIT/{{quantity}},\n:97A::SAFE//{{own}}\n:16S:FIAC
:16R:SETDET\n:22F::SETR//TRAD
:16R:SETPRTY\n:95R::{{agent}}/SDSK/{{other}}\n:16S:SETPRTY\n:16R:SETPRTY\n:95P::PSET//SDSKLULL\n:16S:SETPRTY
:16R:AMT\n:19A::SETT//EUR{{euros}},\n:16S:AMT\n:16S:SETDET
-}}}}
""".replace("\n", "\r\n")
HEADER = "account,reference,direction,counterparty,isin,quantity,trade_date,settlement_date,amount,currency\r\n"
ROW = f"{{own}},{{type}}-{{n}},{{direction}},{{other}},{{isin}},{{quantity}},{TRADED},{DUE},{{euros}}.00,EUR\r\n"
Legs = list[dict[str, Any]]


def legs_of(night: nights.Night, trades: int) -> Legs:
    """Between the accounts of the first bank: all deliveries, and then all receipts."""
    accounts = ceil(len(night.cash) / BANKS)
    deliveries, receipts = [], []
    for n, (seller, buyer, security, quantity, cents) in zip(range(trades), night.trades(), strict=False):
        pair = (seller % accounts, (seller + 1 + buyer % (accounts - 1)) % accounts)
        first, second = (number_of(account * BANKS) for account in pair)
        terms = {"n": n, "isin": isin_of(security), "quantity": quantity, "euros": cents // 100 + 1}
        deliveries.append(dict(terms, type=543, direction="deliver", own=first, agent="REAG", other=second))
        receipts.append(dict(terms, type=541, direction="receive", own=second, agent="DEAG", other=first))
    return deliveries + receipts


def as_messages(legs: Legs) -> str:
    return "".join(map(MESSAGE.format_map, legs))


def as_table(legs: Legs) -> str:
    return HEADER + "".join(map(ROW.format_map, legs))


def take_in(bench: Bench, size: int, trades: int, written: Callable[[Legs], str]) -> Timing:
    book = bench.open(size, with_trades=False)
    client, content = book.api(book.banks[0]), written(legs_of(nights.generate(size), trades)).encode()
    with bench.timed() as timing:
        job = client.post("/api/v1/inbox/", content, content_type="application/octet-stream").json()["id"]
        jobs.run(job)
    result = Job.objects.get(pk=job).result
    assert result.get("accepted") == 2 * trades, str(result)[:500]
    assert Transaction.objects.filter(status=Status.MATCHED).count() == trades
    return timing


def run(bench: Bench) -> Iterator[Figure]:
    size = bench.size(100_000)
    few, trades = size // 20, size // 20 * 10
    small, large = (take_in(bench, size, count, as_messages) for count in (few, trades))
    yield bench.against_peer(f"A file of {2 * trades:,} MT54x, with matching", 2 * trades, large, target=10)
    times = large.seconds / small.seconds
    yield Figure(
        f"The same, against a file of {2 * few:,}",
        small.rate(2 * few),
        f"{times:.1f} times as long",
        f"at most {MOST_TIMES_AS_LONG}",
        times <= MOST_TIMES_AS_LONG,
    )
    table = take_in(bench, size, trades, as_table)
    yield bench.against_peer(f"A CSV file of {2 * trades:,} instructions, with matching", 2 * trades, table, target=10)
