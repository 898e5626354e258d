"""The event types. A type only supplies defaults: what an event does is in its dates, options and movements."""

from typing import NamedTuple

DISTRIBUTION, REORGANISATION = "distribution", "reorganisation"
MANDATORY, WITH_CHOICE, VOLUNTARY = "MAND", "CHOS", "VOLU"


class EventType(NamedTuple):
    name: str
    processing: str = DISTRIBUTION
    participation: str = MANDATORY
    booking_texts: str = "dividends"
    """The family of booking text keys that its compensations carry."""
    may_pay_nothing: bool = False
    needs: tuple[str, ...] = ()
    """Terms without which it makes no sense."""


def _notice(name: str, participation: str = MANDATORY) -> EventType:
    return EventType(name, participation=participation, may_pay_nothing=True)


def _exchange(name: str, participation: str = MANDATORY, texts: str = "redemptions") -> EventType:
    return EventType(name, REORGANISATION, participation, texts)


TYPES = {
    "ACCU": _notice("Accumulation"),
    "BIDS": _exchange("Repurchase offer", VOLUNTARY, "dividends"),
    "BONU": EventType("Bonus issue"),
    "BPUT": _exchange("Put redemption", VOLUNTARY),
    "CAPD": EventType("Capital distribution"),
    "CAPG": EventType("Capital gains distribution"),
    "CHAN": _notice("Change"),
    "CMET": _notice("Court meeting"),
    "CONS": _notice("Consent", VOLUNTARY),
    "CONV": _exchange("Conversion"),
    "DLST": _notice("Delisting"),
    "DRIP": EventType("Dividend reinvestment", participation=WITH_CHOICE),
    "DSCL": _notice("Disclosure"),
    "DTCH": _exchange("Dutch auction", VOLUNTARY, "dividends"),
    "DVCA": EventType("Cash dividend"),
    "DVOP": EventType("Dividend option", participation=WITH_CHOICE),
    "EXOF": _exchange("Exchange"),
    "EXRI": _exchange("Exercise of rights", VOLUNTARY)._replace(may_pay_nothing=True),
    "EXTM": _exchange("Maturity extension"),
    "EXWA": _exchange("Warrant exercise", texts="dividends")._replace(may_pay_nothing=True),
    "INFO": _notice("Information"),
    "INTR": EventType("Interest payment"),
    "LIQU": _exchange("Liquidation")._replace(may_pay_nothing=True),
    "MCAL": _exchange("Early redemption"),
    "MEET": _notice("Annual general meeting"),
    "MRGR": _exchange("Merger"),
    "OMET": _notice("Ordinary general meeting"),
    "OTHR": _notice("Other event"),
    "PARI": _exchange("Pari passu"),
    "PCAL": _exchange("Partial call", texts="partial redemption")._replace(needs=("redeemed_percent",)),
    "PLAC": _notice("Place of incorporation"),
    "PRED": EventType("Pool factor redemption", booking_texts="partial redemption", needs=("next_pool_factor",)),
    "PRIO": EventType("Priority issue", participation=VOLUNTARY),
    "REDM": _exchange("Final redemption"),
    "RHDI": EventType("Distribution of rights"),
    "SHPR": EventType("Share premium dividend"),
    "SOFF": EventType("Spin-off"),
    "SPLF": _exchange("Split"),
    "SPLR": _exchange("Reverse split"),
    "TEND": _exchange("Tender offer", VOLUNTARY, "dividends"),
    "TREC": _notice("Tax reclaim"),
    "WRTH": _exchange("Write-off")._replace(may_pay_nothing=True),
    "WTRC": _notice("Tax relief certification"),
    "XMET": _notice("Extraordinary general meeting"),
}
ALIASES = {"SPLT": "SPLF"}


def code_of(text: str) -> str:
    return ALIASES.get(text.upper(), text.upper())
