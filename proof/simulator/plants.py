"""Faults planted in the product, each with the promise that the auditor must then find broken."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from decimal import Decimal
from pkgutil import resolve_name
from typing import Any, NamedTuple
from unittest import mock

from proof.auditor.promises import Promise


class Plant(NamedTuple):
    promise: Promise
    target: str
    faulty: Callable[..., Any]
    """Is called in the target's place, with the target itself as a first argument."""
    symptom: Promise | None = None
    """Another promise that the fault breaks, and that may show first."""

    def planted(self) -> AbstractContextManager[Any]:
        real = resolve_name(self.target)
        return mock.patch(self.target, lambda *args, **kwargs: self.faulty(real, *args, **kwargs))


def _deposits_twice(real: Any, postings: Any, **options: Any) -> None:
    real([p for p in postings for _ in range(1 + (p.kind == "deposit" and p.asset == "USD"))], **options)


def _without_cash(real: Any, query: str, **options: Any) -> None:
    real(f"SELECT * FROM ({query}) AS posting WHERE asset <> 'USD'", **options)


def _forced(real: Any, model: Any, fields: Any, query: str, *args: Any) -> Any:
    return real(model, fields, query.replace("%s, false,", "%s, true,") if "forced" in fields else query, *args)


def _holds_unseen(real: Any, reading: Any, row: Any) -> Any:
    return real(reading, row._replace(receipt_hold=False, delivery_hold=False))


def _parts_unasked(real: Any, reading: Any, row: Any) -> Any:
    return real(reading, row._replace(partial="PART", receipt_partial="PART"))


def _cancellation_forgotten(real: Any, change: Any, instruction: Any, bench: Any) -> str:
    status, said = instruction.transaction.status, real(change, instruction, bench)
    instruction.transaction.status, instruction.transaction.cancelled_on = status, None
    return said


def _cash_wakes_nothing(real: Any, woken: Any) -> Any:
    return real({(account, asset) for account, asset in woken if len(asset) != 3})


def _a_cent_more_tax(real: Any, *args: Any) -> Any:
    return [line._replace(tax=line.tax + Decimal("0.01")) if line.tax else line for line in real(*args)]


def _parts_confirmed_twice(real: Any, *args: Any) -> Iterator[Any]:
    for leg, history in real(*args):
        steps = list(history)
        yield leg, steps + [step for step in steps if step[0].kind == "transaction.part_settled"]


CYCLES, READING = "settlement.cycles", "settlement.cycles.queries.reading.Reading._sort"
LEDGER = "settlement.accounts.services.ledger"
PLANTS = {
    "deposit-booked-twice": Plant(Promise.CONSERVATION, f"{LEDGER}.book", _deposits_twice),
    "settlement-forced": Plant(Promise.FLOORS, "portal.tables.insert_selected", _forced),
    "dollars-not-paid": Plant(Promise.PAYMENT, f"{LEDGER}.book_selected", _without_cash),
    "hold-ignored": Plant(Promise.HOLDS, READING, _holds_unseen),
    "part-unasked": Plant(Promise.PARTS, READING, _parts_unasked),
    "cancellation-forgotten": Plant(
        Promise.STATUS, "settlement.instructions.services.changes.Cancel.apply", _cancellation_forgotten
    ),
    "link-ignored": Plant(Promise.LINKS, f"{CYCLES}.queries.ties.Ties._tie", lambda *args: None, Promise.REASONS),
    "cash-wakes-nothing": Plant(
        Promise.PROGRESS, f"{CYCLES}.services.real_time._queues_waiting_on", _cash_wakes_nothing
    ),
    "wrong-penalty-method": Plant(
        Promise.PENALTIES, "settlement.penalties.rules.liability.method", lambda real, **facts: "SECU"
    ),
    "tax-a-cent-out": Plant(
        Promise.ENTITLEMENTS, "custody.rules.proceeds.Calculator.lines", _a_cent_more_tax, Promise.GENERATED
    ),
    "claims-missed": Plant(Promise.GENERATED, "custody.rules.detection._in_distribution", lambda *args: None),
    "part-confirmed-twice": Plant(Promise.CONFIRMATIONS, "reporting.reports.legs.histories", _parts_confirmed_twice),
}
