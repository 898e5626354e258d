"""Messages and a table from the main bank, some of them wrong, and an upload that waits for approval."""

from dataclasses import replace
from decimal import Decimal

from formats.figures import plain
from gateway.services import uploads
from portal.services import jobs
from settlement.instructions.rules.terms import Terms
from simulation.demo.banks import FOUR_EYES_BANK, MAIN_BANK
from simulation.demo.market import Market
from simulation.demo.open_cases import AFTERNOON, CLIENTS, MORNING, OWN, covered

DEPOSITORY = "SDSKLULL"


def set_up(market: Market) -> None:
    trades = [covered(market, account, "deliver", 2) for account in (OWN, OWN, CLIENTS, CLIENTS, CLIENTS, "2001")]
    for trade in trades:
        market.send(trade.receipt)
    legs = [trade.delivery for trade in trades]
    market.on(market.day(), MORNING, _from_the_back_office, market, legs[:3])
    market.on(market.day(), AFTERNOON, _on_screen, market, MAIN_BANK, "Client sales.csv", legs[3:5])
    market.on(market.day(), AFTERNOON, _on_screen, market, FOUR_EYES_BANK, "Sales.csv", legs[5:])


def _number(figure: Decimal | None) -> str:
    whole, _, part = plain(figure or Decimal(0)).partition(".")
    return f"{whole},{part}"


def _within(name: str, *lines: str) -> str:
    return "\r\n".join([f":16R:{name}", *lines, f":16S:{name}"])


def _fin(market: Market, number: int, *sequences: str) -> str:
    bic, text = market.banks[MAIN_BANK].organisation.bic, "\r\n".join(sequences)
    return f"{{1:F01{bic[:8]}A{bic[8:]}0000000000}}{{2:I{number}{DEPOSITORY}XXXXN}}{{4:\r\n{text}\r\n-}}"


def _mt543(market: Market, leg: Terms) -> str:
    dates = (f":98A::SETT//{leg.settlement_date:%Y%m%d}", f":98A::TRAD//{leg.trade_date:%Y%m%d}")
    quantity = f"{market.securities[leg.isin].quantity_type}/{_number(leg.quantity)}"
    return _fin(
        market,
        543,
        _within("GENL", f":20C::SEME//{leg.reference}", ":23G:NEWM"),
        _within("TRADDET", *dates, f":35B:ISIN {leg.isin}"),
        _within("FIAC", f":36B::SETT//{quantity}", f":97A::SAFE//{leg.account}"),
        _within(
            "SETDET",
            ":22F::SETR//TRAD",
            _within("SETPRTY", f":95R::REAG/SDSK/{leg.counterparty}"),
            _within("SETPRTY", f":95P::PSET//{DEPOSITORY}"),
            _within("AMT", f":19A::SETT//{leg.currency}{_number(leg.amount)}"),
        ),
    )


def _mt530(market: Market, reference: str, leg: Terms, command: str) -> str:
    general = _within("GENL", f":20C::SEME//{reference}", ":23G:NEWM", f":97A::SAFE//{leg.account}")
    return _fin(market, 530, general, _within("REQD", f":20C::PREV//{leg.reference}", f":22F::{command}"))


def _from_the_back_office(market: Market, legs: list[Terms]) -> None:
    first, second, third = legs
    wrong_digit = third.isin[:-1] + str((int(third.isin[-1]) + 1) % 10)
    morning = [_mt543(market, first), _mt543(market, second), _mt543(market, third).replace(third.isin, wrong_digit)]
    morning += [_mt530(market, "AUCMD0311", first, "PRIR//0003"), _mt530(market, "AUCMD0312", third, "SETT//NPRE")]
    repaired = [_mt543(market, third), _mt530(market, "AUCMD0313", third, "SETT//NPRE")]
    for name, messages in (("morning.fin", morning), ("repairs.fin", repaired)):
        content = "\r\n".join(messages).encode()
        _finish(uploads.receive(actor=market.banks[MAIN_BANK].system, content=content, name=name).job_id)


def _row(leg: Terms) -> str:
    figures = (_number(figure).rstrip(",") for figure in (leg.quantity, leg.amount))
    dates = (f"{day:%d.%m.%Y}" for day in (leg.trade_date, leg.settlement_date))
    return ";".join([leg.account, leg.reference, "Deliver", leg.counterparty, leg.isin, *figures, leg.currency, *dates])


def _on_screen(market: Market, bank: str, name: str, legs: list[Terms]) -> None:
    header = "Account;Reference;Direction;Counterparty;ISIN;Quantity;Amount;Currency;Trade date;Settlement date"
    mistyped = replace(legs[0], reference=market.banks[bank].reference(market.day(), "deliver"), counterparty="9001")
    content = "\r\n".join([header, *map(_row, [*legs, mistyped])]).encode("cp1252")
    clerk = market.banks[bank].staff()
    upload = uploads.receive(actor=clerk, content=content, name=name, preview=True)
    _finish(upload.preview_job_id)
    _finish(uploads.submit(actor=clerk, pk=upload.pk, reason="Sales agreed this morning").job_id)


def _finish(job: int | None) -> None:
    if job:
        jobs.run(job, wait=True)
