"""One file of MT543 and MT541 through the inbox, against a file of a tenth as many. Every pair matches."""

from collections.abc import Iterator
from math import ceil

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


def file_of(night: nights.Night, trades: int) -> bytes:
    """Between the accounts of the first bank: all deliveries, and then all receipts."""
    accounts = ceil(len(night.cash) / BANKS)
    deliveries, receipts = [], []
    for n, (seller, buyer, security, quantity, cents) in zip(range(trades), night.trades(), strict=False):
        pair = (seller % accounts, (seller + 1 + buyer % (accounts - 1)) % accounts)
        first, second = (number_of(account * BANKS) for account in pair)
        terms = {"n": n, "isin": isin_of(security), "quantity": quantity, "euros": cents // 100 + 1}
        deliveries.append(MESSAGE.format(type=543, own=first, agent="REAG", other=second, **terms))
        receipts.append(MESSAGE.format(type=541, own=second, agent="DEAG", other=first, **terms))
    return "".join(deliveries + receipts).encode()


def take_in(bench: Bench, size: int, trades: int) -> Timing:
    book = bench.open(size, with_trades=False)
    client, content = book.api(book.banks[0]), file_of(nights.generate(size), trades)
    with bench.timed() as timing:
        job = client.post("/api/v1/inbox/", content, content_type="application/octet-stream").json()["id"]
        jobs.run(job)
    result = Job.objects.get(pk=job).result
    assert result.get("accepted") == 2 * trades, str(result)[:500]
    assert Transaction.objects.filter(status=Status.MATCHED).count() == trades
    return timing


def run(bench: Bench) -> Iterator[Figure]:
    size = bench.size(100_000)
    trades = size // 20
    small, large = take_in(bench, size, trades), take_in(bench, size, 10 * trades)
    times = large.seconds / small.seconds
    yield Figure(f"Inbox: a file of {2 * trades:,} MT54x, with matching", small.rate(2 * trades))
    yield Figure(
        f"Inbox: a file of {20 * trades:,} MT54x, with matching",
        large.rate(20 * trades),
        f"{times:.1f} times as long",
        f"at most {MOST_TIMES_AS_LONG}",
        times <= MOST_TIMES_AS_LONG,
    )
