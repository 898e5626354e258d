"""MT564: the announcement of a corporate action, its replacement, its cancellation and its withdrawal."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

from formats.iso15022.fields import NUMBER, Field
from formats.iso15022.reader import Message
from formats.iso15022.sequences import Sequence
from gateway.mappings import notifications
from gateway.mappings.mt54x import function_of
from gateway.mappings.notifications import Notification, Rate
from gateway.mappings.reading import Reading
from gateway.requests.events import Announce, CallOff

CALLING_OFF = {"CANC": "cancel", "WITH": "withdraw"}
ABOUT_A_TRADE = ("ACLA", "ATXF", "CLAI")
DATES = {
    **{"RDTE": "record_date", "EFFD": "effective_date", "XDTE": "ex_date"},
    **{"GUPA": "guaranteed_participation_date", "ECPD": "buyer_protection_deadline"},
}
# The options of a field that say, in the place of a date, a rate or a price, that it is not known.
UNKNOWN = ("69J", "90E", "92K", "98B")


def read(message: Message, reading: Reading) -> Announce | CallOff:
    body = message.body
    function = function_of(body, "NEWM", "REPL", "REPE", *CALLING_OFF)
    for process in body.all("CADETL/22F::ADDB"):
        if process.value in ABOUT_A_TRADE:
            raise process.wrong("This advises one trade's compensation. It does not announce an event.", "unsupported")
    reading.need("reference", body, "GENL/20C::CORP", Field.text)
    if function in CALLING_OFF:
        return CallOff(reading.complete()["reference"], CALLING_OFF[function])

    notification = Notification(reading)
    reading.take("official_reference", body, "GENL/20C::COAF", Field.text)
    reading.need("type", body, "GENL/22F::CAEV", Field.code)
    reading.need("participation", body, "GENL/22F::CAMV", notifications.read_participation)
    reading.take("confirmed", body, "GENL/25D::PROC", lambda field: field.code() not in ("PREU", "COMU"))
    reading.need("isin", body, "USECU/35B", Field.isin)
    if texts := body.all("ADDINFO/70E::ADTX"):
        reading.note("narrative", "\n".join(field.value for field in texts), texts[0].line)
    _dates(body, notification)
    _factors(body, reading)
    for option in body.sequences("CAOPTN"):
        _option(body, option, notification)
    return notification.request(replaces=function != "NEWM", line=body.line)


def _known(scope: Sequence, *paths: str) -> list[Field]:
    return [field for path in paths for field in scope.all(path) if field.tag not in UNKNOWN]


def _anywhere(body: Sequence, *names: str) -> list[Field]:
    places = ("CADETL", "CAOPTN", "CAOPTN/CASHMOVE", "CAOPTN/SECMOVE")
    return _known(body, *(f"{place}/{name}" for place in places for name in names))


def _period(field: Field) -> tuple[date, date]:
    start, _, end = field.value.partition("/")
    return replace(field, value=start).day(), replace(field, value=end).day()


def _dates(body: Sequence, notification: Notification) -> None:
    for qualifier, name in DATES.items():
        for field in _anywhere(body, f"98::{qualifier}"):
            notification.reading.indicate(name, field.day(), field)
    for field in _anywhere(body, "98::PAYD"):
        notification.latest("payment_date", field.day(), field)
    for field in _anywhere(body, "98::LTRD"):
        notification.earliest("last_trading_date", field.day(), field)
    for qualifier, name in (("RDDT", "response_deadline"), ("MKDT", "market_deadline")):
        for field in _anywhere(body, f"98::{qualifier}"):
            notification.earliest(name, notifications.deadline(field.moment()), field)
    for field in _anywhere(body, "69::PWAL"):
        if field.value[:1].isdigit():
            notification.earliest("election_start", replace(field, value=field.value.partition("/")[0]).day(), field)


def _factors(body: Sequence, reading: Reading) -> None:
    kind = reading.values.get("type")
    for field in _anywhere(body, "92A::TAXR", "92A::WITF", "92A::WITL"):
        reading.indicate("tax_percent", field.number(), field)
    for field in _anywhere(body, "92A::RATE") if kind == "PCAL" else ():
        reading.indicate("redeemed_percent", field.number(), field)
    for qualifier, name in {"PRFC": "pool_factor", **({"NWFC": "next_pool_factor"} if kind == "PRED" else {})}.items():
        for field in _known(body, f"CADETL/92A::{qualifier}", f"USECU/FIA/92A::{qualifier}"):
            reading.indicate(name, field.number(), field)


def _rate(scopes: list[Sequence], *names: str) -> Rate | None:
    """From the nearest scope that has one. Several in one scope are the components of one rate."""
    fields = next((found for scope in scopes for name in names if (found := _known(scope, name))), [])
    rates = [_one_rate(field) for field in fields]
    if len({rate[1:] for rate in rates}) > 1:
        raise fields[1].wrong("The parts of one rate must be in one currency.")
    return rates[0]._replace(figure=sum((rate.figure for rate in rates), Decimal())) if rates else None


def _one_rate(field: Field) -> Rate:
    if field.tag == "92A":
        return Rate(field.number(), in_percent=None if field.qualifier == "GRSS" else True)
    if field.tag == "90A" and field.value.startswith("PRCT/"):
        return Rate(field.price(), in_percent=True)
    if found := re.fullmatch(rf"(?:[A-Z]{{4}}/)?([A-Z]{{3}}){NUMBER}(?:/[A-Z]{{4}})?", field.value):
        return Rate(Decimal(found[2].replace(",", ".")), found[1], in_percent=False)
    raise field.wrong(f"Field {field.name} must give a percentage, or an amount for one unit.", "unsupported")


def _yearly_rate(body: Sequence, reading: Reading) -> Rate | None:
    yearly, period = _known(body, "CADETL/92A::INTR", "USECU/FIA/92A::INTR"), _known(body, "CADETL/69::INPE")
    if not (yearly and period):
        return None
    if reading.take("day_count", body, "USECU/FIA/22F::MICO", notifications.read_day_count) is None:
        return None
    for name, day in zip(("accrual_start", "accrual_end"), _period(period[0]), strict=True):
        reading.note(name, day, period[0].line)
    return _one_rate(yearly[0])


def _ratio(move: Sequence) -> tuple[Decimal, Decimal] | None:
    for field in _known(move, "92::NEWO", "92::ADEX", "92::ADSR"):
        if field.tag != "92D":
            raise field.wrong("Give the ratio as two quantities, in option D.", "unsupported")
        new, _, old = field.value.partition("/")
        return replace(field, value=new).number(), replace(field, value=old).number()
    return None


def _currency(body: Sequence, option: Sequence, move: Sequence) -> str:
    named = [*option.all("11A::OPTN"), *move.all("19B"), *body.all("USECU/FIA/11A::DENO")]
    return named[0].value[:3] if named else ""


def _option(body: Sequence, option: Sequence, notification: Notification) -> None:
    number, default = option.one("13A::CAON"), option.find("17B::DFLT")
    notification.open_option(number, value=number.count(), default=bool(default and default.flag()))
    for move in option.sequences("SECMOVE"):
        if (side := move.one("22H::CRDB")).code() == "DEBT":
            notification.takes_securities = True
            continue
        notification.takes_securities |= bool(move.all("92::NEWO"))
        notification.adds_securities |= bool(move.all("92::ADEX"))
        notification.add_securities(move.one("35B").isin(), _ratio(move), _rate([move, option], "90::CINL"))
        if price := _rate([move], "90::PRPP"):
            notification.add_cash(price, _currency(body, option, move), side, debit=True)
    for move in option.sequences("CASHMOVE"):
        side, currency = move.one("22H::CRDB"), _currency(body, option, move)
        if side.code() == "DEBT":
            price = _rate([move, *option.sequences("SECMOVE")], "90::PRPP")
            notification.add_cash(price, currency, side, debit=True)
        else:
            rate = _rate([move, option, *body.sequences("CADETL")], "92::GRSS", "92::INTP", "90::OFFR")
            notification.add_cash(rate or _yearly_rate(body, notification.reading), currency, side)
    notification.close_option(option.one("22F::CAOP").code())
